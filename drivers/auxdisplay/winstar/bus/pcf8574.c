// SPDX-License-Identifier: GPL-2.0-only
/* A PCF8574 backpack. Each byte on I2C sets all eight pins of its port. */

#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/property.h>

#include "bus.h"

#define WH_PCF8574_POWER_ON	0xff

/**
 * struct wh_pcf8574 - a backpack
 * @port: the common part
 * @client: the device
 * @written: the driver has tried to write the port
 */
struct wh_pcf8574 {
	struct wh_port port;
	struct i2c_client *client;
	bool written;
};

/*
 * After a failed message, only a read can tell which of its bytes reached the port.
 * The first contact is a write all the same: some other chips that share these
 * addresses hang on a read.
 */
static int wh_pcf8574_reset(struct wh_port *port)
{
	struct wh_pcf8574 *pcf = container_of(port, struct wh_pcf8574, port);

	if (pcf->written && i2c_check_functionality(pcf->client->adapter, I2C_FUNC_SMBUS_READ_BYTE))
		return i2c_smbus_read_byte(pcf->client);

	pcf->written = true;

	return WH_PCF8574_POWER_ON;
}

static int wh_read_pins(struct wh_port *port, struct device *dev)
{
	static const char property[] = "winstar,backpack-pins";
	u32 bits[WH_PINS] = { 0, 1, 2, 3, 4, 5, 6, 7 };
	u8 used = 0;

	/* A device made through new_device cannot have properties, and gets the usual pins. */
	if (dev_fwnode(dev) && !device_property_present(dev, property))
		return dev_err_probe(dev, -EINVAL,
				     "%s is missing: add <0 1 2 3 4 5 6 7> for the usual PCF8574 backpack, or use winstar,wh-rw1063 if the module has I2C built in\n",
				     property);

	if (!dev_fwnode(dev) || (device_property_count_u32(dev, property) == WH_PINS &&
				 !device_property_read_u32_array(dev, property, bits, WH_PINS))) {
		for (unsigned int i = 0; i < WH_PINS; i++) {
			port->pins[i] = bits[i] < WH_PINS ? BIT(bits[i]) : 0;
			used |= port->pins[i];
		}
	}
	if (used != 0xff)
		return dev_err_probe(dev, -EINVAL,
				     "%s is wrong: give each of 0-7 once, for RS, R/W, E, backlight and DB4-DB7\n",
				     property);

	port->backlight_active_low = device_property_read_bool(dev, "winstar,backlight-active-low");

	return 0;
}

/**
 * devm_wh_pcf8574_create() - make a bus of a PCF8574 backpack
 * @client: the device
 * @wire: the connection to it
 *
 * Return: the bus, or an error pointer after logging the cause.
 */
struct wh_bus *devm_wh_pcf8574_create(struct i2c_client *client, struct wh_wire *wire)
{
	struct wh_pcf8574 *pcf;
	int err;

	pcf = devm_kzalloc(&client->dev, sizeof(*pcf), GFP_KERNEL);
	if (!pcf)
		return ERR_PTR(-ENOMEM);

	err = wh_read_pins(&pcf->port, &client->dev);
	if (err)
		return ERR_PTR(err);

	pcf->client = client;
	pcf->port.reset = wh_pcf8574_reset;
	wh_port_init(&pcf->port, &client->dev, wire);

	return &pcf->port.bus;
}
