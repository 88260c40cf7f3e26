// SPDX-License-Identifier: GPL-2.0-only
/* Digits of seven segments, three cells wide and as tall as the glass. */

#include "lib.h"

/* Character codes of the user-defined glyphs. TOP_BAR | BOTTOM_BAR equals BOTH_BARS. */
enum { TOP_BAR = 1, BOTTOM_BAR, BOTH_BARS, BLOCK, DOT };

/* Define glyphs 1-5 and release their slots: the driver keeps a glyph while a cell shows it. */
static const char glyphs[] =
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

static void append_digit(char **text, const char *segments, int row, int rows)
{
	bool upper = row < rows / 2;
	int bars = 0;

	if (row == 0 && strchr(segments, 'a'))
		bars |= TOP_BAR;
	if ((row == rows / 2 - 1 && strchr(segments, 'g')) ||
	    (row == rows - 1 && strchr(segments, 'd')))
		bars |= BOTTOM_BAR;
	bars = bars ?: ' ';

	append(text, "%c%c%c", strchr(segments, upper ? 'f' : 'e') ? BLOCK : bars, bars,
	       strchr(segments, upper ? 'b' : 'c') ? BLOCK : bars);
}

static char *big_row(const char *text, int row, int rows)
{
	char *result = xstrdup("");

	for (const char *next; *text; text = next) {
		const char *segments = segments_of(*text);

		next = text_skip(text, 1);
		if (segments)
			append_digit(&result, segments, row, rows);
		else if (*text == ':')
			append(&result, "%c", row == rows / 2 - 1 || row == rows / 2 ? DOT : ' ');
		else if (row == (*text == '.' || *text == ',' ? rows - 1 : 0))
			append(&result, "%.*s", (int)(next - text), text);
		else
			append(&result, " ");

		if (segments && segments_of(*next))
			append(&result, " ");
	}

	return result;
}

/* Define the glyphs and fill @rows with @text in large digits. Letters keep their normal size. */
void big_draw(struct display *display, const char *text, char **rows)
{
	display_send(display, glyphs);
	for (int row = 0; row < display->rows; row++)
		rows[row] = big_row(text_skip(text, 0), row, display->rows);
}
