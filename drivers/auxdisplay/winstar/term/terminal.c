// SPDX-License-Identifier: GPL-2.0-only
/*
 * The screens of a display: the shared one, and those that open files have put above or below it.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "private.h"

const char *const wh_layer_names[] = {
	[WH_LAYER_BACKGROUND] = "background",
	[WH_LAYER_SHARED] = "shared",
	[WH_LAYER_OWN] = "own",
	[WH_LAYER_URGENT] = "urgent",
};

/**
 * wh_terminal_init() - make a terminal with one blank screen
 * @terminal: the result
 * @geometry: the layout of the glass
 * @rom: the character ROM of the panel
 */
void wh_terminal_init(struct wh_terminal *terminal, const struct wh_geometry *geometry,
		      const struct wh_rom *rom)
{
	wh_screen_init(&terminal->shared, geometry, rom);
	terminal->shared.layer = WH_LAYER_SHARED;
	terminal->stack = NULL;
	terminal->shown = &terminal->shared;
	terminal->shared_writes = 0;
	terminal->last_id = 0;
	terminal->greeting = false;
}

static bool wh_follows_shared_light(const struct wh_screen *screen)
{
	return screen->layer != WH_LAYER_SHARED && !(screen->modes & WH_MODE_OWN_LIGHT);
}

/**
 * wh_terminal_restack() - work out which screen is shown, after any screen has changed
 * @terminal: the terminal
 */
void wh_terminal_restack(struct wh_terminal *terminal)
{
	struct wh_screen *shared = &terminal->shared, *top = terminal->stack;

	if (!top || (top->layer == WH_LAYER_BACKGROUND && shared->cover != WH_COVER_NONE))
		top = shared;

	if (top != terminal->shown) {
		/* No timer has run for the deferred blanks of a background that was covered. */
		if (top->layer == WH_LAYER_BACKGROUND)
			wh_screen_flush_blanks(top);
		top->frame = terminal->shown->frame + 1;
		terminal->shown = top;
	}

	if (wh_follows_shared_light(top)) {
		top->modes &= ~WH_MODE_BACKLIGHT;
		top->modes |= shared->modes & WH_MODE_BACKLIGHT;
		top->events |= shared->events & WH_EVENT_FLASH;
		shared->events &= ~WH_EVENT_FLASH;
	}
}

/**
 * wh_terminal_add() - put a blank screen on top of the others of its layer
 * @terminal: the terminal
 * @screen: room for the screen, which is made blank even if it is not added
 * @layer: any layer but that of the shared screen
 *
 * Return: false if that layer has WH_MAX_OWN_SCREENS already.
 */
bool wh_terminal_add(struct wh_terminal *terminal, struct wh_screen *screen, enum wh_layer layer)
{
	struct wh_screen **link = &terminal->stack;
	unsigned int count = 0;

	wh_screen_init(screen, &terminal->shared.geometry, terminal->shared.rom);
	screen->layer = layer;
	/* The id 0 is the shared screen's. */
	terminal->last_id = terminal->last_id % U16_MAX + 1;
	screen->id = terminal->last_id;

	while (*link && (*link)->layer > layer)
		link = &(*link)->below;
	for (const struct wh_screen *other = *link; other; other = other->below)
		count += other->layer == layer;
	if (count == WH_MAX_OWN_SCREENS)
		return false;

	screen->below = *link;
	*link = screen;
	wh_terminal_restack(terminal);

	return true;
}

/**
 * wh_terminal_remove() - remove a screen from the stack, at any position
 * @terminal: the terminal
 * @screen: the screen; nothing happens if it was not added
 */
void wh_terminal_remove(struct wh_terminal *terminal, struct wh_screen *screen)
{
	struct wh_screen **link = &terminal->stack;
	bool was_shown = terminal->shown == screen;

	while (*link && *link != screen)
		link = &(*link)->below;
	if (!*link)
		return;

	*link = screen->below;
	wh_terminal_restack(terminal);
	if (!was_shown)
		return;

	/*
	 * Discard the events that the uncovered screen collected while hidden, and end
	 * any backlight flash of the removed screen.
	 */
	wh_screen_flush_blanks(terminal->shown);
	terminal->shown->events = WH_EVENT_END_FLASH;
	wh_terminal_restack(terminal);
}

/**
 * wh_terminal_flatten() - keep only the screen that is shown, as the shared one
 * @terminal: the terminal; it no longer refers to any open file
 *
 * Return: that screen.
 */
struct wh_screen *wh_terminal_flatten(struct wh_terminal *terminal)
{
	if (terminal->shown != &terminal->shared)
		terminal->shared = *terminal->shown;
	terminal->shared.layer = WH_LAYER_SHARED;
	terminal->shown = &terminal->shared;
	terminal->stack = NULL;
	terminal->greeting = false;

	return &terminal->shared;
}

/**
 * wh_terminal_end_greeting() - clear the boot message, if the shared screen still holds that
 * @terminal: the terminal
 *
 * Return: whether it did.
 */
bool wh_terminal_end_greeting(struct wh_terminal *terminal)
{
	if (!terminal->greeting)
		return false;

	terminal->greeting = false;
	wh_screen_clear(&terminal->shared);

	return true;
}

/**
 * wh_terminal_set_rom() - say which ROM the panel has; the text on the screens is kept
 * @terminal: the terminal
 * @rom: the ROM
 */
void wh_terminal_set_rom(struct wh_terminal *terminal, const struct wh_rom *rom)
{
	terminal->shared.rom = rom;
	for (struct wh_screen *screen = terminal->stack; screen; screen = screen->below)
		screen->rom = rom;
}

/**
 * wh_terminal_snapshot() - copy what the glass should show now
 * @terminal: the terminal
 * @copy: the result
 *
 * An incomplete UTF-8 sequence that has timed out is put on the copy only, as ROM
 * codes, so that nothing has to be undone if the rest of it still arrives.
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
