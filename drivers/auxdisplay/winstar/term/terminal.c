// SPDX-License-Identifier: GPL-2.0-only
/*
 * The screens of a display: the shared one, and those that open files have put above or below it.
 */

#include <linux/limits.h>
#include <linux/string.h>

#include "private.h"

const char *const wh_layer_names[] = {
	[WH_LAYER_BACKGROUND] = "background",
	[WH_LAYER_SHARED] = "shared",
	[WH_LAYER_OWN] = "own",
	[WH_LAYER_URGENT] = "urgent",
};

/* Make a terminal with one blank screen. */
void wh_terminal_init(struct wh_terminal *terminal, const struct wh_geometry *geometry,
		      const struct wh_rom *rom)
{
	memset(terminal, 0, sizeof(*terminal));
	wh_screen_init(&terminal->shared, geometry, rom);
	terminal->shared.layer = WH_LAYER_SHARED;
}

/* The screen that is shown. */
struct wh_screen *wh_terminal_top(struct wh_terminal *terminal)
{
	struct wh_screen *shared = &terminal->shared, *top = terminal->stack;

	if (!top || (top->layer == WH_LAYER_BACKGROUND && shared->cover != WH_COVER_NONE))
		return shared;

	return top;
}

/*
 * Make @screen blank, and put it on top of the others of its layer, which is not the shared one.
 * Returns false, and does not add the screen, if that layer has WH_MAX_OWN_SCREENS already.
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

	return true;
}

/* Remove a screen from any position in the stack. Nothing happens if it was not added. */
void wh_terminal_remove(struct wh_terminal *terminal, struct wh_screen *screen)
{
	struct wh_screen **link = &terminal->stack;

	while (*link && *link != screen)
		link = &(*link)->below;
	if (!*link)
		return;

	if (wh_terminal_top(terminal) == screen)
		terminal->ends_flash = true;
	*link = screen->below;
}

/* Clear the boot message, if the shared screen still holds that. Returns whether it did. */
bool wh_terminal_end_greeting(struct wh_terminal *terminal)
{
	if (!terminal->greeting)
		return false;

	terminal->greeting = false;
	wh_screen_clear(&terminal->shared);

	return true;
}

/* Say which ROM the panel has. The text on the screens is kept. */
void wh_terminal_set_rom(struct wh_terminal *terminal, const struct wh_rom *rom)
{
	terminal->shared.rom = rom;
	for (struct wh_screen *screen = terminal->stack; screen; screen = screen->below)
		screen->rom = rom;
}
