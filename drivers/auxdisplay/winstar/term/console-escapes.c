// SPDX-License-Identifier: GPL-2.0-only
/* What the escapes of the Linux console do to the screen. */

#include <linux/minmax.h>

#include "private.h"

/* The console's motions stop at the edges. */
static void wh_goto_nearest(struct wh_screen *screen, int column, int row)
{
	row = clamp(row, 0, screen->geometry.rows - 1);
	column = clamp(column, 0, (int)wh_screen_row_length(screen, row) - 1);
	wh_screen_goto(screen, column, row);
}

/* A CSI parameter as a count or 1-based position: at least 1, and at most the longest line. */
static int wh_param(const struct wh_sequence *sequence, unsigned int index)
{
	return clamp_t(unsigned long, sequence->numbers[index], 1, WH_LONG_LINE_CELLS);
}

/* Run an escape of \e and one byte. An unknown one does nothing. */
void wh_run_escape(struct wh_screen *screen, u8 final)
{
	switch (final) {
	case '7':
		screen->saved = (struct wh_place) { screen->x, screen->y };
		break;
	case '8':
		screen->y = screen->saved.y;
		wh_screen_set_x(screen, screen->saved.x);
		break;
	case 'E':
		wh_screen_set_x(screen, 0);
		fallthrough;
	case 'D':
		wh_screen_index(screen, 1);
		break;
	case 'M':
		wh_screen_index(screen, -1);
		break;
	case 'c':
		wh_screen_reset_console(screen);
		break;
	}
}

/* Returns false if the escape is no motion. */
static bool wh_run_motion(const struct wh_sequence *sequence, struct wh_screen *screen, u8 final)
{
	int column = min_t(unsigned long, wh_screen_column(screen),
			   wh_screen_row_length(screen, screen->y));
	int row = min_t(unsigned long, screen->y, screen->geometry.rows);
	int count = wh_param(sequence, 0);

	switch (final) {
	case 'A':
	case 'F':
		row -= count;
		break;
	case 'B':
	case 'E':
		row += count;
		break;
	case 'C':
		column += count;
		break;
	case 'D':
		column -= count;
		break;
	case 'G':
		column = count - 1;
		break;
	case 'd':
		row = count - 1;
		break;
	case 'H':
	case 'f':
		row = count - 1;
		column = wh_param(sequence, 1) - 1;
		break;
	default:
		return false;
	}

	wh_goto_nearest(screen, column, row);
	/* In right-to-left mode, the start of a row is its right edge. */
	if (final == 'E' || final == 'F')
		wh_screen_set_x(screen, 0);

	return true;
}

/* Run an escape that starts with \e[. An unknown one does nothing. */
void wh_run_csi(const struct wh_sequence *sequence, struct wh_screen *screen, u8 final)
{
	unsigned long extent = sequence->numbers[0];
	int count = wh_param(sequence, 0);

	if (wh_run_motion(sequence, screen, final))
		return;

	switch (final) {
	case 'J':
		if (extent <= WH_WHOLE)
			wh_screen_erase(screen, extent);
		break;
	case 'K':
		if (extent <= WH_WHOLE)
			wh_screen_erase_row(screen, extent);
		break;
	case 'X':
		wh_screen_erase_cells(screen, count);
		break;
	case '@':
	case 'P':
		wh_screen_push_cells(screen, final == '@' ? count : -count);
		break;
	case 'L':
	case 'M':
		wh_screen_push_rows(screen, final == 'L' ? count : -count);
		break;
	case 'S':
	case 'T':
		wh_screen_scroll(screen, final == 'T' ? count : -count);
		break;
	case 'b':
		/* A repeat stops at the end of the row, even where text would wrap. */
		while (count-- && screen->last_cell && wh_screen_cell(screen, screen->x, screen->y))
			wh_screen_put(screen, screen->last_cell);
		break;
	case 'r':
		wh_screen_set_region(screen, count - 1, sequence->numbers[1] ?
				     wh_param(sequence, 1) - 1 : WH_MAX_ROWS);
		break;
	case 's':
	case 'u':
		wh_run_escape(screen, final == 's' ? '7' : '8');
		break;
	}
}
