// SPDX-License-Identifier: GPL-2.0-only
/* Between Unicode and the codes of a character ROM. */

#include <linux/bsearch.h>
#include <linux/string.h>

#include "private.h"

#define WH_FIRST_BLOCK		0x2580
#define WH_LAST_BLOCK		0x259f

/* Returns the ROM with that name, which may end in a newline; or NULL. */
const struct wh_rom *wh_rom_find(const char *name)
{
	for (const struct wh_rom *rom = wh_roms; rom->name; rom++)
		if (sysfs_streq(rom->name, name))
			return rom;

	return NULL;
}

/* Printable ASCII is all that an unknown ("raw") ROM is assumed to have. */
static bool wh_is_printable_ascii(u32 character)
{
	return character >= ' ' && character <= '~';
}

static int wh_rom_compare(const void *character, const void *row)
{
	return *(const int *)character - ((const struct wh_rom_row *)row)->character;
}

static int wh_rom_search(const struct wh_rom *rom, u32 character, enum wh_likeness worst)
{
	const struct wh_rom_row *row;

	if (wh_rom_is_raw(rom))
		return wh_is_printable_ascii(character) ? (int)character : -1;

	row = bsearch(&character, rom->rows, rom->count, sizeof(*row), wh_rom_compare);

	return row && row->likeness <= worst ? row->code : -1;
}

/* Returns the code that shows a character, or -1 if the ROM has nothing of that shape. */
int wh_rom_code(const struct wh_rom *rom, u32 character)
{
	/* Every ROM has these where ASCII has them, and they are most of any text. */
	if ((character >= ' ' && character <= 'Z') || (character >= 'a' && character <= 'z'))
		return character;

	return wh_rom_search(rom, character, WH_ALIKE);
}

static void wh_find_stand_in(const struct wh_rom *rom, u32 character, struct wh_shape *shape)
{
	enum wh_need need = WH_NEED_SOME;

	for (; character; character = wh_unicode_simplify(character, &need)) {
		int code = wh_rom_search(rom, character, WH_NEAR);

		/* The head of the family is the last stand-in that is still legible. */
		if (need <= WH_NEED_FAIR)
			shape->family = character;
		if (code >= 0) {
			shape->code = code;
			shape->need = need;
			return;
		}
	}
}

/* Move a glyph down one row to a low baseline, unless it uses the last row or is a block. */
static void wh_stand_on_baseline(const struct wh_rom *rom, struct wh_shape *shape)
{
	if (!rom->low_baseline || shape->rows[WH_GLYPH_ROWS - 1] ||
	    (shape->character >= WH_FIRST_BLOCK && shape->character <= WH_LAST_BLOCK))
		return;

	memmove(shape->rows + 1, shape->rows, WH_GLYPH_ROWS - 1);
	shape->rows[0] = 0;
}

/*
 * Find the best ways to show a character, with a slot and without. A character that neither the ROM
 * nor the font has is simplified until one of them does.
 */
void wh_rom_shape(const struct wh_rom *rom, u32 character, struct wh_shape *shape)
{
	enum wh_need unused = WH_NEED_NONE;

	*shape = (struct wh_shape) { .need = WH_NEED_NONE, .code = '?' };

	for (; character; character = wh_unicode_simplify(character, &unused)) {
		int code = wh_rom_code(rom, character);

		if (code < 0 && wh_font_draw(character, shape->rows)) {
			shape->character = character;
			shape->need = WH_NEED_MOST;
			wh_find_stand_in(rom, character, shape);
			wh_stand_on_baseline(rom, shape);
			return;
		}

		if (code < 0)
			code = wh_rom_search(rom, character, WH_NEAR);
		if (code >= 0) {
			shape->code = code;
			return;
		}
	}
}

/* Returns the character that a code shows, or WH_REPLACEMENT. */
u32 wh_rom_character(const struct wh_rom *rom, u8 code)
{
	if (wh_rom_is_raw(rom))
		return wh_is_printable_ascii(code) ? code : WH_REPLACEMENT;

	for (size_t i = 0; i < rom->count; i++)
		if (rom->rows[i].code == code && rom->rows[i].likeness == WH_EXACT)
			return rom->rows[i].character;

	return WH_REPLACEMENT;
}
