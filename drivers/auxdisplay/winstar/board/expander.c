// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I/O expander, whose pins the display shares with lights and keys. All of them go through
 * this file, which has the chip's lock and knows the level of each output.
 */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/rtmutex.h>

#include "board.h"

#define WH_PCF8574_POWER_ON	0xff

/* The registers of an MCP23008, and those of port A of an MCP23x17 that has BANK set. */
#define WH_MCP_IODIR		0x00
#define WH_MCP_IPOL		0x01
#define WH_MCP_GPINTEN		0x02
#define WH_MCP_INTCON		0x04
#define WH_MCP_IOCON		0x05
#define   WH_MCP_BANK		BIT(7)	/* each port has its own block of registers */
#define   WH_MCP_SEQOP		BIT(5)	/* the register pointer stays where it is */
#define   WH_MCP_HAEN		BIT(3)	/* on SPI, answer only to the chip's own address */
#define WH_MCP_GPPU		0x06
#define WH_MCP_GPIO		0x09
#define WH_MCP_OLAT		0x0a	/* write GPIO instead: after a power cut, this is IOCON */
#define WH_MCP_PORT_B		0x10	/* add this for port B */
#define WH_MCP_IOCON_NO_BANK	0x0a	/* IOCON, while BANK is clear */

/**
 * struct wh_expander - an expander
 * @pins: the channel to which the display writes the states of its port
 * @output: through which the display sets the lights
 * @chip: the channel to the chip
 * @board: what kind of chip that is, and what is on its pins
 * @has_irq: its interrupt output is wired
 * @port: the offset of the registers of the display's port
 * @light_pins: a mask of the pins that have a light
 * @key_pins: a mask of the pins of port A that have a key
 * @lock: guards the rest, and the chip. It is held for one message of the display, and goes
 *	to its waiters in turn, so a flood of text cannot keep the keys from being read.
 * @lights: the levels of @light_pins
 * @state: the last state of the display's port
 * @wake_keys: if not NULL, called with @keys_context when the keys need a reading
 * @keys_context: see @wake_keys
 * @keys_closed: the last result of wh_expander_read_keys() that was no error
 * @keys_missed: the chip was not ready at some time since the last wh_expander_missed_keys()
 * @contacted: the driver has tried to write to the chip
 * @ready: the chip is set up, and no transfer has failed since
 */
struct wh_expander {
	struct wh_pin_channel pins;
	struct wh_light_output output;
	struct wh_register_channel *chip;
	const struct wh_board *board;
	bool has_irq;
	u8 port;
	u16 light_pins;
	u8 key_pins;

	struct rt_mutex lock;
	u16 lights;
	u8 state;
	void (*wake_keys)(void *context);
	void *keys_context;
	u8 keys_closed;
	bool keys_missed;
	bool contacted;
	bool ready;
};

static struct wh_expander *to_wh_expander(struct wh_pin_channel *pins)
{
	return container_of(pins, struct wh_expander, pins);
}

/* A message to an MCP23xxx starts with the number of a register. */
static unsigned int wh_most_states(const struct wh_expander *expander)
{
	return expander->chip->channel.max_length - (expander->board->expander != WH_PCF8574);
}

static int wh_mcp_read(struct wh_expander *expander, u8 reg)
{
	return expander->chip->read(expander->chip, &reg);
}

static int wh_mcp_write(struct wh_expander *expander, const u8 (*writes)[2], size_t count)
{
	struct wh_channel *channel = &expander->chip->channel;
	int err = 0;

	while (count-- && !err)
		err = channel->write(channel, *writes++, 2);

	return err;
}

/* Send states of the display's port, with any light that is on that port at its level. */
static int wh_write_port(struct wh_expander *expander, const u8 *states, unsigned int count)
{
	u8 kept = ~expander->light_pins, lights = expander->lights;
	u8 message[WH_MESSAGE_BYTES], *next = message;

	if (expander->board->expander != WH_PCF8574)
		*next++ = expander->port + WH_MCP_GPIO;
	if (WARN_ON_ONCE(count > message + sizeof(message) - next))
		return -EMSGSIZE;

	expander->state = states[count - 1];
	while (count--)
		*next++ = (*states++ & kept) | lights;

	return expander->chip->channel.write(&expander->chip->channel, message, next - message);
}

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
		state = expander->chip->read(expander->chip, NULL);
	expander->contacted = true;

	return state == -EOPNOTSUPP ? WH_PCF8574_POWER_ON : state;
}

/*
 * Fail unless the keys' pins are still set up. After a power cut they float and read as pressed.
 *
 * If noise loses the register number of the next read, the chip answers from the last register
 * read here. That is GPPU, whose value means that no key is down.
 */
static int wh_mcp_check_keys(struct wh_expander *expander)
{
	const u8 expected[][2] = {
		{ WH_MCP_IPOL, 0 },
		{ WH_MCP_IODIR, ~(expander->light_pins >> 8) },
		{ WH_MCP_GPPU, expander->key_pins },
	};

	for (size_t i = 0; i < ARRAY_SIZE(expected); i++) {
		int value = wh_mcp_read(expander, expected[i][0]);

		if (value != expected[i][1])
			return value < 0 ? value : -EIO;
	}

	return 0;
}

