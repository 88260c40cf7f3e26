/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_TERM_H
#define WINSTAR_TERM_H

/* The terminal: bytes go in, and a screen of Unicode cells comes out. It needs no device. */

#include <linux/bits.h>
#include <linux/types.h>

#include "../charset/charset.h"
#include "../geometry.h"

bool wh_geometry_init(struct wh_geometry *geometry, u32 columns, u32 rows, u32 buffer_width);

/* A cell holds a Unicode character, or one of these. */
#define WH_CELL_RAW		BIT(30)	/* with a ROM code in the low byte */
#define WH_CELL_DEFERRED	BIT(29)	/* a deferred blank */

#define WH_MODE_DISPLAY		BIT(0)
#define WH_MODE_CURSOR		BIT(1)
#define WH_MODE_BLINK		BIT(2)
#define WH_MODE_BACKLIGHT	BIT(3)
#define WH_MODE_TWO_LINES	BIT(4)
#define WH_MODE_TALL_FONT	BIT(5)
#define WH_MODE_WRAP		BIT(6)
#define WH_MODE_RIGHT_TO_LEFT	BIT(7)
#define WH_MODE_SHIFT_ON_WRITE	BIT(8)
#define WH_MODE_HIDDEN_CELLS	BIT(9)
#define WH_MODE_SCROLL		BIT(10)
#define WH_MODE_OWN_LIGHT	BIT(11)	/* the light was switched, so it is not the shared one's */

/* From the bottom. The shared screen covers the background only as enum wh_cover says. */
enum wh_layer {
	WH_LAYER_BACKGROUND,
	WH_LAYER_SHARED,
	WH_LAYER_OWN,
	WH_LAYER_URGENT,
};

extern const char *const wh_layer_names[];

/*
 * A screen covers the background from its first text until it is cleared, whatever a shift or an
 * erase leaves on the glass. A clear takes effect when its deferred blanks are drawn, so that the
 * background does not show between the clear and the rest of a frame.
 */
enum wh_cover {
	WH_COVER_NONE,
	WH_COVER_TEXT,
	WH_COVER_UNTIL_BLANKS,
};

/* What has happened that needs a timer or the bus; see wh_terminal_take_events(). */
#define WH_EVENT_CLEAR		BIT(0)
#define WH_EVENT_RESET		BIT(1)
#define WH_EVENT_FLASH		BIT(2)
#define WH_EVENT_END_FLASH	BIT(3)
#define WH_EVENT_UNFINISHED	BIT(4)	/* the screen still waits for the rest of a character */

/**
 * struct wh_place - a cursor position
 * @x: as in struct wh_screen
 * @y: likewise
 */
struct wh_place {
	unsigned long x;
	unsigned long y;
};

/**
 * struct wh_unfinished - an incomplete UTF-8 sequence at the end of a write
 * @place: where it would go
 * @bytes: its bytes, which may be meant as ROM codes
 * @count: how many there are
 * @shown: the wait for the rest has timed out, so @bytes are shown as ROM codes until it comes
 */
struct wh_unfinished {
	struct wh_place place;
	u8 bytes[3];
	u8 count;
	bool shown;
};

/**
 * struct wh_screen - what should be shown
 * @geometry: the layout of the glass
 * @layer: its enum wh_layer
 * @below: the next screen of wh_terminal.stack
 * @rom: the character ROM of the panel
 * @cells: the rows, before any shift. Those beyond the glass are hidden.
 * @glyphs: the user's glyphs
 * @x: cells from the start of the row, which is its right end in right-to-left
 *	mode. Text is dropped while @x or @y is off the screen.
 * @y: the row
 * @saved: where the cursor was saved
 * @unfinished: bytes that are not in @cells yet
 * @top: the first row of the scroll region
 * @bottom: the last row of the scroll region
 * @scroll_pending: a scroll is pending: the region moves up one row before its next change
 * @last_cell: the last character written, for the repeat escape (REP)
 * @row_filled: text has just filled the row, so the cursor shows on its last cell
 * @cover: its enum wh_cover
 * @has_raw: some cell may be WH_CELL_RAW
 * @has_deferred: some cell may be WH_CELL_DEFERRED
 * @shift: cells by which the picture is moved to the left
 * @user_slots: a mask of the slots that the user has defined
 * @id: identifies the screen, so that its user glyphs are told from those of other screens
 * @clears: how often the screen has been cleared
 * @modes: WH_MODE_*
 * @events: WH_EVENT_* that wh_terminal_take_events() has yet to take
 */
struct wh_screen {
	struct wh_geometry geometry;
	u8 layer;
	struct wh_screen *below;
	const struct wh_rom *rom;
	u32 cells[WH_MAX_ROWS][WH_MAX_COLUMNS];
	u8 glyphs[WH_SLOTS][WH_GLYPH_ROWS];
	unsigned long x;
	unsigned long y;
	struct wh_place saved;
	struct wh_unfinished unfinished;
	u8 top;
	u8 bottom;
	bool scroll_pending;
	u32 last_cell;
	bool row_filled;
	u8 cover;
	bool has_raw;
	bool has_deferred;
	u8 shift;
	u8 user_slots;
	u16 id;
	u16 clears;
	unsigned int modes;
	unsigned int events;
};

/* A number that changes when a screen is cleared, and when another screen is shown. */
static inline u32 wh_screen_frame(const struct wh_screen *screen)
{
	return (u32)screen->id << 16 | screen->clears;
}

enum wh_direction {
	WH_LEFT = -1,
	WH_RIGHT = 1,
};

