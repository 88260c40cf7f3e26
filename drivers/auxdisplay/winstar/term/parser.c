// SPDX-License-Identifier: GPL-2.0-only
/* Cut a stream of bytes into text, controls and escape sequences. */

#include <linux/ctype.h>
#include <linux/overflow.h>
#include <linux/string.h>

#include "term.h"

#define WH_DELETE		0x7f

static void wh_add_digit(struct wh_sequence *sequence, u8 digit)
{
	unsigned long *number = &sequence->numbers[sequence->index];

	if (check_mul_overflow(*number, 10UL, number) ||
	    check_add_overflow(*number, (unsigned long)(digit - '0'), number))
		sequence->malformed = true;
}

static enum wh_parser_state wh_parse_escape(struct wh_parser *parser, u8 byte)
{
	if (byte == '[')
		return WH_IN_CSI;
	if (strchr("]PX^_", byte))
		return WH_IN_STRING;

	parser->sequence.marker = byte;

	return byte < '0' ? WH_IN_DESIGNATION : WH_IN_TEXT;
}

static enum wh_parser_state wh_parse_designation(struct wh_parser *parser, u8 byte)
{
	if (byte < '0') {
		parser->sequence.marker = 0;
		return WH_IN_DESIGNATION;
	}

	if (parser->sequence.marker == '%' && (byte == '@' || byte == 'G'))
		parser->raw = byte == '@';

	return WH_IN_TEXT;
}

static enum wh_parser_state wh_parse_csi(struct wh_sequence *sequence, struct wh_screen *screen,
					 u8 byte)
{
	bool first = !sequence->started;

	if (first && byte == 'L')
		return WH_IN_CHARLCD;

	if (byte >= '@') {
		if (!sequence->malformed)
			wh_run_csi(sequence, screen, byte);
		return WH_IN_TEXT;
	}

	sequence->started = true;
	if (isdigit(byte)) {
		wh_add_digit(sequence, byte);
		sequence->digits = 1;
	} else if (byte == ';' && sequence->index < WH_MAX_NUMBERS - 1) {
		sequence->index++;
	} else if (first && byte >= '<') {
		sequence->marker = byte;
	} else {
		sequence->malformed = true;
	}

	return WH_IN_CSI;
}

static enum wh_parser_state wh_parse_goto(struct wh_sequence *sequence, struct wh_screen *screen,
					  u8 byte)
{
	if (isdigit(byte)) {
		wh_add_digit(sequence, byte);
		sequence->digits = 1;
		return WH_IN_GOTO;
	}

	/* Anything else ends a field, which needs a digit. */
	sequence->malformed |= sequence->axes && !sequence->digits;

	if (byte == 'x' || byte == 'y') {
		sequence->index = byte - 'x';
		sequence->axes |= BIT(sequence->index);
		sequence->numbers[sequence->index] = 0;
		sequence->digits = 0;
	} else if (byte != ';') {
		sequence->malformed = true;
	} else if (!sequence->malformed) {
		wh_run_goto(sequence, screen);
	}

	return byte == ';' ? WH_IN_TEXT : WH_IN_GOTO;
}

static enum wh_parser_state wh_parse_glyph(struct wh_sequence *sequence, struct wh_screen *screen,
					   u8 byte)
{
	if (byte == ';') {
		if (sequence->started && !sequence->malformed)
			wh_screen_define_glyph(screen, sequence->slot, sequence->rows,
					       sequence->digits / 2);
		return WH_IN_TEXT;
	}

	if (!sequence->started) {
		sequence->started = true;
		sequence->slot = byte - '0';
		sequence->malformed = sequence->slot >= WH_SLOTS;
	} else if (!isxdigit(byte)) {
		sequence->malformed = true;
	} else if (sequence->digits < 2 * WH_GLYPH_ROWS) {
		u8 *row = &sequence->rows[sequence->digits++ / 2];

		*row = *row << 4 | (isdigit(byte) ? byte - '0' : tolower(byte) - 'a' + 10);
	}

	return WH_IN_GLYPH;
}

