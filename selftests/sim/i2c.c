// SPDX-License-Identifier: GPL-2.0-only
/* An I2C adapter with one module on it: an RW1063, or a PCF8574 backpack. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "panel.h"

/**
 * struct sim_i2c - the adapter and its module
 * @adapter: what the kernel sees
 * @quirks: its limit on messages
 * @panel: the module
 * @functions: what the adapter can do
 * @clock_ns: the period of SCL
 * @address: where the module answers
 * @pins: for each bit of a backpack's port, the pin that it is wired to
 * @inverted: the pins that a transistor inverts
 * @port: the state of that port
 * @control: the RW1063's last control byte, or -1 if it awaits one
 */
struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct sim_panel *panel;
	u32 functions, clock_ns, address;
	u32 pins[8], inverted;
	u8 port;
	int control;
};

/* A high bit is only a weak pull-up, which the controller may overcome. */
static void sim_pcf8574_take(struct sim_i2c *i2c, u64 now, u8 byte)
{
	u16 levels = 0;

	i2c->port = byte;
	for (unsigned int bit = 0; bit < 8; bit++)
		levels |= (byte >> bit & 1) << i2c->pins[bit];

	sim_set_pins(i2c->panel, now, levels ^ i2c->inverted,
		     ~((levels & SIM_DATA) | GENMASK(3, 0)));
}

/* A read gives the pins: the controller may pull data low, and a transistor the light. */
static u8 sim_pcf8574_give(struct sim_i2c *i2c)
{
	const struct sim_pins *pins = &i2c->panel->pins;
	u16 pulled_low = SIM_LIGHT & ~i2c->inverted;
	u8 byte = i2c->port;

	if (pins->levels & SIM_RW && pins->levels & SIM_E)
		pulled_low |= SIM_DATA & ~pins->answer;

	for (unsigned int bit = 0; bit < 8; bit++)
		if (pulled_low & BIT(i2c->pins[bit]))
			byte &= ~BIT(bit);

	return byte;
}

static bool sim_chance(struct sim_panel *panel, u32 one_in)
{
	if (!one_in)
		return false;

	panel->random = next_pseudo_random32(panel->random);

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

static int sim_i2c_play(struct sim_i2c *i2c, u64 *now, struct i2c_msg *message)
{
	struct sim_panel *panel = i2c->panel;

	/* A PCF8574 starts with every pin high. */
	if (panel->just_powered && !panel->chip.rw1063) {
		panel->pins.levels = SIM_DATA | SIM_RS | SIM_RW | SIM_E;
		i2c->port = 0xff;
	}
	panel->just_powered = false;
	i2c->control = -1;

	if (panel->hang_ms) {
		*now += (u64)panel->hang_ms * NSEC_PER_MSEC;
		return -ETIMEDOUT;
	}

	if (!sim_i2c_clock(i2c, now) || message->addr != i2c->address)
		return -ENXIO;

	if (message->flags & I2C_M_RD && panel->chip.rw1063) {
		sim_require(&panel->chip, false, SIM_FRAMING);
		return -ENXIO;
	}

	for (u8 *byte = message->buf; byte < message->buf + message->len; byte++) {
		/* Lost arbitration: the code that a driver must not pass on. */
		if (!sim_i2c_clock(i2c, now))
			return -EAGAIN;

		if (message->flags & I2C_M_RD)
			*byte = sim_pcf8574_give(i2c);
		else if (sim_chance(panel, panel->lose_one_in))
			continue;
		else if (panel->chip.rw1063)
			i2c->control = sim_take_i2c(&panel->chip, *now, i2c->control, *byte);
		else
			sim_pcf8574_take(i2c, *now, *byte);
	}

	return 0;
}

/* Each byte gets the time at which it would arrive; then that time is slept. */
static int sim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	struct sim_counters *counters = &i2c->panel->chip.count;
	u64 start = ktime_get_ns(), now = start;
	ktime_t end;
	int err = 0;

	spin_lock(&i2c->panel->lock);
	for (int i = 0; i < count && !err; i++)
		err = sim_i2c_play(i2c, &now, &messages[i]);

	/* START and STOP. */
	now += i2c->clock_ns;
	counters->failures += !!err;
	counters->wire_ns += now - start;
	counters->hold_ns = max(counters->hold_ns, now - start);
	spin_unlock(&i2c->panel->lock);

	end = ns_to_ktime(now);
	do
		set_current_state(TASK_UNINTERRUPTIBLE);
	while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));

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
	u32 hz = 400000, max_length = 0;

	if (!i2c)
		return -ENOMEM;

	i2c->functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	device_property_read_u32(dev, "functions", &i2c->functions);
	device_property_read_u32(dev, "clock-frequency", &hz);
	device_property_read_u32(dev, "max-length", &max_length);
	device_property_read_u32(dev, "address", &i2c->address);
	device_property_read_u32(dev, "inverted", &i2c->inverted);
	device_property_read_u32_array(dev, "port", i2c->pins, ARRAY_SIZE(i2c->pins));

	i2c->panel = panel;
	i2c->clock_ns = NSEC_PER_SEC / hz;
	i2c->quirks.max_write_len = max_length;
	i2c->adapter.quirks = &i2c->quirks;
	i2c->adapter.algo = i2c->functions & I2C_FUNC_I2C ? &sim_i2c_algorithm :
							    &sim_smbus_algorithm;
	i2c->adapter.dev.parent = dev;
	i2c->adapter.dev.of_node = dev->of_node;
	strscpy(i2c->adapter.name, dev_name(dev), sizeof(i2c->adapter.name));
	i2c_set_adapdata(&i2c->adapter, i2c);

	return devm_i2c_add_adapter(dev, &i2c->adapter);
}
