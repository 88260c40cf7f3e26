// SPDX-License-Identifier: GPL-2.0-only
/* What each escape sequence does to the screen. */

#include <linux/kernel.h>

#include "term.h"

/* \e[L and a letter */
static const struct {
	u8 letter;
	u16 modes;
	bool on;
} wh_letter_switches[] = {
	{ 'D', WH_MODE_DISPLAY, true },		{ 'd', WH_MODE_DISPLAY, false },
	{ 'C', WH_MODE_CURSOR, true },		{ 'c', WH_MODE_CURSOR, false },
	{ 'B', WH_MODE_BLINK, true },		{ 'b', WH_MODE_BLINK, false },
	{ '+', WH_MODE_BACKLIGHT, true },	{ '-', WH_MODE_BACKLIGHT, false },
	{ 'F', WH_MODE_TALL_FONT, true },	{ 'f', WH_MODE_TALL_FONT, false },
	{ 'N', WH_MODE_TWO_LINES, true },	{ 'n', WH_MODE_TWO_LINES, false },
};

/* \e[?, a number, and h to set or l to reset */
static const struct {
	unsigned int number;
	unsigned int set;
	unsigned int reset;
} wh_private_modes[] = {
	{ 7,	WH_MODE_WRAP,		WH_MODE_WRAP },
	{ 25,	WH_MODE_CURSOR,		WH_MODE_CURSOR | WH_MODE_BLINK },
	{ 8001,	WH_MODE_RIGHT_TO_LEFT,	WH_MODE_RIGHT_TO_LEFT },
	{ 8002,	WH_MODE_SHIFT_ON_WRITE,	WH_MODE_SHIFT_ON_WRITE },
	{ 8003,	WH_MODE_HIDDEN_CELLS,	WH_MODE_HIDDEN_CELLS },
};

/**
 * wh_run_letter() - run one of charlcd's escapes that end in a letter
 * @screen: the screen
 * @letter: what follows \e[L
 */
void wh_run_letter(struct wh_screen *screen, u8 letter)
{
	switch (letter) {
	case 'l':
	case 'r':
		wh_screen_step(screen, letter == 'l' ? WH_LEFT : WH_RIGHT);
		break;
	case 'L':
	case 'R':
		wh_screen_shift(screen, letter == 'L' ? WH_LEFT : WH_RIGHT);
		break;
	case 'k':
		wh_screen_erase_row(screen, WH_FROM_CURSOR);
		/* As in charlcd, this moves the cursor off a filled row. */
		screen->row_filled = false;
		break;
	case '*':
		wh_screen_flash(screen, true);
		break;
	case 'I':
		wh_screen_reset(screen);
		break;
	default:
		for (size_t i = 0; i < ARRAY_SIZE(wh_letter_switches); i++)
			if (wh_letter_switches[i].letter == letter)
				wh_screen_set_modes(screen, wh_letter_switches[i].modes,
						    wh_letter_switches[i].on);
	}
}

/**
 * wh_run_goto() - run charlcd's go-to escape
 * @sequence: its coordinates
 * @screen: the screen
 */
void wh_run_goto(const struct wh_sequence *sequence, struct wh_screen *screen)
{
	wh_screen_goto(screen,
		       sequence->axes & BIT(0) ? sequence->numbers[0] : wh_screen_column(screen),
		       sequence->axes & BIT(1) ? sequence->numbers[1] : screen->y);
}

static void wh_set_private_mode(struct wh_screen *screen, unsigned long number, bool on)
{
	for (size_t i = 0; i < ARRAY_SIZE(wh_private_modes); i++)
		if (wh_private_modes[i].number == number)
			wh_screen_set_modes(screen, on ? wh_private_modes[i].set :
						    wh_private_modes[i].reset, on);
}

static void wh_run_private(const struct wh_sequence *sequence, struct wh_screen *screen, u8 final)
{
	for (unsigned int i = 0; i <= sequence->index; i++) {
		unsigned long number = sequence->numbers[i];

		if (final == 'h' || final == 'l')
			wh_set_private_mode(screen, number, final == 'h');
		else if (final == 'G' && number < WH_SLOTS)
			screen->user_slots &= sequence->digits ? ~BIT(number) : 0;
	}
}

/* The console's motions stop at the edges. */
static void wh_goto_nearest(struct wh_screen *screen, int column, int row)
{
	row = clamp(row, 0, screen->geometry.rows - 1);
	column = clamp(column, 0, (int)wh_screen_row_length(screen, row) - 1);
	wh_screen_goto(screen, column, row);
}

/* A distance or a place counted from 1. Nothing is further than the longest line. */
static int wh_count(const struct wh_sequence *sequence, unsigned int index)
{
	return clamp_t(unsigned long, sequence->numbers[index], 1, WH_LONG_LINE_CELLS);
}

/**
 * wh_run_csi() - run one of the console's escapes; an unknown one does nothing
 * @sequence: its parameters
 * @screen: the screen
 * @final: its last byte
 */
void wh_run_csi(const struct wh_sequence *sequence, struct wh_screen *screen, u8 final)
{
	int column = min_t(unsigned long, wh_screen_column(screen),
			   wh_screen_row_length(screen, screen->y));
	int row = min_t(unsigned long, screen->y, screen->geometry.rows);
	unsigned long extent = sequence->numbers[0];
	int count = wh_count(sequence, 0);

	if (sequence->marker == '?')
		wh_run_private(sequence, screen, final);
	if (sequence->marker)
		return;

	switch (final) {
	case 'A':
		wh_goto_nearest(screen, column, row - count);
		break;
	case 'B':
		wh_goto_nearest(screen, column, row + count);
		break;
	case 'C':
		wh_goto_nearest(screen, column + count, row);
		break;
	case 'D':
		wh_goto_nearest(screen, column - count, row);
		break;
	case 'H':
		wh_goto_nearest(screen, wh_count(sequence, 1) - 1, count - 1);
		break;
	case 'J':
		if (extent <= WH_WHOLE)
			wh_screen_erase(screen, extent);
		break;
	case 'K':
		if (extent <= WH_WHOLE)
			wh_screen_erase_row(screen, extent);
		break;
	}
}
