// SPDX-License-Identifier: GPL-2.0-only
/* Set up a board on SPI. Nothing answers on that bus unasked, so the user names the board. */

#include "private.h"

/* A Pi has the board on SPI 0. Elsewhere the default is the only bus. */
struct place spi_place(const struct choices *choices)
{
	struct place at = { WH_LINK_SPI, choices->bus, choices->address }, *buses;
	size_t count = list_buses(WH_LINK_SPI, &buses);

	if (at.address == UNSET)
		at.address = PIFACE_SELECT;
	if (at.bus == UNSET && !boot_config() && count != 1)
		errx(EXIT_FAILURE, "there are %zu buses in /sys/class/spi_master: give --bus",
		     count);
	if (at.bus == UNSET)
		at.bus = boot_config() ? 0 : buses->bus;
	free(buses);

	return at;
}

/* Only an overlay can turn a bus on, or take a chip select from another device. */
static void give_up(const struct choices *choices, struct panel *panel, const char *cause)
{
	char *lines;

	panel_set(panel, WH_ATTR_ROM, "%s", choices->rom ?: "ascii");
	lines = boot_config() ? overlay_lines(panel) : NULL;
	if (lines)
		printf("Add this to %s, and reboot:\n%s\n", persistent_config(), lines);
	errx(EXIT_FAILURE, "cannot start the panel now: %s", cause);
}

void setup_spi(const struct choices *choices, struct panel *panel)
{
	struct place at = spi_place(choices);
	char *bus = bus_folder(at), *device = device_folder(at);
	char *question = format("Is the board on chip select %d of spi%d? It will be written to.",
				at.address, at.bus);

	trial_begin(choices, at, panel);
	set_board(panel, choices->board);
	set_parallel_model(choices, panel);
	if (!exists(bus))
		give_up(choices, panel, "that SPI bus is off");
	if (exists(device) && !is_ours(at))
		give_up(choices, panel, "another device, such as spidev, has its chip select");

	if (!confirm(choices->agreed, question))
		errx(EXIT_FAILURE,
		     "no panel was set up: give --bus, and the chip select as --address");
	if (!trial_says_hello(choices, panel, choices->board->name))
		errx(EXIT_FAILURE, "no panel was set up. If it stayed blank, check its contrast");
	free(question);
	free(device);
	free(bus);
}
