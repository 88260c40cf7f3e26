/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_GEOMETRY_H
#define WINSTAR_GEOMETRY_H

/* The size of a panel, which both the terminal and the table of models need. */

#include <linux/types.h>

#define WH_MAX_ROWS		4
#define WH_MAX_COLUMNS		64

/* Cells per line in two-line and one-line mode. A display shift wraps around at this length. */
#define WH_LINE_CELLS		40
#define WH_LONG_LINE_CELLS	80

#define WH_SLOTS		8
#define WH_ALL_SLOTS		0xff

/**
 * struct wh_geometry - the size of the glass, and how its rows are joined
 * @columns: width of the glass
 * @rows: height of the glass
 * @buffer_width: the cells that belong to a row, hidden ones included. The third
 *	and fourth rows continue the lines of the first and second from here.
 * @split: for a one-row panel wired as two lines, the first column of the second line; else 0
 * @two_chips: the third and fourth rows are on a second controller
 */
struct wh_geometry {
	u8 columns;
	u8 rows;
	u8 buffer_width;
	u8 split;
	bool two_chips;
};

static inline unsigned int wh_chip_count(const struct wh_geometry *geometry)
{
	return 1 + geometry->two_chips;
}

/* Where in its line a row starts. */
static inline unsigned int wh_row_offset(const struct wh_geometry *geometry, unsigned int row)
{
	return row >= 2 && !geometry->two_chips ? geometry->buffer_width : 0;
}

#endif
