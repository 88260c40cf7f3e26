/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_EXPANDER_H
#define WINSTAR_EXPANDER_H

#include "../bus/bus.h"

struct wh_expander_chip;

extern const struct wh_expander_chip wh_pcf8574, wh_mcp23008;

struct wh_channel *devm_wh_expander_create(struct device *dev, struct wh_channel *channel,
					   const struct wh_expander_chip *chip,
					   unsigned int light_bit, bool active_low);

#endif
