// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl list */

#include "commands.h"

#include <fcntl.h>
#include <poll.h>

static enum answer answers(const struct display *display)
{
	/* Open the node read-only: opening it for writing would clear the boot message. */
	struct pollfd state = { .fd = open(display->node, O_RDONLY) };
	char *link = format("%s/device/subsystem", display->sysfs), *bus = realpath(link, NULL);
	enum answer verdict = UNANSWERED;

	/* poll() reports a failed update. Only I2C has acknowledgements to confirm success. */
	if (poll(&state, 1, 0) > 0)
		verdict = NO;
	else if (state.fd >= 0 && bus && !strcmp(name_of(bus), "i2c"))
		verdict = YES;

	close(state.fd);
	free(link);
	free(bus);

	return verdict;
}

static void print_display(const struct display *display)
{
	static const char *const verdicts[] = { "unknown", [YES] = "yes", [NO] = "no" };
	char *size = format("%dx%d", display->columns, display->rows);
	char *model = read_line(display->sysfs, "model");
	char *label = read_line(display->sysfs, "label");
	char *rom = read_line(display->sysfs, "character_rom");

	printf("%-10s %-5s %-11s %-12s rom=%-9s answers=%s\n", display->node, size, model,
	       *label ? label : "-", rom, verdicts[answers(display)]);
	free(size);
	free(model);
	free(label);
	free(rom);
}

/* Print a member whose value is a string, or null if @text is NULL or empty. Frees @text. */
static void print_member(const char *name, char *text)
{
	char *clean = text_clean(text ?: "", wh_rom_find("ascii"));

	printf(", \"%s\": %s", name, *clean ? "\"" : "null");
	for (const char *byte = clean; *byte; byte++)
		printf("%s%c%s", strchr("\"\\", *byte) ? "\\" : "", *byte, byte[1] ? "" : "\"");
	free(clean);
	free(text);
}

static void print_object(const struct display *display)
{
	static const char *const verdicts[] = { "null", [YES] = "true", [NO] = "false" };

	printf("{\"node\": \"%s\", \"columns\": %d, \"rows\": %d", display->node, display->columns,
	       display->rows);
	print_member("model", read_line(display->sysfs, "model"));
	print_member("label", read_line(display->sysfs, "label"));
	print_member("rom", read_line(display->sysfs, "character_rom"));
	print_member("keys", keys_of_board(display));
	printf(", \"answers\": %s}", verdicts[answers(display)]);
}

static int list(int argc, char **argv)
{
	static const struct option options[] = {
		{ "json", no_argument, NULL, 'j' },
		{ }
	};
	struct display chosen, *displays = &chosen;
	bool json = false;
	size_t count = 1;

	while (next_option(argc, argv, options) != -1)
		json = true;
	expect_no_arguments(argc, argv);

	if (chosen_device)
		chosen = display_choose();
	else
		count = display_find_all(&displays, json);

	if (json)
		putchar('[');
	for (size_t i = 0; i < count; i++) {
		(json ? print_object : print_display)(&displays[i]);
		if (json && i + 1 < count)
			fputs(",\n ", stdout);
	}
	if (json)
		puts("]");

	return EXIT_SUCCESS;
}

const struct command list_command = {
	.name = "list",
	.summary = "list the displays",
	.usage = "[-d DISPLAY] [--json]\n\n"
		 "Print each display's node, size, model, label and ROM, and whether it answers.\n\n"
		 "  --json  as an array of objects, which also name the device of the keys\n",
	.run = list,
};
