// SPDX-License-Identifier: GPL-2.0-only
/* The modes and the glyphs of a screen. */

#include <linux/string.h>

#include "private.h"

/* Make a blank screen, with no cursor and the backlight on. */
void wh_screen_init(struct wh_screen *screen, const struct wh_geometry *geometry,
		    const struct wh_rom *rom)
{
	memset(screen, 0, sizeof(*screen));
	screen->geometry = *geometry;
	screen->rom = rom;
	screen->modes = WH_MODE_BACKLIGHT;
	wh_screen_reset_console(screen);
	wh_screen_flush_blanks(screen);
}

/* Clear a screen, and set the modes as charlcd's initialisation does. */
void wh_screen_reset(struct wh_screen *screen)
{
	wh_screen_reset_console(screen);
	wh_screen_flush_blanks(screen);
	screen->modes = (screen->modes & ~WH_MODE_BACKLIGHT) | WH_MODE_CURSOR | WH_MODE_BLINK;
	screen->modes |= WH_MODE_OWN_LIGHT;
	screen->events |= WH_EVENT_RESET;
}

/* Clear a screen, and set the modes as they are at probe. The backlight stays as it is. */
void wh_screen_reset_console(struct wh_screen *screen)
{
	screen->modes &= WH_MODE_BACKLIGHT | WH_MODE_OWN_LIGHT;
	screen->modes |= WH_MODE_DISPLAY;
	if (screen->geometry.rows > 1 || screen->geometry.split)
		screen->modes |= WH_MODE_TWO_LINES;

	screen->user_slots = 0;
	screen->last_cell = 0;
	screen->saved = (struct wh_place) { };
	screen->top = 0;
	screen->bottom = screen->geometry.rows - 1;
	wh_screen_clear(screen);
}

/* Turn some WH_MODE_* on or off. The cursor keeps its column. */
void wh_screen_set_modes(struct wh_screen *screen, unsigned int modes, bool on)
{
	unsigned long column = wh_screen_column(screen);
	bool row_filled = screen->row_filled;

	/*
	 * When scrolling is turned off, drop a pending scroll, and move the cursor as
	 * the newline would have done without scrolling.
	 */
	if (!on && modes & WH_MODE_SCROLL && screen->scroll_pending) {
		screen->scroll_pending = false;
		if (screen->y == screen->bottom)
			screen->y = (screen->y + 1) % screen->geometry.rows;
	}

	screen->modes = on ? screen->modes | modes : screen->modes & ~modes;
	if (modes & WH_MODE_BACKLIGHT)
		screen->modes |= WH_MODE_OWN_LIGHT;
	wh_screen_goto(screen, column, screen->y);
	screen->row_filled = row_filled && screen->x == wh_screen_row_length(screen, screen->y);
}

/*
 * Give a slot to the user, and set its first @count rows of dots. The other rows stay as they are.
 */
void wh_screen_define_glyph(struct wh_screen *screen, unsigned int slot, const u8 *rows,
			    unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		screen->glyphs[slot][i] = rows[i] & GENMASK(4, 0);

	screen->user_slots |= BIT(slot);
	/* As in charlcd, the cursor no longer shows on the last cell of a full row. */
	screen->row_filled = false;
}

/* Stop waiting for the rest of an unfinished character. */
void wh_screen_show_unfinished(struct wh_screen *screen)
{
	screen->unfinished.shown = screen->unfinished.count;
}