static enum wh_parser_state wh_parse_charlcd(struct wh_sequence *sequence,
					     struct wh_screen *screen, u8 byte)
{
	if (byte == 'x' || byte == 'y')
		return wh_parse_goto(sequence, screen, byte);
	if (byte == 'G')
		return WH_IN_GLYPH;

	wh_run_letter(screen, byte);

	return WH_IN_TEXT;
}

static void wh_parse_newline(struct wh_parser *parser, struct wh_screen *screen)
{
	/* Take back a carriage return, or the newline would erase its row. */
	if (parser->after_cr && !screen->x && screen->y == parser->cr_row)
		wh_screen_goto(screen, parser->cr_column, parser->cr_row);

	wh_screen_newline(screen);
}

static enum wh_parser_state wh_parse_text(struct wh_parser *parser, struct wh_screen *screen,
					  u8 byte)
{
	if (byte >= ' ' && byte != WH_DELETE && !parser->raw && !wh_rom_is_raw(screen->rom)) {
		wh_utf8_feed(&parser->utf8, screen, byte);
		return WH_IN_TEXT;
	}

	wh_utf8_end(&parser->utf8, screen);

	switch (byte) {
	case '\e':
		parser->sequence = (struct wh_sequence) { };
		return WH_IN_ESCAPE;
	case '\b':
		wh_screen_backspace(screen);
		break;
	case '\f':
		wh_screen_clear(screen);
		break;
	case '\n':
		wh_parse_newline(parser, screen);
		break;
	case '\r':
		if (!parser->after_cr) {
			parser->cr_column = wh_screen_column(screen);
			parser->cr_row = screen->y;
		}
		wh_screen_set_x(screen, 0);
		break;
	case '\t':
	case ' ':
		wh_screen_put(screen, ' ');
		break;
	default:
		wh_screen_put(screen, WH_CELL_RAW | byte);
	}

	return WH_IN_TEXT;
}

/* Whether a byte ends a sequence without effect, and is then taken as ordinary input. */
static bool wh_interrupts(enum wh_parser_state state, u8 byte)
{
	if (state == WH_IN_STRING || state == WH_IN_GOTO || state == WH_IN_GLYPH)
		return byte == '\e' || byte == '\n';

	return byte < ' ' || byte >= WH_DELETE;
}

static enum wh_parser_state wh_parse_byte(struct wh_parser *parser, struct wh_screen *screen,
					  u8 byte)
{
	switch (wh_interrupts(parser->state, byte) ? WH_IN_TEXT : parser->state) {
	case WH_IN_ESCAPE:
		return wh_parse_escape(parser, byte);
	case WH_IN_DESIGNATION:
		return wh_parse_designation(parser, byte);
	case WH_IN_STRING:
		/* The other terminator, \e\, is an escape that does nothing. */
		return byte == '\a' ? WH_IN_TEXT : WH_IN_STRING;
	case WH_IN_CSI:
		return wh_parse_csi(&parser->sequence, screen, byte);
	case WH_IN_CHARLCD:
		return wh_parse_charlcd(&parser->sequence, screen, byte);
	case WH_IN_GOTO:
		return wh_parse_goto(&parser->sequence, screen, byte);
	case WH_IN_GLYPH:
		return wh_parse_glyph(&parser->sequence, screen, byte);
	default:
		return wh_parse_text(parser, screen, byte);
	}
}

/**
 * wh_parse() - apply bytes to a screen
 * @parser: the stream; it may be cut anywhere
 * @screen: the screen
 * @bytes: the next bytes of the stream
 * @count: how many there are
 */
void wh_parse(struct wh_parser *parser, struct wh_screen *screen, const void *bytes, size_t count)
{
	for (const u8 *byte = bytes; count--; byte++) {
		parser->state = wh_parse_byte(parser, screen, *byte);
		parser->after_cr = *byte == '\r' && parser->state == WH_IN_TEXT;
	}
}

/**
 * wh_parse_end() - end a stream
 * @parser: the stream
 * @screen: the screen
 *
 * Return: whether that put anything on the screen.
 */
bool wh_parse_end(struct wh_parser *parser, struct wh_screen *screen)
{
	bool unfinished = parser->utf8.count;

	wh_utf8_end(&parser->utf8, screen);

	return unfinished;
}
