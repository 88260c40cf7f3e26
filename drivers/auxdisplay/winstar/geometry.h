/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_GEOMETRY_H
#define WINSTAR_GEOMETRY_H

#include <linux/types.h>

#include "charmap.h"

#define WH_MAX_ROWS		4
#define WH_MAX_COLUMNS		64

/* Display RAM is one line of 80 cells, or two of 40 at 0x00 and 0x40. */
#define WH_CELLS		80
#define WH_LINE_CELLS		40
#define WH_SECOND_LINE		0x40
#define WH_ADDRESSES		(WH_SECOND_LINE + WH_LINE_CELLS)

/**
 * struct wh_geometry - how the glass is laid over display RAM
 * @columns: width of the glass
 * @rows: height of the glass
 * @buffer_width: RAM cells that belong to a row. Rows 0 and 1 start the two
 *	lines; rows 2 and 3 continue them from here.
 * @split: if not 0, the column from which a single row uses the second line
 */
struct wh_geometry {
	u8 columns;
	u8 rows;
	u8 buffer_width;
	u8 split;
};

enum wh_controller {
	WH_PARALLEL,
	WH_RW1063,
};

/**
 * struct wh_model - a kind of module
 * @name: the compatible string less its vendor
 * @geometry: all zero if the size comes from device properties
 * @controller: the chip on the module
 * @rom: the default character ROM
 */
struct wh_model {
	const char *name;
	struct wh_geometry geometry;
	enum wh_controller controller;
	enum wh_rom rom;
};

enum wh_model_id {
	WH_1601L,
	WH_1602,
	WH_1604A,
	WH_1604A2,
	WH_2002L,
	WH_ANY_PARALLEL,
	WH_ANY_RW1063,
	WH_HD44780,
	WH_MODELS
};

extern const struct wh_model wh_models[WH_MODELS];

bool wh_geometry_init(struct wh_geometry *geometry, u32 columns, u32 rows, u32 buffer_width);

static inline unsigned int wh_row_address(const struct wh_geometry *geometry, unsigned int row)
{
	return (row & 1 ? WH_SECOND_LINE : 0) + (row & 2 ? geometry->buffer_width : 0);
}

static inline unsigned int wh_cell_address(const struct wh_geometry *geometry,
					   unsigned int column, unsigned int row)
{
	if (geometry->split && column >= geometry->split)
		return WH_SECOND_LINE + column - geometry->split;

	return wh_row_address(geometry, row) + column;
}

#endif
