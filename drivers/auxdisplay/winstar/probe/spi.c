// SPDX-License-Identifier: GPL-2.0-only
/* Bind a display on SPI: a controller with its own SPI interface, or one behind an MCP23S17. */

#include <linux/err.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "private.h"

static int wh_spi_set_up(struct spi_device *spi, u32 mode, u8 bits, u32 max_hz)
{
	int err;

	spi->mode = (spi->mode & ~SPI_MODE_X_MASK) | mode;
	spi->bits_per_word = bits;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, max_hz);
	/* spi_setup() would refuse the mode too, but with a second, obscure line in the log. */
	err = mode & ~spi->controller->mode_bits ? -EINVAL : spi_setup(spi);
	if (err)
		return dev_err_probe(&spi->dev, err, "cannot set SPI mode %u: use another bus\n",
				     mode);

	return 0;
}

static int wh_spi_probe_expander(struct wh_device *device, struct spi_device *spi)
{
	int err = wh_spi_set_up(spi, SPI_MODE_0, BITS_PER_BYTE, WH_MCP23S17_MAX_HZ);
	struct wh_bus *bus;

	if (err)
		return err;

	device->irq = spi->irq;
	bus = devm_wh_expander_bus(device, devm_wh_mcp23s17_channel(spi));

	return devm_wh_add_display(device, bus);
}

static int wh_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct wh_device *device = devm_wh_describe(dev, spi->modalias, WH_LINK_SPI);
	const struct wh_controller *controller;
	struct gpio_desc *rs = NULL;
	int err;

	if (IS_ERR(device))
		return PTR_ERR(device);
	if (device->board->expander)
		return wh_spi_probe_expander(device, spi);

	/* Do not pad words to 16 bits: no datasheet says how the chip would treat them. */
	controller = device->model.controller;
	if (!spi_is_bpw_supported(spi, controller->spi.bits))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "%s needs %u-bit words, which this SPI controller cannot send: give the same pins as cs-gpios, sck-gpios and mosi-gpios, or on a Raspberry Pi add software to the overlay\n",
				     controller->name, controller->spi.bits);

	err = wh_spi_set_up(spi, SPI_MODE_3, controller->spi.bits, controller->spi.max_hz);
	if (err)
		return err;

	if (controller->spi.bits == BITS_PER_BYTE) {
		err = devm_wh_gpio_get(dev, "rs", 0, GPIOD_OUT_LOW, &rs);
		if (err)
			return err;
	}

	return devm_wh_add_display(device, devm_wh_spi_create(spi, rs));
}

static void wh_spi_shutdown(struct spi_device *device)
{
	wh_device_shutdown(&device->dev);
}

static const struct spi_device_id wh_spi_ids[] = {
	{ .name = WH_DRIVER },
#define WH_MODEL(model, ...) { .name = model },
#include "../chips/models.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, wh_spi_ids);

static struct spi_driver wh_spi_driver = {
	.driver = {
		.name = WH_DRIVER,
		.of_match_table = wh_of_match,
		.pm = pm_sleep_ptr(&wh_device_pm_ops),
	},
	.probe = wh_spi_probe,
	.shutdown = wh_spi_shutdown,
	.id_table = wh_spi_ids,
};

int wh_spi_register(void)
{
	return spi_register_driver(&wh_spi_driver);
}

void wh_spi_unregister(void)
{
	spi_unregister_driver(&wh_spi_driver);
}
