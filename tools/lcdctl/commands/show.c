// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl show */

#include "commands.h"

#include <fcntl.h>

static struct display display;
static struct {
	bool big, center, follow, urgent;
	const char *encoding, *id;
	/* Counted from 1; 0 without --row. */
	long row;
	long seconds;
} asked;

/* The text that this process has yet to draw, or still scrolls. NULL where it has none. */
static char *rows[WH_MAX_ROWS];
static int first_row, next_row;
static long long shown_ms;

static void add_row(const char *text)
{
	if (strlen(text) > LINE_BYTES)
		errx(EXIT_FAILURE, "a line is longer than %d bytes", LINE_BYTES);
	/* A stream goes on after a bad byte, which is shown as a question mark. */
	if (!asked.follow && !text_is_utf8(text))
		errx(EXIT_FAILURE,
		     "the text is not in the expected encoding: pipe it in, with the right --encoding");

	if (next_row < display.rows)
		rows[next_row++] = text_clean(text, display.rom);
	else if (*text)
		errx(EXIT_FAILURE, "the text has more lines than the %d of %s%s: try 'lcdctl log'",
		     display.rows - first_row, display.node, first_row ? " from that row on" : "");
}

static void add_lines(struct input *input)
{
	for (const char *line; (line = input_line(input));)
		add_row(line);
}

static void add_argument(const char *text)
{
	char *ended = format("%s\n", text);
	struct input input;

	input_from_text(&input, ended);
	add_lines(&input);
	input_close(&input);
	free(ended);
}

/* Tabs separate the rows. Those for which there is no row left become spaces. */
static void replace_rows(char *line)
{
	free_rows(rows);
	next_row = first_row;
	while (line && !asked.big && next_row < display.rows - 1)
		add_row(strsep(&line, "\t"));
	if (line)
		add_row(line);
}

/* Enlarge and center the rows. Those that the text does not reach are blank, or with --row kept. */
static void lay_out(void)
{
	char *digits = asked.big ? rows[0] : NULL;
	/* A line of a stream also blanks the rows that the line before it reached. */
	static int reached;
	int end = asked.row ? max(reached, first_row + 1) : display.rows;

	reached = next_row;
	while (next_row < end)
		add_row("");

	for (int row = first_row; row < next_row; row++) {
		char *text = digits ? big_row(digits, row, display.rows) : xstrdup(rows[row]);
		int margin = asked.center ? (display.columns - text_width(text)) / 2 : 0;

		if (rows[row] != digits)
			free(rows[row]);
		rows[row] = format("%*s%s", max(margin, 0), "", text);
		free(text);
	}
	free(digits);
}

static void draw(const char *escapes)
{
	char *prefix = format("%s%s", escapes, asked.big ? big_glyphs : "");
	char *visible[WH_MAX_ROWS] = { };

	for (int row = 0; row < display.rows; row++)
		if (rows[row])
			visible[row] = marquee(rows[row], display.columns, shown_ms);

	if (asked.seconds)
		notice_draw(&display, asked.urgent, prefix, visible);
	else
		display_put(&display, prefix, visible);
	free_rows(visible);
	free(prefix);
}

/* Take the place of older text, and draw the new text from its start. */
static void present(void)
{
	lay_out();
	if (asked.id)
		claim_take(&display, CLAIM_NAME, asked.id);
	if (!asked.seconds)
		display_take_rows(&display, first_row, next_row - first_row);

	shown_ms = now_ms();
	draw(asked.row ? "" : "\ec");
	/* End the older notice only now, so that what is beneath does not show in between. */
	claim_announce(&display, CLAIM_NAME);
}

/* Let go of what is done or taken over, and draw the rest. Returns whether there is any. */
static bool keep_showing(void)
{
	bool left = false;

	if (asked.seconds && rows[0] &&
	    (claim_is_lost(&display, CLAIM_NAME) ||
	     loop_reached(shown_ms + asked.seconds * 1000LL))) {
		notice_end(&display);
		claim_drop(&display, CLAIM_NAME);
		free_rows(rows);
	}

	for (int row = 0; row < display.rows; row++) {
		if (!asked.seconds && (!rows[row] || !marquee_ms(rows[row], display.columns) ||
				       claim_is_lost(&display, CLAIM_ROW + row))) {
			claim_drop(&display, CLAIM_ROW + row);
			free(rows[row]);
			rows[row] = NULL;
		}
		left |= !!rows[row];
	}
	if (left)
		draw("");

	return left;
}

