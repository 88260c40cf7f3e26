/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_BOARD_PRIVATE_H
#define WINSTAR_BOARD_PRIVATE_H

#include <linux/mod_devicetable.h>

#include "../frontend/frontend.h"
#include "board.h"

extern const struct of_device_id wh_of_match[];

const struct wh_model *wh_model_of(struct device *dev, const char *name, enum wh_link link);
int devm_wh_gpio_claim(struct device *dev, const char *name, unsigned int index,
		       struct gpio_desc **line);
int devm_wh_add_display(struct wh_bus *bus, const struct wh_model *model);
struct wh_bus *devm_wh_backpack_create(struct device *dev, struct wh_channel *channel,
				       bool two_chips);

#endif
