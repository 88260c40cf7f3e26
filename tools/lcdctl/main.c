// SPDX-License-Identifier: GPL-2.0-only
/* Set up a character LCD, and put text on it. */

#include "commands/commands.h"
#include "setup/setup.h"

static const struct command *const commands[] = {
	&setup_command, &list_command, &show_command, &log_command, &status_command, &set_command,
	&menu_command, &run_command, &light_command, &clear_command, &test_command,
};

static void print_usage(FILE *out)
{
	fputs("Usage: lcdctl [-d DISPLAY] COMMAND [OPTION...]\n\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-8s%s\n", commands[i]->name, commands[i]->summary);
	fputs("\n"
	      "  -d, --device DISPLAY  a node such as /dev/lcd1, or a label (default: the first)\n"
	      "  -h, --help            this text, or after a command its options\n"
	      "      --version         the version\n", out);
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "version", no_argument, NULL, 'V' },
		{ }
	};
	int option, first, status;

	/* Line-buffer stdout, so that it stays in order with the questions on stderr. */
	setlinebuf(stdout);
	argv[0] = program_invocation_short_name;

	option = next_option(argc, argv, options);
	if (option == 'V')
		return puts("lcdctl " LCDCTL_VERSION) == EOF;
	if (option == 'h' || optind == argc) {
		print_usage(option == 'h' ? stdout : stderr);
		return option == 'h' ? EXIT_SUCCESS : EXIT_USAGE;
	}

	first = optind;
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(commands[i]->name, argv[first]))
			command = commands[i];
	if (!command)
		errx(EXIT_USAGE, "no command '%s': try 'lcdctl --help'", argv[first]);

	argv[first] = argv[0];
	optind = 1;
	status = command->run(argc - first, argv + first);
	if (fflush(stdout) || ferror(stdout))
		errx(EXIT_FAILURE, "cannot write to standard output");

	return status;
}
