// SPDX-License-Identifier: GPL-2.0-only
/*
 * Show the text on standard input as one full screen after another: differences ROM COLUMNS ROWS
 * Prints a line for each screen. It has a word for each cell that does not show its character:
 * that character, and then the one that is shown.
 */

#include <err.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#include "draw/draw.h"

static struct wh_terminal terminal;
static struct wh_image wanted, held;

static bool read_screen(struct wh_screen *screen)
{
	for (unsigned int row = 0; row < screen->geometry.rows; row++) {
		for (unsigned int column = 0; column < screen->geometry.columns; column++) {
			screen->cells[row][column] = getwchar();
			if (screen->cells[row][column] == WEOF)
				return false;
		}
	}

	return true;
}

static void print_differences(const struct wh_screen *screen)
{
	for (unsigned int row = 0; row < screen->geometry.rows; row++) {
		const u16 *ram = &held.ram[WH_SET_DDRAM + row % 2 * 0x40];

		for (unsigned int column = 0; column < screen->geometry.columns; column++) {
			u8 code = ram[wh_row_offset(&screen->geometry, row) + column];
			u32 shown = code < WH_SLOTS ? held.drawn[code] :
						      wh_rom_character(screen->rom, code);

			if (shown != screen->cells[row][column])
				printf("%lc%lc ", screen->cells[row][column], shown);
		}
	}
	putchar('\n');
}

int main(int argc, char **argv)
{
	struct wh_panel_spec spec = { wh_model_find("wh1602")->controller, WH_LINK_4BIT, WH_SLOTS };
	struct wh_plan plan = { &spec };
	struct wh_geometry size;

	if (!setlocale(LC_ALL, "C.UTF-8") || argc != 4 || !wh_rom_find(argv[1]) ||
	    !wh_geometry_init(&size, atoi(argv[2]), atoi(argv[3]), atoi(argv[2])))
		errx(2, "usage: differences ROM COLUMNS ROWS");

	wh_terminal_init(&terminal, &size, wh_rom_find(argv[1]));
	wh_image_init(&held);
	while (read_screen(&terminal.shared)) {
		wh_plan_screen(&plan, &wanted, &terminal.shared, 0, &held);
		held = plan.result;
		print_differences(&terminal.shared);
	}

	return 0;
}
