// SPDX-License-Identifier: GPL-2.0-only
/* The screens of a display: the shared one, and those that open files have put over it. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "private.h"

/**
 * wh_terminal_init() - make a terminal with one blank screen
 * @terminal: the result
 * @geometry: the layout of the glass
 * @rom: the character ROM of the panel
 */
void wh_terminal_init(struct wh_terminal *terminal, const struct wh_geometry *geometry,
		      const struct wh_rom *rom)
{
	terminal->own_count = 0;
	terminal->last_id = 0;
	wh_screen_init(&terminal->shared, geometry, rom);
}

/**
 * wh_terminal_top() - find the screen that is shown
 * @terminal: the terminal
 *
 * Return: the screen.
 */
struct wh_screen *wh_terminal_top(struct wh_terminal *terminal)
{
	return terminal->own_count ? terminal->own[terminal->own_count - 1] : &terminal->shared;
}

/**
 * wh_terminal_add() - put a blank screen on top, with the backlight as it is now
 * @terminal: the terminal
 * @screen: room for the screen, which is made blank even if it is not added
 *
 * Return: false if there are WH_MAX_OWN_SCREENS already.
 */
bool wh_terminal_add(struct wh_terminal *terminal, struct wh_screen *screen)
{
	const struct wh_screen *below = wh_terminal_top(terminal);

	wh_screen_init(screen, &below->geometry, below->rom);
	wh_screen_set_modes(screen, WH_MODE_BACKLIGHT, below->modes & WH_MODE_BACKLIGHT);
	screen->frame = below->frame + 1;
	screen->id = ++terminal->last_id;

	if (terminal->own_count == WH_MAX_OWN_SCREENS)
		return false;

	terminal->own[terminal->own_count++] = screen;

	return true;
}

/**
 * wh_terminal_remove() - remove a screen from the stack, at any position
 * @terminal: the terminal
 * @screen: the screen; nothing happens if it was not added
 */
void wh_terminal_remove(struct wh_terminal *terminal, struct wh_screen *screen)
{
	bool was_on_top = wh_terminal_top(terminal) == screen;
	unsigned int kept = 0;
	struct wh_screen *top;

	for (unsigned int i = 0; i < terminal->own_count; i++)
		if (terminal->own[i] != screen)
			terminal->own[kept++] = terminal->own[i];
	terminal->own_count = kept;

	if (!was_on_top)
		return;

	/*
	 * Discard the events that the uncovered screen collected while hidden, and end
	 * any backlight flash of the removed screen.
	 */
	top = wh_terminal_top(terminal);
	wh_screen_flush_blanks(top);
	top->frame = screen->frame + 1;
	top->events = WH_EVENT_END_FLASH;
}

/**
 * wh_terminal_flatten() - keep only the screen that is shown, as the shared one
 * @terminal: the terminal; it no longer refers to any open file
 *
 * Return: that screen.
 */
struct wh_screen *wh_terminal_flatten(struct wh_terminal *terminal)
{
	if (terminal->own_count)
		terminal->shared = *wh_terminal_top(terminal);
	terminal->own_count = 0;

	return &terminal->shared;
}

/**
 * wh_terminal_set_rom() - say which ROM the panel has; the text on the screens is kept
 * @terminal: the terminal
 * @rom: the ROM
 */
void wh_terminal_set_rom(struct wh_terminal *terminal, const struct wh_rom *rom)
{
	terminal->shared.rom = rom;
	for (unsigned int i = 0; i < terminal->own_count; i++)
		terminal->own[i]->rom = rom;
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
