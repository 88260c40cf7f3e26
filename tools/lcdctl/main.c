// SPDX-License-Identifier: GPL-2.0-only
/* Set up a character LCD, and put text on it. */

#include "lcdctl.h"

#define MAX_OPTIONS	32

static const struct command *const commands[] = {
	&setup_command, &list_command, &show_command, &log_command, &status_command, &test_command,
};

static const struct command *command;
const char *chosen_device;

static void print_usage(FILE *out)
{
	if (command) {
		fprintf(out, "Usage: lcdctl %s %s", command->name, command->usage);
		return;
	}

	fputs("Usage: lcdctl [-d DISPLAY] COMMAND [OPTION...]\n\n", out);
	for (size_t i = 0; i < COUNT(commands); i++)
		fprintf(out, "  %-8s%s\n", commands[i]->name, commands[i]->summary);
	fputs("\n"
	      "  -d, --device DISPLAY  a node such as /dev/lcd1, or a label (default: the first)\n"
	      "  -h, --help            this text, or after a command its options\n"
	      "      --version         the version\n", out);
}

/* Like getopt_long(), but handle --device and --help here, and exit on a bad option. */
int next_option(int argc, char **argv, const struct option *own)
{
	struct option options[MAX_OPTIONS] = {
		{ "device", required_argument, NULL, 'd' },
		{ "help", no_argument, NULL, 'h' },
	};

	for (size_t i = 2; own->name && i < MAX_OPTIONS - 1; i++)
		options[i] = *own++;

	for (;;) {
		int option = getopt_long(argc, argv, command ? "d:h" : "+d:h", options, NULL);

		switch (option) {
		case 'd':
			chosen_device = optarg;
			break;
		case 'h':
			print_usage(stdout);
			exit(EXIT_SUCCESS);
		case '?':
			errx(EXIT_USAGE, "try 'lcdctl %s%s--help'", command ? command->name : "",
			     command ? " " : "");
		default:
			return option;
		}
	}
}

void expect_no_arguments(int argc, char **argv)
{
	if (optind < argc)
		errx(EXIT_USAGE, "%s takes no argument such as '%s': try 'lcdctl %s --help'",
		     command->name, argv[optind], command->name);
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "version", no_argument, NULL, 'V' },
		{ }
	};
	int first, status;

	/* Line-buffer stdout, so that it stays in order with the questions on stderr. */
	setlinebuf(stdout);
	argv[0] = program_invocation_short_name;

	if (next_option(argc, argv, options) == 'V')
		return puts("lcdctl " LCDCTL_VERSION) == EOF;
	if (optind == argc) {
		print_usage(stderr);
		return EXIT_USAGE;
	}

	first = optind;
	for (size_t i = 0; i < COUNT(commands); i++)
		if (!strcmp(commands[i]->name, argv[first]))
			command = commands[i];
	if (!command)
		errx(EXIT_USAGE, "no command '%s': try 'lcdctl --help'", argv[first]);

	argv[first] = argv[0];
	optind = 0;
	status = command->run(argc - first, argv + first);
	if (fflush(stdout) || ferror(stdout))
		errx(EXIT_FAILURE, "cannot write to standard output");

	return status;
}
