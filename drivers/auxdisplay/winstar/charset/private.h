/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_CHARSET_PRIVATE_H
#define WINSTAR_CHARSET_PRIVATE_H

#include "charset.h"

#define WH_FIRST_MARK		0x0300
#define WH_LAST_MARK		0x036f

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

/* The tables that tables.awk generates. Each row starts as a struct wh_key does. */
struct wh_table {
	const void *rows;
	size_t count;
	size_t row_size;
};

struct wh_key {
	u32 character : 24;
} __packed;

struct wh_glyph {
	u32 character : 24;
	u8 rows[WH_GLYPH_ROWS];
} __packed;

struct wh_letter {
	u32 character : 24;
	u16 base;
	u16 mark;
} __packed;

struct wh_stand_in {
	u32 character : 24;
	u32 plainer : 21;
	u32 need : 3;
} __packed;

extern const struct wh_table wh_glyphs, wh_short_forms, wh_letters, wh_stand_ins;

const void *wh_table_find(const struct wh_table *table, u32 character);
u32 wh_unicode_simplify(u32 character, enum wh_need *need);
u32 wh_unicode_compose(u32 base, u32 mark);
bool wh_font_draw(u32 character, u8 rows[WH_GLYPH_ROWS]);

#endif
