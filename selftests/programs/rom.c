// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>

#include "charset/charset.h"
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

/* Downwards, so that Ї is preferred to Ï, which has the same dots. */
u32 font_character(const u8 *dots)
{
	for (u32 character = 0x25ff; character; character--) {
		const u8 *glyph = wh_font_glyph(character);

		if (glyph && !memcmp(glyph, dots, WH_GLYPH_ROWS))
			return character;
	}

	return 0;
}
