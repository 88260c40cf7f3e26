// SPDX-License-Identifier: GPL-2.0-only
/* The I2C driver, and messages that suit the adapter. */

#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/time64.h>

#include "compat.h"
#include "display.h"
#include "i2c.h"
#include "module.h"

/* Eight bits and the acknowledge. */
#define WH_I2C_BYTE_CLOCKS	9
/* How long one message may keep other devices off the bus. */
#define WH_I2C_HOLD_NS		(10 * NSEC_PER_MSEC)

/* The bytes on the wire are the same whichever call sends them. */
static int wh_i2c_write(struct i2c_client *client, const u8 *bytes, unsigned int length)
{
	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		int sent = i2c_master_send(client, bytes, length);

		return sent < 0 ? sent : sent == length ? 0 : -EIO;
	}

	if (length == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (length == 2)
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);

	return i2c_smbus_write_i2c_block_data(client, bytes[0], length - 1, bytes + 1);
}

int wh_i2c_flush(struct wh_i2c *i2c)
{
	unsigned int length = i2c->length;

	i2c->length = 0;

	return length ? wh_i2c_write(i2c->client, i2c->message, length) : 0;
}

/* Add a byte to the message, and send that if it is now full. */
int wh_i2c_put(struct wh_i2c *i2c, u8 byte)
{
	i2c->message[i2c->length++] = byte;

	return i2c->length == i2c->max_length ? wh_i2c_flush(i2c) : 0;
}

static unsigned int wh_i2c_adapter_limit(struct i2c_adapter *adapter)
{
	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return WH_I2C_MAX_LENGTH;
	if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE |
					      I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return 0;
	if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return 1 + I2C_SMBUS_BLOCK_MAX;

	return 2;
}

/* Behind a multiplexer, the clock is that of the root adapter. */
static u32 wh_i2c_clock(struct i2c_adapter *adapter)
{
	struct device *dev;
	u32 hz = 0;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	dev = &adapter->dev;

	if (device_property_read_u32(dev, "clock-frequency", &hz) && dev->parent)
		device_property_read_u32(dev->parent, "clock-frequency", &hz);

	return hz ? min_t(u32, hz, I2C_MAX_ULTRA_FAST_MODE_FREQ) : I2C_MAX_FAST_MODE_FREQ;
}

int wh_i2c_init(struct wh_i2c *i2c, struct i2c_client *client, const struct wh_bus_ops *ops,
		enum wh_link link)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	unsigned int limit = wh_i2c_adapter_limit(client->adapter);

	if (device_property_read_bool(&client->dev, "winstar,read-enable"))
		return dev_err_probe(&client->dev, -EINVAL,
				     "winstar,read-enable is for GPIO wiring only: drop it\n");

	if (quirks && quirks->max_write_len)
		limit = min_t(unsigned int, limit, quirks->max_write_len);
	if (limit < 2)
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the adapter cannot write two bytes: use another bus\n");

	i2c->client = client;
	i2c->byte_ns = WH_I2C_BYTE_CLOCKS * (NSEC_PER_SEC / wh_i2c_clock(client->adapter));
	/* The address takes the time of one byte. */
	i2c->max_length = clamp_t(unsigned int, WH_I2C_HOLD_NS / i2c->byte_ns, 3, limit + 1) - 1;

	return wh_bus_init(&i2c->bus, &client->dev, ops, link);
}

static const struct i2c_device_id wh_i2c_ids[] = {
	{ .name = "wh1601l", .driver_data = WH_1601L },
	{ .name = "wh1602", .driver_data = WH_1602 },
	{ .name = "wh1604a", .driver_data = WH_1604A },
	{ .name = "wh1604a2", .driver_data = WH_1604A2 },
	{ .name = "wh2002l", .driver_data = WH_2002L },
	{ .name = "wh-parallel", .driver_data = WH_ANY_PARALLEL },
	{ .name = "wh-rw1063", .driver_data = WH_ANY_RW1063 },
	{ }
};
MODULE_DEVICE_TABLE(i2c, wh_i2c_ids);

static const struct of_device_id wh_i2c_of_match[] = {
	{ .compatible = "winstar,wh1601l", .data = &wh_models[WH_1601L] },
	{ .compatible = "winstar,wh1602", .data = &wh_models[WH_1602] },
	{ .compatible = "winstar,wh1604a", .data = &wh_models[WH_1604A] },
	{ .compatible = "winstar,wh1604a2", .data = &wh_models[WH_1604A2] },
	{ .compatible = "winstar,wh2002l", .data = &wh_models[WH_2002L] },
	{ .compatible = "winstar,wh-parallel", .data = &wh_models[WH_ANY_PARALLEL] },
	{ .compatible = "winstar,wh-rw1063", .data = &wh_models[WH_ANY_RW1063] },
	{ }
};
MODULE_DEVICE_TABLE(of, wh_i2c_of_match);

static int wh_i2c_probe(struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(wh_i2c_ids, client);
	const struct wh_model *model = device_get_match_data(&client->dev);
	struct wh_bus *bus;

	if (!model && !id)
		return dev_err_probe(&client->dev, -ENODEV,
				     "no model is called %s: name one such as wh1604a2\n",
				     client->name);
	if (!model)
		model = &wh_models[id->driver_data];

	bus = model->controller == WH_RW1063 ? wh_rw1063_create(client) :
					       wh_pcf8574_create(client);

	return IS_ERR(bus) ? PTR_ERR(bus) : wh_display_probe(bus, model);
}

static struct i2c_driver wh_i2c_driver = {
	.driver = {
		.name = "winstar-lcd",
		.of_match_table = wh_i2c_of_match,
		.pm = pm_sleep_ptr(&wh_display_pm_ops),
	},
	.WH_I2C_PROBE = wh_i2c_probe,
	.id_table = wh_i2c_ids,
};

int wh_i2c_register(void)
{
	return i2c_add_driver(&wh_i2c_driver);
}

void wh_i2c_unregister(void)
{
	i2c_del_driver(&wh_i2c_driver);
}
