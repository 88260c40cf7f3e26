// SPDX-License-Identifier: GPL-2.0-only
/* What should be shown, and the operations that change it. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"

/* A shift turns each line of display RAM as a ring of this many cells. */
static unsigned int wh_line_length(const struct wh_screen *screen, unsigned long row)
{
	return screen->modes & WH_MODE_TWO_LINES || row & 1 ? WH_LINE_CELLS : WH_CELLS;
}

static unsigned int wh_line_offset(const struct wh_screen *screen, unsigned long row)
{
	return wh_row_address(&screen->geometry, row & 2);
}

/* The number of cells in a row that take text. */
unsigned int wh_screen_row_length(const struct wh_screen *screen, unsigned long row)
{
	if (!(screen->modes & WH_MODE_HIDDEN_CELLS) || row >= screen->geometry.rows)
		return screen->geometry.columns;

	return max_t(unsigned int, screen->geometry.columns,
		     wh_line_length(screen, row) - wh_line_offset(screen, row));
}

/*
 * Turn an x into a column, or back. Right-to-left text starts at the right
 * edge of the glass and enters the hidden cells at their far end.
 */
static unsigned long wh_mirror(const struct wh_screen *screen, unsigned long x)
{
	unsigned int length;

	if (!(screen->modes & WH_MODE_RIGHT_TO_LEFT))
		return x;

	length = wh_screen_row_length(screen, screen->y);

	return x < length ? (length + screen->geometry.columns - 1 - x) % length : x;
}

/* A cell of the current row, or NULL off the screen. */
static u32 *wh_cell(struct wh_screen *screen, unsigned long x)
{
	if (screen->y >= screen->geometry.rows || x >= wh_screen_row_length(screen, screen->y))
		return NULL;

	return &screen->cells[wh_row_address(&screen->geometry, screen->y) + wh_mirror(screen, x)];
}

static void wh_move(struct wh_screen *screen, unsigned long x)
{
	screen->x = x;
	screen->resting = false;
}

void wh_screen_init(struct wh_screen *screen, const struct wh_geometry *geometry,
		    enum wh_rom rom)
{
	*screen = (struct wh_screen) { .geometry = *geometry, .rom = rom };
	wh_screen_reset(screen);
	wh_screen_set_modes(screen, WH_MODE_CURSOR | WH_MODE_BLINK, false);
	wh_screen_set_modes(screen, WH_MODE_BACKLIGHT, true);
}

/* The modes are those that charlcd is left in by its own initialisation. */
void wh_screen_reset(struct wh_screen *screen)
{
	screen->modes = WH_MODE_DISPLAY | WH_MODE_CURSOR | WH_MODE_BLINK;
	if (screen->geometry.rows > 1 || screen->geometry.split)
		screen->modes |= WH_MODE_TWO_LINES;

	screen->user_slots = 0;
	screen->events |= WH_EVENT_RESET;
	wh_screen_clear(screen);
	wh_screen_settle(screen);
}

void wh_screen_set_modes(struct wh_screen *screen, unsigned int modes, bool on)
{
	unsigned long column = wh_screen_column(screen);

	screen->modes = on ? screen->modes | modes : screen->modes & ~modes;
	screen->x = wh_mirror(screen, column);
	screen->resting &= screen->x == wh_screen_row_length(screen, screen->y);
}

void wh_screen_shift(struct wh_screen *screen, enum wh_direction direction)
{
	screen->shift = (screen->shift + WH_CELLS - direction) % WH_CELLS;
}

void wh_screen_define_glyph(struct wh_screen *screen, unsigned int slot, const u8 *rows,
			    unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		screen->glyphs[slot][i] = rows[i] & GENMASK(4, 0);

	screen->user_slots |= BIT(slot);
	/* As in charlcd, which sets the address again. */
	wh_move(screen, screen->x);
}

unsigned long wh_screen_column(const struct wh_screen *screen)
{
	return wh_mirror(screen, screen->x);
}

void wh_screen_goto(struct wh_screen *screen, unsigned long column, unsigned long row)
{
	screen->y = row;
	wh_move(screen, wh_mirror(screen, column));
}

void wh_screen_step(struct wh_screen *screen, enum wh_direction direction)
{
	bool forward = (direction == WH_LEFT) == !!(screen->modes & WH_MODE_RIGHT_TO_LEFT);

	if (forward && screen->x < wh_screen_row_length(screen, screen->y))
		wh_move(screen, screen->x + 1);
	else if (!forward && screen->x)
		wh_move(screen, screen->x - 1);
}

