// SPDX-License-Identifier: GPL-2.0-only
/* The options that every command has. */

#include "lib.h"

#define MAX_OPTIONS	32

const struct command *command;
const char *chosen_device;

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
			if (!command)
				return option;
			printf("Usage: lcdctl %s %s", command->name, command->usage);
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
