// SPDX-License-Identifier: GPL-2.0-only
/* Find displays in sysfs, and draw on them. */

#include "lib.h"

#include <fcntl.h>
#include <glob.h>
#include <sys/stat.h>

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
		.node = format("/dev/%s", name_of(sysfs)),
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

/* List the displays. The kernel's own charlcd devices are left out. */
size_t display_find_all(struct display **displays, bool may_be_none)
{
	glob_t found = { };
	size_t count;

	if (glob("/sys/class/misc/lcd*/character_rom", 0, NULL, &found) && !may_be_none)
		errx(EXIT_FAILURE, "there is no display: run 'sudo lcdctl setup'");

	count = found.gl_pathc;
	*displays = xcalloc(count + 1, sizeof(**displays));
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
	bool named = (*label && !strcmp(name, label)) || !strcmp(name, name_of(display->node)) ||
		     !strcmp(path ?: name, display->node);

	free(label);
	free(path);

	return named;
}

struct display display_choose(void)
{
	struct display *displays;
	size_t count = display_find_all(&displays, false);

	for (size_t i = 0; i < count; i++)
		if (!chosen_device || display_is_named(&displays[i], chosen_device))
			return displays[i];

	errx(EXIT_FAILURE, "no display is called '%s': see 'lcdctl list'%s", chosen_device,
	     dash_advice);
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

/* Report why a call on the node failed, and exit unless that can be ignored. */
void display_fail(const struct display *display)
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
		display_fail(display);
}

/* Claim rows of the shared screen, and wait until no older lcdctl scrolls text in them. */
void display_take_rows(struct display *display, int first, int count)
{
	struct flock lock = { .l_type = F_WRLCK, .l_len = 1 };
	static bool warned;

	/* A running "lcdctl status" locks the node's first byte so that it can be detected here. */
	if (!warned && !fcntl(display->fd, F_GETLK, &lock) && lock.l_type != F_UNLCK) {
		warnx("a status page (process %d) will draw over this: stop it, or see show --for",
		      lock.l_pid);
		warned = true;
	}

	for (int row = first; row < first + count; row++)
		claim_take(display, CLAIM_ROW + row, NULL);
	for (int row = first; row < first + count; row++)
		claim_announce(display, CLAIM_ROW + row);
}

/* Reset the shared screen or, with @own_screen, cover it with a private one until close(). */
void display_begin(struct display *display, bool own_screen)
{
	if (!own_screen)
		display_take_rows(display, 0, display->rows);
	for (int row = 0; row < display->rows; row++)
		claim_drop(display, CLAIM_ROW + row);

	display_send(display, own_screen ? "\e[?1049h\e[L+" : "\ec");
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
 * In one write, send the escapes of @prefix and draw a row of clean text for each of the display's.
 * Text is cut or filled to the width. A row that is NULL is left as it is.
 */
void display_put(struct display *display, const char *prefix, char *const *rows)
{
	char *frame = xstrdup(prefix);

	for (int row = 0; row < display->rows; row++) {
		if (!rows[row])
			continue;
		append(&frame, "\e[%dH", row + 1);
		append_row(&frame, display, text_skip(rows[row], 0));
	}
	append(&frame, "\e[H");
	display_send(display, frame);
	free(frame);
}

/* Draw @count rows of clean text, and blank the rest of the screen. */
void display_draw(struct display *display, char *const *rows, int count)
{
	char *all[WH_MAX_ROWS];

	for (int row = 0; row < display->rows; row++)
		all[row] = row < count ? rows[row] : "";
	display_put(display, "\f", all);
}

/* Free the strings of an array of WH_MAX_ROWS, and make them NULL. */
void free_rows(char **rows)
{
	for (int row = 0; row < WH_MAX_ROWS; row++) {
		free(rows[row]);
		rows[row] = NULL;
	}
}

/* Wait until the panel is updated, then close. A bus error is always fatal here. */
void display_close(struct display *display)
{
	display->ignore_bus_errors = false;
	if (fsync(display->fd))
		display_fail(display);
	close(display->fd);
	display->fd = -1;
}