void wh_screen_carriage_return(struct wh_screen *screen)
{
	wh_move(screen, 0);
}

static void wh_next_row(struct wh_screen *screen)
{
	screen->y = (screen->y + 1) % screen->geometry.rows;
	wh_screen_carriage_return(screen);
}

/* Returns where the cell went, or NULL if it was dropped. */
u32 *wh_screen_put(struct wh_screen *screen, u32 cell)
{
	u32 *place;

	if (screen->modes & WH_MODE_WRAP && screen->y < screen->geometry.rows &&
	    !wh_cell(screen, screen->x))
		wh_next_row(screen);

	place = wh_cell(screen, screen->x);
	if (!place)
		return NULL;

	*place = cell;
	screen->resting = ++screen->x == wh_screen_row_length(screen, screen->y);
	if (screen->modes & WH_MODE_SHIFT_ON_WRITE)
		wh_screen_shift(screen, screen->modes & WH_MODE_RIGHT_TO_LEFT ? WH_RIGHT : WH_LEFT);

	return place;
}

/* Blank part of the current row, both ends included. */
static void wh_blank(struct wh_screen *screen, unsigned long first, unsigned long last)
{
	u32 *cell;

	while (first <= last && (cell = wh_cell(screen, first++)))
		*cell = ' ';
}

void wh_screen_backspace(struct wh_screen *screen)
{
	wh_move(screen, screen->x - !!screen->x);
	wh_blank(screen, screen->x, screen->x);

	/* charlcd steps back once more over the blank that it could not print. */
	if (screen->x >= wh_screen_row_length(screen, screen->y))
		screen->x--;
}

void wh_screen_newline(struct wh_screen *screen)
{
	wh_screen_erase_row(screen, WH_FROM_CURSOR);
	wh_next_row(screen);
}

void wh_screen_erase_row(struct wh_screen *screen, enum wh_extent extent)
{
	wh_blank(screen, extent == WH_FROM_CURSOR ? screen->x : 0,
		 extent == WH_TO_CURSOR ? screen->x : WH_CELLS);
}

static void wh_clear_cells(struct wh_screen *screen, unsigned int first, unsigned int count)
{
	for (u32 *cell = screen->cells + first; count--; cell++)
		if (*cell != ' ')
			*cell = WH_CELL_CLEARED;

	screen->events |= WH_EVENT_CLEAR;
}

void wh_screen_erase(struct wh_screen *screen, enum wh_extent extent)
{
	if (extent == WH_WHOLE) {
		wh_screen_clear(screen);
		return;
	}

	wh_screen_settle(screen);
	wh_screen_erase_row(screen, extent);
	for (unsigned int row = 0; row < screen->geometry.rows; row++)
		if (extent == WH_FROM_CURSOR ? row > screen->y : row < screen->y)
			wh_clear_cells(screen, wh_row_address(&screen->geometry, row),
				       wh_screen_row_length(screen, row));
}

void wh_screen_clear(struct wh_screen *screen)
{
	/* Each clear starts the wait anew, so it must end that of the last. */
	wh_screen_settle(screen);
	wh_clear_cells(screen, 0, WH_ADDRESSES);
	screen->shift = 0;
	screen->y = 0;
	wh_screen_carriage_return(screen);
}

/* Make the blanks that a clear left due. Returns whether there were any. */
bool wh_screen_settle(struct wh_screen *screen)
{
	bool any = false;

	for (unsigned int i = 0; i < WH_ADDRESSES; i++) {
		if (screen->cells[i] == WH_CELL_CLEARED) {
			screen->cells[i] = ' ';
			any = true;
		}
	}

	return any;
}

/* The cell that the shift brings to a place on the glass. */
const u32 *wh_screen_shown(const struct wh_screen *screen, unsigned int column,
			   unsigned int row)
{
	unsigned int offset = wh_line_offset(screen, row) + column + screen->shift;

	return &screen->cells[wh_row_address(&screen->geometry, row & 1) +
			      offset % wh_line_length(screen, row)];
}

/* The cell under the cursor, which may be a hidden one, or NULL. */
const u32 *wh_screen_cursor(const struct wh_screen *screen)
{
	unsigned long width, address;

	if (screen->y >= screen->geometry.rows)
		return NULL;

	width = max_t(unsigned int, screen->geometry.buffer_width,
		      wh_screen_row_length(screen, screen->y));
	address = wh_row_address(&screen->geometry, screen->y) +
		  wh_mirror(screen, min(screen->x - screen->resting, width - 1));

	return address < WH_ADDRESSES ? &screen->cells[address] : NULL;
}
