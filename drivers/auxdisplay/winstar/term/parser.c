// SPDX-License-Identifier: GPL-2.0-only
/* Cut a stream of bytes into text, controls and escape sequences. */

#include <linux/ctype.h>
#include <linux/overflow.h>
#include <linux/string.h>

#include "private.h"

#define WH_SHIFT_OUT		0x0e
#define WH_SHIFT_IN		0x0f
#define WH_DELETE		0x7f

#define WH_INSERT_MODE		4
#define WH_OWN_SCREEN_MODE	1049
#define WH_BACKGROUND_MODE	8005
#define WH_URGENT_MODE		8006

/* The screen that a stream writes to. For WH_WRITES_TO_NOTHING it is one that is never shown. */
struct wh_screen *wh_parser_screen(struct wh_parser *parser, struct wh_terminal *terminal)
{
	return parser->writes_to == WH_WRITES_TO_SHARED ? &terminal->shared : parser->own;
}

/* The screen for an escape that only switches the light, and so leaves the boot message. */
static struct wh_screen *wh_screen_to_light(struct wh_parser *parser, struct wh_terminal *terminal)
{
	if (parser->writes_to != WH_WRITES_TO_SHARED)
		return parser->own;

	parser->reached_shared = true;

	return &terminal->shared;
}

/* The screen for any other input. The first such input to the shared screen clears the greeting. */
static struct wh_screen *wh_screen_to_edit(struct wh_parser *parser, struct wh_terminal *terminal)
{
	if (terminal->greeting && parser->writes_to == WH_WRITES_TO_SHARED)
		wh_terminal_end_greeting(terminal);

	return wh_screen_to_light(parser, terminal);
}

static enum wh_layer wh_wanted_layer(const struct wh_parser *parser)
{
	if (parser->urgent)
		return WH_LAYER_URGENT;

	return parser->background ? WH_LAYER_BACKGROUND : WH_LAYER_OWN;
}

static void wh_set_own_screen(struct wh_parser *parser, struct wh_terminal *terminal, bool on)
{
	if (!parser->own)
		return;

	wh_terminal_remove(terminal, parser->own);
	if (!on)
		parser->writes_to = WH_WRITES_TO_SHARED;
	else if (wh_terminal_add(terminal, parser->own, wh_wanted_layer(parser)))
		parser->writes_to = WH_WRITES_TO_OWN;
	else
		parser->writes_to = WH_WRITES_TO_NOTHING;
}

static bool wh_is_stream_mode(unsigned long number)
{
	return number == WH_OWN_SCREEN_MODE || number == WH_BACKGROUND_MODE ||
	       number == WH_URGENT_MODE;
}

static void wh_set_stream_mode(struct wh_parser *parser, struct wh_terminal *terminal,
			       unsigned long number, bool on)
{
	if (number == WH_BACKGROUND_MODE)
		parser->background = on;
	else if (number == WH_URGENT_MODE)
		parser->urgent = on;
	else
		wh_set_own_screen(parser, terminal, on);
}

/* Run a complete CSI. The modes of the stream are handled here, and the rest by its screen. */
static void wh_end_csi(struct wh_parser *parser, struct wh_terminal *terminal, u8 final)
{
	const struct wh_sequence *sequence = &parser->sequence;

	if (sequence->malformed)
		return;

	if (!sequence->marker) {
		/* Detect curses programs: they send \e[4l at start, which others do not need. */
		parser->console |= final == 'l' && sequence->numbers[0] == WH_INSERT_MODE;
		wh_run_csi(sequence, wh_screen_to_edit(parser, terminal), final);
	}

	for (unsigned int i = 0; sequence->marker == '?' && i <= sequence->index; i++) {
		if (wh_is_stream_mode(sequence->numbers[i]) && (final == 'h' || final == 'l'))
			wh_set_stream_mode(parser, terminal, sequence->numbers[i], final == 'h');
		else
			wh_run_private(wh_screen_to_edit(parser, terminal), sequence->numbers[i],
				       sequence->digits, final);
	}
}

static void wh_add_digit(struct wh_sequence *sequence, u8 digit)
{
	unsigned long *number = &sequence->numbers[sequence->index];

	if (check_mul_overflow(*number, 10UL, number) ||
	    check_add_overflow(*number, (unsigned long)(digit - '0'), number))
		sequence->malformed = true;
}

static void wh_leave_console(struct wh_parser *parser)
{
	parser->console = false;
	parser->drawing_lines = false;
}

