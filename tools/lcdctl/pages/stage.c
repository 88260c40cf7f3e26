// SPDX-License-Identifier: GPL-2.0-only
/*
 * The screen of the pages, which is in the background or, for an alarm, urgent. The driver shows
 * any text of the shared screen over the background, and this file decides when to clear that text.
 */

#include "private.h"

#include <sys/file.h>

/* Text on the shared screen is cleared when nothing has been written there for so long. */
#define TEXT_MS		60000
#define BLINK_MS	500
/* The kernel reports a close just before it frees the lock of that file. */
#define UNLOCK_MS	20
#define ALARM_COLOUR	0xff0000

void stage_open(struct stage *stage, struct session *session)
{
	*stage = (struct stage) { .session = session, .colour = NO_COLOUR };
	session_open(session, WH_LAYER_SHARED);
	loop_watch_closes(&session->loop, session->display.node);
	stage->clearing = "\ec\e[L+";
}

static bool is_locked(const struct display *display)
{
	if (flock(display->fd, LOCK_EX | LOCK_NB))
		return true;

	flock(display->fd, LOCK_UN);

	return false;
}

/* Clear the text that covers the pages, with their next frame. */
void stage_take_back(struct stage *stage)
{
	stage->clearing = "\f";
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

	if (is_locked(&session->display)) {
		stage->cover = UNDER_LOCK;
		stage->clearing = "\ec";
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

/* The escapes that give a new screen this @look. A lit one has the light of the shared screen. */
static char *enter(enum look look)
{
	static const enum wh_layer layers[] = {
		[HIDDEN] = WH_LAYER_SHARED,
		[LIT] = WH_LAYER_BACKGROUND,
		[DARK] = WH_LAYER_BACKGROUND,
		[ALARM] = WH_LAYER_URGENT,
	};

	return format("%s%s", display_enter(layers[look]), look == DARK ? "\e[Ld\e[L-" : "");
}

/* Send what has changed. A holder of the lock keeps the screen even while that is blank. */
void stage_show(struct stage *stage, enum look look, const struct frame *frame, long colour)
{
	bool clears = stage->clearing && stage->cover != UNDER_LOCK, light_is_on = true;
	char *escapes = xstrdup("");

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
		append(&escapes, "%s%s", display_enter(WH_LAYER_SHARED), stage->clearing);
		stage->clearing = NULL;
	}
	if (clears || look != stage->look) {
		char *entry = enter(look);

		append(&escapes, "%s", entry);
		free(entry);
	}
	if (look == ALARM)
		light_is_on = blink(stage);
	if (look == ALARM && (*escapes || light_is_on != stage->light_is_on))
		append(&escapes, "%s", light_is_on ? "\e[L+" : "\e[L-");

	if (look == HIDDEN && *escapes)
		session_send(stage->session, escapes);
	else if (look != HIDDEN && (*escapes || memcmp(frame, &stage->frame, sizeof(*frame))))
		session_draw(stage->session, escapes, frame);
	stage->look = look;
	stage->light_is_on = light_is_on;
	stage->frame = *frame;

	/*
	 * The escapes may have changed which screen is shown, and session_wait() needs that state.
	 */
	if (*escapes)
		session_look(stage->session);
	free(escapes);
}

/* The screen goes with the file, so that stale values are not taken for current ones. */
void stage_close(struct stage *stage)
{
	set_colour(stage, NO_COLOUR);
	/*
	 * A file that is closed with no write would clear the boot message under a lock's holder.
	 */
	if (stage->look == HIDDEN)
		display_send(&stage->session->display, display_enter(WH_LAYER_SHARED));
	display_close(&stage->session->display);
}
