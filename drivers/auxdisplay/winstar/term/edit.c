// SPDX-License-Identifier: GPL-2.0-only
/* Put text on a screen, and take it off. */

#include "private.h"

/*
 * Put a Unicode character, or WH_CELL_RAW and a ROM code, at the cursor, and move on. Returns the
 * cell that it went to, or NULL if it was dropped.
 */
u32 *wh_screen_put(struct wh_screen *screen, u32 cell)
{
	u32 *place;

	if (screen->modes & WH_MODE_WRAP && screen->y < screen->geometry.rows &&
	    screen->x >= wh_screen_row_length(screen, screen->y))
		wh_screen_next_row(screen);

	screen->last_cell = cell;
	place = wh_screen_cell(screen, screen->x, screen->y);
	if (!place)
		return NULL;

	if (screen->scroll_pending && screen->y >= screen->top && screen->y <= screen->bottom)
		wh_screen_flush_scroll(screen);
	if (screen->unfinished.place.x == screen->x && screen->unfinished.place.y == screen->y)
		screen->unfinished.count = 0;

	*place = cell;
	if (cell != ' ')
		screen->cover = WH_COVER_TEXT;
	if (cell & WH_CELL_RAW)
		screen->has_raw = true;
	screen->row_filled = ++screen->x == wh_screen_row_length(screen, screen->y);
	if (screen->modes & WH_MODE_SHIFT_ON_WRITE)
		wh_screen_shift(screen, screen->modes & WH_MODE_RIGHT_TO_LEFT ? WH_RIGHT : WH_LEFT);

	return place;
}

/* Blank part of the cursor's row, both ends included. */
static void wh_blank(struct wh_screen *screen, unsigned long first, unsigned long last)
{
	u32 *cell;

	if (!wh_screen_begin_edit(screen))
		return;

	while (first <= last && (cell = wh_screen_cell(screen, first++, screen->y)))
		*cell = ' ';
}

/* Step back, and blank that cell. */
void wh_screen_backspace(struct wh_screen *screen)
{
	wh_screen_set_x(screen, screen->x - !!screen->x);
	wh_blank(screen, screen->x, screen->x);

	/* Match charlcd: past the row end its blank is not printed, so it moves back two cells. */
	if (screen->x >= wh_screen_row_length(screen, screen->y))
		screen->x--;
}

/* Blank the rest of the row, and go to the start of the next. */
void wh_screen_newline(struct wh_screen *screen)
{
	wh_screen_erase_row(screen, WH_FROM_CURSOR);
	wh_screen_next_row(screen);
}

/* Blank the cursor's row, or the part before or after the cursor. */
void wh_screen_erase_row(struct wh_screen *screen, enum wh_extent extent)
{
	wh_blank(screen, extent == WH_FROM_CURSOR ? screen->x : 0,
		 extent == WH_TO_CURSOR ? screen->x : WH_LONG_LINE_CELLS);
}

/*
 * Each clear restarts the wait for the deferred blanks. Those of the last clear are
 * flushed first, or a program that clears often would never get them drawn.
 */
static void wh_begin_frame(struct wh_screen *screen)
{
	wh_screen_flush_blanks(screen);
	screen->has_deferred = true;
	screen->events |= WH_EVENT_CLEAR;
	screen->clears++;
}

static void wh_end_cover(struct wh_screen *screen)
{
	if (screen->cover == WH_COVER_TEXT)
		screen->cover = WH_COVER_UNTIL_BLANKS;
}

static void wh_defer_blank(u32 *cell)
{
	if (*cell != ' ')
		*cell = WH_CELL_DEFERRED;
}

/* Blank the screen, or the part before or after the cursor. */
void wh_screen_erase(struct wh_screen *screen, enum wh_extent extent)
{
	u32 *cell;

	if (extent == WH_WHOLE) {
		wh_screen_clear(screen);
		return;
	}

	/*
	 * Do a pending scroll first, unless erasing from the cursor on the last row of the
	 * region. That row is the blank one yet to scroll in, so the region would not change.
	 */
	if (extent != WH_FROM_CURSOR || screen->y != screen->bottom)
		wh_screen_flush_scroll(screen);

	wh_begin_frame(screen);
	if (extent == WH_FROM_CURSOR && !screen->x && !screen->y)
		wh_end_cover(screen);
	wh_screen_erase_row(screen, extent);
	for (unsigned int row = 0; row < screen->geometry.rows; row++)
		if (extent == WH_FROM_CURSOR ? row > screen->y : row < screen->y)
			for (unsigned int x = 0; (cell = wh_screen_cell(screen, x, row)); x++)
				wh_defer_blank(cell);
}

/* Make every cell a deferred blank, go home, and cancel the shift. */
void wh_screen_clear(struct wh_screen *screen)
{
	wh_begin_frame(screen);
	wh_end_cover(screen);
	for (unsigned int row = 0; row < WH_MAX_ROWS; row++)
		for (unsigned int column = 0; column < WH_MAX_COLUMNS; column++)
			wh_defer_blank(&screen->cells[row][column]);

	screen->has_raw = false;
	screen->unfinished.count = 0;
	screen->scroll_pending = false;
	screen->shift = 0;
	screen->y = 0;
	wh_screen_set_x(screen, 0);
}

/*
 * Turn the deferred blanks into blanks that must be drawn. Returns whether there were any, or the
 * screen has stopped covering the background.
 */
bool wh_screen_flush_blanks(struct wh_screen *screen)
{
	bool any = screen->cover == WH_COVER_UNTIL_BLANKS;

	if (any)
		screen->cover = WH_COVER_NONE;

	for (unsigned int row = 0; row < WH_MAX_ROWS && screen->has_deferred; row++) {
		for (unsigned int column = 0; column < WH_MAX_COLUMNS; column++) {
			if (screen->cells[row][column] == WH_CELL_DEFERRED) {
				screen->cells[row][column] = ' ';
				any = true;
			}
		}
	}
	screen->has_deferred = false;

	return any;
}

/* Blank @count cells, at least 1, from the cursor on and within its row. */
void wh_screen_erase_cells(struct wh_screen *screen, unsigned int count)
{
	wh_blank(screen, screen->x, screen->x + count - 1);
}

/* Insert @count blanks at the cursor, or delete cells there if @count is negative. */
void wh_screen_push_cells(struct wh_screen *screen, int count)
{
	int length = wh_screen_row_length(screen, screen->y), first = screen->x;

	if (!wh_screen_cell(screen, screen->x, screen->y) || !wh_screen_begin_edit(screen))
		return;

	/* Go against the direction of the move, so that no cell is read after it was written. */
	for (int i = 0; i < length - first; i++) {
		int to = count > 0 ? length - 1 - i : first + i, from = to - count;
		bool inside = from >= first && from < length;

		*wh_screen_cell(screen, to, screen->y) =
			inside ? *wh_screen_cell(screen, from, screen->y) : ' ';
	}
}
