// SPDX-License-Identifier: GPL-2.0-only
/* Draw a character from the glyphs in data/font.txt. A letter is a base and its marks. */

#include <linux/string.h>

#include "private.h"

/* The glyph in @table of a character, or of another that has the same shape. */
static const u8 *wh_find_base(const struct wh_table *table, u32 character)
{
	enum wh_need need = WH_NEED_SOME;

	for (; character && need == WH_NEED_SOME;
	     character = wh_unicode_simplify(character, &need)) {
		const struct wh_glyph *glyph = wh_table_find(table, character);

		if (glyph)
			return glyph->rows;
		/* Stop at a character with its own glyph, as its stand-in has another shape. */
		if (wh_table_find(&wh_glyphs, character))
			break;
	}

	return NULL;
}

/* Whether dots are in the two rows that a mark above needs. */
static bool wh_uses_top_rows(const u8 *rows)
{
	return rows[0] || rows[1];
}

static void wh_add_dots(u8 *rows, const u8 *dots)
{
	for (unsigned int i = 0; dots && i < WH_GLYPH_ROWS; i++)
		rows[i] |= dots[i];
}

static bool wh_draw_letter(u32 character, u8 rows[WH_GLYPH_ROWS])
{
	const u8 *above = NULL, *below = NULL, *body = NULL;
	u32 mark, base;

	/* Allow one mark above and one below. A mark with no glyph (the horn) stays in the base. */
	while ((base = wh_unicode_decompose(character, &mark))) {
		const struct wh_glyph *glyph = wh_table_find(&wh_glyphs, mark);
		const u8 **place;

		if (!glyph)
			break;

		place = wh_uses_top_rows(glyph->rows) ? &above : &below;
		if (*place)
			return false;
		*place = glyph->rows;
		character = base;
	}
	if (!above && !below)
		return false;

	if (above)
		body = wh_find_base(&wh_short_forms, character);
	if (!body)
		body = wh_find_base(&wh_glyphs, character);
	if (!body || (above && wh_uses_top_rows(body)) || (below && body[WH_GLYPH_ROWS - 1]))
		return false;

	memcpy(rows, body, WH_GLYPH_ROWS);
	wh_add_dots(rows, above);
	wh_add_dots(rows, below);

	return true;
}

/*
 * Fill in the dots of a character: rows of five from the top, with letters standing on the seventh.
 * Returns false if the font cannot draw the character.
 */
bool wh_font_draw(u32 character, u8 rows[WH_GLYPH_ROWS])
{
	const struct wh_glyph *glyph = wh_table_find(&wh_glyphs, character);

	if (!glyph)
		return wh_draw_letter(character, rows);

	memcpy(rows, glyph->rows, WH_GLYPH_ROWS);

	return true;
}

/*
 * Returns the letter that @base makes with a combining @mark, or @base if the font cannot show
 * that.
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
