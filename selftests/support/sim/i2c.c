// SPDX-License-Identifier: GPL-2.0-only
/* An I2C adapter with one module on it. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/property.h>

#include "adapters.h"

/**
 * struct sim_i2c - the adapter and its module
 * @adapter: what the kernel sees
 * @quirks: its limit on messages
 * @panel: the module
 * @functions: what the adapter can do
 * @most_bytes: if not 0, a longer message is refused, as by a CP2112
 * @cancel_us: if not 0, a message is cut off after this long, as by the driver of an MCP2221
 * @clock_ns: the period of SCL
 * @address: where the module answers
 * @light_address: where its light chip answers, or 0 if it has none
 */
struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct sim_panel *panel;
	u32 functions, most_bytes, cancel_us, clock_ns, address, light_address;
};

static bool sim_chance(struct sim_panel *panel, u32 one_in)
{
	if (!one_in)
		return false;

	/* A linear congruential generator, so that a seed gives the same faults on each kernel. */
	panel->random = panel->random * 1664525 + 1013904223;

	return (panel->random >> 8) % one_in == 0;
}

/* Clock one byte over the wire, and return whether it was acknowledged. */
static bool sim_i2c_clock(struct sim_i2c *i2c, u64 *now)
{
	struct sim_panel *panel = i2c->panel;

	*now += 9 * i2c->clock_ns;
	panel->chip.count.wire_bytes++;

	return panel->chip.powered && !panel->silent && !sim_due(&panel->cut) &&
	       !sim_chance(panel, panel->refuse_one_in);
}

/* In the first byte of a message, this bit makes a PCA9633 go on to the next register. */
#define SIM_AUTO_INCREMENT	BIT(7)

static bool sim_light_chip_take(struct sim_panel *panel, const u8 *bytes, unsigned int length)
{
	bool is_pca9633 = panel->light_chip.kind == sim_find_light_kind("pca9633");
	bool increments = is_pca9633 && bytes[0] & SIM_AUTO_INCREMENT;
	u8 reg = increments ? bytes[0] & ~SIM_AUTO_INCREMENT : bytes[0];

	for (unsigned int i = 1; i < length; i++)
		if (!sim_light_chip_write(panel, reg++, bytes[i]))
			return false;

	return increments || length == 2;
}

static int sim_light_chip_play(struct sim_i2c *i2c, u64 *now, struct i2c_msg *message)
{
	struct sim_light_chip *chip = &i2c->panel->light_chip;
	const u8 *bytes = message->buf;

	if (i2c->panel->light_chip_silent)
		return -ENXIO;
	for (unsigned int i = 0; i < message->len; i++)
		if (!sim_i2c_clock(i2c, now))
			return -EAGAIN;

	if (message->flags & I2C_M_RD)
		memset(message->buf, chip->registers[chip->pointer], message->len);
	else if (message->len == 1)
		chip->pointer = bytes[0] % sizeof(chip->registers);
	else if (message->len)
		sim_require(&i2c->panel->chip, sim_light_chip_take(i2c->panel, bytes, message->len),
			    SIM_FRAMING);

	return 0;
}

#define SIM_SHORT_MESSAGE	24

static int sim_i2c_play(struct sim_i2c *i2c, u64 *now, struct i2c_msg *message)
{
	struct sim_panel *panel = i2c->panel;
	u64 cancelled = *now + i2c->cancel_us * NSEC_PER_USEC;

	if (i2c->most_bytes && message->len > i2c->most_bytes)
		return -EINVAL;
	if (panel->spoil_long && message->len > SIM_SHORT_MESSAGE) {
		panel->spoil_long--;
		return -EIO;
	}

	if (sim_due(&panel->dip))
		sim_set_supply(panel, *now, true);
	sim_message_start(panel);
	if (panel->hang_ms) {
		*now += (u64)panel->hang_ms * NSEC_PER_MSEC;
		return -ETIMEDOUT;
	}

	if (!sim_i2c_clock(i2c, now))
		return -ENXIO;
	if (i2c->light_address && message->addr == i2c->light_address)
		return sim_light_chip_play(i2c, now, message);
	if (message->addr != i2c->address)
		return -ENXIO;

	for (u8 *byte = message->buf; byte < message->buf + message->len; byte++) {
		if (i2c->cancel_us && *now > cancelled)
			return -EIO;
		/* Fail as for lost arbitration. The driver must not pass EAGAIN on to a writer. */
		if (!sim_i2c_clock(i2c, now))
			return -EAGAIN;

		if (message->flags & I2C_M_RD)
			*byte = sim_i2c_give(panel);
		else if (!sim_chance(panel, panel->lose_one_in) &&
			 !(*byte && *byte == panel->lose_value))
			sim_i2c_take(panel, *now, *byte);
	}

	return 0;
}

