// SPDX-License-Identifier: GPL-2.0-only
/* An I/O expander, whose pins the display shares with the backlight. */

#include <linux/device.h>
#include <linux/kernel.h>

#include "expander.h"

#define WH_PCF8574_POWER_ON	0xff

#define WH_MCP_IODIR		0x00
#define WH_MCP_IOCON		0x05
#define   WH_MCP_SEQOP		BIT(5)	/* the register pointer stays where it is */
#define WH_MCP_GPIO		0x09
#define WH_MCP_OLAT		0x0a

/**
 * struct wh_expander - an expander
 * @pins: the channel that the display writes states of the pins to
 * @channel: the channel to the chip
 * @chip: what kind of chip that is
 * @light_pin: the pin of the backlight, as a mask
 * @active_low: the backlight is on while that is low
 * @light: the level of that pin, as a mask
 * @contacted: the driver has tried to write to the chip
 */
struct wh_expander {
	struct wh_channel pins;
	struct wh_channel *channel;
	const struct wh_expander_chip *chip;
	u8 light_pin;
	bool active_low;
	u8 light;
	bool contacted;
};

/**
 * struct wh_expander_chip - a kind of expander
 * @reset: as in struct wh_channel
 * @port_register: the register that sets the pins, or 0 if every byte does
 */
struct wh_expander_chip {
	int (*reset)(struct wh_expander *expander, bool lost);
	u8 port_register;
};

/*
 * After a failed message, only a read can tell which of its bytes reached the pins. Before the
 * first write, assume the power-on state instead: other chips at these addresses hang on a read.
 */
static int wh_pcf8574_reset(struct wh_expander *expander, bool lost)
{
	int state = -EOPNOTSUPP;

	if (!lost)
		return 0;

	if (expander->contacted)
		state = expander->channel->read(expander->channel, NULL);
	expander->contacted = true;

	return state == -EOPNOTSUPP ? WH_PCF8574_POWER_ON : state;
}

/* A power cut clears the registers and cannot be detected, so they are written every time. */
static int wh_mcp_reset(struct wh_expander *expander, bool lost)
{
	struct wh_channel *channel = expander->channel;
	int ret;

	ret = channel->write(channel, (u8[]) { WH_MCP_IOCON, WH_MCP_SEQOP }, 2);
	if (!ret)
		ret = channel->write(channel, (u8[]) { WH_MCP_IODIR, 0 }, 2);
	if (ret || !lost)
		return ret;

	ret = channel->read(channel, &(u8) { WH_MCP_OLAT });

	return ret == -EOPNOTSUPP ? 0 : ret;
}

const struct wh_expander_chip wh_pcf8574 = { wh_pcf8574_reset };
const struct wh_expander_chip wh_mcp23008 = { wh_mcp_reset, WH_MCP_GPIO };

static int wh_expander_reset(struct wh_channel *pins, bool lost, bool lit)
{
	struct wh_expander *expander = container_of(pins, struct wh_expander, pins);

	expander->light = lit != expander->active_low ? expander->light_pin : 0;

	return expander->chip->reset(expander, lost);
}

static int wh_expander_write(struct wh_channel *pins, const u8 *states, unsigned int count)
{
	struct wh_expander *expander = container_of(pins, struct wh_expander, pins);
	u8 message[WH_MESSAGE_BYTES], *next = message;
	u8 kept = ~expander->light_pin, light = expander->light;

	if (expander->chip->port_register)
		*next++ = expander->chip->port_register;
	while (count--)
		*next++ = (*states++ & kept) | light;

	return expander->channel->write(expander->channel, message, next - message);
}

/* Returns the channel to the pins of the chip that @channel leads to, or NULL. */
struct wh_channel *devm_wh_expander_create(struct device *dev, struct wh_channel *channel,
					   const struct wh_expander_chip *chip,
					   unsigned int light_bit, bool active_low)
{
	struct wh_expander *expander = devm_kzalloc(dev, sizeof(*expander), GFP_KERNEL);

	if (!expander)
		return NULL;

	*expander = (struct wh_expander) {
		{ wh_expander_write, NULL, wh_expander_reset, channel->byte_ns,
		  channel->max_length - !!chip->port_register },
		channel, chip, BIT(light_bit), active_low,
	};

	return &expander->pins;
}
