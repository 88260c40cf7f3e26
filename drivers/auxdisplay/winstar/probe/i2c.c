// SPDX-License-Identifier: GPL-2.0-only
/* Bind a display on I2C. */

#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/module.h>

#include "../compat.h"
#include "private.h"

static int wh_i2c_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct wh_device *device = devm_wh_describe(dev, client->name, WH_LINK_I2C);
	const struct wh_controller *controller;
	struct wh_register_channel *chip;
	struct wh_bus *bus;

	if (IS_ERR(device))
		return PTR_ERR(device);

	chip = devm_wh_i2c_channel(client);
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	device->irq = client->irq;
	controller = device->model.controller;
	if (device->board->expander)
		bus = devm_wh_expander_bus(device, chip);
	else if (client->addr >= controller->i2c.first && client->addr <= controller->i2c.last)
		bus = devm_wh_control_create(dev, &chip->channel);
	else
		return dev_err_probe(dev, -EINVAL,
				     "%s cannot be at %#x: use %#x-%#x, or describe a PCF8574 backpack with a parallel model\n",
				     controller->name, client->addr, controller->i2c.first,
				     controller->i2c.last);
	if (!bus)
		return -ENOMEM;

	bus->error_hint = devm_kasprintf(dev, GFP_KERNEL,
					 "that its address is %#x, and its power and wiring",
					 client->addr);
	if (!bus->error_hint)
		return -ENOMEM;

	if (device->board->light_chip.address)
		device->lights.chip = devm_wh_light_chip_create(client, &device->board->light_chip,
								device->board->lights);
	if (IS_ERR(device->lights.chip))
		return PTR_ERR(device->lights.chip);

	return devm_wh_add_display(device, bus);
}

static void wh_i2c_shutdown(struct i2c_client *client)
{
	wh_device_shutdown(&client->dev);
}

static const struct i2c_device_id wh_i2c_ids[] = {
	{ .name = WH_DRIVER },
#define WH_MODEL(model, ...) { .name = model },
#include "../chips/models.h"
/* A backpack's name says nothing of the size, and "pcf8574" belongs to the GPIO driver. */
#define WH_BACKPACK(...)
#define WH_BOARD(board, ...) { .name = board },
#include "../board/boards.h"
	{ }
};
MODULE_DEVICE_TABLE(i2c, wh_i2c_ids);

static struct i2c_driver wh_i2c_driver = {
	.driver = {
		.name = WH_DRIVER,
		.of_match_table = wh_of_match,
		.pm = pm_sleep_ptr(&wh_device_pm_ops),
	},
	.WH_I2C_PROBE = wh_i2c_probe,
	.shutdown = wh_i2c_shutdown,
	.id_table = wh_i2c_ids,
};

int wh_i2c_register(void)
{
	return i2c_add_driver(&wh_i2c_driver);
}

void wh_i2c_unregister(void)
{
	i2c_del_driver(&wh_i2c_driver);
}
