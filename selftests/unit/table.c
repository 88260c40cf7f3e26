// SPDX-License-Identifier: GPL-2.0-only
/* Print one of the driver's tables, a row to a line, for the scripts that check or use it. */

#include <err.h>
#include <stdio.h>

#include "board/board.h"

static void print_model(const struct wh_model *model)
{
	const struct wh_controller *chip = model->controller;
	const struct wh_geometry *size = &model->geometry;
	/* The overlays take a size in place of these models' names. */
	bool unlisted = !size->rows && chip != &wh_aip31068 && chip != &wh_st7032;

	printf("%s %s ", model->name, model->vendor);
	printf(size->rows ? "%ux%u" : "any", size->columns, size->rows);
	printf(" %s %s%s%s %slisted\n", wh_default_rom(model),
	       wh_has_link(chip, WH_LINK_4BIT) ? "+parallel" : "",
	       wh_has_link(chip, WH_LINK_I2C) ? "+i2c" : "",
	       wh_has_link(chip, WH_LINK_SPI) ? "+spi" : "", unlisted ? "un" : "");
}

static void print_board(const struct wh_board *board)
{
	printf("%s %s %s %#04x %d\n", board->name, board->model ?: "any",
	       wh_board_link(board) == WH_LINK_SPI ? "spi" : "i2c", board->address,
	       !!board->keys[0]);
}

int main(int argc, char **argv)
{
	if (argc == 2 && !strcmp(argv[1], "models"))
		for (const struct wh_model *model = wh_models; model->name; model++)
			print_model(model);
	else if (argc == 2 && !strcmp(argv[1], "boards"))
		for (const struct wh_board *board = wh_boards; board->name; board++)
			print_board(board);
	else
		errx(2, "usage: table models|boards");

	return 0;
}
