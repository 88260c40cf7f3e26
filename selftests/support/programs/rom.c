// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>

#include "charset/private.h"
#include "rom.h"

#define MOST_ROWS		1024

const struct rom_row *rom_load(const char *name)
{
	struct rom_row *rows = calloc(MOST_ROWS, sizeof(*rows)), *row = rows;
	char line[256];
	FILE *table;

	snprintf(line, sizeof(line), "%s/%s.tsv", getenv("LCD_ROMS") ?: "lib/rom", name);
	table = fopen(line, "r");
	if (!table)
		err(1, "%s", line);

	check(fgets(line, sizeof(line), table));
	while (fgets(line, sizeof(line), table)) {
		check(sscanf(line, "%i\tU+%x%*c%7[^\t]%7s", &row->code, &row->character, row->utf8,
			     row->kind) == 4);
		check(++row < rows + MOST_ROWS);
	}
	row->code = -1;
	fclose(table);

	return rows;
}

/* Choose among letters with the same bitmap: prefer Cyrillic, then Latin, then Greek. */
static u32 rank(u32 character)
{
	return character >= 0x370 && character < 0x400 ? 1 : character;
}

u32 font_character(const char *rom, const u8 *dots)
{
	const struct wh_table *tables[] = { &wh_glyphs, &wh_letters };
	u32 found = 0;

	for (size_t t = 0; t < ARRAY_SIZE(tables); t++) {
		for (size_t i = 0; i < tables[t]->count; i++) {
			const u16 *character = tables[t]->rows + i * tables[t]->row_size;
			struct wh_shape shape;
			u32 cells[2];

			wh_rom_shape(wh_rom_find(rom), *character, &shape);
			if (shape.need &&
			    wh_cells_for(&(struct wh_cluster) { }, wh_roms, *character, cells) &&
			    !memcmp(shape.rows, dots, WH_GLYPH_ROWS) &&
			    rank(shape.character) > rank(found))
				found = shape.character;
		}
	}

	return found;
}