u32 *wh_screen_put(struct wh_screen *screen, u32 cell);
void wh_screen_shift(struct wh_screen *screen, enum wh_direction direction);
void wh_screen_parse_glyph(struct wh_screen *screen, const char *definition);
void wh_screen_reset(struct wh_screen *screen);
void wh_screen_set_modes(struct wh_screen *screen, unsigned int modes, bool on);
void wh_screen_goto(struct wh_screen *screen, unsigned long column, unsigned long row);
void wh_screen_clear(struct wh_screen *screen);
bool wh_screen_flush_blanks(struct wh_screen *screen);
void wh_screen_show_unfinished(struct wh_screen *screen);
const u32 *wh_screen_shown(const struct wh_screen *screen, unsigned int column, unsigned int row);
const u32 *wh_screen_cursor(const struct wh_screen *screen);

/* How many open files can have a screen in one layer at once. */
#define WH_MAX_OWN_SCREENS	8

/**
 * struct wh_terminal - the screens of a display
 * @shared: the screen that files write to unless they have their own
 * @stack: the screens of open files, from the highest layer down, and in each from the newest
 * @shared_writes: how many writes have gone to @shared
 * @last_id: the id of the newest screen
 * @ends_flash: a screen that was shown has gone, and its flash of the backlight must end too
 * @greeting: @shared holds the boot message, which the first change of its text clears
 */
struct wh_terminal {
	struct wh_screen shared;
	struct wh_screen *stack;
	unsigned int shared_writes;
	u16 last_id;
	bool ends_flash;
	bool greeting;
};

void wh_terminal_init(struct wh_terminal *terminal, const struct wh_geometry *geometry,
		      const struct wh_rom *rom);
struct wh_screen *wh_terminal_top(struct wh_terminal *terminal);
bool wh_terminal_end_greeting(struct wh_terminal *terminal);
struct wh_screen *wh_terminal_flatten(struct wh_terminal *terminal);
void wh_terminal_set_rom(struct wh_terminal *terminal, const struct wh_rom *rom);
bool wh_terminal_is_lit(struct wh_terminal *terminal);
unsigned int wh_terminal_take_events(struct wh_terminal *terminal);
void wh_terminal_snapshot(struct wh_terminal *terminal, struct wh_screen *copy);

/* The largest screen, a 40x4, as UTF-8 with a newline after each row. */
#define WH_TEXT_MAX		(WH_MAX_ROWS * (WH_LINE_CELLS * WH_CELL_BYTES + 1))

/**
 * struct wh_utf8 - the state of a UTF-8 stream; all zero at its start
 * @bytes: an unfinished character
 * @count: how much of it has come
 * @cluster: the last character, which the next may join
 * @cell: where that went, or NULL
 */
struct wh_utf8 {
	u8 bytes[4];
	u8 count;
	struct wh_cluster cluster;
	u32 *cell;
};

size_t wh_utf8_from_screen(const struct wh_screen *screen, u8 *buffer, size_t size);

#define WH_MAX_NUMBERS		8

/**
 * struct wh_sequence - the body of an escape sequence, of any length
 * @started: a byte of the body has come
 * @malformed: the sequence will be read to its end and do nothing
 * @marker: the private marker of a CSI, or the byte that follows \e
 * @numbers: the parameters of a CSI, or the x and y of a go-to
 * @index: which of @numbers is being read
 * @digits: for a glyph, the count of hex digits in @rows; for \e]P, the bytes still to skip;
 *	otherwise not 0 once a digit has come
 * @axes: the coordinates that a go-to has given: bit 0 for x, bit 1 for y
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

enum wh_parser_state {
	WH_IN_TEXT,
	WH_IN_ESCAPE,		/* \e */
	WH_IN_DESIGNATION,	/* \e and an intermediate byte, such as \e( or \e% */
	WH_IN_STRING,		/* a control string: \e], \eP, \eX, \e^ or \e_ */
	WH_IN_CSI,		/* \e[ */
	WH_IN_CHARLCD,		/* \e[L */
	WH_IN_GOTO,		/* \e[Lx or \e[Ly */
	WH_IN_GLYPH,		/* \e[LG */
};

enum wh_writes_to {
	WH_WRITES_TO_SHARED,
	WH_WRITES_TO_OWN,
	WH_WRITES_TO_NOTHING,	/* it asked for a screen of its own, and there were too many */
};

/**
 * struct wh_parser - the state of one stream of input; all zero at its start, but for @own
 * @own: room for a screen of its own, or NULL if it may not have one
 * @writes_to: which screen it changes
 * @reached_shared: the current write has acted on the shared screen
 * @background: its next screen of its own goes in the background
 * @urgent: its next screen of its own is urgent, whatever @background says
 * @state: where in a sequence the stream is
 * @sequence: what has come of that sequence
 * @utf8: the state of UTF-8 decoding
 * @raw: the stream has asked to send ROM codes
 * @console: the writer seems to be a curses program, so backspace and newline move
 *	the cursor without erasing
 * @drawing_lines: the VT100 line-drawing character set is selected
 * @after_colour: the last byte ended a colour code
 * @after_cr: the last byte was a carriage return
 * @cr_place: the cursor position before that carriage return
 */
struct wh_parser {
	struct wh_screen *own;
	enum wh_writes_to writes_to;
	bool reached_shared;
	bool background;
	bool urgent;
	enum wh_parser_state state;
	struct wh_sequence sequence;
	struct wh_utf8 utf8;
	bool raw;
	bool console;
	bool drawing_lines;
	bool after_colour;
	bool after_cr;
	struct wh_place cr_place;
};

struct wh_screen *wh_parser_screen(struct wh_parser *parser, struct wh_terminal *terminal);
void wh_parse(struct wh_parser *parser, struct wh_terminal *terminal, const void *bytes,
	      size_t count);
bool wh_parse_end(struct wh_parser *parser, struct wh_terminal *terminal);

#endif
