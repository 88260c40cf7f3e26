// SPDX-License-Identifier: GPL-2.0-only
/*
 * Scrolling. A newline on the last row of the region only marks a scroll as pending.
 * The rows move at the next change in the region, so that the last row shows the
 * newest line of a log instead of a blank.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "private.h"

/* Move the rows from @first to the end of the region down by @count, or up if it is negative. */
static void wh_move_rows(struct wh_screen *screen, int first, int count)
{
	int last = screen->bottom;

	for (int i = 0; i <= last - first; i++) {
		int to = count > 0 ? last - i : first + i, from = to - count;

		if (from >= first && from <= last)
			memcpy(screen->cells[to], screen->cells[from], sizeof(screen->cells[to]));
		else
			memset32(screen->cells[to], ' ', WH_MAX_COLUMNS);
	}
}

static bool wh_in_region(const struct wh_screen *screen)
{
	return screen->y >= screen->top && screen->y <= screen->bottom;
}

/* Do the scroll that is due, if there is one. */
void wh_screen_flush_scroll(struct wh_screen *screen)
{
	if (screen->scroll_pending)
		wh_move_rows(screen, screen->top, -1);

	screen->scroll_pending = false;
}

/*
 * Get ready to erase or move cells in the cursor's row. Returns false if the cursor is on the blank
 * row that a scroll has yet to bring in, where there is nothing to erase or move.
 */
bool wh_screen_begin_edit(struct wh_screen *screen)
{
	if (screen->scroll_pending && screen->y == screen->bottom)
		return false;

	if (wh_in_region(screen))
		wh_screen_flush_scroll(screen);

	return true;
}

/* Have the rows from @top to @bottom scroll, and go to the top left. An empty region is ignored. */
void wh_screen_set_region(struct wh_screen *screen, unsigned int top, unsigned int bottom)
{
	bottom = min_t(unsigned int, bottom, screen->geometry.rows - 1);
	if (top > bottom)
		return;

	/* A pending scroll belongs to the old region. */
	if (top != screen->top || bottom != screen->bottom)
		wh_screen_flush_scroll(screen);
	screen->top = top;
	screen->bottom = bottom;
	screen->y = 0;
	wh_screen_set_x(screen, 0);
}

/* Go to the start of the next row, as a newline does. */
void wh_screen_next_row(struct wh_screen *screen)
{
	wh_screen_set_x(screen, 0);

	if (!(screen->modes & WH_MODE_SCROLL)) {
		screen->y = (screen->y + 1) % screen->geometry.rows;
	} else if (screen->y == screen->bottom) {
		wh_screen_flush_scroll(screen);
		screen->scroll_pending = true;
	} else {
		screen->y = min_t(unsigned long, screen->y, screen->geometry.rows - 1);
		screen->y += screen->y + 1 < screen->geometry.rows;
	}
}

/* Go down a row for 1, or up for -1; or scroll at the edge of the region. */
void wh_screen_index(struct wh_screen *screen, int direction)
{
	int last = screen->geometry.rows - 1, row = min_t(unsigned long, screen->y, last);

	if (row == (direction > 0 ? screen->bottom : screen->top))
		wh_screen_scroll(screen, -direction);
	else
		row = clamp(row + direction, 0, last);

	wh_screen_goto(screen, wh_screen_column(screen), row);
}

/* Move the rows of the region down by @count, or up if that is negative. */
void wh_screen_scroll(struct wh_screen *screen, int count)
{
	wh_screen_flush_scroll(screen);
	wh_move_rows(screen, screen->top, count);
}

/*
 * Insert @count blank rows at the cursor, or delete rows there if @count is negative. Nothing
 * happens if the cursor is outside the region.
 */
void wh_screen_push_rows(struct wh_screen *screen, int count)
{
	if (wh_in_region(screen) && wh_screen_begin_edit(screen))
		wh_move_rows(screen, screen->y, count);
}
