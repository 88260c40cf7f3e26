// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl log */

#include "commands.h"

#include <fcntl.h>

/* Scroll here, not in the driver, whose scrolling mode would stay on if lcdctl were killed. */
static struct display display;
static char *rows[WH_MAX_ROWS];
static int count, title_rows;

/* Returns the text that did not fit. */
static const char *add_row(const char *text)
{
	const char *rest = text_skip(text, display.columns);

	if (count == display.rows) {
		free(rows[title_rows]);
		count--;
		memmove(rows + title_rows, rows + title_rows + 1,
			(count - title_rows) * sizeof(*rows));
	}
	rows[count++] = format("%.*s", (int)(rest - text), text);

	return rest;
}

static int follow(int argc, char **argv)
{
	static const struct option options[] = {
		{ "encoding", required_argument, NULL, 'e' },
		{ "title", required_argument, NULL, 't' },
		{ }
	};
	const char *encoding = NULL, *title = NULL;

	for (int option; (option = next_option(argc, argv, options)) != -1;) {
		if (option == 'e')
			encoding = optarg;
		else
			title = optarg;
	}
	expect_no_arguments(argc, argv);

	display = display_choose();
	if (title && display.rows == 1)
		errx(EXIT_FAILURE, "%s has one row, and so no room for a title", display.node);
	if (title) {
		add_row(text_clean(title, display.rom));
		title_rows = 1;
	}

	/* Check --encoding before clearing the screen. Guessing blocks on input, so do it later. */
	if (encoding)
		input_open(encoding);

	/* The driver merges frames that come faster than the bus, so the sender never waits. */
	display_open(&display, O_WRONLY | O_NONBLOCK);
	display.ignore_bus_errors = true;
	display_begin(&display, false);
	display_draw(&display, rows, count, 0);

	if (!encoding)
		input_open(NULL);
	for (const char *line; (line = input_line());) {
		char *text = text_clean(line, display.rom);
		const char *rest = text;

		do
			rest = add_row(rest);
		while (*rest);
		free(text);
		display_draw(&display, rows, count, 0);
	}
	display_close(&display);

	return EXIT_SUCCESS;
}

const struct command log_command = {
	.name = "log",
	.summary = "scroll the lines of standard input",
	.usage = "[-d DISPLAY] [OPTION...]\n\n"
		 "Show the lines of standard input as they come, wrapped. The last ones stay.\n\n"
		 "  --title TEXT     keep this on the first row\n"
		 "  --encoding NAME  of standard input, if it is neither UTF-8 nor UTF-16\n",
	.run = follow,
};
