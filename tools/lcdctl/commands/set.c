// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl set and lcdctl get */

#include "private.h"

void check_variable(const char *name)
{
	if (store_check_name(name))
		errx(EXIT_USAGE, "'%s' %s", name, store_check_name(name));
}

static void check_running_store(int err)
{
	if (err)
		errx(EXIT_FAILURE, "%s", store_fault(STORE_RUNNING, err));
}

/* Returns false, and says why, if the value was to be kept and holds only until the next boot. */
bool store_variable(const char *name, const char *value, bool keep)
{
	check_running_store(store_write(STORE_RUNNING, name, value));

	return !keep || keep_variable(name, value);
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

static bool store_pair(const char *name, bool keep)
{
	return store_variable(name, name + strlen(name) + 1, keep);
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
			}
			if (fault || !store_pair(line, keep))
				status = EXIT_FAILURE;
			free(fault);
		}
	}
	input_close(&input);

	return status;
}

/* Check all pairs first, so that a mistake or a full store changes nothing. */
static int set_from_arguments(char **pairs, int count, bool keep)
{
	int status = EXIT_SUCCESS;

	for (int i = 0; i < count; i++) {
		char *fault = split_pair(pairs[i]);

		if (fault)
			errx(EXIT_USAGE, "%s", fault);
	}
	if (count > 1 && !store_has_room(STORE_RUNNING, (const char **)pairs, count))
		check_running_store(-EDQUOT);
	if (keep && !store_has_room(STORE_KEPT, (const char **)pairs, count)) {
		warn_not_kept("this", -EDQUOT);
		keep = false;
		status = EXIT_FAILURE;
	}

	for (int i = 0; i < count; i++)
		if (!store_pair(pairs[i], keep))
			status = EXIT_FAILURE;

	return status;
}

static int set(struct call *call)
{
	bool keep = false;

	while (next_option(call) != -1)
		keep = true;
	if (!call->argc)
		errx(EXIT_USAGE, "give at least one NAME=VALUE");

	tidy_store(STORE_RUNNING);
	if (keep)
		tidy_store(STORE_KEPT);
	if (call->argc == 1 && !strcmp(*call->argv, "-"))
		return set_from_input(keep);

	return set_from_arguments(call->argv, call->argc, keep);
}

/* Print NAME=VALUE for each variable of a store. A running value hides the one that was kept. */
static void list_variables(enum store store)
{
	char folder[PATH_BYTES], running[STORE_PATH_BYTES], value[VALUE_BYTES + 1];
	glob_t found;

	store_folder(store, folder);
	if (access(folder, R_OK) && errno == EACCES)
		errx(EXIT_FAILURE, "%s", store_fault(store, -EACCES));

	find_paths(&found, "%s/*", folder);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *name = name_of(found.gl_pathv[i]);

		store_path(STORE_RUNNING, name, running);
		if (store_check_name(name) || (store == STORE_KEPT && exists(running)) ||
		    store_read(name, value))
			continue;

		text_clean(value);
		printf("%s=%s\n", name, value);
	}
	globfree(&found);
}

static int get(struct call *call)
{
	char value[VALUE_BYTES + 1];
	int err;

	next_option(call);
	if (call->argc > 1)
		errx(EXIT_USAGE, "give one NAME, or none to list all variables");
	if (!call->argc) {
		list_variables(STORE_RUNNING);
		list_variables(STORE_KEPT);
		return EXIT_SUCCESS;
	}

	check_variable(*call->argv);
	err = store_read(*call->argv, value);
	if (err == -ENOENT)
		errx(EXIT_FAILURE, "%s is not set", *call->argv);
	check_running_store(err);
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
	.usage = "[NAME]\n\n"
		 "The exit status is 1 if there is no such value. With no NAME, print a line\n"
		 "NAME=VALUE for each variable.\n",
	.run = get,
	.takes = TAKES_TEXT,
};
