// SPDX-License-Identifier: GPL-2.0-only
/* A panel's supply and backlight, and the regulator and dimmer that can own them. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/property.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "adapters.h"

static int sim_regulator_switch(struct regulator_dev *regulator, bool on)
{
	struct sim_panel *panel = rdev_get_drvdata(regulator);
	/* DB0-DB3 may be unwired, and on SPI DB4 too. They then follow the supply. */
	unsigned long unwired = panel->chip.serial ? GENMASK(4, 0) : GENMASK(3, 0);

	if (panel->supply_fails)
		return -EIO;

	spin_lock(&panel->lock);
	sim_require(&panel->chip, on || !(panel->pins.levels & ~(SIM_LIGHT | unwired)),
		    SIM_ABOVE_SUPPLY);
	sim_set_supply(panel, ktime_get_ns(), on);
	spin_unlock(&panel->lock);

	return 0;
}

static int sim_regulator_enable(struct regulator_dev *regulator)
{
	return sim_regulator_switch(regulator, true);
}

static int sim_regulator_disable(struct regulator_dev *regulator)
{
	return sim_regulator_switch(regulator, false);
}

static int sim_regulator_is_enabled(struct regulator_dev *regulator)
{
	struct sim_panel *panel = rdev_get_drvdata(regulator);

	return panel->chip.powered;
}

static int sim_regulator_get_voltage(struct regulator_dev *regulator)
{
	struct sim_panel *panel = rdev_get_drvdata(regulator);

	return panel->chip.supply_mv * 1000;
}

static const struct regulator_ops sim_regulator_ops = {
	.get_voltage = sim_regulator_get_voltage,
	.enable = sim_regulator_enable,
	.disable = sim_regulator_disable,
	.is_enabled = sim_regulator_is_enabled,
};

static const struct regulator_desc sim_regulator = {
	.name = "lcd-sim",
	.ops = &sim_regulator_ops,
};

static const struct regulator_init_data sim_switchable = {
	.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
};

static int sim_dim(struct backlight_device *dimmer)
{
	struct sim_panel *panel = bl_get_data(dimmer);

	if (panel->silent)
		return -EIO;

	spin_lock(&panel->lock);
	sim_set_light(panel, SIM_WHITE, backlight_get_brightness(dimmer));
	spin_unlock(&panel->lock);

	return 0;
}

static const struct backlight_ops sim_dimmer_ops = {
	.update_status = sim_dim,
};

static const struct backlight_properties sim_dimmer = {
	.type = BACKLIGHT_RAW,
	.brightness = 255,
	.max_brightness = 255,
};

int sim_add_power(struct device *dev, struct sim_panel *panel)
{
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.driver_data = panel,
		.init_data = &sim_switchable,
	};

	panel->dimmed = device_property_read_bool(dev, "supply-and-dimmer");
	sim_set_supply(panel, ktime_get_ns(), !panel->dimmed);
	if (!panel->dimmed)
		return 0;

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &sim_regulator, &config)) ?:
	       PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, dev_name(dev), dev, panel,
							      &sim_dimmer_ops, &sim_dimmer));
}
