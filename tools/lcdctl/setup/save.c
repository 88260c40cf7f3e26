// SPDX-License-Identifier: GPL-2.0-only
/* Keep the result of a setup for later boots. */

#include "private.h"

#include <fcntl.h>
#include <sys/stat.h>

#define DEBIAN_CONFIG	"/etc/default/raspi-firmware-custom"
#define LOCAL_RULES	"/etc/udev/rules.d/61-winstar-lcd-setup.rules"
#define START_MARK	"# lcdctl setup: "
#define END_MARK	"# end of lcdctl setup\n"

/* Return the whole file, or an empty string if it does not exist. */
static char *read_file(const char *path)
{
	FILE *file = fopen(path, "r");
	char *text = NULL;
	ssize_t length = file ? getdelim(&text, &(size_t) { 0 }, '\0', file) : 0;

	if (file ? ferror(file) : errno != ENOENT)
		err(EXIT_FAILURE, "%s", path);
	if (length > 0 && !text[length - 1])
		errx(EXIT_FAILURE, "%s is not plain text, and is left alone", path);
	if (file)
		fclose(file);

	return length > 0 ? text : xstrdup("");
}

/* Replace the file atomically with rename(): a half-written config.txt can stop the boot. */
static void replace_file(const char *name, const char *text)
{
	char *path = realpath(name, NULL) ?: xstrdup(name);
	char *draft = format("%s.lcdctl", path);
	struct stat old = { .st_mode = 0644 };
	int fd;

	stat(path, &old);
	fd = open(draft, O_WRONLY | O_CREAT | O_TRUNC, old.st_mode & 0777);
	if (fd < 0 || dprintf(fd, "%s", text) < 0 || fsync(fd) || rename(draft, path)) {
		warn("cannot save %s, which is as it was", path);
		unlink(draft);
		exit(EXIT_FAILURE);
	}
	syncfs(fd);
	close(fd);
	free(draft);
	free(path);
}

/* Add the lines between marks, or replace those of an earlier setup of the same display. */
static void save(const char *path, const char *place, const char *lines)
{
	char *old = read_file(path), *mark = format(START_MARK "%s\n", place);
	char *start = strstr(old, mark), *end = start ? strstr(start, END_MARK) : NULL;
	const char *after = end ? end + strlen(END_MARK) : "";
	char *text;

	/* Stop if the end mark is missing: using a later block's would delete the user's lines. */
	if (start && (!end || memmem(start + 1, end - start, START_MARK, strlen(START_MARK))))
		errx(EXIT_FAILURE, "%s has lost the line \"%.*s\": put it back", path,
		     (int)strlen(END_MARK) - 1, END_MARK);
	if (start) {
		printf("In %s, this replaces:\n%.*s", path, (int)(end - start - strlen(mark)),
		       start + strlen(mark));
		*start = '\0';
	}

	text = format("%s%s%s%s\n" END_MARK "%s", old,
		      *old && old[strlen(old) - 1] != '\n' ? "\n" : "", mark, lines, after);
	replace_file(path, text);
	printf("Saved in %s.\n", path);
	if (strstr(old, "\ndtoverlay=winstar-lcd") || strstr(after, "dtoverlay=winstar-lcd"))
		puts("It has another dtoverlay=winstar-lcd line. Remove that if it is a leftover.");
	free(text);
	free(mark);
	free(old);
}

/* The file that a Raspberry Pi's firmware reads, or NULL on another machine. */
const char *boot_config(void)
{
	if (exists("/boot/firmware/config.txt"))
		return "/boot/firmware/config.txt";

	return exists("/boot/config.txt") ? "/boot/config.txt" : NULL;
}

/* The file that survives kernel updates. Debian regenerates config.txt, and says so at its top. */
const char *persistent_config(void)
{
	char *text = read_file(boot_config());
	bool generated = strstr(text, "/etc/default/raspi-firmware");

	free(text);

	return generated ? DEBIAN_CONFIG : boot_config();
}

void offer_to_save(const struct outcome *outcome, enum answer given)
{
	bool by_overlay = outcome->overlay && boot_config();
	const char *path = by_overlay ? persistent_config() : LOCAL_RULES;
	char *question, *lines;

	if (outcome->overlay)
		printf("\nOn a Raspberry Pi, this describes it at boot:\n%s\n\n", outcome->overlay);
	if (!by_overlay && !outcome->rule) {
		const char *cause = outcome->overlay ? "there is no config.txt to save that in" :
				    "the overlay takes only the lines of a Raspberry Pi's header";

		if (given == YES)
			errx(EXIT_FAILURE, "%s", cause);
		printf("Put those pins in the board's device tree: %s.\n", cause);
		return;
	}

	question = format(by_overlay ? "Save that in %s?" :
			  "Here a udev rule can start it at boot. Save one in %s?", path);
	if (!confirm(given, question)) {
		puts(outcome->bound ? "Not saved: the display lasts until the next boot." :
				      "Not saved.");
	} else if (by_overlay) {
		/* Start with [all], as the file may end in a section for another Pi model. */
		lines = format("[all]\n%s", outcome->overlay);
		save(path, outcome->place, lines);
		if (strcmp(path, boot_config()))
			save(boot_config(), outcome->place, lines);
		free(lines);
	} else {
		save(path, outcome->place, outcome->rule);
		/* By itself, udev looks for new rules no more than once in three seconds. */
		if (exists("/run/udev/control"))
			run_program((char *[]) { "udevadm", "control", "--reload", NULL });
	}
	free(question);
}
