// SPDX-License-Identifier: GPL-2.0-only
/* What the glass of a terminal should show, and whether its backlight should be on. */

#include "private.h"

/* The screen that decides the backlight: the one that is shown, once it has switched its light. */
static struct wh_screen *wh_light_owner(struct wh_terminal *terminal)
{
	struct wh_screen *top = wh_terminal_top(terminal);

	return top->modes & WH_MODE_OWN_LIGHT ? top : &terminal->shared;
}

bool wh_terminal_is_lit(struct wh_terminal *terminal)
{
	return wh_light_owner(terminal)->modes & WH_MODE_BACKLIGHT;
}

/* No timer runs for a hidden screen, and nobody can see it flicker, so its blanks need not wait. */
static unsigned int wh_take_events(struct wh_screen *screen, bool is_shown)
{
	unsigned int events = screen->events;

	screen->events = 0;
	if (is_shown)
		return events;

	wh_screen_flush_blanks(screen);

	return events & WH_EVENT_RESET;
}

/* Returns the WH_EVENT_* since the last call. Call this after each change to the screens. */
unsigned int wh_terminal_take_events(struct wh_terminal *terminal)
{
	unsigned int events = wh_light_owner(terminal)->events & WH_EVENT_FLASH;
	struct wh_screen *top = wh_terminal_top(terminal);

	events |= wh_take_events(&terminal->shared, top == &terminal->shared);
	for (struct wh_screen *screen = terminal->stack; screen; screen = screen->below)
		events |= wh_take_events(screen, top == screen);

	if (top->unfinished.count && !top->unfinished.shown)
		events |= WH_EVENT_UNFINISHED;
	if (terminal->ends_flash)
		events |= WH_EVENT_END_FLASH;
	terminal->ends_flash = false;

	return events;
}

/*
 * Keep only what is shown, as the shared screen, and return that. The terminal then refers to no
 * open file, and has no flash and no deferred blank that would need a timer.
 */
struct wh_screen *wh_terminal_flatten(struct wh_terminal *terminal)
{
	struct wh_screen *shared = &terminal->shared, *top = wh_terminal_top(terminal);
	bool is_lit = wh_terminal_is_lit(terminal);

	if (top != shared)
		*shared = *top;
	shared->layer = WH_LAYER_SHARED;
	shared->events &= ~WH_EVENT_FLASH;
	wh_screen_set_modes(shared, WH_MODE_BACKLIGHT, is_lit);
	wh_screen_flush_blanks(shared);

	terminal->stack = NULL;
	terminal->ends_flash = true;
	terminal->greeting = false;

	return shared;
}

/*
 * Copy what the glass should show now. An incomplete UTF-8 sequence that has timed out is put on
 * the copy only, as ROM codes, so that nothing has to be undone if the rest of it still arrives.
 */
void wh_terminal_snapshot(struct wh_terminal *terminal, struct wh_screen *copy)
{
	const struct wh_screen *top = wh_terminal_top(terminal);
	const struct wh_unfinished *unfinished = &top->unfinished;

	*copy = *top;
	if (!unfinished->count || !unfinished->shown)
		return;

	copy->x = unfinished->place.x;
	copy->y = unfinished->place.y;
	for (unsigned int i = 0; i < unfinished->count; i++)
		wh_screen_put(copy, WH_CELL_RAW | unfinished->bytes[i]);

	/* Another writer may have moved the cursor since. */
	if (top->x != unfinished->place.x || top->y != unfinished->place.y) {
		copy->x = top->x;
		copy->y = top->y;
		copy->row_filled = top->row_filled;
	}
}
