/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_POWER_H
#define WINSTAR_POWER_H

#include <linux/types.h>

struct backlight_device;
struct gpio_desc;
struct regulator;
struct wh_bus;

/**
 * struct wh_power - the supply and the backlight of a panel; each is optional
 * @bus: the way to the panel
 * @supply: from power-supply
 * @light_switch: from backlight-gpios
 * @dimmer: from backlight
 * @on: wh_power_on() has succeeded
 * @lit: 1 or 0 for the backlight, or negative if that is not known
 */
struct wh_power {
	struct wh_bus *bus;
	struct regulator *supply;
	struct gpio_desc *light_switch;
	struct backlight_device *dimmer;
	bool on;
	int lit;
};

int wh_power_init(struct wh_power *power, struct wh_bus *bus);
int wh_power_on(struct wh_power *power);
void wh_power_off(struct wh_power *power);
int wh_power_light(struct wh_power *power, bool on);

#endif
