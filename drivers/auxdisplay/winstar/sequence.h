/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_SEQUENCE_H
#define WINSTAR_SEQUENCE_H

#include <linux/types.h>

#include "screen.h"

#define WH_MAX_NUMBERS		8

/**
 * struct wh_sequence - the body of an escape sequence, of any length
 * @started: a byte of the body has come
 * @malformed: the sequence will be read to its end and do nothing
 * @marker: the private marker of a CSI, or the byte that follows \e
 * @numbers: the parameters of a CSI, or the x and y of a go-to
 * @index: which of @numbers is being read
 * @digits: the hex digits in @rows; otherwise not 0 once a digit has come
 * @axes: which of @numbers a go-to has named
 * @slot: the slot of a glyph
 * @rows: its dots
 */
struct wh_sequence {
	bool started;
	bool malformed;
	u8 marker;
	unsigned long numbers[WH_MAX_NUMBERS];
	u8 index;
	u8 digits;
	u8 axes;
	u8 slot;
	u8 rows[WH_GLYPH_ROWS];
};

void wh_run_letter(struct wh_screen *screen, u8 letter);
void wh_run_goto(const struct wh_sequence *sequence, struct wh_screen *screen);
void wh_run_csi(const struct wh_sequence *sequence, struct wh_screen *screen, u8 final);

#endif
