// SPDX-License-Identifier: GPL-2.0-only
/* Digits of seven segments, three cells wide and as tall as the glass. */

#include "lib.h"

/* Character codes of the user-defined glyphs. TOP_BAR | BOTTOM_BAR equals BOTH_BARS. */
enum { TOP_BAR = 1, BOTTOM_BAR, BOTH_BARS, BLOCK, DOT };

/* Define glyphs 1-5 and release their slots: the driver keeps a glyph while a cell shows it. */
const char big_glyphs[] =
	"\e[LG11f1f000000000000;\e[LG20000000000001f1f;\e[LG31f1f000000001f1f;"
	"\e[LG41f1f1f1f1f1f1f1f;\e[LG50000000e0e0e0000;\e[?G";

/* The lit segments, or NULL for no digit: a is the top, b to f go clockwise, g is the middle. */
static const char *segments_of(char character)
{
	static const char *const digits[] = {
		"abcdef", "bc", "abdeg", "abcdg", "bcfg",
		"acdfg", "acdefg", "abc", "abcdefg", "abcdfg",
	};

	if (character >= '0' && character <= '9')
		return digits[character - '0'];

	return character == '-' ? "g" : NULL;
}

static void print_digit(FILE *out, const char *segments, int row, int rows)
{
	bool upper = row < rows / 2;
	int bars = 0;

	if (row == 0 && strchr(segments, 'a'))
		bars |= TOP_BAR;
	if ((row == rows / 2 - 1 && strchr(segments, 'g')) ||
	    (row == rows - 1 && strchr(segments, 'd')))
		bars |= BOTTOM_BAR;
	bars = bars ?: ' ';

	fprintf(out, "%c%c%c", strchr(segments, upper ? 'f' : 'e') ? BLOCK : bars, bars,
		strchr(segments, upper ? 'b' : 'c') ? BLOCK : bars);
}

/* One row of clean @text in large digits, which need big_glyphs. Letters keep their size. */
char *big_row(const char *text, int row, int rows)
{
	char *result;
	FILE *out = open_text(&result);

	text = text_skip(text, 0);
	for (const char *next; *text; text = next) {
		const char *segments = segments_of(*text);

		next = text_skip(text, 1);
		if (segments)
			print_digit(out, segments, row, rows);
		else if (*text == ':')
			fputc(row == rows / 2 - 1 || row == rows / 2 ? DOT : ' ', out);
		else if (row == (*text == '.' || *text == ',' ? rows - 1 : 0))
			fwrite(text, 1, next - text, out);
		else
			fputc(' ', out);

		if (segments && segments_of(*next))
			fputc(' ', out);
	}
	fclose(out);

	return result;
}
