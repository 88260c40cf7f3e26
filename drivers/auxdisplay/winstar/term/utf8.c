// SPDX-License-Identifier: GPL-2.0-only
/* Between UTF-8 and cells: what a reader sees as one character takes one cell. */

#include "term.h"

#define WH_ZERO_WIDTH_JOINER	0x200d
#define WH_FIRST_PICTOGRAPH	0x2190
#define WH_VOICED_MARK		0x3099
#define WH_SEMI_VOICED_MARK	0x309a
/* From either of those to the same mark with a cell of its own. */
#define WH_TO_SPACING_MARK	2

static bool wh_is_half_flag(u32 character)
{
	return character >= 0x1f1e6 && character <= 0x1f1ff;
}

static bool wh_is_kana_mark(u32 character)
{
	return character == WH_VOICED_MARK || character == WH_SEMI_VOICED_MARK;
}

/* A ROM with katakana shows a voiced one in two cells. Returns the character for the last. */
static u32 wh_split_kana(struct wh_screen *screen, u32 character)
{
	u32 mark = character, base = 0;

	if (character < 0x3000 || wh_rom_code(screen->rom, WH_VOICED_MARK + WH_TO_SPACING_MARK) < 0)
		return character;

	if (!wh_is_kana_mark(character))
		base = wh_unicode_decompose(character, &mark);
	if (!wh_is_kana_mark(mark))
		return character;

	if (base)
		wh_screen_put(screen, base);

	return mark + WH_TO_SPACING_MARK;
}

/* No cell holds a control or a line break, since a reader's terminal would obey it. */
static u32 wh_make_harmless(u32 character)
{
	if (character >= 0x80 && character < 0xa0)
		return '?';

	return character == 0x2028 || character == 0x2029 ? ' ' : character;
}

static void wh_utf8_put(struct wh_utf8 *utf8, struct wh_screen *screen, u32 character)
{
	character = wh_split_kana(screen, wh_make_harmless(character));

	if (wh_unicode_is_zero_width(character)) {
		/* Another writer may have taken the cell since. */
		if (utf8->cell && *utf8->cell == utf8->previous) {
			utf8->previous = wh_unicode_compose(utf8->previous, character);
			*utf8->cell = utf8->previous;
			screen->last_cell = utf8->previous;
		}
		utf8->joining = character == WH_ZERO_WIDTH_JOINER &&
				utf8->previous >= WH_FIRST_PICTOGRAPH &&
				!(utf8->previous >> WH_MARK_SHIFT);
		return;
	}

	if (wh_is_half_flag(character) && wh_is_half_flag(utf8->previous)) {
		*utf8 = (struct wh_utf8) { };
		return;
	}

	if (!utf8->joining || character < WH_FIRST_PICTOGRAPH) {
		utf8->cell = wh_screen_put(screen, character);
		utf8->previous = character;
	}
	utf8->joining = false;
}

/* The length of the character that a byte starts, or 0 if it starts none. */
static unsigned int wh_utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return lead < 0x80;

	return 2 + (lead >= 0xe0) + (lead >= 0xf0);
}

/* Table 3-7 of the Unicode standard: no overlong form, no surrogate. */
static bool wh_utf8_continues(const struct wh_utf8 *utf8, u8 byte)
{
	u8 lead = utf8->count == 1 ? utf8->bytes[0] : 0;
	u8 low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	u8 high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;

	return byte >= low && byte <= high;
}

/**
 * wh_utf8_end() - end a run of text; the bytes of an unfinished character become ROM codes
 * @utf8: the stream
 * @screen: where its text goes
 */
void wh_utf8_end(struct wh_utf8 *utf8, struct wh_screen *screen)
{
	for (unsigned int i = 0; i < utf8->count; i++)
		wh_screen_put(screen, WH_CELL_RAW | utf8->bytes[i]);

	*utf8 = (struct wh_utf8) { };
}

/**
 * wh_utf8_feed() - take one byte of text
 * @utf8: the stream
 * @screen: where its text goes
 * @byte: the byte; one that is not valid UTF-8 becomes a ROM code
 */
void wh_utf8_feed(struct wh_utf8 *utf8, struct wh_screen *screen, u8 byte)
{
	unsigned int length;
	u32 character;

	if (utf8->count && !wh_utf8_continues(utf8, byte))
		wh_utf8_end(utf8, screen);

	utf8->bytes[utf8->count++] = byte;
	length = wh_utf8_length(utf8->bytes[0]);
	if (!length)
		wh_utf8_end(utf8, screen);
	if (!length || utf8->count < length)
		return;

	character = utf8->bytes[0] & (0xff >> length);
	for (unsigned int i = 1; i < length; i++)
		character = character << 6 | (utf8->bytes[i] & 0x3f);

	utf8->count = 0;
	wh_utf8_put(utf8, screen, character);
}

/**
 * wh_looks_like_utf16() - test the start of a stream for the wrong encoding
 * @bytes: its first bytes
 * @count: how many there are
 *
 * Return: true for a byte-order mark of UTF-16 and a character of an alphabet, or
 * for four ASCII characters with a zero byte beside each.
 */
bool wh_looks_like_utf16(const u8 *bytes, size_t count)
{
	for (unsigned int high = 0; high < 2; high++) {
		bool marked = count >= 2 && bytes[high] == 0xfe && bytes[!high] == 0xff;
		unsigned int ascii = 0;

		for (size_t i = 0; i + 1 < count; i += 2) {
			if (marked && bytes[i + high] < 8)
				return true;
			ascii += i < 8 && !bytes[i + high] && bytes[i + !high] >= ' ';
		}
		if (ascii == 4)
			return true;
	}

	return false;
}

static u8 *wh_utf8_encode(u8 *out, u32 character)
{
	static const u8 leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	unsigned int rest = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	*out++ = leads[rest] | character >> 6 * rest;
	while (rest--)
		*out++ = 0x80 | (character >> 6 * rest & 0x3f);

	return out;
}

/**
 * wh_utf8_from_screen() - write out what the glass should show, a line for each row
 * @screen: the screen
 * @buffer: the result, with no terminating zero
 *
 * Return: the length of the text.
 */
size_t wh_utf8_from_screen(const struct wh_screen *screen, u8 buffer[WH_TEXT_MAX])
{
	u8 *out = buffer;

	for (unsigned int row = 0; row < screen->geometry.rows; row++) {
		for (unsigned int column = 0; column < screen->geometry.columns; column++) {
			u32 cell = *wh_screen_shown(screen, column, row);

			if (cell & WH_CELL_RAW)
				cell = wh_rom_character(screen->rom, cell & 0xff);
			else if (cell == WH_CELL_DEFERRED)
				cell = ' ';

			/* Such a base and its mark take at most five bytes. */
			if (cell >> WH_MARK_SHIFT)
				out = wh_utf8_encode(out, wh_unicode_decompose(cell, &cell));
			out = wh_utf8_encode(out, cell);
		}
		*out++ = '\n';
	}

	return out - buffer;
}
