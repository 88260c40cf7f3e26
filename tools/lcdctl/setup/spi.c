// SPDX-License-Identifier: GPL-2.0-only
/* Set up a board on SPI. Nothing answers on that bus unasked, so the user names the board. */

#include "private.h"

#include <glob.h>

/* A Pi has the board on SPI 0. Elsewhere the default is the only bus. */
struct place spi_place(const struct choices *choices)
{
	struct place at = { WH_LINK_SPI, choices->bus, choices->address };
	glob_t buses = { };

	if (at.address == UNSET)
		at.address = PIFACE_SELECT;
	if (at.bus == UNSET && boot_config())
		at.bus = 0;
	if (at.bus != UNSET)
		return at;

	glob(SPI_BUSES "/spi*", 0, NULL, &buses);
	if (buses.gl_pathc != 1)
		errx(EXIT_FAILURE, "there are %zu buses in " SPI_BUSES ": give --bus",
		     buses.gl_pathc);
	at.bus = atoi(name_of(buses.gl_pathv[0]) + strlen("spi"));
	globfree(&buses);

	return at;
}

struct panel setup_spi(const struct choices *choices)
{
	struct place at = spi_place(choices);
	char *bus = bus_folder(at), *device = device_folder(at);
	char *question = format("Is the board on chip select %d of spi%d? It will be written to.",
				at.address, at.bus);
	struct panel panel = trial_begin(at);

	panel.board = choices->board;
	panel.model = model_for_board(choices, panel.board, NULL);
	if (!confirm(choices->agreed, question))
		errx(EXIT_FAILURE,
		     "no panel was set up: give --bus, and the chip select as --address");

	if (!exists(bus))
		trial_skip(choices, &panel, "that SPI bus is off");
	else if (exists(device) && !is_ours(at))
		trial_skip(choices, &panel, "another device, such as spidev, has its chip select");
	else if (trial_says_hello(choices, &panel, panel.board->name))
		trial_finish(choices, &panel);
	else
		errx(EXIT_FAILURE, "no panel was set up. If it stayed blank, check its contrast");
	free(question);
	free(device);
	free(bus);

	return panel;
}
