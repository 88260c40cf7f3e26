/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_CHARMAP_H
#define WINSTAR_CHARMAP_H

#include <linux/types.h>

#define WH_GLYPH_ROWS		8
#define WH_REPLACEMENT		0xfffd

enum wh_rom {
	WH_ROM_RAW,
	WH_ROM_CYRILLIC,
	WH_ROM_A00,
	WH_ROM_A02,
	WH_ROMS
};

/* Each returns a ROM code; the first a negative number if there is none. */
int wh_rom_code(enum wh_rom rom, u32 character);
u8 wh_rom_stand_in(enum wh_rom rom, u32 character);

/* The character that a code shows, or WH_REPLACEMENT. */
u32 wh_rom_character(enum wh_rom rom, u8 code);

/* WH_GLYPH_ROWS rows of five dots, or NULL. */
const u8 *wh_font_glyph(u32 character);

#endif
