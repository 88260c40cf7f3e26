// SPDX-License-Identifier: GPL-2.0-only
/* Between UTF-8 and cells: what a reader sees as one character takes one cell. */

#include "text.h"
#include "unicode.h"

#define WH_ZERO_WIDTH_JOINER	0x200d
#define WH_FIRST_PICTOGRAPH	0x2190

static bool wh_is_half_flag(u32 character)
{
	return character >= 0x1f1e6 && character <= 0x1f1ff;
}

static void wh_text_put(struct wh_text *text, struct wh_screen *screen, u32 character)
{
	if (wh_unicode_is_zero_width(character)) {
		/* Another writer may have taken the cell since. */
		if (text->cell && *text->cell == text->previous) {
			text->previous = wh_unicode_compose(text->previous, character);
			*text->cell = text->previous;
		}
		text->joining = character == WH_ZERO_WIDTH_JOINER &&
				text->previous >= WH_FIRST_PICTOGRAPH;
		return;
	}

	if (wh_is_half_flag(character) && wh_is_half_flag(text->previous)) {
		*text = (struct wh_text) { };
		return;
	}

	if (!text->joining || character < WH_FIRST_PICTOGRAPH) {
		text->cell = wh_screen_put(screen, character);
		text->previous = character;
	}
	text->joining = false;
}

/* The length of the character that a byte starts, or 0 if it starts none. */
static unsigned int wh_utf8_length(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return lead < 0x80;

	return 2 + (lead >= 0xe0) + (lead >= 0xf0);
}

/* Table 3-7 of the Unicode standard: no overlong form, no surrogate. */
static bool wh_utf8_continues(const struct wh_text *text, u8 byte)
{
	u8 lead = text->count == 1 ? text->bytes[0] : 0;
	u8 low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	u8 high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;

	return byte >= low && byte <= high;
}

/* End a run of text. The bytes of an unfinished character become ROM codes. */
void wh_text_end(struct wh_text *text, struct wh_screen *screen)
{
	for (unsigned int i = 0; i < text->count; i++)
		wh_screen_put(screen, WH_CELL_RAW | text->bytes[i]);

	*text = (struct wh_text) { };
}

void wh_text_feed(struct wh_text *text, struct wh_screen *screen, u8 byte)
{
	unsigned int length;
	u32 character;

	if (text->count && !wh_utf8_continues(text, byte))
		wh_text_end(text, screen);

	text->bytes[text->count++] = byte;
	length = wh_utf8_length(text->bytes[0]);
	if (!length)
		wh_text_end(text, screen);
	if (!length || text->count < length)
		return;

	character = text->bytes[0] & (0xff >> length);
	for (unsigned int i = 1; i < length; i++)
		character = character << 6 | (text->bytes[i] & 0x3f);

	text->count = 0;
	wh_text_put(text, screen, character);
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

/* The screen as it lies on the glass, a line a row. Returns the length. */
size_t wh_text_from_screen(const struct wh_screen *screen, u8 buffer[WH_TEXT_MAX])
{
	u8 *out = buffer;

	for (unsigned int row = 0; row < screen->geometry.rows; row++) {
		for (unsigned int column = 0; column < screen->geometry.columns; column++) {
			u32 cell = *wh_screen_shown(screen, column, row);

			if (cell & WH_CELL_RAW)
				cell = wh_rom_character(screen->rom, cell & 0xff);
			out = wh_utf8_encode(out, cell == WH_CELL_CLEARED ? ' ' : cell);
		}
		*out++ = '\n';
	}

	return out - buffer;
}
