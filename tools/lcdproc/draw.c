// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draw LCDd's widgets into a frame. Places count from 0. A client can ask for any place, so they
 * are unsigned: one to the left of the glass wraps round, and is dropped like one to the right.
 */

#include <errno.h>
#include <iconv.h>
#include <wchar.h>

#include "winstar.h"

#define LAST_CHARACTER	0x10ffff
#define COLON		10

static iconv_t from_charset;

static void put(struct frame *frame, unsigned int column, unsigned int row, u32 character)
{
	if (column < frame->columns && row < frame->rows)
		frame->cells[row][column] = character;
}

void draw_clear(struct frame *frame)
{
	for (unsigned int row = 0; row < frame->rows; row++)
		for (unsigned int column = 0; column < frame->columns; column++)
			put(frame, column, row, ' ');
	frame->cursor = LCDD_CURSOR_OFF;
}

/* Returns -1 if the C library does not know the character set. */
int draw_set_charset(const char *name)
{
	from_charset = iconv_open("WCHAR_T", name);

	return from_charset == (iconv_t)-1 ? -1 : 0;
}

void draw_close(void)
{
	iconv_close(from_charset);
}

/* Decode as much of @text as fits, with '?' for each invalid byte. Returns the length. */
static size_t decode(const char *text, wchar_t *characters, size_t room)
{
	size_t in_left = strlen(text), out_left = room * sizeof(wchar_t);
	char *in = (char *)text, *out = (char *)characters;

	while (iconv(from_charset, &in, &in_left, &out, &out_left) == (size_t)-1 &&
	       errno == EILSEQ && in_left && out_left) {
		*(wchar_t *)out = '?';
		out += sizeof(wchar_t);
		out_left -= sizeof(wchar_t);
		in++;
		in_left--;
	}
	/* Some decoders hold the last letter back, in case an accent follows. */
	iconv(from_charset, NULL, NULL, &out, &out_left);

	return (wchar_t *)out - characters;
}

/* The kernel would run a control character, so none gets into a cell. */
static u32 printable(u32 character)
{
	if (character == '\t' || character == '\n' || character == '\r')
		return ' ';
	if (character < ' ' || (character >= 0x7f && character < 0xa0))
		return '?';

	return character > LAST_CHARACTER ? '?' : character;
}

void draw_text(struct frame *frame, const struct wh_rom *rom, unsigned int column,
	       unsigned int row, const char *text)
{
	wchar_t characters[4 * WH_MAX_COLUMNS];
	size_t length = decode(text, characters, ARRAY_SIZE(characters));
	struct wh_cluster cluster = { };

	for (size_t i = 0; i < length; i++) {
		u32 cells[2];
		unsigned int count = wh_cells_for(&cluster, rom, printable(characters[i]), cells);

		for (unsigned int cell = 0; cell < count; cell++)
			put(frame, column++, row, cells[cell]);
		/* An accent has joined the last letter. Keep the pair if it has a code point. */
		if (!count && cluster.last && cluster.last <= LAST_CHARACTER)
			put(frame, column - 1, row, cluster.last);
	}
}

/* A bar that has @length cells when it is full. It grows to the right, or upwards. */
void draw_bar(struct frame *frame, unsigned int column, unsigned int row, int length, int share,
	      bool vertical)
{
	/* A cell that is filled by one dot, two dots, and so on. */
	const wchar_t *parts = vertical ? L"▁▂▃▄▅▆▇█" : L"▏▍▌▊█";
	int cell_dots = wcslen(parts), dots;

	length = max(min(length, WH_MAX_COLUMNS), 0);
	share = max(min(share, LCDD_FULL), 0);
	/* LCDd got @share from the client's dots by rounding down. Rounding here restores them. */
	dots = (length * cell_dots * share + LCDD_FULL / 2) / LCDD_FULL;

	/*
	 * LCDd draws a bar that a client has added but not set as one dot in the top left cell. The
	 * client lcdproc leaves such bars on a narrow display, so they must not cover its text.
	 */
	if (dots == 1 && !column && !row && frame->cells[0][0] != ' ')
		return;

	for (; dots > 0; dots -= cell_dots, column += !vertical, row -= vertical)
		put(frame, column, row, parts[min(dots, cell_dots) - 1]);
}

/*
 * A digit is three cells wide, and a colon one. Clients put digits side by side with no gap, so
 * the upright strokes take only the inner part of their cells.
 */
void draw_digit(struct frame *frame, unsigned int column, unsigned int digit)
{
	/* For each digit: the upper half and the lower half, each as left, middle and right. */
	static const char *const halves[][2] = {
		{ "|^|", "|_|" }, { "  |", "  |" }, { " =|", "|_ " }, { " =|", " _|" },
		{ "|_|", "  |" }, { "|= ", " _|" }, { "|= ", "|_|" }, { " ^|", "  |" },
		{ "|=|", "|_|" }, { "|=|", " _|" },
	};
	static const u32 strokes[2][2] = { { ' ', L'▂' }, { TOP_STROKE, BOTH_STROKES } };
	unsigned int height = frame->rows / 2;

	if (digit > COLON)
		return;

	if (!height) {
		put(frame, column + (digit != COLON), 0, digit == COLON ? ':' : '0' + digit);
		return;
	}

	if (digit == COLON) {
		put(frame, column, height - 1, L'•');
		put(frame, column, height, L'•');
		return;
	}

	for (unsigned int row = 0; row < 2 * height; row++) {
		const char *half = halves[digit][row / height];
		bool top = row % height == 0 && strchr("^=", half[1]);
		bool bottom = row % height == height - 1 && strchr("_=", half[1]);

		put(frame, column, row, half[0] == '|' ? L'▐' : ' ');
		put(frame, column + 1, row, strokes[top][bottom]);
		put(frame, column + 2, row, half[2] == '|' ? L'▌' : ' ');
	}
}

/* Returns -1 for an unknown icon, which LCDd then draws in ASCII. */
int draw_icon(struct frame *frame, unsigned int column, unsigned int row, int icon)
{
	/* LCDd's numbers. Those from 0x200, the keys of a player, are two cells wide. */
	static const struct {
		int number;
		wchar_t cells[3];
	} icons[] = {
		{ 0x100, L"█" },	{ 0x108, { HEART_OPEN } },	{ 0x109, L"♥" },
		{ 0x110, L"↑" },	{ 0x111, L"↓" },
		{ 0x112, L"←" },	{ 0x113, L"→" },
		{ 0x120, L"□" },	{ 0x121, { BOX_CHECKED } },	{ 0x122, { BOX_GREY } },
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
