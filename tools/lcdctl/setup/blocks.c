// SPDX-License-Identifier: GPL-2.0-only
/*
 * Delete the marked blocks that releases 1.1 and 1.2 saved in config.txt and in a udev rule, and
 * touch nothing else in those files.
 */

#include "private.h"

#include <fnmatch.h>
#include <stdarg.h>
#include <sys/stat.h>

#define RULES		"/etc/udev/rules.d/61-winstar-lcd-setup.rules"
#define DEBIAN_CONFIG	"/etc/default/raspi-firmware-custom"
#define START_MARK	"# lcdctl setup: "
#define END_MARK	"# end of lcdctl setup"

/* Return a file's text up to its first zero byte, or an empty string for a missing file. */
char *read_file(const char *path)
{
	FILE *file = fopen(path, "r");
	char *text = NULL;
	ssize_t length = file ? getdelim(&text, &(size_t) { 0 }, '\0', file) : 0;

	if (file ? ferror(file) : errno != ENOENT)
		err(EXIT_FAILURE, "%s", path);
	if (length > 0 && !text[length - 1] && strstr(text, START_MARK))
		errx(EXIT_FAILURE, "%s is not plain text, and is left alone", path);
	if (file)
		fclose(file);

	return length > 0 ? text : xstrdup("");
}

/* The file that survives kernel updates. Debian regenerates config.txt, and says so at its top. */
const char *persistent_config(void)
{
	char *text = read_file(boot_config());
	bool generated = strstr(text, "/etc/default/raspi-firmware");

	free(text);

	return generated ? DEBIAN_CONFIG : boot_config();
}

/* Whether @block contains @before, the value of the sysfs file @name, and a closing quote. */
static bool quotes(const char *block, const char *before, const char *folder, const char *name)
{
	char *value = read_line(folder, name), *wanted = format("%s%s\"", before, value);
	bool found = *value && strstr(block, wanted);

	free(wanted);
	free(value);

	return found;
}

/* Whether the udev rule in @block is for the bus of a place. */
static bool matches_bus(const char *block, struct place at)
{
	char *folder = bus_folder(at), *device = realpath(folder, NULL), *usb = usb_folder(at);
	char *name = read_line(folder, "name"), *channel = strstr(name, "(chan_id"), *path;
	bool found;

	if (device)
		*strrchr(device, '/') = '\0';
	path = format("DEVPATH==\"%s/", (usb ?: device ?: "/sys?") + strlen("/sys"));
	if (usb)
		found = strstr(block, path) || quotes(block, "{serial}==\"", usb, "serial") ||
			quotes(block, "{devpath}==\"", usb, "devpath");
	else
		found = strstr(block, path) &&
			(at.link != WH_LINK_I2C || quotes(block, "{name}==\"", folder, "name"));
	found &= !channel || strstr(block, channel);
	free(path);
	free(name);
	free(usb);
	free(device);
	free(folder);

	return found;
}

__printf(2, 3) static bool fits(const char *block, const char *template, ...)
{
	char pattern[2 * PATH_BYTES];
	va_list arguments;

	va_start(arguments, template);
	vsnprintf(pattern, sizeof(pattern), template, arguments);
	va_end(arguments);

	return !fnmatch(pattern, block, FNM_NOESCAPE);
}

/* @block starts with the words after its mark. */
static bool is_for(const char *block, struct place at)
{
	char *node = bus_node(at);
	bool found;

	if (!strstr(block, "dtoverlay="))
		found = matches_bus(block, at) &&
			(at.link == WH_LINK_4BIT ? fits(block, "GPIO of *") :
						   fits(block, "*address %#x[ \r\n]*", at.address));
	else if (at.link == WH_LINK_4BIT)
		found = is_header(at) && fits(block, "GPIO[ \r\n]*");
	else if (at.link == WH_LINK_SPI)
		found = fits(block, "spi%d.%d[ \r\n]*", at.bus, at.address);
	else if (strstr(block, "i2c-path="))
		found = node && fits(block, "*addr=%#x,*i2c-path=%s[\r\n]*", at.address, node);
	else
		found = fits(block, "bus %d, address %#x[ \r\n]*", at.bus, at.address);
	free(node);

	return found;
}

