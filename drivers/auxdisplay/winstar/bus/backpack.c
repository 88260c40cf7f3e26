// SPDX-License-Identifier: GPL-2.0-only
/* A parallel controller behind an I2C expander: which chip that is, and how it is wired. */

#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/property.h>
#include <linux/string.h>

#include "bus.h"

/* The first is the default. */
static const struct wh_expander *const wh_expanders[] = { &wh_pcf8574, &wh_mcp23008 };

static const struct wh_expander *wh_read_expander(struct device *dev)
{
	const char *name = wh_expanders[0]->name;

	device_property_read_string(dev, "winstar,backpack-chip", &name);
	for (size_t i = 0; i < ARRAY_SIZE(wh_expanders); i++)
		if (!strcmp(wh_expanders[i]->name, name))
			return wh_expanders[i];

	dev_err_probe(dev, -EINVAL, "winstar,backpack-chip is \"%s\": use pcf8574 or mcp23008\n",
		      name);

	return NULL;
}

static int wh_read_pins(struct wh_port *port, struct device *dev, const u32 *usual)
{
	static const char property[] = "winstar,backpack-pins";
	u32 bits[WH_PINS] = { };
	u8 used = 0;

	/* A device that was made through new_device cannot have properties. */
	if (!dev_fwnode(dev))
		memcpy(bits, usual, sizeof(bits));
	else if (!device_property_present(dev, property))
		return dev_err_probe(dev, -EINVAL,
				     "%s is missing: add <%u %u %u %u %u %u %u %u> for the usual backpack, or use winstar,wh-rw1063 if the module has I2C built in\n",
				     property, usual[0], usual[1], usual[2], usual[3], usual[4],
				     usual[5], usual[6], usual[7]);
	else if (device_property_count_u32(dev, property) == WH_PINS)
		device_property_read_u32_array(dev, property, bits, WH_PINS);

	for (unsigned int i = 0; i < WH_PINS; i++) {
		port->pins[i] = bits[i] < WH_PINS ? BIT(bits[i]) : 0;
		used |= port->pins[i];
	}
	if (used != 0xff)
		return dev_err_probe(dev, -EINVAL,
				     "%s is wrong: give each of 0-7 once, for RS, R/W, E, backlight and DB4-DB7\n",
				     property);

	port->backlight_active_low = device_property_read_bool(dev, "winstar,backlight-active-low");

	return 0;
}

/**
 * devm_wh_backpack_create() - make a bus of a backpack
 * @client: the expander
 * @wire: the connection to it
 * @two_chips: the module has a second controller, whose E is on the bit for R/W
 *
 * Return: the bus, or an error pointer after logging the cause.
 */
struct wh_bus *devm_wh_backpack_create(struct i2c_client *client, struct wh_wire *wire,
				       bool two_chips)
{
	const struct wh_expander *expander = wh_read_expander(&client->dev);
	struct wh_backpack *backpack;
	int err;

	if (!expander)
		return ERR_PTR(-EINVAL);

	backpack = devm_kzalloc(&client->dev, sizeof(*backpack), GFP_KERNEL);
	if (!backpack)
		return ERR_PTR(-ENOMEM);

	err = wh_read_pins(&backpack->port, &client->dev, expander->usual_pins);
	if (err)
		return ERR_PTR(err);

	backpack->client = client;
	backpack->port.reset = expander->reset;
	backpack->port.two_chips = two_chips;
	wh_wire_set_prefix(wire, expander->prefix, expander->prefix_length);
	wh_port_init(&backpack->port, &client->dev, wire);

	return &backpack->port.bus;
}
