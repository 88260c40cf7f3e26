// SPDX-License-Identifier: GPL-2.0-only
/*
 * Work out which screen must be on top. The shared screen covers the background from its first
 * text until it is cleared, whatever is on the glass.
 *
 * That depends on the history of the input. So a second terminal gets the input one byte at a time,
 * and its cells are inspected after each byte. The driver's own record of the cover is not used.
 */

#include "fuzz.h"

static struct wh_terminal twin;
static struct wh_screen twin_own;
static struct wh_parser twin_parser;

/* Whether text has been put on the shared screen since the last clear. */
static enum { NO_TEXT, PERHAPS_TEXT, TEXT } since_clear;

void layers_start(const struct wh_geometry *size, const struct wh_rom *rom)
{
	wh_terminal_init(&twin, size, rom);
	twin_parser = (struct wh_parser) { .own = &twin_own };
	since_clear = NO_TEXT;
}

static bool any_cell_has_text(const struct wh_screen *screen)
{
	for (unsigned int row = 0; row < WH_MAX_ROWS; row++)
		for (unsigned int column = 0; column < WH_MAX_COLUMNS; column++)
			if (screen->cells[row][column] != ' ' &&
			    screen->cells[row][column] != WH_CELL_DEFERRED)
				return true;

	return false;
}

/* Whether @byte is a clear of the screen that it goes to, after the bytes that came before it. */
static bool is_a_clear(const struct wh_screen *screen, u8 byte)
{
	const struct wh_sequence *sequence = &twin_parser.sequence;
	bool at_top_left = !screen->x && !screen->y;

	if (byte == '\f')
		return true;
	if (twin_parser.state == WH_IN_ESCAPE)
		return byte == 'c';
	if (twin_parser.state == WH_IN_CHARLCD)
		return byte == 'I';
	if (twin_parser.state != WH_IN_CSI || byte != 'J' || sequence->marker ||
	    sequence->malformed)
		return false;

	return sequence->numbers[0] == 2 || (sequence->numbers[0] == 0 && at_top_left);
}

static void follow_byte(u8 byte)
{
	struct wh_screen *shared = &twin.shared;
	bool to_shared = twin_parser.writes_to == WH_WRITES_TO_SHARED;
	bool clears = to_shared && is_a_clear(shared, byte);

	/* One byte can put an unfinished character on the screen and erase it, as \b does. */
	if (to_shared && twin_parser.utf8.count && since_clear == NO_TEXT)
		since_clear = PERHAPS_TEXT;

	wh_parse(&twin_parser, &twin, &byte, 1);
	if (clears) {
		/* \e[J leaves hidden cells as they are, and those are not new text. */
		memset32(shared->cells[0], ' ', WH_MAX_ROWS * WH_MAX_COLUMNS);
		since_clear = NO_TEXT;
	} else if (since_clear != TEXT && any_cell_has_text(shared)) {
		since_clear = TEXT;
	}
}

void layers_follow(const u8 *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		follow_byte(bytes[i]);
}

void check_layers(struct wh_terminal *terminal)
{
	const struct wh_screen *top = wh_terminal_top(terminal), *shared = &terminal->shared;

	for (const struct wh_screen *screen = terminal->stack; screen; screen = screen->below)
		assert(screen->layer <= top->layer);

	if (since_clear == TEXT)
		assert(top->layer != WH_LAYER_BACKGROUND);
	/* A clear takes effect when its deferred blanks are drawn. */
	if (since_clear == NO_TEXT && terminal->stack && !shared->has_deferred)
		assert(top != shared);
}