/* Whether the last section that starts in @text is for some models of Pi only. */
static bool ends_in_section(const char *text)
{
	const char *last = *text == '[' ? text : NULL;

	for (; (text = strstr(text, "\n[")); text++)
		last = text + 1;

	return last && strncmp(last, "[all]", strlen("[all]"));
}

/*
 * Return a file's text without the blocks for @at, or without all blocks if @at is NULL. *@removed
 * gets the text of the removed blocks, or NULL.
 */
static char *without_blocks(const char *path, const struct place *at, char **removed)
{
	char *old = read_file(path), *text = xstrdup(""), *rest = old, *start;

	*removed = NULL;
	while ((start = strstr(rest, START_MARK))) {
		char *words = start + strlen(START_MARK), *end = strstr(words, END_MARK), *block;

		/* A later block's end mark must not be taken: the user's lines are between. */
		if (!end || memmem(words, end - words, START_MARK, strlen(START_MARK)))
			errx(EXIT_FAILURE, "%s has lost the line \"" END_MARK "\": put it back",
			     path);
		block = format("%.*s", (int)(end - words), words);
		end += strcspn(end, "\r\n");
		end += !strncmp(end, "\r\n", 2) ? 2 : !!*end;

		if (at && !is_for(block, *at)) {
			append(&text, "%.*s", (int)(end - rest), rest);
		} else {
			append(removed, START_MARK "%s", block);
			append(&text, "%.*s", (int)(start - rest), rest);
			/* The lines below a block of config.txt count on its [all]. */
			if (*end && ends_in_section(text))
				append(&text, strstr(old, "\r\n") ? "[all]\r\n" : "[all]\n");
		}
		free(block);
		rest = end;
	}
	append(&text, "%s", rest);
	free(old);

	return text;
}

/* Returns the path with that index among the files that may have blocks, or NULL. */
static const char *file_with_blocks(int index)
{
	if (index == 0)
		return RULES;
	if (index == 1 || !boot_config())
		return boot_config();

	return index == 2 && strcmp(persistent_config(), boot_config()) ? persistent_config() :
									  NULL;
}

/* Print the blocks for a place, or all if @at is NULL. Returns whether there is any. */
bool print_blocks(const struct place *at, const char *heading)
{
	const char *path;
	bool found = false;

	for (int i = 0; (path = file_with_blocks(i)); i++) {
		char *removed;

		free(without_blocks(path, at, &removed));
		if (removed)
			printf("In %s, %s:\n%s", path, heading, removed);
		found |= !!removed;
		free(removed);
	}

	return found;
}

/* The file keeps its owner and mode, and a link stays one. */
static void rewrite(const char *path, const char *text)
{
	char *real = realpath(path, NULL);
	struct stat old;
	int failure = !real || stat(real, &old) ? -errno : 0;

	failure = failure ?: replace_file(real, text, old.st_mode & 07777, true);
	if (failure)
		errx(EXIT_FAILURE, "cannot save %s, which is as it was: %s", path,
		     strerror(-failure));
	if (chown(real, old.st_uid, old.st_gid))
		warn("cannot give %s back to its owner", path);
	free(real);
}

void delete_blocks(const struct place *at)
{
	const char *path;

	for (int i = 0; (path = file_with_blocks(i)); i++) {
		char *removed, *text = without_blocks(path, at, &removed);
		bool is_rule = !strcmp(path, RULES);

		if (removed && is_rule && !*text)
			unlink(path);
		else if (removed)
			rewrite(path, text);

		/* By itself, udev looks for new rules no more than once in three seconds. */
		if (removed && is_rule && exists("/run/udev/control"))
			run_program((char *[]) { "udevadm", "control", "--reload", NULL });
		free(removed);
		free(text);
	}
}
