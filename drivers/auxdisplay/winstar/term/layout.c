// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where the cursor and the cells are.
 *
 * Rows are joined into lines, as programs know them from the HD44780. The third
 * row continues the first, and the fourth the second. A shift turns each line as
 * a ring, so on a 16x4 it brings the third row into the first.
 */

#include <linux/minmax.h>

#include "private.h"

/*
 * Lay out a display as the hit,hd44780 binding does. A @buffer_width of 0 is the binding's default.
 * Returns false if one controller cannot hold that size.
 */
bool wh_geometry_init(struct wh_geometry *geometry, u32 columns, u32 rows, u32 buffer_width)
{
	if (!rows || rows > WH_MAX_ROWS || !columns || columns > WH_MAX_COLUMNS ||
	    buffer_width > WH_MAX_COLUMNS)
		return false;

	if (!buffer_width)
		buffer_width = rows > 2 ? columns : max_t(u32, columns, WH_LINE_CELLS);

	*geometry = (struct wh_geometry) {
		.columns = min(columns, buffer_width),
		.rows = rows,
		.buffer_width = buffer_width,
	};

	return rows == 1 || wh_row_offset(geometry, rows - 1) + geometry->columns <= WH_LINE_CELLS;
}

/* The cells in the line of @row: 40, except that one-line mode extends the first line to 80. */
static unsigned int wh_line_length(const struct wh_screen *screen, unsigned int row)
{
	return screen->modes & WH_MODE_TWO_LINES || row % 2 ? WH_LINE_CELLS : WH_LONG_LINE_CELLS;
}

/* The cell that is @offset cells from the start of the line that @row is on. */
static const u32 *wh_line_cell(const struct wh_screen *screen, unsigned int row,
			       unsigned int offset)
{
	const struct wh_geometry *geometry = &screen->geometry;
	unsigned int first_row = geometry->two_chips ? row & 2 : 0;

	row %= 2;
	/* Offsets 64 to 79 of the 80-cell line are stored in the second line's first cells. */
	if (!row && offset >= WH_MAX_COLUMNS) {
		row = 1;
		offset -= WH_MAX_COLUMNS;
	}
	if (geometry->rows > 2 && !geometry->two_chips && offset >= geometry->buffer_width) {
		row += 2;
		offset -= geometry->buffer_width;
	}

	return &screen->cells[first_row + row][offset];
}

/*
 * How many cells of a row take text: the width of the glass, or more if hidden cells are in use.
 * The row may be off the screen.
 */
unsigned int wh_screen_row_length(const struct wh_screen *screen, unsigned long row)
{
	if (!(screen->modes & WH_MODE_HIDDEN_CELLS) || row >= screen->geometry.rows)
		return screen->geometry.columns;

	return max_t(unsigned int, screen->geometry.columns,
		     wh_line_length(screen, row) - wh_row_offset(&screen->geometry, row));
}

/*
 * Turn an x into a column, or a column into an x. Right-to-left text starts at
 * the right edge of the glass, and enters the hidden cells at their far end.
 */
static unsigned long wh_mirror(const struct wh_screen *screen, unsigned long x, unsigned long row)
{
	unsigned int length;

	if (!(screen->modes & WH_MODE_RIGHT_TO_LEFT))
		return x;

	length = wh_screen_row_length(screen, row);

	return x < length ? (length + screen->geometry.columns - 1 - x) % length : x;
}

static const u32 *wh_row_cell(const struct wh_screen *screen, unsigned int x, unsigned int row)
{
	return wh_line_cell(screen, row,
			    wh_row_offset(&screen->geometry, row) + wh_mirror(screen, x, row));
}

/* The cell for text at @x, as in struct wh_screen, in @row; or NULL if that is off the screen. */
u32 *wh_screen_cell(struct wh_screen *screen, unsigned long x, unsigned long row)
{
	if (row >= screen->geometry.rows || x >= wh_screen_row_length(screen, row))
		return NULL;

	return (u32 *)wh_row_cell(screen, x, row);
}

/* The cell that the shift brings to a place on the glass. */
const u32 *wh_screen_shown(const struct wh_screen *screen, unsigned int column,
			   unsigned int row)
{
	unsigned int offset = wh_row_offset(&screen->geometry, row) + column + screen->shift;

	return wh_line_cell(screen, row, offset % wh_line_length(screen, row));
}

/* The cell that the cursor is shown on, which may be a hidden one; or NULL below the last row. */
const u32 *wh_screen_cursor(const struct wh_screen *screen)
{
	unsigned long width;

	if (screen->y >= screen->geometry.rows)
		return NULL;

	width = max_t(unsigned int, screen->geometry.buffer_width,
		      wh_screen_row_length(screen, screen->y));

	return wh_row_cell(screen, min(screen->x - screen->row_filled, width - 1), screen->y);
}

/* The column of the cursor, counted from the left edge also in right-to-left mode. */
unsigned long wh_screen_column(const struct wh_screen *screen)
{
	return wh_mirror(screen, screen->x, screen->y);
}

/* Move the cursor within its row. @x is as in struct wh_screen. */
void wh_screen_set_x(struct wh_screen *screen, unsigned long x)
{
	screen->x = x;
	screen->row_filled = false;
}

/* Move the cursor, even off the screen. @column is counted from the left edge. */
void wh_screen_goto(struct wh_screen *screen, unsigned long column, unsigned long row)
{
	screen->y = row;
	wh_screen_set_x(screen, wh_mirror(screen, column, row));
}

/* Move the cursor by one cell, but no further than just past the row. */
void wh_screen_step(struct wh_screen *screen, enum wh_direction direction)
{
	bool forward = (direction == WH_LEFT) == !!(screen->modes & WH_MODE_RIGHT_TO_LEFT);

	if (forward && screen->x < wh_screen_row_length(screen, screen->y))
		wh_screen_set_x(screen, screen->x + 1);
	else if (!forward && screen->x)
		wh_screen_set_x(screen, screen->x - 1);
}

/* Move the whole picture by one cell. */
void wh_screen_shift(struct wh_screen *screen, enum wh_direction direction)
{
	screen->shift = (screen->shift + WH_LONG_LINE_CELLS - direction) % WH_LONG_LINE_CELLS;
}
