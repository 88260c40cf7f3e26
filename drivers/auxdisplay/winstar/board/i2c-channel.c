// SPDX-License-Identifier: GPL-2.0-only
/* Send messages that suit an I2C adapter. */

#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/property.h>
#include <linux/time64.h>

#include "board.h"

/* Eight bits and the acknowledge. */
#define WH_I2C_BYTE_CLOCKS	9
/* How long one message may keep other devices off the bus. */
#define WH_I2C_HOLD_NS		(10 * NSEC_PER_MSEC)

/*
 * USB bridges have limits that their drivers do not declare. A CP2112 refuses over 61 bytes. An
 * MCP2221 takes 60 at a time, and its driver cancels a message that is still on the wire about
 * 2 ms later, which at its lowest clock leaves time for 9.
 */
#define WH_BRIDGE_MOST_BYTES	60
#define WH_BRIDGE_LEAST_BYTES	8

/*
 * Noise and a limit of the adapter look alike, so shortened messages grow again after so many have
 * got through: few for a length that has worked before, and more after each further failure.
 */
#define WH_LEAST_PATIENCE	4
#define WH_UNPROVEN_PATIENCE	64
#define WH_MOST_PATIENCE	1000000

/**
 * struct wh_i2c - a chip on I2C
 * @registers: the channel to it
 * @client: the device
 * @may_be_bridge: the firmware gives its adapter no clock, as is usual for a USB bridge
 * @usual_length: the longest message that the adapter is expected to take
 * @proven_length: the longest message that has ever got through
 * @patience: how many messages in a row must get through before longer ones are tried
 * @successes: how many have
 */
struct wh_i2c {
	struct wh_register_channel registers;
	struct i2c_client *client;
	bool may_be_bridge;
	unsigned int usual_length;
	unsigned int proven_length;
	unsigned int patience;
	unsigned int successes;
};

/* Send a message by plain I2C, or by the SMBus call that puts the same bytes on the wire. */
static int wh_i2c_send(struct i2c_client *client, const u8 *bytes, unsigned int length)
{
	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		int sent = i2c_master_send(client, bytes, length);

		if (sent < 0)
			return sent;

		return sent == length ? 0 : -EIO;
	}

	if (length == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (length == 2)
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);

	return i2c_smbus_write_i2c_block_data(client, bytes[0], length - 1, bytes + 1);
}

static void wh_i2c_note_success(struct wh_i2c *i2c, unsigned int length)
{
	struct wh_channel *channel = &i2c->registers.channel;

	i2c->proven_length = max(i2c->proven_length, length);
	if (++i2c->successes < i2c->patience)
		return;

	i2c->successes = 0;
	if (channel->max_length < i2c->usual_length)
		channel->max_length = min(2 * channel->max_length, i2c->usual_length);
	else
		i2c->patience /= 2;
}

/*
 * If a message may have failed for its length, make the later ones half as long. The length is not
 * to blame if the shortest messages fail too.
 */
static void wh_i2c_note_failure(struct wh_i2c *i2c, unsigned int length, int err)
{
	unsigned int least = length > i2c->proven_length ? WH_UNPROVEN_PATIENCE : WH_LEAST_PATIENCE;
	struct wh_channel *channel = &i2c->registers.channel;

	i2c->successes = 0;
	if (length <= WH_BRIDGE_LEAST_BYTES) {
		channel->max_length = i2c->usual_length;
	} else if (i2c->may_be_bridge || err == -EINVAL) {
		channel->max_length = max_t(unsigned int, length / 2, WH_BRIDGE_LEAST_BYTES);
		i2c->patience = 2 * clamp_t(unsigned int, i2c->patience, least, WH_MOST_PATIENCE);
	}
}

static int wh_i2c_write(struct wh_channel *channel, const u8 *bytes, unsigned int length)
{
	struct wh_i2c *i2c = container_of(channel, struct wh_i2c, registers.channel);
	int err = wh_i2c_send(i2c->client, bytes, length);

	if (err)
		wh_i2c_note_failure(i2c, length, err);
	else
		wh_i2c_note_success(i2c, length);

	return err;
}

static int wh_i2c_read(struct wh_register_channel *chip, const u8 *reg)
{
	struct i2c_client *client = container_of(chip, struct wh_i2c, registers)->client;

	if (!i2c_check_functionality(client->adapter, reg ? I2C_FUNC_SMBUS_READ_BYTE_DATA :
							    I2C_FUNC_SMBUS_READ_BYTE))
		return -EOPNOTSUPP;

	return reg ? i2c_smbus_read_byte_data(client, *reg) : i2c_smbus_read_byte(client);
}

static unsigned int wh_i2c_longest_write(struct i2c_adapter *adapter)
{
	unsigned int limit = 2;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		limit = WH_MESSAGE_BYTES;
	else if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE |
						   I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		limit = 0;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		limit = 1 + I2C_SMBUS_BLOCK_MAX;

	if (adapter->quirks && adapter->quirks->max_write_len)
		limit = min_t(unsigned int, limit, adapter->quirks->max_write_len);

	return limit;
}

/* The clock of the bus, or 0 if the firmware gives none. */
static u32 wh_i2c_hz(struct i2c_adapter *adapter)
{
	struct device *dev;
	u32 hz = 0;

	/* Behind a multiplexer, the clock is that of the root adapter. */
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	dev = &adapter->dev;

	if (device_property_read_u32(dev, "clock-frequency", &hz) && dev->parent)
		device_property_read_u32(dev->parent, "clock-frequency", &hz);

	return hz ? clamp_t(u32, hz, 1000, I2C_MAX_ULTRA_FAST_MODE_FREQ) : 0;
}

/* Returns an error pointer after logging the cause. */
struct wh_register_channel *devm_wh_i2c_channel(struct i2c_client *client)
{
	unsigned int limit = wh_i2c_longest_write(client->adapter);
	u32 hz = wh_i2c_hz(client->adapter);
	u32 byte_ns = WH_I2C_BYTE_CLOCKS * (NSEC_PER_SEC / (hz ?: I2C_MAX_FAST_MODE_FREQ));
	struct wh_i2c *i2c;

	if (limit < 2) {
		dev_err(&client->dev, "the adapter cannot write two bytes: use another bus\n");
		return ERR_PTR(-EOPNOTSUPP);
	}

	i2c = devm_kzalloc(&client->dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return ERR_PTR(-ENOMEM);

	i2c->client = client;
	i2c->may_be_bridge = !hz;
	if (i2c->may_be_bridge)
		limit = min_t(unsigned int, limit, WH_BRIDGE_MOST_BYTES);
	/* The address takes the time of one more byte. */
	i2c->usual_length = clamp_t(unsigned int, WH_I2C_HOLD_NS / byte_ns, 3, limit + 1) - 1;
	i2c->registers.read = wh_i2c_read;
	i2c->registers.channel.write = wh_i2c_write;
	i2c->registers.channel.byte_ns = byte_ns;
	i2c->registers.channel.max_length = i2c->usual_length;

	return &i2c->registers;
}
