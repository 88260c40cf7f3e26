/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_PARSER_H
#define WINSTAR_PARSER_H

#include <linux/types.h>

#include "screen.h"
#include "sequence.h"
#include "text.h"

enum wh_parser_state {
	WH_IN_TEXT,
	WH_IN_ESCAPE,		/* \e */
	WH_IN_DESIGNATION,	/* \e( and its kind */
	WH_IN_STRING,		/* \e] and its kind */
	WH_IN_CSI,		/* \e[ */
	WH_IN_CHARLCD,		/* \e[L */
	WH_IN_GOTO,		/* \e[Lx or \e[Ly */
	WH_IN_GLYPH,		/* \e[LG */
};

/**
 * struct wh_parser - the state of one stream of input; all zero at its start
 * @state: where in a sequence the stream is
 * @sequence: what has come of that sequence
 * @text: the state of UTF-8 decoding
 * @raw: the stream has asked to send ROM codes
 * @after_cr: the last byte was a carriage return
 * @cr_column: the column that it left
 * @cr_row: the row that it was on
 */
struct wh_parser {
	enum wh_parser_state state;
	struct wh_sequence sequence;
	struct wh_text text;
	bool raw;
	bool after_cr;
	unsigned long cr_column;
	unsigned long cr_row;
};

void wh_parse(struct wh_parser *parser, struct wh_screen *screen, const void *bytes, size_t count);
bool wh_parse_end(struct wh_parser *parser, struct wh_screen *screen);

#endif
