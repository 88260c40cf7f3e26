// SPDX-License-Identifier: GPL-2.0-only
/* Draw a panel as text: its glass in a frame, its light, and the glyphs that are on the glass. */

#include "picture.h"

#include <locale.h>
#include <wchar.h>

#define GLYPH_COLUMNS		5

static void print_character(FILE *out, u32 character)
{
	u8 bytes[WH_CELL_BYTES];

	fwrite(bytes, 1, wh_utf8_encode(bytes, character), out);
}

/* Whether a terminal gives two columns to @character, as it does to most emoji. */
bool picture_is_wide(u32 character)
{
	locale_t utf8 = character < 0x1100 ? NULL : newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
	locale_t usual;
	bool is_wide;

	if (!utf8)
		return false;

	usual = uselocale(utf8);
	is_wide = wcwidth(character) > 1;
	uselocale(usual);
	freelocale(utf8);

	return is_wide;
}

/*
 * A wide character would push the frame out, so a glyph goes by its slot, and any other
 * is a box.
 */
static u32 character_at(const struct picture *picture, int column, int row)
{
	u32 character = picture->characters[row][column];
	int slot = picture->slots[row][column];

	if (!picture_is_wide(character))
		return character;

	return slot ? UNKNOWN_GLYPH(slot - 1) : L'□';
}

static void print_edge(FILE *out, const char *left, int columns, const char *right)
{
	fputs(left, out);
	while (columns--)
		fputs("─", out);
	fprintf(out, "%s\n", right);
}

/* The nearest of the terminal's bright colours. A plain backlight is green, as most are. */
static int background(const struct picture *picture)
{
	const u8 *rgb = picture->rgb;

	return picture->white ? 102 : 100 + (rgb[0] > 63) + 2 * (rgb[1] > 63) + 4 * (rgb[2] > 63);
}

static void print_row(FILE *out, const struct picture *picture, int row, bool in_colour)
{
	fputs("│", out);
	for (int column = 0; column < picture->columns; column++) {
		bool here = !picture->is_off && row == picture->cursor_row &&
			    column == picture->cursor_column;

		if (in_colour)
			fprintf(out, "\e[0;30;%d%s%sm", background(picture),
				here && picture->underline ? ";4" : "",
				here && picture->block ? ";7" : "");
		print_character(out, picture->is_off ? ' ' : character_at(picture, column, row));
	}
	fputs(in_colour ? "\e[m│\n" : "│\n", out);
}

static void print_state(FILE *out, const struct picture *picture)
{
	const u8 *rgb = picture->rgb;
	bool coloured = rgb[0] || rgb[1] || rgb[2];

	fprintf(out, " backlight %s", picture->white || coloured ? "on" : "off");
	if (coloured)
		fprintf(out, ", colour #%02x%02x%02x", rgb[0], rgb[1], rgb[2]);
	if (picture->is_off)
		fputs(", display off", out);
	else if ((picture->underline || picture->block) && picture->cursor_row >= 0)
		fprintf(out, ", cursor at x=%d y=%d", picture->cursor_column, picture->cursor_row);
	fputc('\n', out);
}

/* Each glyph that is on the glass: its name, then two rows of dots a line. Returns the lines. */
static int print_glyphs(FILE *out, const struct picture *picture)
{
	static const char *const halves[2][2] = { { " ", "▄" }, { "▀", "█" } };
	u32 names[WH_SLOTS] = { };
	int lines = 0;

	for (int row = 0; row < picture->rows && !picture->is_off; row++) {
		for (int column = 0; column < picture->columns; column++) {
			if (!picture->slots[row][column])
				continue;
			names[picture->slots[row][column] - 1] = character_at(picture, column, row);
			lines = WH_GLYPH_ROWS / 2;
		}
	}

	for (int line = 0; line < lines; line++) {
		for (int slot = 0; slot < WH_SLOTS; slot++) {
			const u8 *dots = &picture->glyphs[slot][2 * line];

			if (!names[slot])
				continue;
			fputc(' ', out);
			print_character(out, line ? ' ' : names[slot]);
			fputc(' ', out);
			for (int bit = GLYPH_COLUMNS - 1; bit >= 0; bit--)
				fputs(halves[dots[0] >> bit & 1][dots[1] >> bit & 1], out);
		}
		fputc('\n', out);
	}

	return lines;
}

/* Returns the number of lines. */
int picture_print(FILE *out, const struct picture *picture, bool in_colour)
{
	print_edge(out, "┌", picture->columns, "┐");
	for (int row = 0; row < picture->rows; row++)
		print_row(out, picture, row, in_colour);
	print_edge(out, "└", picture->columns, "┘");
	print_state(out, picture);

	return picture->rows + 3 + print_glyphs(out, picture);
}

/* Remove a picture of so many @lines, which was the last output to a terminal. */
void picture_erase(FILE *out, int lines)
{
	if (lines)
		fprintf(out, "\e[%dA\r\e[J", lines);
}
