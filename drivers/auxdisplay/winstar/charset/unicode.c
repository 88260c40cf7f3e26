// SPDX-License-Identifier: GPL-2.0-only
/* The little that the driver knows of Unicode, apart from any ROM. */

#include <linux/bits.h>
#include <linux/bsearch.h>
#include <linux/minmax.h>

#include "private.h"

static int wh_table_compare(const void *character, const void *row)
{
	return *(const int *)character - ((const struct wh_key *)row)->character;
}

/* Returns a character's row in one of the generated tables, or NULL. */
const void *wh_table_find(const struct wh_table *table, u32 character)
{
	return bsearch(&character, table->rows, table->count, table->row_size, wh_table_compare);
}

/* Returns a letter without its last mark, and sets @mark; or returns 0 if it has no mark. */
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
 * @need: raised to the need of a character that has only this stand-in
 *
 * Return: that character, or 0. Repeating the call always ends in 0.
 */
u32 wh_unicode_simplify(u32 character, enum wh_need *need)
{
	const struct wh_stand_in *stand_in = wh_table_find(&wh_stand_ins, character);
	u32 mark;

	if (stand_in) {
		*need = max_t(enum wh_need, *need, stand_in->need);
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
