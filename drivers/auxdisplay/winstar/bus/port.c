// SPDX-License-Identifier: GPL-2.0-only
/* Encode ops as the states of an expander's 8-bit port, two states for each nibble. */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/math.h>

#include "wire.h"

/* A nibble takes two port writes: E high, then E low. The controller latches it as E falls. */
#define WH_STATES_PER_NIBBLE	2

/* Waits are padded with up to this many repeated port writes. Longer ones sleep instead. */
#define WH_MAX_PADDING		8

/**
 * struct wh_port - a controller on four data lines behind an expander
 * @bus: the common part
 * @expander: the expander
 * @wire: each byte put on it becomes the state of the port
 * @pins: the port bit of each pin, as a mask. With two controllers, that of R/W is the second E.
 * @state: the state that was put last
 */
struct wh_port {
	struct wh_bus bus;
	struct wh_pin_channel *expander;
	struct wh_wire wire;
	u8 pins[WH_PINS];
	u8 state;
};

static struct wh_port *to_wh_port(struct wh_bus *bus)
{
	return container_of(bus, struct wh_port, bus);
}

static void wh_port_put(struct wh_port *port, u8 lines)
{
	port->state = lines;
	wh_wire_put(&port->wire, port->state);
}

static u8 wh_port_data(const struct wh_port *port, u8 nibble)
{
	u8 lines = 0;

	for (unsigned int i = 0; i < 4; i++)
		if (nibble & BIT(i))
			lines |= port->pins[WH_PIN_DB4 + i];

	return lines;
}

static void wh_port_pulse(struct wh_port *port, u8 enable, u8 rs, u8 nibble)
{
	u8 lines = rs | wh_port_data(port, nibble);

	/* RS needs setup time before E rises, so change it in a separate write. Data needs none. */
	if ((port->state & port->pins[WH_PIN_RS]) != rs)
		wh_port_put(port, lines);

	wh_port_put(port, lines | enable);
	wh_port_put(port, lines);
}

/* How many idle states make the next nibble at least @ns later than the last. */
static unsigned int wh_port_padding(const struct wh_port *port, u32 ns)
{
	unsigned int states = DIV_ROUND_UP(ns, port->wire.channel->byte_ns);

	return states > WH_STATES_PER_NIBBLE ? states - WH_STATES_PER_NIBBLE : 0;
}

static int wh_port_send_one(struct wh_port *port, const struct wh_batch *batch,
			    const struct wh_waits *waits)
{
	u8 enable = port->pins[batch->chip ? WH_PIN_RW : WH_PIN_ENABLE];

	for (const struct wh_op *op = batch->ops; op < batch->ops + batch->count; op++) {
		u8 rs = op->flags & WH_OP_DATA ? port->pins[WH_PIN_RS] : 0;
		unsigned int padding = wh_port_padding(port, waits->ns[op->wait]);

		wh_port_pulse(port, enable, rs, op->byte >> 4);
		if (!(op->flags & WH_OP_ONE_PULSE))
			wh_port_pulse(port, enable, rs, op->byte & 0x0f);

		if (padding <= WH_MAX_PADDING || op->flags & WH_OP_NO_SLEEP) {
			while (padding--)
				wh_wire_put(&port->wire, port->state);
		} else {
			int err = wh_wire_flush(&port->wire);

			if (err)
				return err;
			wh_wait(waits->ns[op->wait]);
		}
	}

	return wh_wire_flush(&port->wire);
}

/* The expander's bus is slower than the controllers, so taking them in turn would gain nothing. */
static int wh_port_send(struct wh_bus *bus, struct wh_batch *batch, const struct wh_waits *waits)
{
	int err = 0;

	for (; batch && !err; batch = batch->other)
		err = wh_port_send_one(to_wh_port(bus), batch, waits);

	return err;
}

static int wh_port_idle(struct wh_bus *bus, bool lost)
{
	struct wh_port *port = to_wh_port(bus);
	const u8 *pins = port->pins;
	u8 enables = pins[WH_PIN_ENABLE] | (bus->two_chips ? pins[WH_PIN_RW] : 0);
	int state = port->expander->reset(port->expander, lost);

	if (state < 0)
		return state;

	/* E was left high. Lower it first, with RS, R/W and data unchanged for their hold time. */
	if (state & enables) {
		/* With R/W high the controller drives the data lines, so do not pull them low. */
		if (state & pins[WH_PIN_RW] & ~enables)
			state |= wh_port_data(port, 0x0f);
		wh_port_put(port, state & ~enables);
	}
	wh_port_put(port, 0);

	return wh_wire_flush(&port->wire);
}

static void wh_port_costs(struct wh_bus *bus, const struct wh_waits *waits, struct wh_costs *costs)
{
	struct wh_port *port = to_wh_port(bus);
	u32 state_ns = port->wire.channel->byte_ns;
	unsigned int states = 2 * WH_STATES_PER_NIBBLE;

	costs->data_ns = (states + wh_port_padding(port, waits->ns[WH_WAIT_DATA])) * state_ns;
	/* An instruction amid data needs two more port writes, to lower RS and raise it again. */
	states += 2;
	costs->command_ns = (states + wh_port_padding(port, waits->ns[WH_WAIT_COMMAND])) * state_ns;
	costs->clear_ns = costs->command_ns + waits->ns[WH_WAIT_CLEAR];
}

static void wh_port_release(struct wh_bus *bus)
{
	struct wh_pin_channel *expander = to_wh_port(bus)->expander;

	expander->release(expander);
}

static const struct wh_bus_ops wh_port_ops = {
	.idle = wh_port_idle,
	.send = wh_port_send,
	.costs = wh_port_costs,
	.release = wh_port_release,
};

struct wh_bus *devm_wh_port_create(struct device *dev, struct wh_pin_channel *expander,
				   const u8 bits[WH_PINS], bool two_chips)
{
	struct wh_port *port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);

	if (!port)
		return NULL;

	for (unsigned int pin = 0; pin < WH_PINS; pin++)
		port->pins[pin] = BIT(bits[pin]);
	port->expander = expander;
	port->wire.channel = &expander->channel;
	port->bus = (struct wh_bus) {
		.dev = dev,
		.ops = &wh_port_ops,
		.link = WH_LINK_4BIT,
		.two_chips = two_chips,
		.op_gap_ns = WH_STATES_PER_NIBBLE * expander->channel.byte_ns,
	};

	return &port->bus;
}