static void wh_wake_keys(struct wh_expander *expander)
{
	if (expander->wake_keys)
		expander->wake_keys(expander->keys_context);
}

/*
 * Clear an interrupt that nothing has handled, or there would never be another. If that or noise
 * has left the keys with a wrong reading, have them take a new one.
 */
static int wh_mcp_clear_interrupt(struct wh_expander *expander)
{
	int levels = wh_mcp_read(expander, WH_MCP_GPIO);

	if (levels < 0)
		return levels;
	if ((~levels & expander->key_pins) != expander->keys_closed)
		wh_wake_keys(expander);

	return 0;
}

/*
 * A dip in the supply during the set-up clears BANK. The later writes then go to other registers,
 * from which wh_mcp_check_keys() reads the right values back, while every key reads as pressed.
 * Without BANK, the address of IOCON is that of GPINTENB, which the dip has cleared.
 */
static int wh_mcp_check_bank(struct wh_expander *expander)
{
	int mode = wh_mcp_read(expander, WH_MCP_IOCON);

	if (mode < 0)
		return mode;

	return mode & WH_MCP_BANK ? 0 : -EIO;
}

/*
 * Only with BANK set can the pointer of an MCP23x17 stay on one port. The first write clears
 * BANK if it is set, and otherwise only turns off the interrupts of port B.
 */
static int wh_mcp23x17_set_up(struct wh_expander *expander)
{
	const u8 writes[][2] = {
		{ WH_MCP_IOCON, 0 },
		{ WH_MCP_IOCON_NO_BANK, WH_MCP_BANK | WH_MCP_SEQOP | WH_MCP_HAEN },
		{ WH_MCP_GPIO, expander->lights >> 8 },
		{ WH_MCP_IODIR, ~(expander->light_pins >> 8) },
		{ WH_MCP_IPOL, 0 },
		{ WH_MCP_GPPU, expander->key_pins },
		{ WH_MCP_INTCON, 0 },
		{ WH_MCP_GPINTEN, expander->has_irq ? expander->key_pins : 0 },
	};
	int ret = wh_mcp_write(expander, writes, ARRAY_SIZE(writes));

	/* SPI has no acknowledge, so only these checks show that a chip is there. */
	if (!ret)
		ret = wh_mcp_check_bank(expander);
	if (!ret)
		ret = wh_mcp_check_keys(expander);
	if (!ret && expander->has_irq)
		ret = wh_mcp_clear_interrupt(expander);

	return ret == -EOPNOTSUPP ? 0 : ret;
}

/* A power cut clears the registers and may go unnoticed, so they are written every time. */
static int wh_mcp_reset(struct wh_expander *expander, bool lost)
{
	const u8 mode[][2] = { { WH_MCP_IOCON, WH_MCP_SEQOP } };
	const u8 outputs[][2] = { { expander->port + WH_MCP_IODIR, 0 } };
	int state, err;

	err = expander->port ? wh_mcp23x17_set_up(expander) : wh_mcp_write(expander, mode, 1);
	if (err)
		return err;

	state = lost ? wh_mcp_read(expander, expander->port + WH_MCP_OLAT) : 0;
	if (state == -EOPNOTSUPP)
		state = 0;
	if (state < 0)
		return state;

	/* Give the lights their levels before their pins become outputs, or they would blink. */
	return wh_write_port(expander, &(u8) { state }, 1) ?: wh_mcp_write(expander, outputs, 1) ?:
	       state;
}

/*
 * Write only the ports on which a light changes. A chip that is not ready gets them at its reset.
 */
static int wh_expander_set_lights(struct wh_light_output *output, u32 levels, bool set_up)
{
	struct wh_expander *expander = container_of(output, struct wh_expander, output);
	const struct wh_board *board = expander->board;
	u16 lights = 0, changed;
	int err = 0;

	for (unsigned int i = 0; i < WH_MAX_LIGHTS && board->lights[i].name; i++)
		if (!wh_level(levels, i) == board->active_low)
			lights |= BIT(board->lights[i].place);

	rt_mutex_lock(&expander->lock);
	changed = expander->ready ? lights ^ expander->lights : 0;
	expander->lights = lights;
	if (changed >> 8) {
		const u8 port_a[][2] = { { WH_MCP_GPIO, lights >> 8 } };

		err = wh_mcp_write(expander, port_a, 1);
	}
	if (changed & 0xff && !err)
		err = wh_write_port(expander, &expander->state, 1);
	if (err)
		expander->ready = false;
	rt_mutex_unlock(&expander->lock);

	return err;
}

