// SPDX-License-Identifier: GPL-2.0-only
/* Put a stream of UTF-8 on a screen, and write a screen out as UTF-8. */

#include <linux/string.h>

#include "private.h"

static void wh_utf8_put(struct wh_utf8 *utf8, struct wh_screen *screen, u32 character)
{
	u32 cells[2], before = utf8->cluster.last;
	unsigned int count;

	/* read() returns the cells, so keep out controls and line breaks that a terminal obeys. */
	if (character < 0xa0)
		character = '?';
	else if (character == 0x2028 || character == 0x2029)
		character = ' ';

	count = wh_cells_for(&utf8->cluster, screen->rom, character, cells);
	for (unsigned int i = 0; i < count; i++)
		utf8->cell = wh_screen_put(screen, cells[i]);

	/* Add an accent to the last cell, unless another writer has overwritten that since. */
	if (!count && utf8->cluster.last && utf8->cell && *utf8->cell == before) {
		*utf8->cell = utf8->cluster.last;
		screen->last_cell = utf8->cluster.last;
	}
}

/* End a run of text. The bytes of an unfinished character become ROM codes. */
void wh_utf8_end(struct wh_utf8 *utf8, struct wh_screen *screen)
{
	for (unsigned int i = 0; i < utf8->count; i++)
		wh_screen_put(screen, WH_CELL_RAW | utf8->bytes[i]);

	*utf8 = (struct wh_utf8) { };
}

/* Take one byte of text. A byte that is not valid UTF-8 becomes a ROM code. */
void wh_utf8_feed(struct wh_utf8 *utf8, struct wh_screen *screen, u8 byte)
{
	u32 character;
	int length;

	/* Only a continuation byte can extend an unfinished character. */
	if (utf8->count && (byte & 0xc0) != 0x80)
		wh_utf8_end(utf8, screen);

	if (byte < 0x80) {
		utf8->cluster = (struct wh_cluster) { .last = byte };
		utf8->cell = wh_screen_put(screen, byte);
		return;
	}

	utf8->bytes[utf8->count++] = byte;
	length = wh_utf8_decode(utf8->bytes, utf8->count, &character);
	if (length < 0) {
		wh_utf8_end(utf8, screen);
	} else if (length) {
		utf8->count = 0;
		wh_utf8_put(utf8, screen, character);
	}
}

static u32 wh_shown_character(const struct wh_screen *screen, unsigned int column, unsigned int row)
{
	u32 cell = *wh_screen_shown(screen, column, row);

	if (cell & WH_CELL_RAW)
		return wh_rom_character(screen->rom, cell & 0xff);

	return cell == WH_CELL_DEFERRED ? ' ' : cell;
}

/*
 * Write out what the glass should show, with a line for each row and no terminating zero. A @size
 * of WH_TEXT_MAX holds any screen; with less, the text is cut. Returns the length of the text.
 */
size_t wh_utf8_from_screen(const struct wh_screen *screen, u8 *buffer, size_t size)
{
	size_t length = 0;

	for (unsigned int row = 0; row < screen->geometry.rows; row++) {
		for (unsigned int column = 0; column <= screen->geometry.columns; column++) {
			u8 bytes[WH_CELL_BYTES];
			u32 character = '\n';
			unsigned int count;

			if (column < screen->geometry.columns)
				character = wh_shown_character(screen, column, row);
			count = wh_utf8_encode(bytes, character);
			if (count > size - length)
				return length;

			memcpy(buffer + length, bytes, count);
			length += count;
		}
	}

	return length;
}
