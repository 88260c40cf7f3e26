// SPDX-License-Identifier: GPL-2.0-only

#include "picture.h"
#include "rom.h"

static void put_utf8(FILE *out, u32 character)
{
	if (character >= 0x800)
		fprintf(out, "%c%c", 0xe0 | character >> 12, 0x80 | (character >> 6 & 0x3f));
	else if (character >= 0x80)
		fputc(0xc0 | character >> 6, out);

	fputc(character < 0x80 ? character : 0x80 | (character & 0x3f), out);
}

/* A glyph that is no known character appears as its slot, in subscript. */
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
		return font_character(rom_name, glyph) ?: 0x2080U + code % 8;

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
	int bars = 0;

	for (int row = 0; row < view->rows; row++, bars++) {
		for (int column = 0, blanks = 0; column < view->columns; column++) {
			u32 character = character_at(view, row, column);

			if (character == ' ') {
				blanks++;
				continue;
			}
			printf("%.*s%*s", bars, "||||", blanks, "");
			put_utf8(stdout, character);
			bars = 0;
			blanks = 0;
		}
	}
	putchar('\n');
}

static void print_edge(FILE *out, const char *left, int columns, const char *right)
{
	fputs(left, out);
	while (columns--)
		fputs("─", out);
	fprintf(out, "%s\n", right);
}

/* The nearest of the terminal's bright colours. A plain backlight is green, as most are. */
static int background(const struct sim_view *view)
{
	const u8 *rgb = view->colour;

	return view->light ? 102 : 100 + (rgb[0] > 63) + 2 * (rgb[1] > 63) + 4 * (rgb[2] > 63);
}

static void print_row(FILE *out, const struct sim_view *view, int row, bool colour)
{
	fputs("│", out);
	for (int column = 0; column < view->columns; column++) {
		bool here = view->display && row == view->cursor_row &&
			    column == view->cursor_column;

		if (colour)
			fprintf(out, "\e[0;30;%d%s%sm", background(view),
				here && view->cursor ? ";4" : "",
				here && view->blink ? ";7" : "");
		put_utf8(out, character_at(view, row, column));
	}
	fputs(colour ? "\e[m│\n" : "│\n", out);
}

/* Each glyph that is on the glass: its name, then two rows of dots a line. */
static void print_glyphs(FILE *out, const struct sim_view *view)
{
	static const char *const halves[2][2] = { { " ", "▄" }, { "▀", "█" } };
	u32 names[8] = { };
	bool any = false;

	for (int i = 0; i < view->rows * view->columns && view->display; i++) {
		int row = i / view->columns, column = i % view->columns;

		if (view_glyph(view, row, column)) {
			names[view->codes[row][column] % 8] = character_at(view, row, column);
			any = true;
		}
	}

	for (int line = 0; line < 4 && any; line++) {
		for (int slot = 0; slot < 8; slot++) {
			const u8 *dots = &view->cgram[slot * 8 + line * 2];

			if (!names[slot])
				continue;
			fputc(' ', out);
			put_utf8(out, line ? ' ' : names[slot]);
			fputc(' ', out);
			for (int bit = 4; bit >= 0; bit--)
				fputs(halves[dots[0] >> bit & 1][dots[1] >> bit & 1], out);
		}
		fputc('\n', out);
	}
}

void print_picture(FILE *out, const struct sim_view *view, bool colour)
{
	const u8 *rgb = view->colour;
	bool coloured = rgb[0] || rgb[1] || rgb[2];

	print_edge(out, "┌", view->columns, "┐");
	for (int row = 0; row < view->rows; row++)
		print_row(out, view, row, colour);
	print_edge(out, "└", view->columns, "┘");

	fprintf(out, " backlight %s", view->light || coloured ? "on" : "off");
	if (coloured)
		fprintf(out, ", colour #%02x%02x%02x", rgb[0], rgb[1], rgb[2]);
	if (!view->display)
		fputs(", display off", out);
	else if ((view->cursor || view->blink) && view->cursor_row >= 0)
		fprintf(out, ", cursor at x=%d y=%d", view->cursor_column, view->cursor_row);
	fputc('\n', out);

	print_glyphs(out, view);
}
