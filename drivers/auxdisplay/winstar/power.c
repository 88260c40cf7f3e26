// SPDX-License-Identifier: GPL-2.0-only
/* The supply and the backlight. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "bus.h"
#include "power.h"

int wh_power_init(struct wh_power *power, struct wh_bus *bus)
{
	struct device *dev = bus->dev;

	power->bus = bus;
	power->lit = -1;

	power->supply = devm_regulator_get_optional(dev, "power");
	if (PTR_ERR(power->supply) == -ENODEV)
		power->supply = NULL;
	if (IS_ERR(power->supply))
		return dev_err_probe(dev, PTR_ERR(power->supply), "cannot get power-supply\n");

	power->dimmer = devm_of_find_backlight(dev);
	if (IS_ERR(power->dimmer))
		return dev_err_probe(dev, PTR_ERR(power->dimmer), "cannot get backlight\n");

	power->light_switch = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(power->light_switch))
		return dev_err_probe(dev, PTR_ERR(power->light_switch),
				     "cannot get backlight-gpios: name a free line\n");

	return 0;
}

int wh_power_on(struct wh_power *power)
{
	int err = power->supply && !power->on ? regulator_enable(power->supply) : 0;

	power->on = !err;

	return err;
}

void wh_power_off(struct wh_power *power)
{
	if (power->supply && power->on) {
		/* No input may be above the supply. */
		power->bus->ops->rest(power->bus);
		regulator_disable(power->supply);
		power->bus->state = WH_COLD;
	}
	power->on = false;
}

/* Disabling a dimmer leaves its level alone. */
int wh_power_light(struct wh_power *power, bool on)
{
	struct wh_bus *bus = power->bus;
	int err;

	if (power->lit == on)
		return 0;

	err = on ? backlight_enable(power->dimmer) : backlight_disable(power->dimmer);
	if (power->light_switch)
		err = wh_set_line(power->light_switch, on) ?: err;
	if (bus->ops->backlight)
		err = bus->ops->backlight(bus, on) ?: err;

	power->lit = err ?: on;

	return err;
}
