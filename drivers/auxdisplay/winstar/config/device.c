// SPDX-License-Identifier: GPL-2.0-only
/* Add the platform, I2C or SPI device of a description, in the probe of its anchor. */

#include <linux/gpio/machine.h>
#include <linux/i2c.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "../compat.h"
#include "private.h"

/* Every controller and board can take this clock. */
#define WH_SPI_HZ		500000

/*
 * Have the driver core unbind @anchor before the driver of @provider. Returns false if that driver
 * is on its way out already.
 */
static bool wh_tie(struct platform_device *anchor, struct device *provider)
{
	struct device_link *link;

	link = device_link_add(&anchor->dev, provider, DL_FLAG_AUTOREMOVE_CONSUMER);

	return link && READ_ONCE(link->status) == DL_STATE_CONSUMER_PROBE;
}

/* As wh_tie(), for the driver that provides @bus: an adapter, a controller or a GPIO chip. */
static bool wh_tie_to_provider(struct platform_device *anchor, struct device *bus)
{
	struct device *provider = bus->parent;

	while (provider && !READ_ONCE(provider->driver))
		provider = provider->parent;
	if (provider && !wh_tie(anchor, provider))
		return false;

	return device_is_registered(bus);
}

static bool wh_tie_to_chip(struct platform_device *anchor, const char *label)
{
	struct device *chip = wh_gpio_chip_get(label);
	bool tied = chip && wh_tie_to_provider(anchor, chip);

	put_device(chip);

	return tied;
}

/* Only a chip on which the description has a line is needed. */
static int wh_tie_to_chips(struct wh_description *description, struct platform_device *anchor)
{
	const char *tied = "";

	for (const struct gpiod_lookup *line = description->lines->table; line->key; line++) {
		if (strcmp(line->key, tied) && !wh_tie_to_chip(anchor, line->key))
			return wh_refuse(description, -ENODEV, "cannot find GPIO chip %s\n",
					 line->key);
		tied = line->key;
	}

	return 0;
}

static void wh_platform_remove(struct device *dev)
{
	platform_device_unregister(to_platform_device(dev));
}

