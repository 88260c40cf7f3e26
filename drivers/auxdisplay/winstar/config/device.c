// SPDX-License-Identifier: GPL-2.0-only
/* Register the platform, I2C or SPI device of a description. */

#include <linux/i2c.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "config.h"

/* Every controller and board can take this clock. */
#define WH_SPI_HZ		500000

/* Log why a description is refused, and return @err. */
int wh_refuse(struct wh_description *description, int err, const char *format, ...)
{
	va_list arguments;
	struct va_format cause = { format, &arguments };

	va_start(arguments, format);
	pr_err("winstar-lcd-config %s: %pV", description->name, &cause);
	va_end(arguments);

	return err;
}

static void wh_platform_remove(struct device *dev)
{
	platform_device_unregister(to_platform_device(dev));
}

int wh_platform_add(struct wh_description *description)
{
	static atomic_t count;
	struct platform_device_info info = {
		.name = WH_DRIVER,
		.id = atomic_fetch_inc(&count),
		.properties = description->properties,
	};
	struct platform_device *pdev;

	snprintf(description->dev_name, sizeof(description->dev_name), WH_DRIVER ".%d", info.id);
	pdev = platform_device_register_full(&info);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);

	description->dev = get_device(&pdev->dev);
	description->remove = wh_platform_remove;

	return 0;
}

#if IS_ENABLED(CONFIG_I2C)
static void wh_i2c_remove(struct device *dev)
{
	i2c_unregister_device(to_i2c_client(dev));
}

int wh_i2c_add(struct wh_description *description, const char *model, int bus, u8 address)
{
	struct i2c_board_info info = { .addr = address, .swnode = &description->node };
	struct i2c_adapter *adapter = i2c_get_adapter(bus);
	struct i2c_client *client;

	if (!adapter)
		return wh_refuse(description, -ENODEV, "there is no bus i2c-%d\n", bus);

	strscpy(info.type, model, sizeof(info.type));
	snprintf(description->dev_name, sizeof(description->dev_name), "%d-%04x", bus, address);
	client = i2c_new_client_device(adapter, &info);
	if (!IS_ERR(client)) {
		description->dev = get_device(&client->dev);
		description->remove = wh_i2c_remove;
	}
	/* Keep no reference to the adapter: its removal would wait for that. */
	i2c_put_adapter(adapter);

	if (IS_ERR(client))
		return wh_refuse(description, PTR_ERR(client),
				 "address %#x on i2c-%d is in use, or is no address\n",
				 address, bus);

	return 0;
}
#endif

#if IS_ENABLED(CONFIG_SPI_MASTER)
/*
 * The SPI core exports no way to find a controller by its name, nor the class that they are in.
 * A new controller that is never registered has a pointer to that class.
 */
static struct spi_controller *wh_spi_get_controller(const char *name)
{
	struct spi_controller *sample = __spi_alloc_controller(&platform_bus, 0, false);
	struct device *dev = sample ? class_find_device_by_name(sample->dev.class, name) : NULL;

	spi_controller_put(sample);

	return dev ? container_of(dev, struct spi_controller, dev) : NULL;
}

static void wh_spi_remove(struct device *dev)
{
	spi_unregister_device(to_spi_device(dev));
}

int wh_spi_add(struct wh_description *description, const char *model, int bus, u8 select)
{
	struct spi_controller *controller = wh_spi_get_controller(description->values[WH_BUS]);
	struct spi_board_info info = { .max_speed_hz = WH_SPI_HZ, .chip_select = select };
	struct spi_device *spi;
	int err;

	if (!controller)
		return wh_refuse(description, -ENODEV, "there is no bus %s\n",
				 description->values[WH_BUS]);

	spi = spi_new_device(controller, &info);
	if (spi) {
		description->dev = get_device(&spi->dev);
		description->remove = wh_spi_remove;
	}
	spi_controller_put(controller);
	if (!spi)
		return wh_refuse(description, -EBUSY,
				 "chip select %u of spi%d is in use, or does not exist\n",
				 select, bus);

	/*
	 * Newer kernels would name the device after a software node, and the GPIO look-up table
	 * needs that name before the probe. So add the node, and the name to match, only now.
	 */
	strscpy(description->dev_name, dev_name(&spi->dev), sizeof(description->dev_name));
	err = device_add_software_node(&spi->dev, &description->node);
	if (err)
		return err;

	strscpy(spi->modalias, model, sizeof(spi->modalias));
	err = device_attach(&spi->dev);

	return min(err, 0);
}
#endif
