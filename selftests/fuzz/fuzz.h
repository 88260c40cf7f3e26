/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TESTS_FUZZ_H
#define LCD_TESTS_FUZZ_H

#include <assert.h>

#include "../support/sim/panel.h"
#include "panel.h"

/* The simulated module that the driver's output goes to. */
extern struct sim_panel panel;

/* Power the panel up on one of the wirings, which @choice picks, and make a bus to it. */
struct wh_bus *wiring_connect(unsigned int choice, struct wh_target *target);

/* The bus for a panel on GPIO lines. */
struct wh_bus *lines_connect(enum wh_link link, bool readable);

/*
 * Abort unless @view shows @screen. A cell whose blanking is deferred must still show what it did
 * in @before.
 */
void check_glass(const struct wh_screen *screen, const struct sim_view *view,
		 const struct sim_view *before);

#endif