/* Give each byte to the panel with its computed arrival time, then sleep until the last one. */
static int sim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	struct sim_counters *counters = &i2c->panel->chip.count;
	u64 start = ktime_get_ns(), now = start;
	int err = 0;

	spin_lock(&i2c->panel->lock);
	for (int i = 0; i < count && !err; i++)
		err = sim_i2c_play(i2c, &now, &messages[i]);

	/* START and STOP. */
	now += i2c->clock_ns;
	counters->failures += !!err;
	counters->wire_ns += now - start;
	counters->first_ns = counters->first_ns ?: start;
	counters->hold_ns = max(counters->hold_ns, now - start);
	spin_unlock(&i2c->panel->lock);
	sim_sleep_until(now);

	return err ?: count;
}

static int sim_smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			      char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg message = { .addr = address, .buf = bytes, .len = 1 };

	if (read_write != I2C_SMBUS_WRITE)
		return -EOPNOTSUPP;

	if (size == I2C_SMBUS_BYTE_DATA) {
		bytes[message.len++] = data->byte;
	} else if (size == I2C_SMBUS_I2C_BLOCK_DATA &&
		   i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)) {
		memcpy(bytes + 1, data->block + 1, data->block[0]);
		message.len += data->block[0];
	} else if (size != I2C_SMBUS_BYTE) {
		return -EOPNOTSUPP;
	}

	return min(sim_i2c_transfer(adapter, &message, 1), 0);
}

static u32 sim_i2c_functions(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct sim_i2c, adapter)->functions;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.master_xfer = sim_i2c_transfer,
	.functionality = sim_i2c_functions,
};

static const struct i2c_algorithm sim_smbus_algorithm = {
	.smbus_xfer = sim_smbus_transfer,
	.functionality = sim_i2c_functions,
};

int sim_add_i2c(struct device *dev, struct sim_panel *panel)
{
	struct sim_i2c *i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	const char *name = dev_name(dev);
	u32 hz = 400000, max_length = 0;

	if (!i2c)
		return -ENOMEM;

	i2c->functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	device_property_read_u32(dev, "functions", &i2c->functions);
	device_property_read_u32(dev, "clock-frequency", &hz);
	device_property_read_u32(dev, "unstated-hz", &hz);
	device_property_read_u32(dev, "max-length", &max_length);
	device_property_read_u32(dev, "unstated-max-length", &i2c->most_bytes);
	device_property_read_u32(dev, "cancel-us", &i2c->cancel_us);
	device_property_read_u32(dev, "address", &i2c->address);
	device_property_read_u32(dev, "light-address", &i2c->light_address);
	device_property_read_string(dev, "adapter-name", &name);

	i2c->panel = panel;
	i2c->clock_ns = NSEC_PER_SEC / hz;
	i2c->quirks.max_write_len = max_length;
	i2c->adapter.quirks = &i2c->quirks;
	i2c->adapter.algo = i2c->functions & I2C_FUNC_I2C ? &sim_i2c_algorithm :
							    &sim_smbus_algorithm;
	i2c->adapter.dev.parent = dev;
	i2c->adapter.dev.of_node = dev->of_node;
	strscpy(i2c->adapter.name, name, sizeof(i2c->adapter.name));
	i2c_set_adapdata(&i2c->adapter, i2c);

	return devm_i2c_add_adapter(dev, &i2c->adapter);
}