static int wh_platform_add(struct wh_description *description, struct platform_device *anchor)
{
	struct platform_device_info info = {
		.name = WH_DRIVER,
		.id = anchor->id,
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

/*
 * Find the multiplexer of a channel, or return NULL if the channel is being added or removed. The
 * I2C core records the multiplexer only in the channel's sysfs link "mux_device". The look-up
 * starts from @parent, since the channel's own pointer to its sysfs folder may go at any moment.
 */
static struct device *wh_find_multiplexer(struct i2c_adapter *parent, struct i2c_adapter *channel)
{
	struct kernfs_node *folder, *link;
	struct kobject *multiplexer;

	folder = sysfs_get_dirent(parent->dev.kobj.sd, dev_name(&channel->dev));
	if (!folder)
		return NULL;

	link = sysfs_get_dirent(folder, "mux_device");
	sysfs_put(folder);
	if (!link)
		return NULL;

	multiplexer = link->symlink.target_kn->priv;
	sysfs_put(link);

	return kobj_to_dev(multiplexer);
}

/*
 * As wh_tie(), for the provider of the root adapter and for each multiplexer below that. The
 * caller's reference to @adapter holds up their removal, and so keeps their devices in memory.
 */
static bool wh_tie_to_adapter(struct platform_device *anchor, struct i2c_adapter *adapter)
{
	struct i2c_adapter *parent = i2c_parent_is_i2c_adapter(adapter);
	struct device *multiplexer;

	if (!parent)
		return wh_tie_to_provider(anchor, &adapter->dev);
	if (!wh_tie_to_adapter(anchor, parent))
		return false;

	multiplexer = wh_find_multiplexer(parent, adapter);

	return multiplexer && wh_tie(anchor, multiplexer);
}

static int wh_i2c_add(struct wh_description *description, struct platform_device *anchor, int bus)
{
	u32 address = description->numbers[WH_ATTR_ADDRESS][0];
	struct i2c_board_info info = {
		.type = WH_DRIVER,
		.addr = address,
		.swnode = &description->node,
	};
	struct i2c_adapter *adapter = i2c_get_adapter(bus);
	struct i2c_client *client;

	if (!adapter || !wh_tie_to_adapter(anchor, adapter)) {
		i2c_put_adapter(adapter);
		return wh_refuse(description, -ENODEV, "there is no bus i2c-%d\n", bus);
	}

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
 * The SPI core has no exported way to find a controller by its number or its name, and its class
 * is private. Every device is in one kset, though, which is searched here by name. The device that
 * provides a controller may have the same name, as a node "spi0" for spi-gpio does.
 */
static struct spi_controller *wh_spi_get_controller(struct platform_device *anchor,
						    const char *name)
{
	struct kobject *found = kset_find_obj(anchor->dev.kobj.kset, name);
	struct device *dev = found ? kobj_to_dev(found) : NULL;

	if (dev && !dev->class) {
		dev = device_find_child_by_name(dev, name);
		kobject_put(found);
	}
	if (dev && dev->class && !strcmp(dev->class->name, "spi_master"))
		return container_of(dev, struct spi_controller, dev);

	put_device(dev);

	return NULL;
}

static void wh_spi_remove(struct device *dev)
{
	spi_unregister_device(to_spi_device(dev));
}

static int wh_spi_add(struct wh_description *description, struct platform_device *anchor)
{
	const char *bus = description->values[WH_ATTR_BUS];
	struct spi_controller *controller = wh_spi_get_controller(anchor, bus);
	struct spi_board_info info = {
		.modalias = WH_DRIVER,
		.swnode = &description->node,
		.max_speed_hz = description->numbers[WH_ATTR_SPI_HZ][0] ?: WH_SPI_HZ,
		.chip_select = description->numbers[WH_ATTR_ADDRESS][0],
	};
	struct spi_device *spi;

	if (!controller || !wh_tie_to_provider(anchor, &controller->dev)) {
		spi_controller_put(controller);
		return wh_refuse(description, -ENODEV, "there is no bus %s\n", bus);
	}

	/* The GPIO look-up table needs the name of the device before the device is added. */
	if (WH_SPI_NAMED_AFTER_NODE)
		snprintf(description->dev_name, sizeof(description->dev_name), "spi-%s",
			 description->node_name);
	else
		snprintf(description->dev_name, sizeof(description->dev_name), "%s.%u",
			 dev_name(&controller->dev), info.chip_select);

	spi = spi_new_device(controller, &info);
	spi_controller_put(controller);
	if (!spi)
		return wh_refuse(description, -EBUSY,
				 "chip select %u of %s is in use, or does not exist\n",
				 info.chip_select, bus);

	description->dev = get_device(&spi->dev);
	description->remove = wh_spi_remove;

	return 0;
}
#endif

static bool __maybe_unused wh_is_bus(const char *name, const char *prefix, int *number)
{
	return str_has_prefix(name, prefix) && !kstrtoint(name + strlen(prefix), 10, number);
}

static int wh_add_on_bus(struct wh_description *description, struct platform_device *anchor)
{
	const char *bus = description->values[WH_ATTR_BUS];
	int __maybe_unused number;

	if (!wh_is_set(description, WH_ATTR_ADDRESS))
		return wh_refuse(description, -EINVAL,
				 "address is missing: give the I2C address, or the chip select\n");

	snprintf(description->node_name, sizeof(description->node_name), WH_DRIVER "-%d",
		 anchor->id);
	description->node.name = description->node_name;
	description->node.properties = description->properties;

#if IS_ENABLED(CONFIG_I2C)
	if (wh_is_bus(bus, "i2c-", &number))
		return wh_i2c_add(description, anchor, number);
#endif
#if IS_ENABLED(CONFIG_SPI_MASTER)
	if (wh_is_bus(bus, "spi", &number))
		return wh_spi_add(description, anchor);
#endif

	return wh_refuse(description, -EINVAL, "bus is \"%s\": give a name such as i2c-1 or spi0\n",
			 bus);
}

/* Sets dev, remove and dev_name of a description; or returns an error after logging the cause. */
int wh_device_add(struct wh_description *description, struct platform_device *anchor)
{
	int err;

	if (wh_is_set(description, WH_ATTR_BUS) &&
	    (wh_is_set(description, WH_ATTR_DATA) || wh_is_set(description, WH_ATTR_ENABLE)))
		return wh_refuse(description, -EINVAL,
				 "a display on a bus has no data or enable lines: drop one or the other\n");

	err = wh_tie_to_chips(description, anchor);
	if (err)
		return err;

	if (wh_is_set(description, WH_ATTR_BUS))
		return wh_add_on_bus(description, anchor);

	if (wh_is_set(description, WH_ATTR_ADDRESS) || !wh_is_set(description, WH_ATTR_CHIP))
		return wh_refuse(description, -EINVAL,
				 "give either a bus and an address, or a chip and its lines\n");

	return wh_platform_add(description, anchor);
}