static enum wh_parser_state wh_parse_escape(struct wh_parser *parser, struct wh_terminal *terminal,
					    u8 byte)
{
	if (byte == '[')
		return WH_IN_CSI;

	parser->sequence.marker = byte;
	if (strchr("]PX^_", byte))
		return WH_IN_STRING;

	if (byte == 'c')
		wh_leave_console(parser);
	wh_run_escape(wh_screen_to_edit(parser, terminal), byte);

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
	if (parser->sequence.marker == '(')
		parser->drawing_lines = byte == '0';

	return WH_IN_TEXT;
}

/* Skip a control string up to BEL. The other terminator, \e\, is parsed as a no-op escape. */
static enum wh_parser_state wh_parse_string(struct wh_sequence *sequence, u8 byte)
{
	bool first = !sequence->started && sequence->marker == ']';

	sequence->started = true;

	/* The console's palette escapes have no terminator: \e]R, and \e]P with seven digits. */
	if (first && byte == 'P')
		sequence->digits = 1 + 7;
	if ((first && byte == 'R') || (sequence->digits && !--sequence->digits))
		return WH_IN_TEXT;

	return byte == '\a' ? WH_IN_TEXT : WH_IN_STRING;
}

static enum wh_parser_state wh_parse_csi(struct wh_parser *parser, struct wh_terminal *terminal,
					 u8 byte)
{
	struct wh_sequence *sequence = &parser->sequence;
	bool first = !sequence->started;

	if (first && byte == 'L')
		return WH_IN_CHARLCD;

	if (byte >= '@') {
		wh_end_csi(parser, terminal, byte);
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

		/* No one header has hex_to_bin() in all the kernels from 6.1 on. */
		*row = *row << 4 | (isdigit(byte) ? byte - '0' : tolower(byte) - 'a' + 10);
	}

	return WH_IN_GLYPH;
}

/* Define a glyph from the part of charlcd's escape that follows the G, with its semicolon. */
void wh_screen_parse_glyph(struct wh_screen *screen, const char *definition)
{
	struct wh_sequence sequence = { };

	while (*definition && wh_parse_glyph(&sequence, screen, *definition) == WH_IN_GLYPH)
		definition++;
}

static enum wh_parser_state wh_parse_charlcd(struct wh_parser *parser,
					     struct wh_terminal *terminal, u8 byte)
{
	if (byte == 'x' || byte == 'y')
		return wh_parse_goto(&parser->sequence, wh_screen_to_edit(parser, terminal), byte);
	if (byte == 'G')
		return WH_IN_GLYPH;

	if (byte == 'I')
		wh_leave_console(parser);
	if (byte == '+' || byte == '-' || byte == '*')
		wh_run_letter(wh_screen_to_light(parser, terminal), byte);
	else
		wh_run_letter(wh_screen_to_edit(parser, terminal), byte);

	return WH_IN_TEXT;
}

static void wh_parse_newline(struct wh_parser *parser, struct wh_screen *screen)
{
	if (parser->console) {
		wh_run_escape(screen, 'E');
		return;
	}

	/* For CR LF, undo the CR first, or the newline would erase the whole row. */
	if (parser->after_cr && !screen->x && screen->y == parser->cr_place.y)
		wh_screen_set_x(screen, parser->cr_place.x);

	wh_screen_newline(screen);
}

static void wh_parse_text(struct wh_parser *parser, struct wh_screen *screen, u8 byte)
{
	bool utf8 = !parser->raw && !wh_rom_is_raw(screen->rom);

	/*
	 * SO and SI are also the codes of glyphs 6 and 7. Treat them as character set
	 * switches in console mode. In UTF-8 mode do the same for SI right after a
	 * colour escape, because TERM=linux resets attributes with \e[m and SI.
	 */
	if ((parser->console && (byte == WH_SHIFT_IN || byte == WH_SHIFT_OUT)) ||
	    (utf8 && parser->after_colour && byte == WH_SHIFT_IN)) {
		parser->drawing_lines = byte == WH_SHIFT_OUT;
		return;
	}

	/* In the VT100's set for drawing lines, the letters j to x are the parts of a box. */
	if ((utf8 || parser->console) && parser->drawing_lines && byte >= 'j' && byte <= 'x')
		byte = "+++++-----++++|"[byte - 'j'];

	if (utf8 && byte >= ' ' && byte != WH_DELETE) {
		wh_utf8_feed(&parser->utf8, screen, byte);
		return;
	}

	wh_utf8_end(&parser->utf8, screen);

	switch (byte) {
	case '\a':
		/* BEL is also the code of glyph 7. From curses it is a beep, and shows nothing. */
		if (!parser->console)
			wh_screen_put(screen, WH_CELL_RAW | byte);
		break;
	case '\b':
		if (parser->console)
			wh_screen_step(screen, WH_LEFT);
		else
			wh_screen_backspace(screen);
		break;
	case '\f':
		wh_screen_clear(screen);
		break;
	case '\n':
		wh_parse_newline(parser, screen);
		break;
	case '\r':
		if (!parser->after_cr)
			parser->cr_place = (struct wh_place) { .x = screen->x, .y = screen->y };
		wh_screen_set_x(screen, 0);
		break;
	case '\t':
	case ' ':
		wh_screen_put(screen, ' ');
		break;
	default:
		wh_screen_put(screen, WH_CELL_RAW | byte);
	}
}

