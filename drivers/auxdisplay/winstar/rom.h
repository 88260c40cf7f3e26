/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_ROM_H
#define WINSTAR_ROM_H

#include <linux/types.h>

#include "charmap.h"

enum wh_likeness {
	WH_EXACT,	/* the glyph is this character */
	WH_ALIKE,	/* it is another character of the same shape */
	WH_NEAR,	/* it can stand in */
};

struct wh_rom_row {
	u32 character : 21;
	u32 code : 8;
	u32 likeness : 2;
};

/* The rows are sorted by character. */
struct wh_rom_table {
	const struct wh_rom_row *rows;
	size_t count;
};

extern const struct wh_rom_table wh_rom_cyrillic, wh_rom_a00, wh_rom_a02;

#endif
