// SPDX-License-Identifier: GPL-2.0-only
/* Between Unicode and the codes of a character ROM. */

#include <linux/bsearch.h>

#include "charmap.h"
#include "rom.h"
#include "unicode.h"

static const struct wh_rom_table *const wh_rom_tables[WH_ROMS] = {
	[WH_ROM_CYRILLIC] = &wh_rom_cyrillic,
	[WH_ROM_A00] = &wh_rom_a00,
	[WH_ROM_A02] = &wh_rom_a02,
};

/* All that is assumed of an unknown ROM. */
static bool wh_is_printable_ascii(u32 character)
{
	return character >= ' ' && character <= '~';
}

static int wh_rom_compare(const void *character, const void *row)
{
	return *(const int *)character - ((const struct wh_rom_row *)row)->character;
}

static int wh_rom_find(enum wh_rom rom, u32 character, enum wh_likeness worst)
{
	const struct wh_rom_table *table = wh_rom_tables[rom];
	const struct wh_rom_row *row;

	if (!table)
		return wh_is_printable_ascii(character) ? (int)character : -1;

	row = __inline_bsearch(&character, table->rows, table->count, sizeof(*row),
			       wh_rom_compare);

	return row && row->likeness <= worst ? row->code : -1;
}

int wh_rom_code(enum wh_rom rom, u32 character)
{
	return wh_rom_find(rom, character, WH_ALIKE);
}

u8 wh_rom_stand_in(enum wh_rom rom, u32 character)
{
	for (; character; character = wh_unicode_simplify(character)) {
		int code = wh_rom_find(rom, character, WH_NEAR);

		if (code >= 0)
			return code;
	}

	return '?';
}

u32 wh_rom_character(enum wh_rom rom, u8 code)
{
	const struct wh_rom_table *table = wh_rom_tables[rom];

	if (!table)
		return wh_is_printable_ascii(code) ? code : WH_REPLACEMENT;

	for (size_t i = 0; i < table->count; i++)
		if (table->rows[i].code == code && table->rows[i].likeness == WH_EXACT)
			return table->rows[i].character;

	return WH_REPLACEMENT;
}
