/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_EXPANDER_H
#define WINSTAR_EXPANDER_H

#include "board.h"

struct wh_expander;

struct wh_expander *devm_wh_expander_create(struct device *dev, struct wh_channel *channel,
					    const struct wh_board *board, bool has_irq);
struct wh_channel *wh_expander_pins(struct wh_expander *expander);
int wh_expander_read_keys(struct wh_expander *expander, u8 known);

#endif
