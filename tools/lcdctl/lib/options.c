// SPDX-License-Identifier: GPL-2.0-only
/* The options that every command has, and the arguments between them. */

#include "lib.h"

#include <ctype.h>

#define MAX_OPTIONS	32

const struct command *command;
const char *chosen_device;
const char *dash_advice = "";

/* A minus and a digit, as in -5°C or -.5, start text and not an option. */
static bool is_argument(const char *word)
{
	return word[0] != '-' || !word[1] || isdigit((u8)word[1 + (word[1] == '.')]);
}

/*
 * Like getopt_long(), but handle --device and --help here, and exit on a bad option. When it
 * returns -1, the arguments start at argv[optind], wherever they stood among the options.
 */
int next_option(int argc, char **argv, const struct option *own)
{
	struct option options[MAX_OPTIONS] = {
		{ "device", required_argument, NULL, 'd' },
		{ "help", no_argument, NULL, 'h' },
	};
	bool gathers = command && command->takes != TAKES_COMMAND;
	static int gathered;

	for (size_t i = 2; own->name && i < MAX_OPTIONS - 1; i++)
		options[i] = *own++;

	for (;;) {
		const char *word;
		int option;

		/* Gather the arguments at the front of argv, over the words already parsed. */
		while (gathers && optind < argc && is_argument(argv[optind]))
			argv[++gathered] = argv[optind++];

		word = argv[optind];
		/* Do not let glibc see the end: it would remember it when the command parses. */
		if (!word || !strcmp(word, "--")) {
			optind += !!word;
			option = -1;
		} else {
			option = getopt_long(argc, argv, "+d:h", options, NULL);
		}
		if (option == 'h' && word[1] == 'h' && word[2]) {
			warnx("unrecognized option '%s'", word);
			option = '?';
		}
		if (command && command->takes && (option == '?' || optarg == word + 2))
			dash_advice = "; put -- before text that starts with -";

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
			errx(EXIT_USAGE, "try 'lcdctl %s%s--help'%s", command ? command->name : "",
			     command ? " " : "", dash_advice);
		case -1:
			optind -= gathered;
			memmove(argv + optind, argv + 1, gathered * sizeof(*argv));
			return option;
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
