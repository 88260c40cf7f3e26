// SPDX-License-Identifier: GPL-2.0-only
/* Bind a display on SPI. */

#include <linux/err.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "private.h"

static int wh_spi_set_up(struct spi_device *device, const struct wh_controller *controller)
{
	int err;

	/* Do not pad words to 16 bits: no datasheet says how the chip would treat them. */
	if (!spi_is_bpw_supported(device, controller->spi.bits))
		return dev_err_probe(&device->dev, -EOPNOTSUPP,
				     "%s needs %u-bit words, which this SPI controller cannot send: use spi-gpio on the same pins\n",
				     controller->name, controller->spi.bits);

	device->mode = (device->mode & ~SPI_MODE_X_MASK) | SPI_MODE_3;
	device->bits_per_word = controller->spi.bits;
	device->max_speed_hz = min_not_zero(device->max_speed_hz, controller->spi.max_hz);
	err = spi_setup(device);
	if (err)
		return dev_err_probe(&device->dev, err, "cannot set SPI mode 3: use another bus\n");

	return 0;
}

static int wh_spi_probe(struct spi_device *device)
{
	struct device *dev = &device->dev;
	const struct wh_model *model = wh_model_of(dev, device->modalias, WH_LINK_SPI);
	struct gpio_desc *rs = NULL;
	int err;

	if (IS_ERR(model))
		return PTR_ERR(model);

	err = wh_spi_set_up(device, model->controller);
	if (err)
		return err;

	if (device->bits_per_word == BITS_PER_BYTE) {
		err = devm_wh_gpio_claim(dev, "rs", 0, &rs);
		if (err)
			return err;
	}

	return devm_wh_add_display(devm_wh_spi_create(device, rs), model);
}

static void wh_spi_shutdown(struct spi_device *device)
{
	wh_frontend_shutdown(spi_get_drvdata(device));
}

static const struct spi_device_id wh_spi_ids[] = {
#define WH_MODEL(model, ...) { .name = model },
#include "../chips/models.h"
	{ }
};
MODULE_DEVICE_TABLE(spi, wh_spi_ids);

static struct spi_driver wh_spi_driver = {
	.driver = {
		.name = "winstar-lcd",
		.of_match_table = wh_of_match,
		.pm = pm_sleep_ptr(&wh_display_pm_ops),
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
