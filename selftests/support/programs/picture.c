// SPDX-License-Identifier: GPL-2.0-only

#include "picture.h"
#include "rom.h"
#include "../../../tools/lib/picture.h"

static u32 character_at(const struct sim_view *view, int row, int column)
{
	const u8 *glyph = view_glyph(view, row, column);
	int code = view->codes[row][column];
	const char *rom_name = getenv("LCD_ROM") ?: "cyrillic";
	static const struct rom_row *rom;
	u32 character = 0xfffd;

	if (!view->display || code == SIM_DARK)
		return ' ';
	if (glyph)
		return font_character(rom_name, glyph) ?: UNKNOWN_GLYPH(code % WH_SLOTS);

	if (!rom)
		rom = rom_load(rom_name);

	/* If a code has two exact entries in the table, use the later one: the narrow form. */
	for (const struct rom_row *entry = rom; entry->code >= 0; entry++)
		if (entry->code == code && !strcmp(entry->kind, "exact") &&
		    entry->character <= 0xffff)
			character = entry->character;

	return character;
}

void print_glass(const struct sim_view *view)
{
	u8 bytes[WH_CELL_BYTES];
	int bars = 0;

	for (int row = 0; row < view->rows; row++, bars++) {
		for (int column = 0, blanks = 0; column < view->columns; column++) {
			u32 character = character_at(view, row, column);

			if (character == ' ') {
				blanks++;
				continue;
			}
			printf("%.*s%*s", bars, "||||", blanks, "");
			fwrite(bytes, 1, wh_utf8_encode(bytes, character), stdout);
			bars = 0;
			blanks = 0;
		}
	}
	putchar('\n');
}

void print_picture(FILE *out, const struct sim_view *view, bool colour)
{
	struct picture picture = {
		.columns = view->columns,
		.rows = view->rows,
		.white = view->light,
		.is_off = !view->display,
		.underline = view->cursor,
		.block = view->blink,
		.cursor_column = view->cursor_column,
		.cursor_row = view->cursor_row,
	};

	memcpy(picture.rgb, view->colour, sizeof(picture.rgb));
	memcpy(picture.glyphs, view->cgram, sizeof(picture.glyphs));
	for (int row = 0; row < view->rows; row++) {
		for (int column = 0; column < view->columns; column++) {
			int slot = view->codes[row][column] % WH_SLOTS;

			picture.characters[row][column] = character_at(view, row, column);
			picture.slots[row][column] = view_glyph(view, row, column) ? 1 + slot : 0;
		}
	}
	picture_print(out, &picture, colour);
}
