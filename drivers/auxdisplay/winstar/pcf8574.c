// SPDX-License-Identifier: GPL-2.0-only
/* A parallel controller behind a PCF8574: each byte on I2C sets all its pins. */

#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/property.h>

#include "i2c.h"

/* A longer wait is slept, and leaves the bus to others. */
#define WH_PCF8574_MAX_PADDING	8

/* In the order of winstar,backpack-pins. */
enum wh_backpack_pin {
	WH_PIN_RS,
	WH_PIN_RW,
	WH_PIN_ENABLE,
	WH_PIN_BACKLIGHT,
	WH_PIN_DB4,
	WH_PINS = WH_PIN_DB4 + 4
};

/**
 * struct wh_pcf8574 - a backpack
 * @i2c: the common part
 * @pins: the port bit of each pin, as a mask
 * @backlight_active_low: the backlight is on while its pin is low
 * @idle: the port with all lines low and the backlight as it should be
 * @port: the byte that was put last
 */
struct wh_pcf8574 {
	struct wh_i2c i2c;
	u8 pins[WH_PINS];
	bool backlight_active_low;
	u8 idle;
	u8 port;
};

static struct wh_pcf8574 *to_wh_pcf8574(struct wh_bus *bus)
{
	return container_of(bus, struct wh_pcf8574, i2c.bus);
}

static int wh_pcf8574_put(struct wh_pcf8574 *pcf, u8 lines)
{
	pcf->port = pcf->idle | lines;

	return wh_i2c_put(&pcf->i2c, pcf->port);
}

/* Data may change as E rises, but RS must be there before. */
static int wh_pcf8574_pulse(struct wh_pcf8574 *pcf, u8 rs, u8 nibble)
{
	u8 lines = rs;
	int err = 0;

	for (unsigned int i = 0; i < 4; i++)
		if (nibble & BIT(i))
			lines |= pcf->pins[WH_PIN_DB4 + i];

	if ((pcf->port & pcf->pins[WH_PIN_RS]) != rs)
		err = wh_pcf8574_put(pcf, lines);

	return err ?: wh_pcf8574_put(pcf, lines | pcf->pins[WH_PIN_ENABLE]) ?:
	       wh_pcf8574_put(pcf, lines);
}

static int wh_pcf8574_wait(struct wh_pcf8574 *pcf, u32 ns)
{
	/* The byte that raises E again takes its own time on the wire. */
	unsigned int padding = (ns - 1) / pcf->i2c.byte_ns;
	int err = 0;

	if (padding > WH_PCF8574_MAX_PADDING) {
		err = wh_i2c_flush(&pcf->i2c);
		wh_wait(ns);
		return err;
	}

	while (padding-- && !err)
		err = wh_i2c_put(&pcf->i2c, pcf->port);

	return err;
}

static int wh_pcf8574_send(struct wh_bus *bus, struct wh_batch *batch)
{
	struct wh_pcf8574 *pcf = to_wh_pcf8574(bus);
	int err = 0;

	for (const struct wh_op *op = batch->ops; op < batch->ops + batch->count && !err; op++) {
		u8 rs = op->kind == WH_OP_DATA ? pcf->pins[WH_PIN_RS] : 0;

		err = wh_pcf8574_pulse(pcf, rs, op->byte >> 4);
		if (!err && !wh_is_one_pulse(op))
			err = wh_pcf8574_pulse(pcf, rs, op->byte & 0x0f);
		if (!err)
			err = wh_pcf8574_wait(pcf, bus->wait_ns[op->kind]);
	}

	return err ?: wh_i2c_flush(&pcf->i2c);
}

static int wh_pcf8574_rest(struct wh_bus *bus)
{
	struct wh_pcf8574 *pcf = to_wh_pcf8574(bus);
	u8 *pins = pcf->pins;
	int err = 0;

	/* The port powers up all high, which is a read: end it with E alone. */
	if (bus->state >= WH_LOST)
		err = wh_pcf8574_put(pcf, ~(pins[WH_PIN_ENABLE] | pins[WH_PIN_BACKLIGHT]));

	return err ?: wh_pcf8574_put(pcf, 0) ?: wh_i2c_flush(&pcf->i2c);
}

static int wh_pcf8574_backlight(struct wh_bus *bus, bool on)
{
	struct wh_pcf8574 *pcf = to_wh_pcf8574(bus);

	pcf->idle = on != pcf->backlight_active_low ? pcf->pins[WH_PIN_BACKLIGHT] : 0;

	return wh_pcf8574_rest(bus);
}

static const struct wh_bus_ops wh_pcf8574_ops = {
	.rest = wh_pcf8574_rest,
	.send = wh_pcf8574_send,
	.backlight = wh_pcf8574_backlight,
};

static int wh_pcf8574_read_pins(struct wh_pcf8574 *pcf, struct device *dev)
{
	static const char property[] = "winstar,backpack-pins";
	u32 bits[WH_PINS];
	u8 used = 0;

	if (!device_property_present(dev, property))
		return dev_err_probe(dev, -EINVAL,
				     "%s is missing: add <0 1 2 3 4 5 6 7> for the usual PCF8574 backpack, or use winstar,wh-rw1063 if the module has I2C built in\n",
				     property);

	if (device_property_count_u32(dev, property) == WH_PINS &&
	    !device_property_read_u32_array(dev, property, bits, WH_PINS)) {
		for (unsigned int i = 0; i < WH_PINS; i++) {
			pcf->pins[i] = bits[i] < WH_PINS ? BIT(bits[i]) : 0;
			used |= pcf->pins[i];
		}
	}
	if (used != 0xff)
		return dev_err_probe(dev, -EINVAL,
				     "%s is wrong: give each of 0-7 once, for RS, R/W, E, backlight and DB4-DB7\n",
				     property);

	return 0;
}

struct wh_bus *wh_pcf8574_create(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct wh_pcf8574 *pcf;
	int err;

	pcf = devm_kzalloc(dev, sizeof(*pcf), GFP_KERNEL);
	if (!pcf)
		return ERR_PTR(-ENOMEM);

	pcf->backlight_active_low = device_property_read_bool(dev, "winstar,backlight-active-low");
	err = wh_pcf8574_read_pins(pcf, dev) ?:
	      wh_i2c_init(&pcf->i2c, client, &wh_pcf8574_ops, WH_LINK_4BIT);

	return err ? ERR_PTR(err) : &pcf->i2c.bus;
}
