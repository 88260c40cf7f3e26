// SPDX-License-Identifier: GPL-2.0-only
/* What charlcd's escapes and the private ones do to the screen. */

#include <linux/kernel.h>

#include "private.h"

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
	{ 8004,	WH_MODE_SCROLL,		WH_MODE_SCROLL },
};

/* Run one of charlcd's escapes that are \e[L and a letter. */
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
		/* As in charlcd, the cursor no longer shows on the last cell of a full row. */
		screen->row_filled = false;
		break;
	case '*':
		screen->events |= WH_EVENT_FLASH;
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

/* Run charlcd's go-to escape. */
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

/*
 * Run an escape that starts with \e[?, for one of its numbers. @given says that it has any digit.
 */
void wh_run_private(struct wh_screen *screen, unsigned long number, bool given, u8 final)
{
	if (final == 'h' || final == 'l')
		wh_set_private_mode(screen, number, final == 'h');
	else if (final == 'G' && number < WH_SLOTS)
		screen->user_slots &= given ? ~BIT(number) : 0;
}
