// SPDX-License-Identifier: GPL-2.0-only
/* Bind a display on GPIO lines, which is a platform device. */

#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "private.h"

/* @count lines of the property @name, which are claimed as outputs with these @flags. */
struct wh_claim {
	const char *name;
	unsigned int count;
	enum gpiod_flags flags;
	struct gpio_desc **lines;
};

static int devm_wh_claim_lines(struct device *dev, const struct wh_claim *claim)
{
	for (; claim->name; claim++) {
		for (unsigned int i = 0; i < claim->count; i++) {
			int err = devm_wh_gpio_get(dev, claim->name, i, claim->flags,
						   &claim->lines[i]);

			if (err)
				return err;
		}
	}

	return 0;
}

/* E and R/W come first: until they are low, the panel may drive the data lines. */
static int devm_wh_claim_parallel(struct device *dev, struct wh_lines *lines, unsigned int chips,
				  bool has_rw)
{
	const struct wh_claim claims[] = {
		{ "enable", chips, GPIOD_OUT_LOW, lines->enables },
		{ "rw", has_rw, GPIOD_OUT_LOW, &lines->rw },
		{ "rs", 1, GPIOD_OUT_LOW, &lines->rs },
		{ "data", lines->width, GPIOD_OUT_LOW, lines->data },
		{ }
	};

	return devm_wh_claim_lines(dev, claims);
}

/*
 * Chip select comes first, so that the controller ignores the other lines meanwhile. While the
 * supply may be off, though, no line may be high, so chip select is then active.
 */
static int devm_wh_claim_spi(struct device *dev, struct wh_spi_lines *lines, bool has_rs)
{
	bool has_supply = device_property_present(dev, "power-supply");
	const struct wh_claim claims[] = {
		{ "cs", 1, has_supply ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW, &lines->cs },
		{ "sck", 1, GPIOD_OUT_LOW, &lines->sck },
		{ "mosi", 1, GPIOD_OUT_LOW, &lines->mosi },
		{ "rs", has_rs, GPIOD_OUT_LOW, &lines->rs },
		{ }
	};

	return devm_wh_claim_lines(dev, claims);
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

	device = devm_wh_describe(dev, "", link);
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

	err = devm_wh_claim_parallel(dev, &lines, wh_chip_count(&model->geometry), has_rw);
	if (err)
		return err;

	return devm_wh_add_display(device, devm_wh_parallel_create(dev, &lines, readable));
}

static int wh_gpio_probe_spi(struct device *dev)
{
	struct wh_device *device = devm_wh_describe(dev, "", WH_LINK_SPI);
	const struct wh_controller *controller;
	struct wh_spi_lines lines = { };
	struct wh_bus *bus;
	int err;

	if (IS_ERR(device))
		return PTR_ERR(device);
	if (device->board->expander)
		return dev_err_probe(dev, -EINVAL,
				     "a board needs an SPI controller: put the node under one\n");

	controller = device->model.controller;
	err = devm_wh_claim_spi(dev, &lines, controller->spi.bits == BITS_PER_BYTE);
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
		.name = WH_DRIVER,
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
