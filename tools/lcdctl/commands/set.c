// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl set and lcdctl get */

#include "private.h"

void check_variable(const char *name)
{
	if (store_check_name(name))
		errx(EXIT_USAGE, "'%s' %s", name, store_check_name(name));
}

static void check_store(enum store store, int err)
{
	char folder[PATH_BYTES];

	store_folder(store, folder);
	if (err == -EACCES || err == -ENOENT)
		errx(EXIT_FAILURE, "no permission for %s: join the group video", folder);
	if (err == -EROFS)
		errx(EXIT_FAILURE, "%1$s is read-only: in a unit, add ReadWritePaths=%1$s", folder);
	if (err == -EDQUOT)
		errx(EXIT_FAILURE, "%s holds %d values, which is the limit: delete some", folder,
		     MAX_VALUES);
	if (err)
		errx(EXIT_FAILURE, "%s: %s", folder, strerror(-err));
}

void store_variable(const char *name, const char *value, bool keep)
{
	if (keep)
		check_store(STORE_KEPT, store_write(STORE_KEPT, name, value));
	check_store(STORE_RUNNING, store_write(STORE_RUNNING, name, value));
}

/* Split @pair into two strings at its first =, and put the value on one line. Returns a fault. */
static char *split_pair(char *pair)
{
	char *value = pair, *name = strsep(&value, "=");

	if (!value)
		return format("'%.80s' has no =: write NAME=VALUE", name);
	if (store_check_name(name))
		return format("'%.80s' %s", name, store_check_name(name));
	if (strlen(value) > VALUE_BYTES)
		return format("the value of %s is longer than %d bytes", name, VALUE_BYTES);

	for (char *end = value + strlen(value); end > value && strchr("\r\n", end[-1]);)
		*--end = '\0';
	while ((value = strpbrk(value, "\r\n")))
		*value = ' ';

	return NULL;
}

static void store_pair(const char *name, bool keep)
{
	store_variable(name, name + strlen(name) + 1, keep);
}

/* A stream goes on after a wrong line. Returns the exit status. */
static int set_from_input(bool keep)
{
	int status = EXIT_SUCCESS;
	struct input input;

	input_open(&input, STDIN_FILENO, NULL);
	input.drops_rest = true;
	while (!input.ended) {
		input_read_stream(&input);
		for (char *line; (line = input_line(&input));) {
			char *fault;

			if (!*line)
				continue;

			fault = split_pair(line);
			if (fault) {
				text_clean(fault);
				warnx("%s", fault);
				status = EXIT_FAILURE;
			} else {
				store_pair(line, keep);
			}
			free(fault);
		}
	}
	input_close(&input);

	return status;
}

static int set(struct call *call)
{
	bool keep = false;

	while (next_option(call) != -1)
		keep = true;
	if (!call->argc)
		errx(EXIT_USAGE, "give at least one NAME=VALUE");
	if (call->argc == 1 && !strcmp(*call->argv, "-"))
		return set_from_input(keep);

	/* Check them all first, so that a mistake changes nothing. */
	for (int i = 0; i < call->argc; i++) {
		char *fault = split_pair(call->argv[i]);

		if (fault)
			errx(EXIT_USAGE, "%s", fault);
	}
	for (int i = 0; i < call->argc; i++)
		store_pair(call->argv[i], keep);

	return EXIT_SUCCESS;
}

static int get(struct call *call)
{
	char value[VALUE_BYTES + 1];
	int err;

	next_option(call);
	if (call->argc != 1)
		errx(EXIT_USAGE, "give one NAME");
	check_variable(*call->argv);

	err = store_read(*call->argv, value);
	if (err == -ENOENT)
		errx(EXIT_FAILURE, "%s is not set", *call->argv);
	check_store(STORE_RUNNING, err);
	text_clean(value);
	puts(value);

	return EXIT_SUCCESS;
}

const struct command set_command = {
	.name = "set",
	.summary = "store values for the pages of status",
	.usage = "[--keep] NAME=VALUE...|-\n\n"
		 "Store each value for the field {var:NAME}. With -, take such lines from standard\n"
		 "input as they arrive.\n\n"
		 "  --keep  also for later boots\n",
	.options = (const struct option[]) {
		{ "keep", no_argument, NULL, 'k' },
		{ }
	},
	.run = set,
	.takes = TAKES_TEXT,
};

const struct command get_command = {
	.name = "get",
	.summary = "print a value that set or edit has stored",
	.usage = "NAME\n\nThe exit status is 1 if there is no such value.\n",
	.run = get,
	.takes = TAKES_TEXT,
};