static int wh_expander_reset(struct wh_pin_channel *pins, bool lost)
{
	struct wh_expander *expander = to_wh_expander(pins);
	const struct wh_board *board = expander->board;
	int state = -EIO;

	rt_mutex_lock(&expander->lock);
	/* If reading the keys has found a fault, fail, so that the display recovers in full. */
	if (expander->ready || lost)
		state = board->expander == WH_PCF8574 ? wh_pcf8574_reset(expander, lost) :
							wh_mcp_reset(expander, lost);
	if (!expander->ready && state >= 0) {
		expander->keys_missed = true;
		wh_wake_keys(expander);
	}
	expander->ready = state >= 0;
	rt_mutex_unlock(&expander->lock);

	return state;
}

static int wh_expander_write(struct wh_channel *pins, const u8 *states, unsigned int count)
{
	struct wh_expander *expander = container_of(pins, struct wh_expander, pins.channel);
	int err;

	rt_mutex_lock(&expander->lock);
	err = expander->ready ? wh_write_port(expander, states, count) : -EIO;
	expander->ready = !err;
	pins->max_length = wh_most_states(expander);
	rt_mutex_unlock(&expander->lock);

	return err;
}

/* Other software expects the power-on register map. The outputs stay, and so does the picture. */
static void wh_expander_release(struct wh_pin_channel *pins)
{
	static const u8 writes[][2] = { { WH_MCP_GPINTEN, 0 }, { WH_MCP_IOCON, 0 } };
	struct wh_expander *expander = to_wh_expander(pins);

	rt_mutex_lock(&expander->lock);
	if (expander->ready && expander->board->expander != WH_PCF8574)
		wh_mcp_write(expander, writes, ARRAY_SIZE(writes));
	expander->ready = false;
	rt_mutex_unlock(&expander->lock);
}

void wh_expander_lock(struct wh_expander *expander)
{
	rt_mutex_lock(&expander->lock);
}

void wh_expander_unlock(struct wh_expander *expander)
{
	rt_mutex_unlock(&expander->lock);
}

/* A chip that is not ready raises no interrupt, so the keys must be read when it is ready again. */
void wh_expander_watch(struct wh_expander *expander, void (*wake)(void *context), void *context)
{
	rt_mutex_lock(&expander->lock);
	expander->wake_keys = wake;
	expander->keys_context = context;
	rt_mutex_unlock(&expander->lock);
}

/* Called with the lock. Returns whether keys may have changed unseen since the last call. */
bool wh_expander_missed_keys(struct wh_expander *expander)
{
	bool missed = expander->keys_missed;

	expander->keys_missed = false;

	return missed;
}

static int wh_mcp_read_keys(struct wh_expander *expander, u8 expected)
{
	int levels = wh_mcp_read(expander, WH_MCP_GPIO);
	int closed = ~levels & expander->key_pins;

	if (levels < 0)
		return levels;
	if (closed == expected)
		return closed;

	return wh_mcp_check_keys(expander) ?: closed;
}

/**
 * wh_expander_read_keys() - read the keys
 * @expander: the expander, locked
 * @expected: any other result is believed only after a check of the chip's set-up
 *
 * Return: a mask of the pins whose keys are closed; -ENOTCONN, with no use of the bus, while the
 * display is failing or suspended; -EOPNOTSUPP if the adapter cannot read; or another error,
 * after which the display must be refreshed to set the chip up again.
 */
int wh_expander_read_keys(struct wh_expander *expander, u8 expected)
{
	int ret;

	if (!expander->ready)
		return -ENOTCONN;

	ret = wh_mcp_read_keys(expander, expected);
	if (ret >= 0)
		expander->keys_closed = ret;
	else if (ret != -EOPNOTSUPP)
		expander->ready = false;

	return ret;
}

struct wh_pin_channel *wh_expander_pins(struct wh_expander *expander)
{
	return &expander->pins;
}

struct wh_light_output *wh_expander_lights(struct wh_expander *expander)
{
	return &expander->output;
}

/* @chip leads to the expander of @board. Returns NULL if memory ran out. */
struct wh_expander *devm_wh_expander_create(struct device *dev, struct wh_register_channel *chip,
					    const struct wh_board *board, bool has_irq)
{
	struct wh_expander *expander = devm_kzalloc(dev, sizeof(*expander), GFP_KERNEL);

	if (!expander)
		return NULL;

	rt_mutex_init(&expander->lock);
	expander->chip = chip;
	expander->board = board;
	expander->has_irq = has_irq;
	expander->port = board->expander >= WH_MCP23017 ? WH_MCP_PORT_B : 0;
	for (unsigned int i = 0; i < WH_MAX_LIGHTS && board->lights[i].name; i++)
		expander->light_pins |= BIT(board->lights[i].place);
	for (unsigned int i = 0; i < WH_MAX_KEYS && board->keys[i]; i++)
		expander->key_pins |= BIT(i);

	expander->output.set = wh_expander_set_lights;
	expander->pins = (struct wh_pin_channel) {
		.channel.write = wh_expander_write,
		.channel.byte_ns = chip->channel.byte_ns,
		.channel.max_length = wh_most_states(expander),
		.reset = wh_expander_reset,
		.release = wh_expander_release,
	};

	return expander;
}
