// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl show */

#include "commands.h"

#include <fcntl.h>

static struct display display;
static char *rows[WH_MAX_ROWS];
static int count;

static void add_row(const char *text)
{
	if (!text_is_utf8(text))
		errx(EXIT_FAILURE,
		     "the text is not in the expected encoding: pipe it in, with the right --encoding");

	if (count < display.rows)
		rows[count++] = text_clean(text, display.rom);
	else if (*text && strcmp(text, "\r"))
		errx(EXIT_FAILURE, "the text has more lines than the %d of %s: try 'lcdctl log'",
		     display.rows, display.node);
}

static void read_rows(char **arguments, const char *encoding)
{
	if (*arguments && encoding)
		errx(EXIT_USAGE, "--encoding is for standard input, not for arguments");

	if (!*arguments) {
		input_open(encoding);
		for (const char *line; (line = input_line());)
			add_row(line);
	}

	for (; *arguments; arguments++)
		for (char *rest = *arguments; rest;)
			add_row(strsep(&rest, "\n"));
}

static void center_rows(void)
{
	for (int row = 0; row < count; row++) {
		int margin = (display.columns - text_width(rows[row])) / 2;
		char *text = rows[row];

		rows[row] = format("%*s%s", margin > 0 ? margin : 0, "", text);
		free(text);
	}
}

/* Without @seconds, this returns as soon as there is nothing to scroll. */
static void keep_showing(long seconds)
{
	long long end = now_ms() + seconds * 1000LL;

	for (unsigned int step = 0; !interrupted; step++) {
		bool scrolling = display_draw(&display, rows, count, step);
		long long left = end - now_ms();

		if (seconds ? left <= 0 : !scrolling)
			return;
		sleep_ms(seconds && left < STEP_MS ? left : STEP_MS);
	}

	/* After a signal, leave each row scrolled back to its start. */
	display_draw(&display, rows, count, 0);
}

static int show(int argc, char **argv)
{
	static const struct option options[] = {
		{ "big", no_argument, NULL, 'b' },
		{ "center", no_argument, NULL, 'c' },
		{ "encoding", required_argument, NULL, 'e' },
		{ "for", required_argument, NULL, 'f' },
		{ }
	};
	bool big = false, center = false;
	const char *encoding = NULL;
	long seconds = 0;

	for (int option; (option = next_option(argc, argv, options)) != -1;) {
		big |= option == 'b';
		center |= option == 'c';
		if (option == 'e')
			encoding = optarg;
		if (option == 'f')
			seconds = parse_number("--for", optarg, 10, 1, MAX_SECONDS);
	}

	display = display_choose();
	read_rows(argv + optind, encoding);
	if (big && (count != 1 || display.rows < 2))
		errx(EXIT_FAILURE, "--big needs one line of text, and a panel of two rows or more");

	catch_signals();
	display_open(&display, O_WRONLY | O_NONBLOCK);
	display.ignore_bus_errors = true;
	display_begin(&display, seconds);
	if (big) {
		big_draw(&display, rows[0], rows);
		count = display.rows;
	}
	if (center)
		center_rows();
	keep_showing(seconds);
	display_close(&display);

	return EXIT_SUCCESS;
}

const struct command show_command = {
	.name = "show",
	.summary = "show text, large digits or a notice",
	.usage = "[-d DISPLAY] [OPTION...] [TEXT...]\n\n"
		 "Show each TEXT on a row, or else standard input. A row that is too long\n"
		 "scrolls, until lcdctl is stopped.\n\n"
		 "  --center         center each row\n"
		 "  --big            draw digits as tall as the panel\n"
		 "  --for SECONDS    show it for that long, then give the screen back\n"
		 "  --encoding NAME  of standard input, if it is neither UTF-8 nor UTF-16\n",
	.run = show,
};
