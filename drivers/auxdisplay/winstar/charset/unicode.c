// SPDX-License-Identifier: GPL-2.0-only
/* The little that the driver knows of Unicode, apart from any ROM. */

#include <linux/bits.h>
#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "charset.h"

#define WH_FIRST_MARK		0x0300
#define WH_LAST_MARK		0x036f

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

static int wh_table_compare(const void *character, const void *row)
{
	return *(const int *)character - *(const u16 *)row;
}

/**
 * wh_table_find() - look a character up in one of the generated tables
 * @table: the table
 * @character: the character
 *
 * Return: its row, or NULL.
 */
const void *wh_table_find(const struct wh_table *table, u32 character)
{
	return __inline_bsearch(&character, table->rows, table->count, table->row_size,
				wh_table_compare);
}

/**
 * wh_unicode_is_zero_width() - test whether a character takes no cell of its own
 * @character: the character
 *
 * Return: true for combining marks, joiners and their kind.
 */
bool wh_unicode_is_zero_width(u32 character)
{
	for (size_t i = 0; i < ARRAY_SIZE(wh_zero_width); i++)
		if (character <= wh_zero_width[i].last)
			return character >= wh_zero_width[i].first;

	return false;
}

/**
 * wh_unicode_compose() - join a combining mark to a letter
 * @base: the letter
 * @mark: the mark
 *
 * Return: the letter that they make, or @base if the font could not show the mark on it.
 */
u32 wh_unicode_compose(u32 base, u32 mark)
{
	const struct wh_letter *letters = wh_letters.rows;
	u8 rows[WH_GLYPH_ROWS];
	u32 marked;

	for (size_t i = 0; i < wh_letters.count; i++)
		if (letters[i].base == base && letters[i].mark == mark)
			return letters[i].character;

	if (mark < WH_FIRST_MARK || mark > WH_LAST_MARK || base >> WH_MARK_SHIFT)
		return base;

	marked = base | (mark - WH_FIRST_MARK + 1) << WH_MARK_SHIFT;

	return wh_font_draw(marked, rows) ? marked : base;
}

/**
 * wh_unicode_decompose() - take the last mark off a letter
 * @character: the letter
 * @mark: the result, if there is a mark
 *
 * Return: the letter without that mark, or 0 if it has none.
 */
u32 wh_unicode_decompose(u32 character, u32 *mark)
{
	const struct wh_letter *letter;

	if (character >> WH_MARK_SHIFT) {
		*mark = (character >> WH_MARK_SHIFT) - 1 + WH_FIRST_MARK;
		return character & GENMASK(WH_MARK_SHIFT - 1, 0);
	}

	letter = wh_table_find(&wh_letters, character);
	if (!letter)
		return 0;

	*mark = letter->mark;

	return letter->base;
}

/**
 * wh_unicode_simplify() - find a plainer character that can stand in
 * @character: the character
 * @good: set to false if the stand-in is a poor one, and otherwise left alone
 *
 * Return: that character, or 0. Repeating the call always ends in 0.
 */
u32 wh_unicode_simplify(u32 character, bool *good)
{
	const struct wh_stand_in *stand_in = wh_table_find(&wh_stand_ins, character);
	u32 mark;

	if (stand_in) {
		*good &= stand_in->good;
		return stand_in->plainer;
	}

	switch (character) {
	case 0x2500 ... 0x257f:		/* the corners and crossings of box drawing */
		return '+';
	case 0x3041 ... 0x3096:		/* hiragana, as katakana */
		return character + 0x60;
	case 0xff01 ... 0xff5e:		/* full-width ASCII */
		return character - 0xff01 + '!';
	default:
		return wh_unicode_decompose(character, &mark);
	}
}
