// SPDX-License-Identifier: GPL-2.0-only
/* Find displays in sysfs, and draw on them. */

#include "lib.h"

#include <fcntl.h>
#include <glob.h>
#include <sys/stat.h>

/* The steps for which a scrolling row rests at each of its ends. */
#define PAUSE_STEPS	4

static int read_size(const char *sysfs, const char *name)
{
	int size = read_number(sysfs, name);

	if (size < 1)
		errx(EXIT_FAILURE, "cannot read %s/%s", sysfs, name);

	return size;
}

struct display display_at(const char *sysfs)
{
	char *rom = read_line(sysfs, "character_rom");
	struct display display = {
		.node = format("/dev/%s", basename(sysfs)),
		.sysfs = xstrdup(sysfs),
		.columns = read_size(sysfs, "columns"),
		.rows = read_size(sysfs, "rows"),
		.rom = wh_rom_find(rom) ?: wh_rom_find("ascii"),
		.fd = -1,
	};

	free(rom);
	if (display.rows > WH_MAX_ROWS)
		display.rows = WH_MAX_ROWS;

	return display;
}

/* List the displays, or exit if there is none. The kernel's own charlcd devices are left out. */
size_t display_find_all(struct display **displays)
{
	glob_t found;
	size_t count;

	if (glob("/sys/class/misc/lcd*/character_rom", 0, NULL, &found))
		errx(EXIT_FAILURE, "there is no display: run 'sudo lcdctl setup'");

	count = found.gl_pathc;
	*displays = calloc(count, sizeof(**displays));
	if (!*displays)
		errx(EXIT_FAILURE, "out of memory");

	for (size_t i = 0; i < count; i++) {
		*strrchr(found.gl_pathv[i], '/') = '\0';
		(*displays)[i] = display_at(found.gl_pathv[i]);
	}
	globfree(&found);

	return count;
}

static bool display_is_named(const struct display *display, const char *name)
{
	char *label = read_line(display->sysfs, "label"), *path = realpath(name, NULL);
	bool named = (*label && !strcmp(name, label)) || !strcmp(name, basename(display->node)) ||
		     !strcmp(path ?: name, display->node);

	free(label);
	free(path);

	return named;
}

struct display display_choose(void)
{
	struct display *displays;
	size_t count = display_find_all(&displays);

	for (size_t i = 0; i < count; i++)
		if (!chosen_device || display_is_named(&displays[i], chosen_device))
			return displays[i];

	errx(EXIT_FAILURE, "no display is called '%s': see 'lcdctl list'", chosen_device);
}

void display_open(struct display *display, int flags)
{
	struct stat status;

	if (!stat(display->node, &status) && !S_ISCHR(status.st_mode))
		errx(EXIT_FAILURE,
		     "%s is a plain file, written too early: remove it and reboot",
		     display->node);

	display->fd = open(display->node, flags | O_CLOEXEC);
	if (display->fd < 0 && errno == EACCES)
		errx(EXIT_FAILURE, "no permission for %s: join the group video, and log in again",
		     display->node);
	if (display->fd < 0)
		err(EXIT_FAILURE, "%s", display->node);
}

static void report_failure(const struct display *display)
{
	if (errno == ENODEV)
		errx(EXIT_FAILURE, "%s is gone", display->node);
	if (errno == EBUSY)
		errx(EXIT_FAILURE, "%s has too many notices: try again later", display->node);
	if (!display->ignore_bus_errors)
		err(EXIT_FAILURE, "%s does not answer; check its wires and address", display->node);
}

void display_send(struct display *display, const char *bytes)
{
	if (write(display->fd, bytes, strlen(bytes)) < 0)
		report_failure(display);
}

/* Reset the shared screen or, with @own_screen, cover it with a private one until close(). */
void display_begin(struct display *display, bool own_screen)
{
	struct flock lock = { .l_type = F_WRLCK };

	if (own_screen) {
		display_send(display, "\e[?1049h\e[L+");
		return;
	}

	/* A running "lcdctl status" holds an fcntl() lock so that it can be detected here. */
	if (!fcntl(display->fd, F_GETLK, &lock) && lock.l_type != F_UNLCK)
		warnx("a status page (process %d) will draw over this: stop it, or see show --for",
		      lock.l_pid);
	display_send(display, "\ec");
}

/* An ASCII substitute for @cell, since the "raw" ROM shows each UTF-8 byte as a character. */
static char ascii_stand_in(const char *cell)
{
	if (!(*cell & 0x80))
		return *cell;
	if (!strncmp(cell, "°", strlen("°")))
		return ' ';

	/* Any block element becomes '#'. In UTF-8 they all start with the same two bytes. */
	return strncmp(cell, "█", 2) ? '?' : '#';
}

static void append_row(char **frame, const struct display *display, const char *text)
{
	for (int column = 0; column < display->columns; column++) {
		const char *next = text_skip(text, 1);

		if (!*text || wh_rom_is_raw(display->rom))
			append(frame, "%c", *text ? ascii_stand_in(text) : ' ');
		else
			append(frame, "%.*s", (int)(next - text), text);
		text = next;
	}
}

/*
 * Draw @count rows from text_clean() over the whole screen. Rows that are too long are scrolled to
 * position @step. Returns the number of steps in the longest scroll, or 0 if all rows fit.
 */
int display_draw(struct display *display, char *const *rows, int count, unsigned int step)
{
	char *frame = format("\f");
	int longest = 0;

	for (int row = 0; row < display->rows; row++) {
		const char *text = row < count ? rows[row] : "";
		int excess = text_width(text) - display->columns, offset = 0;

		if (excess > 0) {
			int steps = excess + 2 * PAUSE_STEPS;

			offset = (int)(step % steps) - PAUSE_STEPS;
			offset = offset > excess ? excess : offset;
			longest = steps > longest ? steps : longest;
		}
		append(&frame, "\e[%dH", row + 1);
		append_row(&frame, display, text_skip(text, offset));
	}
	append(&frame, "\e[H");
	display_send(display, frame);
	free(frame);

	return longest;
}

/* Wait until the panel is updated, then close. A bus error is always fatal here. */
void display_close(struct display *display)
{
	display->ignore_bus_errors = false;
	if (fsync(display->fd))
		report_failure(display);
	close(display->fd);
	display->fd = -1;
}
