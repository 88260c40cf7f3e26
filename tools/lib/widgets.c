// SPDX-License-Identifier: GPL-2.0-only
/* Bars and large digits, made of characters that the driver's font has. */

#include "lib.h"

#include <wchar.h>

/* A cell that is filled by no dot, by one, by two, and so on. */
static const wchar_t *const bar_parts[] = {
	[BAR_RIGHT] = L" ▏▍▌▊█",
	[BAR_UP] = L" ▁▂▃▄▅▆▇█",
};

static int dots_in_a_cell(enum bar_direction direction)
{
	return wcslen(bar_parts[direction]) - 1;
}

/* How many dots long a bar is that has @length cells when its @level is 1. */
int bar_dots(double level, int length, enum bar_direction direction)
{
	return level > 0 ? min(level, 1) * length * dots_in_a_cell(direction) + 0.5 : 0;
}

/* The cell at @index, counted from its foot, of a bar that is so many @dots long. */
u32 bar_cell(int dots, int index, enum bar_direction direction)
{
	int full = dots_in_a_cell(direction);

	return bar_parts[direction][clamp(dots - index * full, 0, full)];
}

/*
 * Each digit has an upper and a lower half, given as its left, middle and right. LCDd's clients put
 * digits side by side with no gap, so the upright strokes take only the inner part of their cells.
 */
static size_t digit_cells(unsigned int digit, unsigned int row, unsigned int half_height,
			  u32 cells[BIG_COLUMNS])
{
	static const char *const halves[][2] = {
		{ "|^|", "|_|" }, { "  |", "  |" }, { " =|", "|_ " }, { " =|", " _|" },
		{ "|_|", "  |" }, { "|= ", " _|" }, { "|= ", "|_|" }, { " ^|", "  |" },
		{ "|=|", "|_|" }, { "|=|", " _|" },
	};
	static const u32 strokes[2][2] = { { ' ', L'▂' }, { L'▔', L'⚌' } };
	const char *half = halves[digit][row / half_height];
	bool top = row % half_height == 0 && strchr("^=", half[1]);
	bool bottom = row % half_height == half_height - 1 && strchr("_=", half[1]);

	cells[0] = half[0] == '|' ? L'▐' : ' ';
	cells[1] = strokes[top][bottom];
	cells[2] = half[2] == '|' ? L'▌' : ' ';

	return BIG_COLUMNS;
}

/*
 * One @row of a large character, whose @height is 2 or 4. Returns its width. A letter keeps its
 * size, in the top row.
 */
size_t big_cells(u32 character, unsigned int row, unsigned int height, u32 cells[BIG_COLUMNS])
{
	unsigned int half = height / 2;

	if (character >= '0' && character <= '9')
		return digit_cells(character - '0', row, half, cells);

	if (character == ':')
		cells[0] = row == half - 1 || row == half ? L'•' : ' ';
	else if (character == '-')
		cells[0] = row == half - 1 ? L'▂' : ' ';
	else if (character == '.' || character == ',')
		cells[0] = row == height - 1 ? character : ' ';
	else
		cells[0] = row == 0 ? character : ' ';

	return 1;
}
