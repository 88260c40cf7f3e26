/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_TEXT_H
#define WINSTAR_TEXT_H

#include <linux/types.h>

#include "screen.h"

/* Four bytes a character, and a newline a row. */
#define WH_TEXT_MAX		(4 * WH_CELLS + WH_MAX_ROWS)

/**
 * struct wh_text - the state of a UTF-8 stream; all zero at its start
 * @bytes: an unfinished character
 * @count: how much of it has come
 * @previous: the last character, which the next may join
 * @cell: where @previous went, or NULL
 * @joining: a zero-width joiner has followed a pictograph
 */
struct wh_text {
	u8 bytes[4];
	u8 count;
	u32 previous;
	u32 *cell;
	bool joining;
};

void wh_text_feed(struct wh_text *text, struct wh_screen *screen, u8 byte);
void wh_text_end(struct wh_text *text, struct wh_screen *screen);
size_t wh_text_from_screen(const struct wh_screen *screen, u8 buffer[WH_TEXT_MAX]);

#endif
