/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_LIB_PICTURE_H
#define LCD_LIB_PICTURE_H

/* The preview and the tests draw a panel alike, so the tests include this header by itself. */

#include <stdio.h>

#include "term/term.h"

/**
 * struct picture - what a panel shows, for drawing in a terminal
 * @columns: its width
 * @rows: its height
 * @characters: what each cell looks like
 * @slots: for each cell, 1 more than the slot whose glyph it shows, or 0
 * @glyphs: the dots of each slot
 * @white: a white backlight is on
 * @rgb: the levels of a coloured light
 * @is_off: the display is switched off
 * @underline: the cursor shows as an underline
 * @block: the cursor shows as a blinking block
 * @cursor_column: where the cursor is
 * @cursor_row: likewise, or -1 if it is off the glass
 */
struct picture {
	int columns;
	int rows;
	u32 characters[WH_MAX_ROWS][WH_MAX_COLUMNS];
	u8 slots[WH_MAX_ROWS][WH_MAX_COLUMNS];
	u8 glyphs[WH_SLOTS][WH_GLYPH_ROWS];
	bool white;
	u8 rgb[3];
	bool is_off;
	bool underline;
	bool block;
	int cursor_column;
	int cursor_row;
};

/* A glyph that is no known character appears as its slot, in subscript. */
#define UNKNOWN_GLYPH(slot)	(0x2080U + (slot))

bool picture_is_wide(u32 character);
int picture_print(FILE *out, const struct picture *picture, bool in_colour);
void picture_erase(FILE *out, int lines);

#endif
