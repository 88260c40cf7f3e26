// SPDX-License-Identifier: GPL-2.0-only
/* Talk to an open display. Only this file and frame.c know the driver's escapes. */

#include "lib.h"

#include <sys/file.h>

/* The escapes are sent in the order of this table. */
static const struct {
	unsigned int flag;
	const char *escape;
} escapes[] = {
	{ SEND_TO_SHARED,	"\e[?1049l" },
	{ SEND_RESET,		"\ec" },
	{ SEND_CLEAR,		"\f" },
	{ SEND_SHARED_LIGHT_ON,	"\e[L+" },
	{ SEND_TO_BACKGROUND,	"\e[?8006l\e[?8005h\e[?1049h" },
	{ SEND_TO_OWN,		"\e[?8005;8006l\e[?1049h" },
	{ SEND_TO_URGENT,	"\e[?8006h\e[?1049h" },
	{ SEND_DISPLAY_OFF,	"\e[Ld" },
	{ SEND_LIGHT_ON,	"\e[L+" },
	{ SEND_LIGHT_OFF,	"\e[L-" },
	{ SEND_ROM_CODES,	"\e%@" },
	{ SEND_UTF8,		"\e%G" },
};

/* Returns -ENOTTY if the node is a plain file, which a program has written too early. */
int display_open(struct display *display, int flags)
{
	int fd = display->ops->open(display, flags);

	display->fd = max(fd, -1);

	return min(fd, 0);
}

/* Returns the end of the escapes for @flags, which take far less than half of FRAME_BYTES. */
static char *put_escapes(char *next, unsigned int flags)
{
	for (size_t i = 0; i < ARRAY_SIZE(escapes); i++)
		if (flags & escapes[i].flag)
			next = stpcpy(next, escapes[i].escape);

	return next;
}

/*
 * Send the escapes for the SEND_* @flags, and then @frame unless that is NULL, in one write.
 *
 * Returns -ENODEV if the display is gone, and -EBUSY if its layer has no room for another screen.
 * After any other error the panel does not answer, and the driver has kept the text.
 */
int display_draw(struct display *display, unsigned int flags, const struct frame *frame)
{
	char bytes[FRAME_BYTES];
	size_t length = put_escapes(bytes, flags) - bytes;

	if (frame)
		length += frame_encode(frame, display->rom, display->slots, bytes + length,
				       sizeof(bytes) - length);

	return display->ops->write(display, bytes, length);
}

int display_send(struct display *display, unsigned int flags)
{
	return display_draw(display, flags, NULL);
}

/* Write @bytes as they are, at the cursor. They must never be a user's text. */
int display_write(struct display *display, const char *bytes)
{
	return display->ops->write(display, bytes, strlen(bytes));
}

/* Returns the DISPLAY_* flags, or -ENODEV. */
int display_state(const struct display *display)
{
	return display->ops->state(display);
}

/* The events of poll() that say when DISPLAY_SEEN may differ from what it is in @state. */
short display_events(const struct display *display, int state)
{
	return state & DISPLAY_SEEN ? display->ops->covered_event : display->ops->shown_event;
}

/* Whether another program holds flock() on the display. */
bool display_is_locked(const struct display *display)
{
	if (flock(display->fd, LOCK_EX | LOCK_NB))
		return true;

	flock(display->fd, LOCK_UN);

	return false;
}

/* The text on the glass, with a line for each row. */
int display_read(const struct display *display, char text[WH_TEXT_MAX + 1])
{
	memset(text, 0, WH_TEXT_MAX + 1);

	return display->ops->read(display, text);
}

/* Wait until the glass shows what was written. */
int display_sync(const struct display *display)
{
	return display->ops->sync(display);
}

void display_close(struct display *display)
{
	if (display->fd >= 0)
		close(display->fd);
	display->fd = -1;
}
