// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl show */

#include "private.h"

static void read_options(struct call *call, struct show_options *options)
{
	for (int option; (option = next_option(call)) != -1;) {
		switch (option) {
		case 'b':
			options->big = true;
			break;
		case 'c':
			options->center = true;
			break;
		case 'e':
			options->encoding = optarg;
			break;
		case 'F':
			options->follow = true;
			break;
		case 'f':
			options->seconds = parse_number("--for", optarg, 10, 1, MAX_SECONDS);
			break;
		case 'i':
			options->id = optarg;
			break;
		case 'o':
			options->once = true;
			break;
		case 'r':
			options->row = parse_number("--row", optarg, 10, 1, WH_MAX_ROWS);
			break;
		case 'u':
			options->urgent = true;
			break;
		}
	}

	if (call->argc && (options->encoding || options->follow))
		errx(EXIT_USAGE, "--%s is for standard input, not for arguments",
		     options->follow ? "follow" : "encoding");
	if ((options->id || options->urgent) && !options->seconds)
		errx(EXIT_USAGE, "--id and --urgent are for a notice: add --for SECONDS");
	if (options->row && (options->seconds || options->big))
		errx(EXIT_USAGE, "--for and --big take the whole screen, so leave out --row");
	if (options->once && (options->seconds || options->follow))
		errx(EXIT_USAGE, "--for and --follow say when to end, so leave out --once");
}

static int show(struct call *call)
{
	struct show_options options = { };
	struct session session = { };
	struct message message = { .options = &options, .display = &session.display };

	read_options(call, &options);
	session.display = choose_display(call);
	if (options.row > session.display.rows)
		errx(EXIT_USAGE, "%s has no row %ld: it has %d", session.display.node, options.row,
		     session.display.rows);
	if (options.big && session.display.rows < 2)
		errx(EXIT_FAILURE, "--big needs a panel of two rows or more");

	input_open(&message.input, STDIN_FILENO, options.encoding);
	message.input.drops_rest = options.follow;
	if (!options.follow)
		message_read(&message, call->argv);

	catch_signals();
	if (options.seconds)
		show_notice(&session, &message);
	else
		show_rows(&session, &message);
	session_close(&session);
	message_free(&message);

	return EXIT_SUCCESS;
}

const struct command show_command = {
	.name = "show",
	.summary = "show text, large digits, a notice or a stream",
	.usage = "[-d DISPLAY] [OPTION...] [--] [TEXT...]\n\n"
		 "Show each TEXT on a row, or else standard input. A row that is too long\n"
		 "scrolls, until lcdctl is stopped or other text replaces it.\n\n"
		 "  --center         center each row\n"
		 "  --big            draw digits as tall as the panel\n"
		 "  --row N          start at that row, counted from 1, and leave the others\n"
		 "  --once           scroll a long row to its end once, and return\n"
		 "  --follow         show each line of input as it comes; a tab starts a row\n"
		 "  --for SECONDS    show a notice for that long, then give the screen back\n"
		 "  --id NAME        the notice replaces the one of that name\n"
		 "  --urgent         the notice stays above ordinary ones\n"
		 "  --encoding NAME  of standard input, if that is not UTF-8\n",
	.options = (const struct option[]) {
		{ "big", no_argument, NULL, 'b' },
		{ "center", no_argument, NULL, 'c' },
		{ "encoding", required_argument, NULL, 'e' },
		{ "follow", no_argument, NULL, 'F' },
		{ "for", required_argument, NULL, 'f' },
		{ "id", required_argument, NULL, 'i' },
		{ "once", no_argument, NULL, 'o' },
		{ "row", required_argument, NULL, 'r' },
		{ "urgent", no_argument, NULL, 'u' },
		{ }
	},
	.run = show,
	.takes = TAKES_TEXT,
};
