// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl list */

#include "commands.h"

#include <fcntl.h>
#include <poll.h>

static const char *answers(const struct display *display)
{
	/* Open the node read-only: opening it for writing would clear the boot message. */
	struct pollfd state = { .fd = open(display->node, O_RDONLY) };
	char *link = format("%s/device/subsystem", display->sysfs), *bus = realpath(link, NULL);
	const char *verdict = "unknown";

	/* poll() reports a failed update. Only I2C has acknowledgements to confirm success. */
	if (poll(&state, 1, 0) > 0)
		verdict = "no";
	else if (state.fd >= 0 && bus && !strcmp(basename(bus), "i2c"))
		verdict = "yes";

	close(state.fd);
	free(link);
	free(bus);

	return verdict;
}

static void print_display(const struct display *display)
{
	char *size = format("%dx%d", display->columns, display->rows);
	char *model = read_line(display->sysfs, "model");
	char *label = read_line(display->sysfs, "label");
	char *rom = read_line(display->sysfs, "character_rom");

	printf("%-10s %-5s %-11s %-12s rom=%-9s answers=%s\n", display->node, size, model,
	       *label ? label : "-", rom, answers(display));
	free(size);
	free(model);
	free(label);
	free(rom);
}

static int list(int argc, char **argv)
{
	struct display chosen, *displays = &chosen;
	size_t count = 1;

	next_option(argc, argv, &(struct option) { });
	expect_no_arguments(argc, argv);

	if (chosen_device)
		chosen = display_choose();
	else
		count = display_find_all(&displays);

	for (size_t i = 0; i < count; i++)
		print_display(&displays[i]);

	return EXIT_SUCCESS;
}

const struct command list_command = {
	.name = "list",
	.summary = "list the displays",
	.usage = "[-d DISPLAY]\n\n"
		 "Print each display's node, size, model, label and ROM, and whether it answers.\n",
	.run = list,
};
