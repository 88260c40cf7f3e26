// SPDX-License-Identifier: GPL-2.0-only
/* A parallel controller behind an I2C expander: which chip that is, and how it is wired. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/property.h>
#include <linux/string.h>

#include "expander.h"
#include "private.h"

/* The values of winstar,backpack-chip, the default first, with their commonest wiring. */
static const struct wh_backpack {
	const char *name;
	const struct wh_expander_chip *chip;
	u8 bits[WH_PINS];
} wh_backpacks[] = {
	{ "pcf8574", &wh_pcf8574, { 0, 1, 2, 3, 4, 5, 6, 7 } },
	{ "mcp23008", &wh_mcp23008, { 1, 0, 2, 7, 3, 4, 5, 6 } },
};

/* @bits holds the usual wiring, which stays for a device from new_device. */
static int wh_read_pins(struct device *dev, u8 bits[WH_PINS])
{
	static const char property[] = "winstar,backpack-pins";
	u32 cells[WH_PINS] = { };
	u8 used = 0;

	if (!dev_fwnode(dev))
		return 0;
	if (!device_property_present(dev, property))
		return dev_err_probe(dev, -EINVAL,
				     "%s is missing: add <%u %u %u %u %u %u %u %u> for the usual backpack, or name a model that has I2C built in\n",
				     property, bits[0], bits[1], bits[2], bits[3], bits[4], bits[5],
				     bits[6], bits[7]);

	if (device_property_count_u32(dev, property) == WH_PINS)
		device_property_read_u32_array(dev, property, cells, WH_PINS);
	for (unsigned int i = 0; i < WH_PINS; i++) {
		used |= cells[i] < WH_PINS ? BIT(cells[i]) : 0;
		bits[i] = cells[i];
	}
	if (used != 0xff)
		return dev_err_probe(dev, -EINVAL,
				     "%s is wrong: give each of 0-7 once, for RS, R/W, E, backlight and DB4-DB7\n",
				     property);

	return 0;
}

/* Returns the bus; NULL if memory ran out; or an error pointer after logging the cause. */
struct wh_bus *devm_wh_backpack_create(struct device *dev, struct wh_channel *channel,
				       bool two_chips)
{
	bool active_low = device_property_read_bool(dev, "winstar,backlight-active-low");
	const struct wh_backpack *row = wh_backpacks;
	const char *name = row->name;
	u8 bits[WH_PINS];
	int err;

	device_property_read_string(dev, "winstar,backpack-chip", &name);
	while (strcmp(row->name, name))
		if (++row == wh_backpacks + ARRAY_SIZE(wh_backpacks))
			return ERR_PTR(dev_err_probe(dev, -EINVAL,
						     "winstar,backpack-chip is \"%s\": use pcf8574 or mcp23008\n",
						     name));

	memcpy(bits, row->bits, sizeof(bits));
	err = wh_read_pins(dev, bits);
	if (err)
		return ERR_PTR(err);

	channel = devm_wh_expander_create(dev, channel, row->chip, bits[WH_PIN_BACKLIGHT],
					  active_low);

	return channel ? devm_wh_port_create(dev, channel, bits, two_chips) : NULL;
}
