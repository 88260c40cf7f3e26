/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_SCREEN_H
#define WINSTAR_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include "charmap.h"
#include "geometry.h"

#define WH_SLOTS		8
#define WH_ALL_SLOTS		0xff

/* A cell holds a Unicode character, or one of these. */
#define WH_CELL_RAW		BIT(30)	/* with a ROM code in the low byte */
#define WH_CELL_CLEARED		BIT(29)	/* a blank that the panel may get later */

#define WH_MODE_DISPLAY		BIT(0)
#define WH_MODE_CURSOR		BIT(1)
#define WH_MODE_BLINK		BIT(2)
#define WH_MODE_BACKLIGHT	BIT(3)
#define WH_MODE_TWO_LINES	BIT(4)
#define WH_MODE_TALL_FONT	BIT(5)
#define WH_MODE_WRAP		BIT(6)
#define WH_MODE_RIGHT_TO_LEFT	BIT(7)
#define WH_MODE_SHIFT_ON_WRITE	BIT(8)
#define WH_MODE_HIDDEN_CELLS	BIT(9)

#define WH_EVENT_CLEAR		BIT(0)
#define WH_EVENT_FLASH		BIT(1)
#define WH_EVENT_RESET		BIT(2)

enum wh_direction {
	WH_LEFT = -1,
	WH_RIGHT = 1,
};

/* What to erase, numbered as in ECMA-48. */
enum wh_extent {
	WH_FROM_CURSOR,
	WH_TO_CURSOR,
	WH_WHOLE,
};

/**
 * struct wh_screen - what should be shown
 * @geometry: the layout of the glass
 * @rom: the character ROM of the panel
 * @cells: at wh_row_address() plus the column, whatever the shift
 * @glyphs: the user's glyphs
 * @x: cells from the start of the row, which is its right end in right-to-left
 *	mode. Text is dropped while @x or @y is off the screen.
 * @y: the row
 * @resting: text has filled the row, and the cursor stayed on its last cell
 * @shift: cells by which the picture is moved to the left, modulo WH_CELLS
 * @user_slots: the glyph slots that the user has defined
 * @modes: WH_MODE_*
 * @events: WH_EVENT_* that the owner of the screen has yet to act on
 */
struct wh_screen {
	struct wh_geometry geometry;
	enum wh_rom rom;
	u32 cells[WH_ADDRESSES];
	u8 glyphs[WH_SLOTS][WH_GLYPH_ROWS];
	unsigned long x;
	unsigned long y;
	bool resting;
	u8 shift;
	u8 user_slots;
	unsigned int modes;
	unsigned int events;
};

void wh_screen_init(struct wh_screen *screen, const struct wh_geometry *geometry,
		    enum wh_rom rom);
void wh_screen_reset(struct wh_screen *screen);
void wh_screen_set_modes(struct wh_screen *screen, unsigned int modes, bool on);
void wh_screen_shift(struct wh_screen *screen, enum wh_direction direction);
void wh_screen_define_glyph(struct wh_screen *screen, unsigned int slot, const u8 *rows,
			    unsigned int count);

unsigned int wh_screen_row_length(const struct wh_screen *screen, unsigned long row);
unsigned long wh_screen_column(const struct wh_screen *screen);
void wh_screen_goto(struct wh_screen *screen, unsigned long column, unsigned long row);
void wh_screen_step(struct wh_screen *screen, enum wh_direction direction);
void wh_screen_carriage_return(struct wh_screen *screen);

u32 *wh_screen_put(struct wh_screen *screen, u32 cell);
void wh_screen_backspace(struct wh_screen *screen);
void wh_screen_newline(struct wh_screen *screen);
void wh_screen_erase_row(struct wh_screen *screen, enum wh_extent extent);
void wh_screen_erase(struct wh_screen *screen, enum wh_extent extent);
void wh_screen_clear(struct wh_screen *screen);
bool wh_screen_settle(struct wh_screen *screen);

const u32 *wh_screen_shown(const struct wh_screen *screen, unsigned int column,
			   unsigned int row);
const u32 *wh_screen_cursor(const struct wh_screen *screen);

#endif
