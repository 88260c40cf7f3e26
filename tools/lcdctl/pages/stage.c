// SPDX-License-Identifier: GPL-2.0-only
/* Keep pages on the shared screen, lit or dark, and make way for other programs that use it. */

#include "private.h"

#include <fcntl.h>
#include <sys/file.h>

/* How long another program's text stays on a panel that was dark. */
#define GUEST_MS	4000

static enum { LENT, LIT, DARK, GUEST } state;
static long long guest_ms;

/* A notice is on a screen of its own, so its text does not count. */
static bool has_guest(const struct display *display)
{
	char text[WH_TEXT_MAX + 1] = "";

	if (pread(display->fd, text, WH_TEXT_MAX, 0) < 0)
		display_fail(display);

	return text[strspn(text, "\n ")] && !claim_is_held(display, CLAIM_NOTICE);
}

/* Take flock() on the display, unless another program holds it; then light up for that one. */
static bool lock(struct display *display)
{
	static bool begun;

	loop_watch_closes(display->node);
	if (flock(display->fd, LOCK_EX | LOCK_NB)) {
		if (state == DARK)
			display_send(display, "\e[LD\e[L+");
		if (state != LIT)
			state = LENT;
		return false;
	}

	if (!begun) {
		display_begin(display, false);
		/* This advisory lock lets another lcdctl warn that a page will draw over it. */
		fcntl(display->fd, F_SETLK, &(struct flock) { .l_type = F_WRLCK, .l_len = 1 });
		begun = true;
	}

	return true;
}

/* Each frame resets the modes, which another program may have changed. The light is the user's. */
void stage_show(struct display *display, char *const *rows)
{
	if (!lock(display))
		return;

	display_put(display, state == LIT ? "\ec" : "\ec\e[L+", rows);
	state = LIT;
	flock(display->fd, LOCK_UN);
}

/* A dark screen is also blank, so any text on it is another program's, which should be seen. */
void stage_darken(struct display *display)
{
	if (!lock(display))
		return;

	if (state == DARK && has_guest(display)) {
		display_send(display, "\e[LD\e[L+");
		guest_ms = now_ms();
		state = GUEST;
	} else if (state != DARK && (state != GUEST || now_ms() >= guest_ms + GUEST_MS)) {
		display_send(display, "\ec\e[Ld\e[L-");
		state = DARK;
	}
	flock(display->fd, LOCK_UN);
}

/* Clear the screen, so that stale values are not taken for current ones. */
void stage_leave(struct display *display)
{
	char *const blank[WH_MAX_ROWS] = { };

	stage_show(display, blank);
	fsync(display->fd);
}
