// SPDX-License-Identifier: GPL-2.0-only
/* The PCF8574. It has no registers: each byte on I2C sets all eight pins. */

#include <linux/i2c.h>

#include "bus.h"

#define WH_PCF8574_POWER_ON	0xff

/*
 * After a failed message, only a read can tell which of its bytes reached the port.
 * The first contact is a write all the same: some other chips that share these
 * addresses hang on a read.
 */
static int wh_pcf8574_reset(struct wh_port *port, bool lost)
{
	struct wh_backpack *backpack = container_of(port, struct wh_backpack, port);
	struct i2c_client *client = backpack->client;

	if (!lost)
		return 0;
	if (backpack->contacted &&
	    i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_BYTE))
		return i2c_smbus_read_byte(client);

	backpack->contacted = true;

	return WH_PCF8574_POWER_ON;
}

const struct wh_expander wh_pcf8574 = {
	.name = "pcf8574",
	.usual_pins = { 0, 1, 2, 3, 4, 5, 6, 7 },
	.reset = wh_pcf8574_reset,
};
