// SPDX-License-Identifier: GPL-2.0-only
/* The names of the keys, and what holding a key does. This file reads no clock and no device. */

#include "lib.h"

#define REPEAT_MS	150

const char *const key_names[PRESS_OTHER] = {
	[PRESS_UP] = "up", [PRESS_DOWN] = "down", [PRESS_LEFT] = "left", [PRESS_RIGHT] = "right",
	[PRESS_SELECT] = "select", [PRESS_BACK] = "back",
	[PRESS_1] = "1", [PRESS_2] = "2", [PRESS_3] = "3", [PRESS_4] = "4", [PRESS_5] = "5",
	[PRESS_CLOCKWISE] = "clockwise", [PRESS_ANTICLOCKWISE] = "anticlockwise",
};

/* The key whose job @key does if it has none of its own, or PRESS_NONE. */
enum key key_stands_for(enum key key)
{
	static const enum key others[PRESS_OTHER + 1] = {
		[PRESS_1] = PRESS_UP,
		[PRESS_2] = PRESS_DOWN,
		[PRESS_5] = PRESS_BACK,
		[PRESS_BACK] = PRESS_LEFT,
		[PRESS_CLOCKWISE] = PRESS_DOWN,
		[PRESS_ANTICLOCKWISE] = PRESS_UP,
	};

	return others[key];
}

/* The last of the keys that @key stands for, or @key itself. */
enum key key_direction(enum key key)
{
	while (key_stands_for(key))
		key = key_stands_for(key);

	return key;
}

/* Forget the key that is down, so that it neither repeats nor counts at its release. */
void key_timer_cancel(struct key_timer *timer)
{
	timer->down = PRESS_NONE;
	timer->waits = false;
	timer->due_ms = 0;
}

static struct press press_down(struct key_timer *timer, const struct key_event *event)
{
	enum key direction = key_direction(event->key);
	bool repeats = direction == PRESS_UP || direction == PRESS_DOWN;

	timer->down = event->key;
	timer->waits = timer->is_lone || timer->holds & BIT(event->key);
	timer->due_ms = timer->waits || repeats ? event->ms + HOLD_MS : 0;

	return (struct press) { .key = timer->waits ? PRESS_NONE : event->key };
}

/* Report the key that has waited to become a short press or a long one. */
static struct press end_wait(struct key_timer *timer, bool is_long)
{
	struct press press = { .key = timer->down, .held = is_long };

	if (timer->is_lone)
		press = (struct press) { .key = is_long ? PRESS_SELECT : PRESS_DOWN };
	key_timer_cancel(timer);

	return press;
}

/* Returns the press that @event makes, if any. */
struct press key_timer_take(struct key_timer *timer, const struct key_event *event)
{
	if (event->action == KEY_WENT_DOWN)
		return press_down(timer, event);
	if (event->action == KNOB_TURNED)
		return (struct press) { .key = event->key, .turned = true };
	if (event->action == KEY_WENT_UP && timer->waits)
		return end_wait(timer, event->ms >= timer->due_ms);

	if (event->action)
		key_timer_cancel(timer);

	return (struct press) { };
}

/* Returns the long press or the repeat that is due, if any. Call this by timer->due_ms. */
struct press key_timer_expire(struct key_timer *timer, long long now)
{
	if (!timer->due_ms || now < timer->due_ms)
		return (struct press) { };
	if (timer->waits)
		return end_wait(timer, true);

	timer->due_ms += REPEAT_MS;

	return (struct press) { .key = timer->down, .repeated = true };
}
