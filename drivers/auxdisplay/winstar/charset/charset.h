/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_CHARSET_H
#define WINSTAR_CHARSET_H

/* What the driver knows of characters: the ROMs, its own font, and a little of Unicode. */

#include <linux/types.h>

#define WH_GLYPH_ROWS		8
#define WH_REPLACEMENT		0xfffd

enum wh_likeness {
	WH_EXACT,	/* the code shows this character */
	WH_ALIKE,	/* it shows another character of the same shape */
	WH_NEAR,	/* it can stand in for the character */
};

struct wh_rom_row {
	u32 character : 21;
	u32 code : 8;
	u32 likeness : 2;
};

/**
 * struct wh_rom - the built-in font of a controller
 * @name: as in sysfs and in the device tree
 * @rows: sorted by character; NULL for "raw", of which only ASCII is assumed
 * @count: how many rows there are
 */
struct wh_rom {
	const char *name;
	const struct wh_rom_row *rows;
	size_t count;
};

extern const struct wh_rom wh_rom_cyrillic, wh_rom_a00, wh_rom_a02;
/* Ends with NULL. */
extern const struct wh_rom *const wh_roms[];

static inline bool wh_rom_is_raw(const struct wh_rom *rom)
{
	return !rom->rows;
}

const struct wh_rom *wh_rom_find(const char *name);
int wh_rom_code(const struct wh_rom *rom, u32 character);
u8 wh_rom_stand_in(const struct wh_rom *rom, u32 character);
u32 wh_rom_character(const struct wh_rom *rom, u8 code);

const u8 *wh_font_glyph(u32 character);

bool wh_unicode_is_zero_width(u32 character);
u32 wh_unicode_compose(u32 base, u32 mark);
u32 wh_unicode_simplify(u32 character);

#endif
