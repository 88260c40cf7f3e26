// SPDX-License-Identifier: GPL-2.0-only
/* Notices: private screens that cover the shared one, with the urgent ones on top. */

#include "lib.h"

static bool raised;

static bool is_outranked(const struct display *display, bool urgent)
{
	return !urgent && claim_is_held(display, CLAIM_URGENT);
}

/*
 * Draw @rows on a lit private screen; see display_put(). The driver puts the newest screen on top,
 * so an ordinary notice takes none while there is an urgent one. Returns whether it has a screen.
 */
bool notice_draw(struct display *display, bool urgent, const char *prefix, char *const *rows)
{
	char *raise;

	if (raised) {
		display_put(display, prefix, rows);
		return true;
	}

	claim_take(display, CLAIM_NOTICE, NULL);
	if (urgent)
		claim_take(display, CLAIM_URGENT, NULL);

	loop_watch_closes(display->node);
	raise = format("\e[?1049h\e[L+%s", prefix);
	raised = !is_outranked(display, urgent);
	if (raised)
		display_put(display, raise, rows);
	free(raise);

	/* Look again, since an urgent notice may have come between the first look and the write. */
	if (is_outranked(display, urgent)) {
		notice_end(display);
		loop_reached(now_ms() + STEP_MS);
	}

	return raised;
}

/*
 * Release the screen and the claims explicitly: inotify reports a close before the kernel frees
 * them, so a waiting notice would still find them held.
 */
void notice_end(struct display *display)
{
	if (raised)
		display_send(display, "\e[?1049l");
	raised = false;
	claim_drop(display, CLAIM_NOTICE);
	claim_drop(display, CLAIM_URGENT);
}