static enum wh_parser_state wh_begin_escape(struct wh_parser *parser, struct wh_terminal *terminal)
{
	parser->reached_shared |= parser->utf8.count && parser->writes_to == WH_WRITES_TO_SHARED;
	wh_utf8_end(&parser->utf8, wh_parser_screen(parser, terminal));
	parser->sequence = (struct wh_sequence) { };

	return WH_IN_ESCAPE;
}

/* Whether a byte ends a sequence without effect, and is then taken as ordinary input. */
static bool wh_aborts_sequence(enum wh_parser_state state, u8 byte)
{
	if (state == WH_IN_STRING || state == WH_IN_GOTO || state == WH_IN_GLYPH)
		return byte == '\e' || byte == '\n' || byte == '\f';

	return byte < ' ' || byte >= WH_DELETE;
}

static enum wh_parser_state wh_parse_byte(struct wh_parser *parser, struct wh_terminal *terminal,
					  u8 byte)
{
	switch (wh_aborts_sequence(parser->state, byte) ? WH_IN_TEXT : parser->state) {
	case WH_IN_ESCAPE:
		return wh_parse_escape(parser, terminal, byte);
	case WH_IN_DESIGNATION:
		return wh_parse_designation(parser, byte);
	case WH_IN_STRING:
		return wh_parse_string(&parser->sequence, byte);
	case WH_IN_CSI:
		return wh_parse_csi(parser, terminal, byte);
	case WH_IN_CHARLCD:
		return wh_parse_charlcd(parser, terminal, byte);
	case WH_IN_GOTO:
		return wh_parse_goto(&parser->sequence, wh_screen_to_edit(parser, terminal), byte);
	case WH_IN_GLYPH:
		return wh_parse_glyph(&parser->sequence, wh_screen_to_edit(parser, terminal), byte);
	default:
		if (byte == '\e')
			return wh_begin_escape(parser, terminal);

		wh_parse_text(parser, wh_screen_to_edit(parser, terminal), byte);
		return WH_IN_TEXT;
	}
}

/* Apply the next bytes of a stream, which may be cut anywhere, to a terminal. */
void wh_parse(struct wh_parser *parser, struct wh_terminal *terminal, const void *bytes,
	      size_t count)
{
	struct wh_screen *screen = wh_parser_screen(parser, terminal);

	if (parser->utf8.count)
		screen->unfinished.count = 0;

	for (const u8 *next = bytes; count--; next++) {
		bool in_csi = parser->state == WH_IN_CSI;
		u8 byte = *next;

		parser->state = wh_parse_byte(parser, terminal, byte);
		parser->after_cr = byte == '\r' && parser->state == WH_IN_TEXT;
		parser->after_colour = byte == 'm' && in_csi;
	}

	screen = wh_parser_screen(parser, terminal);
	if (parser->utf8.count) {
		screen->unfinished.place = (struct wh_place) { .x = screen->x, .y = screen->y };
		screen->unfinished.count = parser->utf8.count;
		memcpy(screen->unfinished.bytes, parser->utf8.bytes,
		       sizeof(screen->unfinished.bytes));
	}
	if (!screen->unfinished.count)
		screen->unfinished.shown = false;

	terminal->shared_writes += parser->reached_shared;
	parser->reached_shared = false;
}

/* End a stream, and remove its own screen if it has one. Returns whether any screen has changed. */
bool wh_parse_end(struct wh_parser *parser, struct wh_terminal *terminal)
{
	struct wh_screen *screen = wh_parser_screen(parser, terminal);
	bool changed = parser->utf8.count || parser->writes_to == WH_WRITES_TO_OWN;

	if (parser->utf8.count)
		screen->unfinished = (struct wh_unfinished) { };

	wh_utf8_end(&parser->utf8, screen);
	changed |= wh_screen_flush_blanks(screen);
	wh_set_own_screen(parser, terminal, false);

	return changed;
}
