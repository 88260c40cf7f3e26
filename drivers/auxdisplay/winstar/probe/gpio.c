// SPDX-License-Identifier: GPL-2.0-only
/* Bind a display on GPIO lines, which is a platform device. */

#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "private.h"

static int wh_gpio_claim_all(struct wh_lines *lines, struct device *dev, unsigned int chips,
			     bool has_rw)
{
	int err = 0;

	/* E and R/W come first: until they are low, the panel may drive the data lines. */
	for (unsigned int i = 0; i < chips && !err; i++)
		err = devm_wh_gpio_get(dev, "enable", i, GPIOD_OUT_LOW, &lines->enables[i]);
	if (!err && has_rw)
		err = devm_wh_gpio_get(dev, "rw", 0, GPIOD_OUT_LOW, &lines->rw);
	if (!err)
		err = devm_wh_gpio_get(dev, "rs", 0, GPIOD_OUT_LOW, &lines->rs);
	for (unsigned int i = 0; i < lines->width && !err; i++)
		err = devm_wh_gpio_get(dev, "data", i, GPIOD_OUT_LOW, &lines->data[i]);

	return err;
}

/* A software node yields no match data, even if it has a compatible string. */
static const char *wh_gpio_model_name(struct device *dev)
{
	for (const struct of_device_id *id = wh_of_match; id->data; id++)
		if (device_property_match_string(dev, "compatible", id->compatible) >= 0)
			return id->data;

	return "wh-parallel";
}

static int wh_gpio_probe_parallel(struct device *dev)
{
	bool readable = device_property_read_bool(dev, "winstar,read-enable");
	bool has_rw = gpiod_count(dev, "rw") > 0;
	int width = max(gpiod_count(dev, "data"), 0);
	enum wh_link link = width == 8 ? WH_LINK_8BIT : WH_LINK_4BIT;
	struct wh_lines lines = { .width = width };
	const struct wh_model *model;
	struct wh_device *device;
	int err;

	device = devm_wh_describe(dev, wh_gpio_model_name(dev), link);
	if (IS_ERR(device))
		return PTR_ERR(device);

	model = &device->model;
	if (model->geometry.two_chips && gpiod_count(dev, "enable") == 1)
		return dev_err_probe(dev, -EINVAL,
				     "a %s has two controllers: give enable-gpios two lines, E1 and E2\n",
				     model->name);
	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL,
				     "data-gpios has %d lines: give 4 (DB4-DB7) or 8 (DB0-DB7)\n",
				     width);
	if (readable && !has_rw)
		return dev_err_probe(dev, -EINVAL,
				     "winstar,read-enable needs rw-gpios: add that line, or drop the property\n");

	err = wh_gpio_claim_all(&lines, dev, wh_chip_count(&model->geometry), has_rw);
	if (err)
		return err;

	return devm_wh_add_display(device, devm_wh_parallel_create(dev, &lines, readable));
}

static int wh_gpio_probe_spi(struct device *dev)
{
	struct wh_device *device = devm_wh_describe(dev, wh_gpio_model_name(dev), WH_LINK_SPI);
	const struct wh_controller *controller;
	enum gpiod_flags select = GPIOD_OUT_LOW;
	struct wh_spi_lines lines = { };
	struct wh_bus *bus;
	int err;

	if (IS_ERR(device))
		return PTR_ERR(device);
	if (device->board->expander)
		return dev_err_probe(dev, -EINVAL,
				     "a board needs an SPI controller: put the node under one\n");

	/*
	 * Chip select comes first, so that the controller ignores the other lines meanwhile. While
	 * the supply may be off, though, no line may be high, so chip select is then active.
	 */
	if (device_property_present(dev, "power-supply"))
		select = GPIOD_OUT_HIGH;
	controller = device->model.controller;
	err = devm_wh_gpio_get(dev, "cs", 0, select, &lines.cs);
	if (!err)
		err = devm_wh_gpio_get(dev, "sck", 0, GPIOD_OUT_LOW, &lines.sck);
	if (!err)
		err = devm_wh_gpio_get(dev, "mosi", 0, GPIOD_OUT_LOW, &lines.mosi);
	if (!err && controller->spi.bits == BITS_PER_BYTE)
		err = devm_wh_gpio_get(dev, "rs", 0, GPIOD_OUT_LOW, &lines.rs);
	if (err)
		return err;

	bus = devm_wh_spi_lines_create(dev, &lines, controller->spi.bits, controller->spi.max_hz);

	return devm_wh_add_display(device, bus);
}

static int wh_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;

	return gpiod_count(dev, "sck") > 0 ? wh_gpio_probe_spi(dev) : wh_gpio_probe_parallel(dev);
}

static void wh_gpio_shutdown(struct platform_device *pdev)
{
	wh_device_shutdown(&pdev->dev);
}

static struct platform_driver wh_gpio_driver = {
	.driver = {
		.name = "winstar-lcd",
		.of_match_table = wh_of_match,
		.pm = pm_sleep_ptr(&wh_device_pm_ops),
	},
	.probe = wh_gpio_probe,
	.shutdown = wh_gpio_shutdown,
};

int wh_gpio_register(void)
{
	return platform_driver_register(&wh_gpio_driver);
}

void wh_gpio_unregister(void)
{
	platform_driver_unregister(&wh_gpio_driver);
}
