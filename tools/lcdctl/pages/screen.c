// SPDX-License-Identifier: GPL-2.0-only
/*
 * The screen of the pages, which is in the background, or higher up for a menu or an alarm. This
 * file draws what the engine says, and finds out for the engine what covers that.
 */

#include "private.h"

/* The kernel reports a close just before it frees the lock of that file. */
#define UNLOCK_MS	20
/*
 * The kernel reports neither a lock, nor a change among the screens above ours. So look this often
 * while the pages are covered, and once this long after a program has opened the display.
 */
#define LOOK_MS		1000
/* While a layer has no room for our screen, try again this often. */
#define ROOM_MS		250

/* The flags that give a new screen each mode. A page has the light of the shared screen. */
static const unsigned int entries[] = {
	[MODE_HIDDEN] = SEND_TO_SHARED,
	[MODE_PAGE] = SEND_TO_BACKGROUND,
	[MODE_DIM] = SEND_TO_BACKGROUND,
	[MODE_DARK] = SEND_TO_BACKGROUND | SEND_DISPLAY_OFF | SEND_LIGHT_OFF,
	[MODE_OWN] = SEND_TO_OWN | SEND_LIGHT_ON,
	[MODE_ALARM] = SEND_TO_URGENT,
};

static void watch_openers(struct screen *screen)
{
	struct session *session = screen->session;

	watch_path(&screen->watch, &session->loop, session->display.file, IN_OPEN | IN_CLOSE);
}

void screen_open(struct screen *screen, struct session *session)
{
	*screen = (struct screen) {
		.session = session,
		.clearing = SEND_RESET | SEND_SHARED_LIGHT_ON,
	};
	session->waits_for_room = true;
	session_open(session);
	colour_open(&screen->colour, &session->display);
	watch_openers(screen);
}

static enum cover find_cover(const struct screen *screen, bool is_seen)
{
	const struct display *display = &screen->session->display;

	if (screen->mode == MODE_OWN)
		return is_seen ? UNCOVERED : UNDER_SCREEN;
	if (screen->is_locked)
		return UNDER_LOCK;
	if (is_seen || screen->clearing)
		return UNCOVERED;

	return display_top(display) == WH_LAYER_SHARED ? UNDER_TEXT : UNDER_SCREEN;
}

/* Bring screen->state up to date. Call this once after each wait. */
void screen_check(struct screen *screen, long long now)
{
	struct screen_state *state = &screen->state;
	struct session *session = screen->session;
	bool is_seen = session_look(session);

	screen->is_locked = display_is_locked(&session->display);
	state->cover = find_cover(screen, is_seen);
	if (screen->is_locked)
		screen->clearing = SEND_RESET;
	if (state->cover == UNDER_TEXT)
		state->shared_writes = read_number(session->display.sysfs, "shared_writes");
	/* An alarm is above the holder of the lock. */
	state->alarm_is_seen = screen->mode == MODE_ALARM && is_seen &&
			       !(session->state & DISPLAY_FAILING);
	state->can_be_red = colour_can_be_red(&screen->colour);

	if (watch_has_fired(&screen->watch, &session->loop)) {
		screen->opened_ms = now;
		watch_openers(screen);
	}
	if (now < screen->opened_ms + UNLOCK_MS)
		loop_wake_at(&session->loop, screen->opened_ms + UNLOCK_MS);
	if (now < screen->opened_ms + LOOK_MS)
		loop_wake_at(&session->loop, screen->opened_ms + LOOK_MS);
	if (state->cover != UNCOVERED)
		loop_wake_at(&session->loop, now + LOOK_MS);
}

/* Note what a step asks for. It is done with the next frame. */
void screen_act(struct screen *screen, const struct actions *actions)
{
	if (actions->clears_text) {
		screen->clearing = SEND_CLEAR;
		screen->state.cover = UNCOVERED;
	}
	if (actions->raises_alarm && !screen->state.alarm_is_seen)
		screen->must_enter = true;
}

/*
 * Set the colour and the level. Returns whether the light is to be on, where the mode leaves a
 * choice.
 */
static bool set_light(struct screen *screen, const struct outputs *outputs)
{
	bool is_lowered = outputs->light_percent && screen->state.cover == UNCOVERED;

	colour_set(&screen->colour, outputs->colour, is_lowered ? outputs->light_percent : 100);
	if (outputs->mode == MODE_DIM)
		return outputs->light_percent && colour_can_be_dim(&screen->colour);

	return outputs->light_is_on;
}

/* Send what has changed. A holder of the lock keeps the shared screen even while that is blank. */
void screen_show(struct screen *screen, const struct outputs *outputs, long long now)
{
	bool clears = screen->clearing && !screen->is_locked;
	bool light_is_on = set_light(screen, outputs);
	bool switches = light_is_on != screen->light_is_on;
	/* Only a new screen has the light of the shared one again. */
	bool enters = clears || screen->must_enter || screen->was_refused ||
		      outputs->mode != screen->mode || (outputs->mode == MODE_DIM && switches);
	bool has_changed = memcmp(&outputs->frame, &screen->frame, sizeof(screen->frame));
	/*
	 * After a refusal, the driver takes no write but one that goes back to the
	 * shared screen.
	 */
	unsigned int flags = screen->was_refused ? SEND_TO_SHARED : 0;
	int err = 0;

	if (clears) {
		flags = SEND_TO_SHARED | screen->clearing;
		screen->clearing = 0;
	}
	if (enters)
		flags |= entries[outputs->mode];
	if (outputs->mode == MODE_ALARM && (enters || switches))
		flags |= light_is_on ? SEND_LIGHT_ON : SEND_LIGHT_OFF;
	if (outputs->mode == MODE_DIM && enters && !light_is_on)
		flags |= SEND_LIGHT_OFF;

	if (outputs->mode == MODE_HIDDEN && flags)
		session_send(screen->session, flags);
	else if (outputs->mode != MODE_HIDDEN && (flags || has_changed))
		err = session_draw(screen->session, flags, &outputs->frame);
	screen->was_refused = err == -EBUSY;
	screen->must_enter = false;
	screen->mode = outputs->mode;
	screen->light_is_on = light_is_on;
	screen->frame = outputs->frame;

	/* The engine must learn at once whether the new screen is seen. */
	if (enters)
		loop_wake_at(&screen->session->loop, screen->was_refused ? now + ROOM_MS : now);
}

/* The screen goes with the file, so that stale values are not taken for current ones. */
void screen_close(struct screen *screen)
{
	/* To close a file with no write would clear the boot message under a lock's holder. */
	if (screen->mode == MODE_HIDDEN)
		display_send(&screen->session->display, SEND_TO_SHARED);
	display_close(&screen->session->display);
}
