// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl set */

#include "commands.h"
#include "../pages/pages.h"

#include <sys/stat.h>

/* Replace the file in one step, so that a page never reads half of a value. */
static void store(const char *name, const char *value)
{
	char *path = format(VARIABLES "/%s", name), *draft = xstrdup(VARIABLES "/.XXXXXX");
	int fd;

	/* The udev rule makes this folder for the group video; root may come before any display. */
	if (!mkdir(VARIABLES, 0755))
		chmod(VARIABLES, 0755);

	fd = mkstemp(draft);
	if (fd < 0 && (errno == EACCES || errno == ENOENT))
		errx(EXIT_FAILURE,
		     "no permission for " VARIABLES ": it needs a display, and the group video");
	if (fd < 0 || fchmod(fd, 0644) || dprintf(fd, "%s\n", value) < 0 || close(fd) ||
	    rename(draft, path)) {
		warn("%s", path);
		unlink(draft);
		exit(EXIT_FAILURE);
	}
	free(draft);
	free(path);
}

/* Split @word into two strings at its first =, and put the value on one line. */
static void check(char *word)
{
	char *value = word, *name = strsep(&value, "=");

	if (!value)
		errx(EXIT_USAGE, "'%s' has no =: write NAME=VALUE", name);
	if (check_variable_name(name))
		errx(EXIT_USAGE, "'%s' %s", name, check_variable_name(name));
	if (strlen(value) > VALUE_BYTES)
		errx(EXIT_USAGE, "the value of %s is longer than %d bytes", name, VALUE_BYTES);

	for (char *end = value + strlen(value); end > value && strchr("\r\n", end[-1]);)
		*--end = '\0';
	while ((value = strpbrk(value, "\r\n")))
		*value = ' ';
}

static int set(int argc, char **argv)
{
	next_option(argc, argv, &(struct option) { });
	if (optind == argc)
		errx(EXIT_USAGE, "give at least one NAME=VALUE");

	/* Check them all first, so that a mistake changes nothing. */
	for (int i = optind; i < argc; i++)
		check(argv[i]);
	for (int i = optind; i < argc; i++)
		store(argv[i], argv[i] + strlen(argv[i]) + 1);

	return EXIT_SUCCESS;
}

const struct command set_command = {
	.name = "set",
	.summary = "store values for the pages of status",
	.usage = "NAME=VALUE...\n\n"
		 "Store each value for the field {var:NAME}, until the next boot.\n",
	.run = set,
};
