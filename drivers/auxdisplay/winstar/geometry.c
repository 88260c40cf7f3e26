// SPDX-License-Identifier: GPL-2.0-only
/* The models, and the sizes that one controller can drive. */

#include <linux/kernel.h>

#include "geometry.h"

const struct wh_model wh_models[WH_MODELS] = {
	/*				columns, rows, buffer width, split */
	[WH_1601L]	  = { "wh1601l",	{ 16, 1, 40, 8 }, WH_PARALLEL,	WH_ROM_CYRILLIC },
	[WH_1602]	  = { "wh1602",		{ 16, 2, 40, 0 }, WH_PARALLEL,	WH_ROM_CYRILLIC },
	[WH_1604A]	  = { "wh1604a",	{ 16, 4, 16, 0 }, WH_PARALLEL,	WH_ROM_CYRILLIC },
	[WH_1604A2]	  = { "wh1604a2",	{ 16, 4, 16, 0 }, WH_RW1063,	WH_ROM_CYRILLIC },
	[WH_2002L]	  = { "wh2002l",	{ 20, 2, 40, 0 }, WH_PARALLEL,	WH_ROM_CYRILLIC },
	[WH_ANY_PARALLEL] = { "wh-parallel",	{ },		  WH_PARALLEL,	WH_ROM_RAW },
	[WH_ANY_RW1063]	  = { "wh-rw1063",	{ },		  WH_RW1063,	WH_ROM_RAW },
	[WH_HD44780]	  = { "hd44780",	{ },		  WH_PARALLEL,	WH_ROM_RAW },
};

/*
 * Lay out a display as the hit,hd44780 binding does; a @buffer_width of 0 asks
 * for its default. Returns false if one controller cannot hold that size.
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

	return rows == 1 || (rows > 2 ? buffer_width : 0) + geometry->columns <= WH_LINE_CELLS;
}
