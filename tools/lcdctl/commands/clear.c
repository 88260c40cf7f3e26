// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl clear */

#include "commands.h"

#include <fcntl.h>

static int clear(int argc, char **argv)
{
	struct display display;

	next_option(argc, argv, &(struct option) { });
	expect_no_arguments(argc, argv);

	display = display_choose();
	display_open(&display, O_WRONLY);
	display_begin(&display, false);
	display_close(&display);

	return EXIT_SUCCESS;
}

const struct command clear_command = {
	.name = "clear",
	.summary = "clear the screen",
	.usage = "[-d DISPLAY]\n\n"
		 "Clear the screen, and undo any modes that a program left. The light stays.\n",
	.run = clear,
};