/* Of the lines that have come, only the last needs to be drawn. */
static void follow(struct input *input)
{
	char *last = NULL;

	if (input->ended || !loop_readable(STDIN_FILENO))
		return;

	input_read(input);
	for (char *line; (line = input_line(input)); last = line)
		replace_rows(line);
	if (last)
		present();
}

static void read_options(int argc, char **argv)
{
	static const struct option options[] = {
		{ "big", no_argument, NULL, 'b' },
		{ "center", no_argument, NULL, 'c' },
		{ "encoding", required_argument, NULL, 'e' },
		{ "follow", no_argument, NULL, 'F' },
		{ "for", required_argument, NULL, 'f' },
		/* These are short for --for, although --follow starts the same way. */
		{ "f", required_argument, NULL, 'f' },
		{ "fo", required_argument, NULL, 'f' },
		{ "id", required_argument, NULL, 'i' },
		{ "row", required_argument, NULL, 'r' },
		{ "urgent", no_argument, NULL, 'u' },
		{ }
	};

	for (int option; (option = next_option(argc, argv, options)) != -1;) {
		asked.big |= option == 'b';
		asked.center |= option == 'c';
		asked.follow |= option == 'F';
		asked.urgent |= option == 'u';
		if (option == 'e')
			asked.encoding = optarg;
		if (option == 'f')
			asked.seconds = parse_number("--for", optarg, 10, 1, MAX_SECONDS);
		if (option == 'i')
			asked.id = optarg;
		if (option == 'r')
			asked.row = parse_number("--row", optarg, 10, 1, WH_MAX_ROWS);
	}

	if (argv[optind] && (asked.encoding || asked.follow))
		errx(EXIT_USAGE, "--%s is for standard input, not for arguments",
		     asked.follow ? "follow" : "encoding");
	if ((asked.id || asked.urgent) && !asked.seconds)
		errx(EXIT_USAGE, "--id and --urgent are for a notice: add --for SECONDS");
	if (asked.row && (asked.seconds || asked.big))
		errx(EXIT_USAGE, "--for and --big take the whole screen, so leave out --row");
}

static int show(int argc, char **argv)
{
	static struct input input;

	read_options(argc, argv);
	display = display_choose();
	if (asked.row > display.rows)
		errx(EXIT_USAGE, "%s has no row %ld: it has %d", display.node, asked.row,
		     display.rows);
	first_row = max(asked.row - 1, 0);
	next_row = first_row;

	input_open(&input, STDIN_FILENO, asked.encoding);
	while (!argv[optind] && !asked.follow && !input.ended) {
		input_read(&input);
		add_lines(&input);
	}
	for (char **argument = argv + optind; *argument; argument++)
		add_argument(*argument);
	if (input.error)
		errx(EXIT_FAILURE, "standard input: %s", strerror(input.error));
	if (asked.big && ((next_row != 1 && !asked.follow) || display.rows < 2))
		errx(EXIT_FAILURE, "--big needs one line of text, and a panel of two rows or more");

	catch_signals();
	display_open(&display, O_WRONLY | O_NONBLOCK);
	display.ignore_bus_errors = true;
	if (!asked.follow)
		present();

	/* A stream ends with its input, even in a long row, so that a script can start it again. */
	for (; !interrupted; loop_wait()) {
		if (asked.follow)
			follow(&input);
		if (keep_showing() ? input.ended && asked.follow && !asked.seconds :
				     input.ended || !asked.follow)
			break;
	}

	/* Leave each row that still scrolls at its start. */
	shown_ms = now_ms();
	keep_showing();
	notice_end(&display);
	display_close(&display);
	if (input.error)
		errx(EXIT_FAILURE, "standard input: %s", strerror(input.error));

	return EXIT_SUCCESS;
}

const struct command show_command = {
	.name = "show",
	.summary = "show text, large digits, a notice or a stream",
	.usage = "[-d DISPLAY] [OPTION...] [--] [TEXT...]\n\n"
		 "Show each TEXT on a row, or else standard input. A row that is too long\n"
		 "scrolls, until lcdctl is stopped or another lcdctl replaces it.\n\n"
		 "  --center         center each row\n"
		 "  --big            draw digits as tall as the panel\n"
		 "  --row N          start at that row, counted from 1, and leave the others\n"
		 "  --follow         show each line of input as it comes; a tab starts a row\n"
		 "  --for SECONDS    show a notice for that long, then give the screen back\n"
		 "  --id NAME        the notice replaces the one of that name\n"
		 "  --urgent         the notice stays above ordinary ones\n"
		 "  --encoding NAME  of standard input, if it is neither UTF-8 nor UTF-16\n",
	.run = show,
	.takes = TAKES_TEXT,
};
