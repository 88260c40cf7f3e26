// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl log */

#include "commands.h"

#include <fcntl.h>

/* Scroll here, not in the driver, whose scrolling mode would stay on if lcdctl were killed. */
static struct display display;
static int title_rows;

struct screen {
	char *rows[WH_MAX_ROWS];
	int count;
};

/* Add a row of clean @text at the bottom. Returns the text that did not fit. */
static const char *add_row(struct screen *screen, const char *text)
{
	const char *rest = text_skip(text, display.columns);
	char **top = screen->rows + title_rows;

	if (screen->count == display.rows) {
		free(*top);
		memmove(top, top + 1, (--screen->count - title_rows) * sizeof(*top));
	}
	screen->rows[screen->count++] = format("%.*s", (int)(rest - text), text);

	return rest;
}

/* A progress meter separates its states with CR. This is the last one that is not empty. */
static char *last_state(char *line)
{
	char *state = line;

	for (char *cr = line; (cr = strchr(cr, '\r')) && *++cr;)
		if (*cr != '\r')
			state = cr;

	return state;
}

static void add_line(struct screen *screen, const char *line)
{
	char *state = format("%.*s", (int)strcspn(line, "\r"), line);
	char *text = text_clean(state, display.rom);
	const char *rest = text;

	do
		rest = add_row(screen, rest);
	while (*rest);
	free(text);
	free(state);
}

/* The line that has no end yet goes on a copy of the screen, since it may still change. */
static void draw(const struct screen *screen, const char *unfinished)
{
	struct screen copy = { };

	while (copy.count < screen->count)
		add_row(&copy, screen->rows[copy.count]);
	if (*unfinished && *unfinished != '\r')
		add_line(&copy, unfinished);
	display_draw(&display, copy.rows, copy.count);
	free_rows(copy.rows);
}

static int follow(int argc, char **argv)
{
	static const struct option options[] = {
		{ "encoding", required_argument, NULL, 'e' },
		{ "title", required_argument, NULL, 't' },
		{ }
	};
	const char *encoding = NULL, *title = NULL;
	static struct screen screen;
	static struct input input;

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
		add_row(&screen, text_clean(title, display.rom));
		title_rows = 1;
	}

	input_open(&input, STDIN_FILENO, encoding);
	input.keeps_cr = true;

	/* The driver merges frames that come faster than the bus, so the sender never waits. */
	display_open(&display, O_WRONLY | O_NONBLOCK);
	display.ignore_bus_errors = true;
	display_begin(&display, false);
	draw(&screen, "");

	while (!input.ended) {
		loop_readable(STDIN_FILENO);
		loop_wait();
		input_read(&input);
		for (char *line; (line = input_line(&input));)
			add_line(&screen, last_state(line));
		input.rest = last_state(input.rest);
		draw(&screen, input.rest);
	}
	display_close(&display);
	if (input.error)
		errx(EXIT_FAILURE, "standard input: %s", strerror(input.error));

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
