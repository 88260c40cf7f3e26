// SPDX-License-Identifier: GPL-2.0-only
/* The MCP23008. Once it is set up, it acts like a PCF8574 after one register byte. */

#include <linux/i2c.h>

#include "bus.h"

#define WH_MCP23008_IODIR	0x00
#define WH_MCP23008_IOCON	0x05
#define   WH_MCP23008_SEQOP	BIT(5)	/* the register pointer stays where it is */
#define WH_MCP23008_GPIO	0x09
#define WH_MCP23008_OLAT	0x0a

/* It forgets its set-up with its power, and nothing says so. So that is sent each time. */
static int wh_mcp23008_reset(struct wh_port *port, bool lost)
{
	struct i2c_client *client = container_of(port, struct wh_backpack, port)->client;
	int err;

	err = i2c_smbus_write_byte_data(client, WH_MCP23008_IOCON, WH_MCP23008_SEQOP);
	if (err)
		return err;

	err = i2c_smbus_write_byte_data(client, WH_MCP23008_IODIR, 0);
	if (err)
		return err;

	if (lost && i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_READ_BYTE_DATA))
		return i2c_smbus_read_byte_data(client, WH_MCP23008_OLAT);

	return 0;
}

const struct wh_expander wh_mcp23008 = {
	.name = "mcp23008",
	/* Adafruit's backpack. It grounds R/W, and leaves bit 0 free. */
	.usual_pins = { 1, 0, 2, 7, 3, 4, 5, 6 },
	.prefix = WH_MCP23008_GPIO,
	.prefix_length = 1,
	.reset = wh_mcp23008_reset,
};
