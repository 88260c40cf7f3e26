// SPDX-License-Identifier: GPL-2.0-only
/* Between Unicode and the codes of a character ROM. */

#include <linux/bsearch.h>
#include <linux/string.h>

#include "charset.h"

static const struct wh_rom wh_rom_raw = { .name = "raw" };

const struct wh_rom *const wh_roms[] = {
	&wh_rom_cyrillic, &wh_rom_a00, &wh_rom_a02, &wh_rom_raw, NULL
};

/**
 * wh_rom_find() - look a ROM up by name
 * @name: the name, which may end in a newline
 *
 * Return: the ROM, or NULL.
 */
const struct wh_rom *wh_rom_find(const char *name)
{
	const struct wh_rom *const *rom = wh_roms;

	while (*rom && !sysfs_streq((*rom)->name, name))
		rom++;

	return *rom;
}

/* All that is assumed of an unknown ROM. */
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

	row = __inline_bsearch(&character, rom->rows, rom->count, sizeof(*row),
			       wh_rom_compare);

	return row && row->likeness <= worst ? row->code : -1;
}

/**
 * wh_rom_code() - find the code that shows a character
 * @rom: the ROM
 * @character: the character
 *
 * Return: the code, or -1 if the ROM has nothing of that shape.
 */
int wh_rom_code(const struct wh_rom *rom, u32 character)
{
	return wh_rom_search(rom, character, WH_ALIKE);
}

/**
 * wh_rom_stand_in() - find the code that comes closest to a character
 * @rom: the ROM
 * @character: the character
 *
 * Return: the code, which is that of "?" if nothing comes close.
 */
u8 wh_rom_stand_in(const struct wh_rom *rom, u32 character)
{
	for (; character; character = wh_unicode_simplify(character)) {
		int code = wh_rom_search(rom, character, WH_NEAR);

		if (code >= 0)
			return code;
	}

	return '?';
}

/**
 * wh_rom_character() - find the character that a code shows
 * @rom: the ROM
 * @code: the code
 *
 * Return: the character, or WH_REPLACEMENT.
 */
u32 wh_rom_character(const struct wh_rom *rom, u8 code)
{
	if (wh_rom_is_raw(rom))
		return wh_is_printable_ascii(code) ? code : WH_REPLACEMENT;

	for (size_t i = 0; i < rom->count; i++)
		if (rom->rows[i].code == code && rom->rows[i].likeness == WH_EXACT)
			return rom->rows[i].character;

	return WH_REPLACEMENT;
}
