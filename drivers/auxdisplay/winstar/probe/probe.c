// SPDX-License-Identifier: GPL-2.0-only
/* What the probe functions of all buses share. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/pm.h>

#include "private.h"

/* All bus drivers match all models, so that probe can report a model on the wrong bus. */
const struct of_device_id wh_of_match[] = {
#define WH_MODEL(model, vendor, ...) { .compatible = vendor "," model },
#include "../chips/models.h"
	{ }
};
MODULE_DEVICE_TABLE(of, wh_of_match);

/* The bus through the board's expander, which @chip leads to; or NULL if memory ran out. */
struct wh_bus *devm_wh_expander_bus(struct wh_device *device, struct wh_register_channel *chip)
{
	if (!chip)
		return NULL;

	device->expander = devm_wh_expander_create(device->dev, chip, device->board,
						   device->irq > 0);
	if (!device->expander)
		return NULL;

	device->lights.pins = wh_expander_lights(device->expander);

	return devm_wh_port_create(device->dev, wh_expander_pins(device->expander),
				   device->board->bits, device->model.geometry.two_chips);
}

static void wh_set_level(void *display, unsigned int index, u8 level)
{
	/* This fails only after shutdown, when a trigger may still run and an error is noise. */
	wh_display_set(display, WH_LEVEL + index, level);
}

/* Drive the panel on @bus, which is NULL if memory ran out; and register its lights and keys. */
int devm_wh_add_display(struct wh_device *device, struct wh_bus *bus)
{
	const char *node;
	int err;

	if (!bus)
		return -ENOMEM;

	device->display = devm_wh_display_create(bus, &device->model, &device->lights);
	if (IS_ERR(device->display))
		return PTR_ERR(device->display);

	wh_report_unused(device);
	node = devm_wh_frontend_register(device->dev, device->display);
	if (IS_ERR(node))
		return PTR_ERR(node);

	if (IS_ENABLED(CONFIG_LEDS_CLASS)) {
		err = devm_wh_leds_register(device->dev, node, &device->lights, wh_set_level,
					    device->display);
		if (err)
			return err;
	}

	if (!IS_ENABLED(CONFIG_INPUT) || !device->keys)
		return 0;

	return devm_wh_keys_register(device->keys, node, device->display, device->expander,
				     device->irq);
}

void wh_device_shutdown(struct device *dev)
{
	struct wh_device *device = dev_get_drvdata(dev);

	wh_frontend_shutdown(device->display);
}

static int wh_device_suspend(struct device *dev)
{
	struct wh_device *device = dev_get_drvdata(dev);

	if (IS_ENABLED(CONFIG_INPUT) && device->keys)
		wh_keys_pause(device->keys);
	wh_display_suspend(device->display);

	return 0;
}

static int wh_device_resume(struct device *dev)
{
	struct wh_device *device = dev_get_drvdata(dev);

	wh_display_resume(device->display);
	if (IS_ENABLED(CONFIG_INPUT) && device->keys)
		wh_keys_resume(device->keys);

	return 0;
}

DEFINE_SIMPLE_DEV_PM_OPS(wh_device_pm_ops, wh_device_suspend, wh_device_resume);
