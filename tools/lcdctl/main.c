// SPDX-License-Identifier: GPL-2.0-only
/* Set up a character LCD, and put text on it. */

#include "commands/commands.h"
#include "preview/preview.h"
#include "setup/setup.h"

static const struct command *const commands[] = {
	&setup_command, &start_command, &list_command, &show_command, &log_command, &status_command,
	&set_command, &get_command, &menu_command, &edit_command, &keys_command, &run_command,
	&light_command, &clear_command, &test_command,
};

static void print_commands(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-8s%s\n", commands[i]->name, commands[i]->summary);
}

static const struct command lcdctl = {
	.name = "",
	.usage = "[-d DISPLAY] COMMAND [OPTION...]\n\n"
		 "  -d, --device DISPLAY  a node such as /dev/lcd1, or a label (default: the first)\n"
		 "      --preview SIZE    draw in this terminal, as a panel such as a 20x4 would.\n"
		 "                        Its keys are the arrows, Enter, Esc and 1 to 5; + and -\n"
		 "                        turn the knob, and h holds the next key down\n"
		 "      --rom NAME        the ROM of that preview (default: ascii)\n"
		 "      --completion      print a script for bash's completion\n"
		 "  -h, --help            this text, or after a command its options\n"
		 "      --version         the version\n\n",
	.options = (const struct option[]) {
		{ "completion", no_argument, NULL, 'c' },
		{ "preview", required_argument, NULL, 'p' },
		{ "rom", required_argument, NULL, 'r' },
		{ "version", no_argument, NULL, 'V' },
		{ }
	},
	.print_more_help = print_commands,
	.takes = TAKES_COMMAND,
};

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(commands[i]->name, name))
			return commands[i];

	errx(EXIT_USAGE, "no command '%s': try 'lcdctl --help'", name);
}

int main(int argc, char **argv)
{
	struct call call = { .command = &lcdctl, .argc = argc, .argv = argv };
	const char *size = NULL, *rom = NULL;
	int status;

	/* Line-buffer stdout, so that it stays in order with the questions on stderr. */
	setlinebuf(stdout);
	/* Each message is then one write, which no other output can split. */
	setlinebuf(stderr);
	argv[0] = program_invocation_short_name;

	for (int option; (option = next_option(&call)) != -1;) {
		switch (option) {
		case 'c':
			print_completion(&lcdctl, commands, ARRAY_SIZE(commands));
			return EXIT_SUCCESS;
		case 'p':
			size = optarg;
			break;
		case 'r':
			rom = optarg;
			break;
		case 'V':
			return puts("lcdctl " LCDCTL_VERSION) == EOF;
		}
	}
	if (!call.argc)
		errx(EXIT_USAGE, "give a command, such as setup or show: try 'lcdctl --help'");
	if (rom && !size)
		errx(EXIT_USAGE, "--rom before a command is for --preview");

	if (!strcmp(*call.argv, "help"))
		print_help(call.argv[1] ? find_command(call.argv[1]) : &lcdctl);

	call.is_previewed = size;
	call.command = find_command(*call.argv);
	if (size &&
	    (call.device || call.command == &setup_command || call.command == &start_command))
		errx(EXIT_USAGE, "a preview is no panel, so it takes neither -d, setup nor start");
	if (size)
		preview_start(size, rom ?: "ascii");

	*call.argv = program_invocation_short_name;
	optind = 1;
	status = call.command->run(&call);
	if (fflush(stdout) || ferror(stdout))
		errx(EXIT_FAILURE, "cannot write to standard output");

	return status;
}
