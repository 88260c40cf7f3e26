// SPDX-License-Identifier: GPL-2.0-only
/* Encode ops for a controller that speaks I2C itself, such as the RW1063. It cannot be read. */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/minmax.h>

#include "wire.h"

/* Bits of the I2C control byte, which describes the bytes that follow it. */
#define WH_CONTROL_ONE_BYTE	BIT(7)	/* Co: one byte, and not the rest of the message */
#define WH_CONTROL_DATA		BIT(6)	/* A0: data, and not instructions */

/* The fewest ops for which one shared control byte, which ends the message, is worthwhile. */
#define WH_SHORTEST_RUN		3

struct wh_control {
	struct wh_bus bus;
	struct wh_wire wire;
};

static struct wh_wire *wh_control_wire(struct wh_bus *bus)
{
	return &container_of(bus, struct wh_control, bus)->wire;
}

/*
 * How many ops can share one control byte. The chip does not stretch the clock, so if
 * an op needs longer than a byte takes, each op gets its own control byte as padding.
 */
static unsigned int wh_control_run(const struct wh_wire *wire, const struct wh_op *ops,
				   unsigned int count, u32 wait_ns)
{
	unsigned int most = min(count, wire->channel->max_length - wire->length - 1), run = 1;

	if (wait_ns <= wire->channel->byte_ns)
		while (run < most && ops[run].wait == ops->wait)
			run++;

	return run;
}

static int wh_control_send(struct wh_bus *bus, struct wh_batch *batch, const struct wh_waits *waits)
{
	const struct wh_op *op = batch->ops, *end = op + batch->count;
	struct wh_wire *wire = wh_control_wire(bus);
	u32 byte_ns = wire->channel->byte_ns;

	while (op < end) {
		u8 control = op->flags & WH_OP_DATA ? WH_CONTROL_DATA : 0;
		u32 wait_ns = waits->ns[op->wait];
		unsigned int run = wh_control_run(wire, op, end - op, wait_ns);
		/* The next op comes two bytes later. If that is too soon, end the message. */
		bool too_slow = wait_ns > 2 * byte_ns;
		bool room_for_two = wire->length + 4 <= wire->channel->max_length;
		int err;

		if (!too_slow && run < WH_SHORTEST_RUN && op + run < end && room_for_two) {
			wh_wire_put(wire, control | WH_CONTROL_ONE_BYTE);
			wh_wire_put(wire, op++->byte);
			continue;
		}

		wh_wire_put(wire, control);
		while (run--)
			wh_wire_put(wire, op++->byte);
		err = wh_wire_flush(wire);
		if (err)
			return err;

		/* Address, control byte and op of the next message cover 3 bytes of the wait. */
		if (wait_ns > 3 * byte_ns)
			wh_wait(wait_ns - 3 * byte_ns);
	}

	return 0;
}

/* Test for an ACK by sending a lone control byte, which the controller does not act on. */
static int wh_control_idle(struct wh_bus *bus, bool lost)
{
	wh_wire_put(wh_control_wire(bus), 0);

	return wh_wire_flush(wh_control_wire(bus));
}

static void wh_control_costs(struct wh_bus *bus, const struct wh_waits *waits,
			     struct wh_costs *costs)
{
	u32 byte_ns = wh_control_wire(bus)->channel->byte_ns;

	if (waits->ns[WH_WAIT_DATA] <= byte_ns) {
		/* An instruction amid data adds itself, an I2C address and two control bytes. */
		costs->data_ns = byte_ns;
		costs->command_ns = 4 * byte_ns;
	} else {
		costs->data_ns = max(2 * byte_ns, waits->ns[WH_WAIT_DATA]);
		costs->command_ns = costs->data_ns;
	}
	costs->clear_ns = costs->command_ns + waits->ns[WH_WAIT_CLEAR];
}

static const struct wh_bus_ops wh_control_ops = {
	.idle = wh_control_idle,
	.send = wh_control_send,
	.costs = wh_control_costs,
};

struct wh_bus *devm_wh_control_create(struct device *dev, struct wh_channel *channel)
{
	struct wh_control *control = devm_kzalloc(dev, sizeof(*control), GFP_KERNEL);

	if (!control)
		return NULL;

	control->wire.channel = channel;
	control->bus = (struct wh_bus) { .dev = dev, .ops = &wh_control_ops, .link = WH_LINK_I2C };

	return &control->bus;
}
