// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl status */

#include "commands.h"
#include "../pages/pages.h"

#include <locale.h>

static void read_options(struct call *call, struct pages_options *options, struct keys *keys)
{
	for (int option; (option = next_option(call)) != -1;) {
		switch (option) {
		case 'F':
			options->path = optarg;
			break;
		case 'f':
			options->format = optarg;
			break;
		case 'i':
			options->darkness.idle_seconds = parse_number("--idle", optarg, 10, 0,
								      MAX_SECONDS);
			break;
		case 'k':
			add_keys(keys, optarg);
			break;
		case 'n':
			if (!parse_night(optarg, &options->darkness))
				errx(EXIT_USAGE, "--night is '%s': " NIGHT_ADVICE, optarg);
			break;
		case 'o':
			options->once = true;
			break;
		}
	}
	if (options->path && options->format)
		errx(EXIT_USAGE, "give either --file or --format");
}

static void print_language(void)
{
	char *help __free(string) = language_help();

	puts(help);
}

static int status(struct call *call)
{
	struct pages_options options = { };
	struct session session = { };

	read_options(call, &options, &session.keys);
	setlocale(LC_TIME, "");
	session.display = choose_display(call);
	pages_play(&session, &options);

	return EXIT_SUCCESS;
}

const struct command status_command = {
	.name = "status",
	.summary = "show live pages: of the machine, or of your own data",
	.usage = "[-d DISPLAY] [OPTION...]\n\n"
		 "Keep pages on the panel, until lcdctl is stopped. They are those of\n"
		 "/etc/lcdctl/lcd.pages (for /dev/lcd) if it exists, or else about the machine.\n\n"
		 "  --file PATH          the pages, with a line --- between them\n"
		 "  --format TEXT        the pages, with \\n between rows\n"
		 "  --idle SECONDS       go dark when there is no news for so long\n"
		 "  --night 22:00-07:00  go dark between those times; with :10% after them, only dim\n"
		 "  --keys DEVICE        in place of the display's keys; may be repeated\n"
		 "  --once               draw the first page and end\n",
	.options = (const struct option[]) {
		{ "file", required_argument, NULL, 'F' },
		{ "format", required_argument, NULL, 'f' },
		{ "idle", required_argument, NULL, 'i' },
		{ "keys", required_argument, NULL, 'k' },
		{ "night", required_argument, NULL, 'n' },
		{ "once", no_argument, NULL, 'o' },
		{ }
	},
	.print_more_help = print_language,
	.run = status,
	.argument_option = "--file",
};
