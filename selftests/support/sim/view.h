/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_SIM_VIEW_H
#define LCD_SIM_VIEW_H

#include <linux/types.h>

#define SIM_MAX_ROWS		4
#define SIM_MAX_COLUMNS		64

/* In place of a code: the controller does not drive this cell. */
#define SIM_DARK		0x100

/**
 * struct sim_view - what can be seen of a panel; the contents of its "view" file
 * @codes: the character code in each cell of the glass
 * @cgram: the glyphs, five dots a row; then those of the lower half, if @halves
 * @rows: height of the glass
 * @columns: width of the glass
 * @cursor_row: where the address counter points, or -1 if that is off the glass
 * @cursor_column: likewise
 * @display: the D bit
 * @cursor: the C bit
 * @blink: the B bit
 * @two_lines: the N bit
 * @tall: the F bit
 * @increment: the I/D bit
 * @shift_on_write: the S bit
 * @shift: cells by which the controller has moved the picture left
 * @eight_bits: the DL bit
 * @half_byte: one nibble has been transferred
 * @font: the FT bits of a WS0010
 * @contrast: that of an ST7032
 * @halves: the third and fourth rows have a controller of their own
 * @powered: the module has its supply
 * @light: the level of the white backlight; 0 is off
 * @colour: the levels of the red, green and blue lights
 * @light_ma: the current of a light at its highest level, if a chip sets that
 */
struct sim_view {
	__u16 codes[SIM_MAX_ROWS][SIM_MAX_COLUMNS];
	__u8 cgram[128];
	__u8 rows, columns;
	__s8 cursor_row, cursor_column;
	__u8 display, cursor, blink, two_lines, tall;
	__u8 increment, shift_on_write, shift, eight_bits, half_byte;
	__u8 font, contrast, halves, powered, light, colour[3], light_ma;
};

#endif
