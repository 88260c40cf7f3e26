// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draw LCDd's widgets into a frame. Places count from 0. A client can ask for any place, so they
 * are unsigned: one to the left of the glass wraps round, and is dropped like one to the right.
 */

#include <wchar.h>

#include "winstar.h"

#define COLON		10

static void put(struct frame *frame, unsigned int column, unsigned int row, u32 character)
{
	frame_put(frame, column, row, &character, 1);
}

/* Convert as much of @text as fits to UTF-8, with '?' for each invalid byte. */
static void convert(iconv_t charset, const char *text, char *utf8, size_t size)
{
	size_t in_left = strlen(text), out_left = size - 1;
	char *in = (char *)text;

	while (iconv(charset, &in, &in_left, &utf8, &out_left) == (size_t)-1 && errno == EILSEQ &&
	       in_left && out_left) {
		*utf8++ = '?';
		out_left--;
		in++;
		in_left--;
	}
	/* Some decoders hold the last letter back, in case an accent follows. */
	iconv(charset, NULL, NULL, &utf8, &out_left);
	*utf8 = '\0';
}

/* A client counts a control character as a cell, so it is shown as '?' and not left out. */
static void mark_controls(char *text)
{
	for (const u8 *next = (u8 *)text; *next; next++) {
		bool is_c1 = next[0] == 0xc2 && next[1] < 0xa0;

		if (strchr("\t\n\r", *next))
			*text++ = ' ';
		else if (is_c1 || *next < ' ' || *next == 0x7f)
			*text++ = '?';
		else
			*text++ = *next;
		next += is_c1;
	}
	*text = '\0';
}

void draw_text(struct frame *frame, const struct wh_rom *rom, iconv_t charset, unsigned int column,
	       unsigned int row, const char *text)
{
	char utf8[FRAME_BYTES];

	convert(charset, text, utf8, sizeof(utf8));
	mark_controls(utf8);
	frame_put_text(frame, column, row, utf8, rom);
}

/* A bar that has @length cells when it is full. */
void draw_bar(struct frame *frame, unsigned int column, unsigned int row, int length, int share,
	      enum bar_direction direction)
{
	/* LCDd got @share from the client's dots by rounding down. Rounding here restores them. */
	int dots = bar_dots((double)share / LCDD_FULL, clamp(length, 0, WH_MAX_COLUMNS), direction);
	u32 cell;

	/*
	 * LCDd draws a bar that a client has added but not set as one dot in the top left cell. The
	 * client lcdproc leaves such bars on a narrow display, so they must not cover its text.
	 */
	if (dots == 1 && !column && !row && frame->cells[0][0] != ' ')
		return;

	for (int i = 0; (cell = bar_cell(dots, i, direction)) != ' '; i++) {
		if (direction == BAR_UP)
			put(frame, column, row - i, cell);
		else
			put(frame, column + i, row, cell);
	}
}

/* A large digit is three cells wide, and a colon one. A one-row display gets plain text. */
void draw_digit(struct frame *frame, unsigned int column, unsigned int digit)
{
	u32 character = digit == COLON ? ':' : '0' + digit, cells[BIG_COLUMNS];
	unsigned int height = frame->rows / 2 * 2;

	if (digit > COLON)
		return;

	if (!height)
		put(frame, column + (digit != COLON), 0, character);
	for (unsigned int row = 0; row < height; row++)
		frame_put(frame, column, row, cells, big_cells(character, row, height, cells));
}

/* Returns -1 for an unknown icon, which LCDd then draws in ASCII. */
int draw_icon(struct frame *frame, unsigned int column, unsigned int row, int icon)
{
	/* LCDd's numbers. Those from 0x200, the keys of a player, are two cells wide. */
	static const struct {
		int number;
		wchar_t cells[3];
	} icons[] = {
		{ 0x100, L"█" },	{ 0x108, L"♡" },	{ 0x109, L"♥" },
		{ 0x110, L"↑" },	{ 0x111, L"↓" },
		{ 0x112, L"←" },	{ 0x113, L"→" },
		{ 0x120, L"□" },	{ 0x121, L"☒" },	{ 0x122, L"▣" },
		{ 0x128, L"▶" },	{ 0x129, L"◀" },	{ 0x130, L"…" },
		{ 0x200, L"■ " },	{ 0x201, L"⏸ " },	{ 0x202, L"▶ " },
		{ 0x203, L"◀ " },	{ 0x204, L"▶▶" },	{ 0x205, L"◀◀" },
		{ 0x206, L"⏭ " },	{ 0x207, L"⏮ " },	{ 0x208, L"● " },
	};

	for (size_t i = 0; i < ARRAY_SIZE(icons); i++) {
		if (icons[i].number != icon)
			continue;

		for (const wchar_t *cell = icons[i].cells; *cell; cell++)
			put(frame, column++, row, *cell);
		return 0;
	}

	return -1;
}
