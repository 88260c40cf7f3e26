// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl list */

#include "commands.h"

#include <fcntl.h>

/* Only I2C has acknowledgements, so on another bus the driver can know only of a failure. */
static enum answer answers(struct display *display)
{
	char *link = format("%s/device/subsystem", display->sysfs), *bus = realpath(link, NULL);
	enum answer verdict = UNANSWERED;

	if (!display_open(display, O_RDONLY)) {
		if (display_state(display) & DISPLAY_FAILING)
			verdict = NO;
		else if (bus && !strcmp(name_of(bus), "i2c"))
			verdict = YES;
	}
	display_close(display);
	free(link);
	free(bus);

	return verdict;
}

static void print_line(struct display *display)
{
	static const char *const verdicts[] = { "unknown", [YES] = "yes", [NO] = "no" };
	char *size = format("%dx%d", display->columns, display->rows);
	char *model = read_line(display->sysfs, "model");
	char *label = read_line(display->sysfs, "label");

	text_clean(label);
	printf("%-10s %-5s %-11s %-12s rom=%-9s answers=%-7s top=%s\n", display->node, size, model,
	       *label ? label : "-", display->rom->name, verdicts[answers(display)],
	       wh_layer_names[display_top(display)]);
	free(size);
	free(model);
	free(label);
}

/* Print a member whose value is a string, or null if @text is empty. Frees @text. */
static void print_member(const char *name, char *text)
{
	text_clean(text);
	printf(", \"%s\": %s", name, *text ? "\"" : "null");
	for (const char *byte = text; *byte; byte++)
		printf("%s%c%s", strchr("\"\\", *byte) ? "\\" : "", *byte, byte[1] ? "" : "\"");
	free(text);
}

static void print_object(struct display *display)
{
	static const char *const verdicts[] = { "null", [YES] = "true", [NO] = "false" };
	struct keys keys = { };

	keys_find(&keys, display);
	printf("{\"columns\": %d, \"rows\": %d", display->columns, display->rows);
	print_member("node", xstrdup(display->node));
	print_member("model", read_line(display->sysfs, "model"));
	print_member("label", read_line(display->sysfs, "label"));
	print_member("rom", xstrdup(display->rom->name));
	print_member("keys", xstrdup(keys.devices[0].path));
	print_member("top", xstrdup(wh_layer_names[display_top(display)]));
	printf(", \"answers\": %s}", verdicts[answers(display)]);
}

static void print_display(struct display display, bool json, bool is_first)
{
	if (json && !is_first)
		fputs(",\n ", stdout);
	if (json)
		print_object(&display);
	else
		print_line(&display);
}

static int list(struct call *call)
{
	struct display display;
	bool json = false, only_one;
	glob_t folders;
	size_t count;

	while (next_option(call) != -1)
		json = true;

	/* With no display at all, choose_display() says so. */
	count = display_list(&folders);
	only_one = call->device || getenv(DEVICE_VARIABLE) || (!count && !json);
	if (only_one)
		display = choose_display(call);

	fputs(json ? "[" : "", stdout);
	if (only_one)
		print_display(display, json, true);
	for (size_t i = 0, printed = 0; i < count && !only_one; i++)
		if (!display_at(&display, folders.gl_pathv[i]))
			print_display(display, json, !printed++);
	fputs(json ? "]\n" : "", stdout);
	globfree(&folders);

	return EXIT_SUCCESS;
}

const struct command list_command = {
	.name = "list",
	.summary = "list the displays",
	.usage = "[-d DISPLAY] [--json]\n\n"
		 "Print each display's node, size, model, label and ROM, whether it answers, and\n"
		 "which kind of screen is on top.\n\n"
		 "  --json  as an array of objects, which also name the device of the keys\n",
	.options = (const struct option[]) {
		{ "json", no_argument, NULL, 'j' },
		{ }
	},
	.run = list,
};
