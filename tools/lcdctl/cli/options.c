// SPDX-License-Identifier: GPL-2.0-only
/* The options that every command has, and the arguments between them. */

#include "cli.h"

#define MAX_OPTIONS	32

/* What to add to a message about an option that may have been meant as text. */
const char *dash_advice(const struct call *call)
{
	return call->dash_may_be_text ? "; put -- before text that starts with -" : "";
}

/* A minus and a digit, as in -5°C or -.5, start text and not an option. */
static bool is_argument(const char *word)
{
	return word[0] != '-' || !word[1] || isdigit((u8)word[1 + (word[1] == '.')]);
}

/* Leave only the arguments in @call, wherever they stood among the options. */
static void keep_arguments(struct call *call)
{
	optind -= call->gathered;
	memmove(call->argv + optind, call->argv + 1, call->gathered * sizeof(*call->argv));
	call->argv += optind;
	call->argc -= optind;

	if (call->argc && call->command->argument_option)
		errx(EXIT_USAGE, "%1$s takes no argument: try 'lcdctl %1$s %2$s %3$s'",
		     call->command->name, call->command->argument_option, *call->argv);
	if (call->argc && call->command->takes == TAKES_NOTHING)
		errx(EXIT_USAGE, "%s takes no argument such as '%s': try 'lcdctl %s --help'",
		     call->command->name, *call->argv, call->command->name);
}

static int read_option(struct call *call)
{
	struct option options[MAX_OPTIONS] = {
		{ "device", required_argument, NULL, 'd' },
		{ "help", no_argument, NULL, 'h' },
	};
	const struct option *own = call->command->options;
	char **argv = call->argv;
	const char *word;
	int option;

	for (size_t i = 2; own && own->name && i < MAX_OPTIONS - 1; i++)
		options[i] = *own++;

	/* Gather the arguments at the front of argv, over the words already parsed. */
	while (call->command->takes != TAKES_COMMAND && argv[optind] && is_argument(argv[optind]))
		argv[++call->gathered] = argv[optind++];

	/* Do not let glibc see the end: it would remember that when the next command parses. */
	word = argv[optind];
	if (!word || !strcmp(word, "--")) {
		optind += !!word;
		return -1;
	}

	if (*call->command->name && !strncmp(word, "--preview", strlen("--preview")))
		errx(EXIT_USAGE,
		     "put --preview before the command, as in 'lcdctl --preview 20x4 %s'",
		     call->command->name);

	option = getopt_long(call->argc, argv, "+d:h", options, NULL);
	if (option == 'h' && word[1] == 'h' && word[2]) {
		warnx("unrecognized option '%s'", word);
		option = '?';
	}
	if (*call->command->name && call->command->takes && (option == '?' || optarg == word + 2))
		call->dash_may_be_text = true;

	return option;
}

void print_help(const struct command *command)
{
	printf("Usage: lcdctl %s%s%s", command->name, *command->name ? " " : "", command->usage);
	if (command->print_more_help)
		command->print_more_help();
	exit(EXIT_SUCCESS);
}

/* Like getopt_long(), but handle --device and --help here, and exit on a bad option. */
int next_option(struct call *call)
{
	const struct command *command = call->command;
	const char *gap = *command->name ? " " : "";

	for (;;) {
		int option = read_option(call);

		switch (option) {
		case 'd':
			call->device = optarg;
			if (call->is_previewed)
				errx(EXIT_USAGE, "a preview is no panel, so it takes no -d");
			break;
		case 'h':
			print_help(command);
		case '?':
			errx(EXIT_USAGE, "try 'lcdctl %s%s--help'%s", command->name, gap,
			     dash_advice(call));
		case -1:
			keep_arguments(call);
			return option;
		default:
			return option;
		}
	}
}

long parse_number(const char *what, const char *text, int base, long least, long most)
{
	char *end;
	long number = strtol(text, &end, base);

	if (end != text && !*end && number >= least && number <= most)
		return number;

	if (base == 16)
		errx(EXIT_USAGE, "%s is '%s': give a number from %#lx to %#lx", what, text, least,
		     most);
	errx(EXIT_USAGE, "%s is '%s': give a whole number from %ld to %ld", what, text, least,
	     most);
}

/* Read a size such as 20x4. Returns false if @text has another form. */
bool scan_size(const char *text, unsigned int *columns, unsigned int *rows)
{
	char rest;

	return sscanf(text, "%3u %*[xX×*] %3u %c", columns, rows, &rest) == 2;
}
