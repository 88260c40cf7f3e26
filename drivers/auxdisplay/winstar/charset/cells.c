// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decode UTF-8, and decide how many cells it takes: one for what a reader sees as one
 * character. lcdctl compiles this file too, so that it counts as the driver does.
 */

#include <linux/kernel.h>

#include "private.h"

#define WH_ZERO_WIDTH_JOINER	0x200d
#define WH_FIRST_PICTOGRAPH	0x2190
#define WH_VOICED_MARK		0x3099
#define WH_SEMI_VOICED_MARK	0x309a
/* Add this to either of those marks to get its form that takes a cell. */
#define WH_TO_SPACING_MARK	2

static const struct {
	u32 first;
	u32 last;
} wh_zero_width[] = {
	{ 0x00ad, 0x00ad },	/* soft hyphen */
	{ 0x0300, 0x036f },	/* combining marks */
	{ 0x0483, 0x0489 },
	{ 0x061c, 0x061c },	/* Arabic letter mark */
	{ 0x180b, 0x180f },	/* Mongolian selectors */
	{ 0x1ab0, 0x1aff },
	{ 0x1dc0, 0x1dff },
	{ 0x200b, 0x200f },	/* joiners and direction marks */
	{ 0x202a, 0x202e },
	{ 0x2060, 0x206f },
	{ 0x20d0, 0x20ff },	/* marks for symbols, such as the keycap */
	{ 0x3099, 0x309a },	/* the marks of voiced kana */
	{ 0xfe00, 0xfe0f },	/* variation selectors */
	{ 0xfe20, 0xfe2f },	/* half marks */
	{ 0xfeff, 0xfeff },	/* byte-order mark */
	{ 0xfff9, 0xfffb },	/* annotation marks */
	{ 0x1f3fb, 0x1f3ff },	/* skin tones */
	{ 0xe0000, 0xe01ef },	/* tags, and more selectors */
};

static bool wh_is_zero_width(u32 character)
{
	for (size_t i = 0; i < ARRAY_SIZE(wh_zero_width); i++)
		if (character <= wh_zero_width[i].last)
			return character >= wh_zero_width[i].first;

	return false;
}

/* A flag is a pair of these "regional indicators". */
static bool wh_is_half_flag(u32 character)
{
	return character >= 0x1f1e6 && character <= 0x1f1ff;
}

static bool wh_is_kana_mark(u32 character)
{
	return character == WH_VOICED_MARK || character == WH_SEMI_VOICED_MARK;
}

/**
 * wh_cells_for() - find the new cells that the next character of a text takes
 * @cluster: the state of the text
 * @rom: the ROM; one with katakana shows a voiced kana as two cells, its base and its mark
 * @character: the character
 * @cells: the result
 *
 * Return: how many there are. With 0, the last cell is now to hold @cluster->last, if not 0.
 */
unsigned int wh_cells_for(struct wh_cluster *cluster, const struct wh_rom *rom, u32 character,
			  u32 cells[2])
{
	bool joined = cluster->joining && character >= WH_FIRST_PICTOGRAPH;
	unsigned int count = 0;
	u32 mark = character;

	if (character >= 0x3000 && wh_rom_code(rom, WH_VOICED_MARK + WH_TO_SPACING_MARK) >= 0) {
		cells[0] = wh_unicode_decompose(character, &mark);
		if (wh_is_kana_mark(mark)) {
			character = mark + WH_TO_SPACING_MARK;
			count = !!cells[0];
			joined = false;
		}
	}

	cluster->joining = false;
	if (wh_is_zero_width(character)) {
		cluster->last = wh_unicode_compose(cluster->last, character);
		cluster->joining = character == WH_ZERO_WIDTH_JOINER &&
				   cluster->last >= WH_FIRST_PICTOGRAPH &&
				   !(cluster->last >> WH_MARK_SHIFT);
	} else if (wh_is_half_flag(character) && wh_is_half_flag(cluster->last)) {
		cluster->last = 0;
	} else if (!joined) {
		cluster->last = character;
		cells[count++] = character;
	}

	return count;
}

/**
 * wh_utf8_decode() - decode one character, by table 3-7 of the Unicode standard
 * @bytes: the text; nothing after its first invalid byte is read
 * @count: its length, at least 1
 * @character: the result
 *
 * Return: the length of the character; 0 if it needs more bytes; or -1 if it is invalid.
 */
int wh_utf8_decode(const u8 *bytes, unsigned int count, u32 *character)
{
	u8 lead = bytes[0];
	u8 low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	u8 high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
	unsigned int length = 2 + (lead >= 0xe0) + (lead >= 0xf0);

	*character = lead;
	if (lead < 0xc2 || lead > 0xf4)
		return lead < 0x80 ? 1 : -1;

	*character &= 0xff >> length;
	for (unsigned int i = 1; i < length; i++, low = 0x80, high = 0xbf) {
		if (i == count)
			return 0;
		if (bytes[i] < low || bytes[i] > high)
			return -1;
		*character = *character << 6 | (bytes[i] & 0x3f);
	}

	return length;
}

static unsigned int wh_encode_character(u8 *bytes, u32 character)
{
	static const u8 leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	unsigned int rest = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	bytes[0] = leads[rest] | character >> 6 * rest;
	for (unsigned int i = 1; i <= rest; i++)
		bytes[i] = 0x80 | (character >> 6 * (rest - i) & 0x3f);

	return 1 + rest;
}

static_assert(WH_LAST_MARK < 0x800, "WH_CELL_BYTES has two bytes for a mark");

/*
 * Write a cell, which may carry a mark (see WH_MARK_SHIFT), as UTF-8. Returns the number of bytes.
 */
unsigned int wh_utf8_encode(u8 bytes[WH_CELL_BYTES], u32 cell)
{
	unsigned int length;
	u32 mark;

	if (!(cell >> WH_MARK_SHIFT))
		return wh_encode_character(bytes, cell);

	length = wh_encode_character(bytes, wh_unicode_decompose(cell, &mark));

	return length + wh_encode_character(bytes + length, mark);
}
