// SPDX-License-Identifier: GPL-2.0-only
/* What the probe functions of all buses share. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/property.h>

#include "private.h"

#define WH_NAME(model, ...)			model
#define WH_COMPATIBLE(model, vendor, ...)	vendor "," model

/* All bus drivers match all models, so that probe can report a model on the wrong bus. */
const struct of_device_id wh_of_match[] = {
#define WH_MODEL(...) { .compatible = WH_COMPATIBLE(__VA_ARGS__), .data = WH_NAME(__VA_ARGS__) },
#include "../chips/models.h"
	{ }
};
MODULE_DEVICE_TABLE(of, wh_of_match);

/**
 * wh_model_of() - find the model of a device, and check that it can be on that bus
 * @dev: the device
 * @name: the model to take if the device has no compatible string
 * @link: the link that its bus has. On I2C, a backpack can add WH_LINK_4BIT.
 *
 * Return: the model, or an error pointer after logging the cause and the fix.
 */
const struct wh_model *wh_model_of(struct device *dev, const char *name, enum wh_link link)
{
	static const char *const names[WH_LINKS] = { "parallel", "parallel", "I2C", "SPI" };
	const struct wh_model *model = wh_model_find(device_get_match_data(dev) ?: name);

	if (!model)
		return ERR_PTR(dev_err_probe(dev, -ENODEV,
					     "no model is called %s: name one such as lcd1602\n",
					     name));

	if (wh_has_link(model->controller, link) ||
	    (link == WH_LINK_I2C && wh_has_link(model->controller, WH_LINK_4BIT)))
		return model;

	return ERR_PTR(dev_err_probe(dev, -EINVAL,
				     "a %s has %s, which has no %s bus: put the node under its I2C bus, or name another model\n",
				     model->name, model->controller->name, names[link]));
}

/**
 * devm_wh_gpio_claim() - get a line that must be there, as an output that is low
 * @dev: the device
 * @name: its property, without "-gpios"
 * @index: which of the lines in that
 * @line: the result
 *
 * Return: 0, or an error after logging the cause and the fix.
 */
int devm_wh_gpio_claim(struct device *dev, const char *name, unsigned int index,
		       struct gpio_desc **line)
{
	int err;

	*line = devm_gpiod_get_index(dev, name, index, GPIOD_OUT_LOW);
	err = PTR_ERR_OR_ZERO(*line);
	if (err == -ENOENT)
		return dev_err_probe(dev, err, "%s-gpios is missing: add that line\n", name);
	if (err == -EBUSY)
		return dev_err_probe(dev, err, "%s-gpios[%u] is in use: choose a free line\n",
				     name, index);
	if (err)
		return dev_err_probe(dev, err, "cannot get %s-gpios[%u]\n", name, index);

	return 0;
}

/* Drive the panel on @bus, which is NULL if memory ran out, and give it a device node. */
int devm_wh_add_display(struct wh_bus *bus, const struct wh_model *model)
{
	struct wh_display *display = bus ? devm_wh_display_create(bus, model) : ERR_PTR(-ENOMEM);

	return IS_ERR(display) ? PTR_ERR(display) : devm_wh_frontend_register(bus->dev, display);
}
