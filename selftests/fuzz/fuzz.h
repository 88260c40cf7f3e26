/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TESTS_FUZZ_H
#define LCD_TESTS_FUZZ_H

#include <linux/device.h>

#include "../support/sim/panel.h"
#include "core/panel.h"

/* The simulated module that the driver's output goes to. */
extern struct sim_panel panel;

/* The I2C byte or GPIO call that is @countdown from now fails, and so do the @repeats after it. */
extern struct fault {
	u32 countdown, repeats;
	bool happened;
} fault;

bool fault_strikes(void);
void devres_release_all(void);

/* Power the panel up on the wiring that @choice picks, which may change @size, and make a bus. */
struct wh_bus *wiring_connect(unsigned int choice, struct wh_panel_spec *spec,
			      struct wh_geometry *size);

/* The bus for a panel on GPIO lines. */
struct wh_bus *lines_connect(enum wh_link link, bool readable);

/*
 * Fail unless the glass shows the screen, and in each deferred blank what it showed @before.
 * That is NULL if the driver has had to initialise the panel again, or has moved its picture.
 */
void check_glass(const struct wh_screen *screen, const struct sim_view *before);

/* Begin an input, and pass on each of its pieces. Then fail unless the right screen is on top. */
void layers_start(const struct wh_geometry *size, const struct wh_rom *rom);
void layers_follow(const u8 *bytes, size_t count);
void check_layers(struct wh_terminal *terminal);

#endif
