/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_CHARSET_H
#define WINSTAR_CHARSET_H

/* What the driver knows of characters: the ROMs, its own font, and a little of Unicode. */

#include <linux/types.h>

#define WH_GLYPH_ROWS		8
#define WH_REPLACEMENT		0xfffd

/**
 * struct wh_rom - the built-in font of a controller
 * @name: as in sysfs and in the device tree
 * @rows: sorted by character; NULL for "raw", of which only ASCII is assumed
 * @count: how many rows there are
 * @low_baseline: its letters stand on the eighth row of dots, and not on the seventh
 */
struct wh_rom {
	const char *name;
	const struct wh_rom_row *rows;
	size_t count;
	bool low_baseline;
};

/* One for each file in data/rom/, then "raw", then one with no name. */
extern const struct wh_rom wh_roms[];

static inline bool wh_rom_is_raw(const struct wh_rom *rom)
{
	return !rom->rows;
}

/* How much a character gains from a slot. */
enum wh_need {
	WH_NEED_NONE,		/* the ROM has it, or the font cannot draw it */
	WH_NEED_SOME,		/* it has a good stand-in */
	WH_NEED_FAIR,		/* it has one that can still be read as that character */
	WH_NEED_MUCH,		/* it has a poor one */
	WH_NEED_MOST,		/* it has no stand-in, and would show as "?" */
};

/**
 * struct wh_shape - the ways to show a character on some ROM
 * @need: how much the character gains from a slot, compared with showing @code
 * @code: the ROM code to use if it gets no slot
 * @character: what @rows show; characters of the same shape share one
 * @family: characters with the same value here can be read from each other's glyphs, as the
 *	two cases of a letter can
 * @rows: the dots to put in a slot, unless @need is WH_NEED_NONE
 */
struct wh_shape {
	enum wh_need need;
	u8 code;
	u32 character;
	u32 family;
	u8 rows[WH_GLYPH_ROWS];
};

const struct wh_rom *wh_rom_find(const char *name);
int wh_rom_code(const struct wh_rom *rom, u32 character);
u32 wh_rom_character(const struct wh_rom *rom, u8 code);
void wh_rom_shape(const struct wh_rom *rom, u32 character, struct wh_shape *shape);

/*
 * Unicode has no code for some letters with a mark, such as the Dutch j with an
 * acute. They carry the mark in these bits, which no code point uses.
 */
#define WH_MARK_SHIFT		21

u32 wh_unicode_decompose(u32 character, u32 *mark);

/**
 * struct wh_cluster - the characters that share the last cell of a text; all zero at its start
 * @last: what that cell holds, or 0 if nothing more can join it
 * @joining: a zero-width joiner has followed a pictograph, so the next one takes no cell
 */
struct wh_cluster {
	u32 last;
	bool joining;
};

unsigned int wh_cells_for(struct wh_cluster *cluster, const struct wh_rom *rom, u32 character,
			  u32 cells[2]);
int wh_utf8_decode(const u8 *bytes, unsigned int count, u32 *character);

/* The longest UTF-8 for one cell: a character of four bytes, and a combining mark of two. */
#define WH_CELL_BYTES		6

unsigned int wh_utf8_encode(u8 bytes[WH_CELL_BYTES], u32 cell);

#endif
