// SPDX-License-Identifier: GPL-2.0-only
/*
 * The screen of the pages, which is in the background or, for an alarm, urgent. The driver shows
 * any text of the shared screen over the background, and this file decides when to clear that text.
 */

#include "private.h"

/* Text on the shared screen is cleared when nothing has been written there for so long. */
#define TEXT_MS		60000
#define BLINK_MS	500
/* The kernel reports a close just before it frees the lock of that file. */
#define UNLOCK_MS	20
#define ALARM_COLOUR	0xff0000

void stage_open(struct stage *stage, struct session *session)
{
	*stage = (struct stage) { .session = session, .colour = NO_COLOUR };
	session_open(session);
	loop_watch_closes(&session->loop, session->display.node);
	stage->clearing = SEND_RESET | SEND_SHARED_LIGHT_ON;
}

/* Clear the text that covers the pages, with their next frame. */
void stage_take_back(struct stage *stage)
{
	stage->clearing = SEND_CLEAR;
	stage->cover = UNCOVERED;
}

static void time_text(struct stage *stage, bool is_new)
{
	long writes = read_number(stage->session->display.sysfs, "shared_writes");

	if (is_new || writes != stage->writes)
		stage->written_ms = now_ms();
	stage->writes = writes;
	if (now_ms() >= stage->written_ms + TEXT_MS)
		stage_take_back(stage);
}

/* Find out what covers the pages. */
void stage_check(struct stage *stage)
{
	struct session *session = stage->session;
	bool seen = session_look(session);
	enum cover before = stage->cover;

	if (display_is_locked(&session->display)) {
		stage->cover = UNDER_LOCK;
		stage->clearing = SEND_RESET;
		if (session->loop.path_changed)
			loop_wake_at(&session->loop, now_ms() + UNLOCK_MS);
	} else if (seen || stage->clearing) {
		stage->cover = UNCOVERED;
	} else if (display_top(&session->display) == WH_LAYER_SHARED) {
		stage->cover = UNDER_TEXT;
		time_text(stage, before != UNDER_TEXT);
	} else {
		stage->cover = UNDER_SCREEN;
	}

	/* An alarm is above the holder of the lock. */
	stage->alarm_is_seen = stage->look == ALARM && seen;
}

/* The user's levels come back with NO_COLOUR, unless the user has set others meanwhile. */
static void set_colour(struct stage *stage, long colour)
{
	struct lights *lights = &stage->lights;
	long ours[LIGHTS];

	if (colour == stage->colour)
		return;

	memcpy(ours, lights->levels, sizeof(ours));
	lights_find(lights, &stage->session->display);
	if (stage->colour == NO_COLOUR || memcmp(ours, lights->levels, sizeof(ours)))
		memcpy(stage->usual_levels, lights->levels, sizeof(ours));

	stage->colour = colour;
	if (colour == NO_COLOUR)
		lights_set_levels(lights, stage->usual_levels);
	else
		lights_set_colour(lights, colour);
}

/* An alarm blinks a backlight that cannot be red. Returns whether the light is on now. */
static bool blink(struct stage *stage)
{
	long long now = now_ms(), elapsed_ms = now - stage->look_ms;

	if (stage->lights.is_backlight[LIGHT_RED])
		return true;

	loop_wake_at(&stage->session->loop, now + BLINK_MS - elapsed_ms % BLINK_MS);

	return elapsed_ms / BLINK_MS % 2 == 0;
}

/* The flags that give a new screen each look. A lit one has the light of the shared screen. */
static const unsigned int entries[] = {
	[HIDDEN] = SEND_TO_SHARED,
	[LIT] = SEND_TO_BACKGROUND,
	[DARK] = SEND_TO_BACKGROUND | SEND_DISPLAY_OFF | SEND_LIGHT_OFF,
	[ALARM] = SEND_TO_URGENT,
};

/* Send what has changed. A holder of the lock keeps the screen even while that is blank. */
void stage_show(struct stage *stage, enum look look, const struct frame *frame, long colour)
{
	bool clears = stage->clearing && stage->cover != UNDER_LOCK, light_is_on = true;
	unsigned int flags = 0;

	if (stage->cover == UNDER_LOCK && look != ALARM)
		look = HIDDEN;
	if (look != stage->look)
		stage->look_ms = now_ms();
	if (look == ALARM)
		colour = ALARM_COLOUR;
	else if (look != LIT || stage->cover != UNCOVERED)
		colour = NO_COLOUR;
	set_colour(stage, colour);

	if (clears) {
		flags = SEND_TO_SHARED | stage->clearing;
		stage->clearing = 0;
	}
	if (clears || look != stage->look)
		flags |= entries[look];
	if (look == ALARM)
		light_is_on = blink(stage);
	if (look == ALARM && (flags || light_is_on != stage->light_is_on))
		flags |= light_is_on ? SEND_LIGHT_ON : SEND_LIGHT_OFF;

	if (look == HIDDEN && flags)
		session_send(stage->session, flags);
	else if (look != HIDDEN && (flags || memcmp(frame, &stage->frame, sizeof(*frame))))
		session_draw(stage->session, flags, frame);
	stage->look = look;
	stage->light_is_on = light_is_on;
	stage->frame = *frame;

	/*
	 * The escapes may have changed which screen is shown, and session_wait() needs that state.
	 */
	if (flags)
		session_look(stage->session);
}

/* The screen goes with the file, so that stale values are not taken for current ones. */
void stage_close(struct stage *stage)
{
	set_colour(stage, NO_COLOUR);
	/*
	 * A file that is closed with no write would clear the boot message under a lock's holder.
	 */
	if (stage->look == HIDDEN)
		display_send(&stage->session->display, SEND_TO_SHARED);
	display_close(&stage->session->display);
}
