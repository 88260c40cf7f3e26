// SPDX-License-Identifier: GPL-2.0-only
/* The RW1063, which speaks I2C itself. It can only be written. */

#include <linux/err.h>
#include <linux/i2c.h>

#include "i2c.h"

#define WH_RW1063_FIRST_ADDRESS	0x3c
#define WH_RW1063_LAST_ADDRESS	0x3f

/* The control byte. Without CO, all the rest of the message is of one kind. */
#define WH_RW1063_CO		BIT(7)
#define WH_RW1063_A0		BIT(6)

/* A shorter run costs less with a control byte each than with a new message. */
#define WH_RW1063_MIN_STREAM	3

static struct wh_i2c *to_wh_i2c(struct wh_bus *bus)
{
	return container_of(bus, struct wh_i2c, bus);
}

/*
 * How many ops can follow one control byte. The chip does not stretch the
 * clock, so on a fast bus a control byte before each sets the pace.
 */
static unsigned int wh_rw1063_run(struct wh_i2c *i2c, const struct wh_op *ops, unsigned int count)
{
	unsigned int most = min(count, i2c->max_length - i2c->length - 1), run = 1;

	if (i2c->bus.wait_ns[ops->kind] <= i2c->byte_ns)
		while (run < most && ops[run].kind == ops->kind)
			run++;

	return run;
}

static int wh_rw1063_send(struct wh_bus *bus, struct wh_batch *batch)
{
	const struct wh_op *op = batch->ops, *end = op + batch->count;
	struct wh_i2c *i2c = to_wh_i2c(bus);
	int err = 0;

	while (op < end && !err) {
		unsigned int run = wh_rw1063_run(i2c, op, end - op);
		u8 control = op->kind == WH_OP_DATA ? WH_RW1063_A0 : 0;
		u32 wait = bus->wait_ns[op->kind];
		bool slow = wait > 2 * i2c->byte_ns;
		bool last = slow || run >= WH_RW1063_MIN_STREAM || op + run == end ||
			    i2c->length + 4 > i2c->max_length;

		if (!last) {
			control |= WH_RW1063_CO;
			run = 1;
		}

		err = wh_i2c_put(i2c, control);
		while (run-- && !err)
			err = wh_i2c_put(i2c, op++->byte);
		if (last && !err)
			err = wh_i2c_flush(i2c);
		if (slow)
			wh_wait(wait);
	}

	return err;
}

/* A control byte with nothing after it asks only for the acknowledge. */
static int wh_rw1063_rest(struct wh_bus *bus)
{
	return wh_i2c_put(to_wh_i2c(bus), 0) ?: wh_i2c_flush(to_wh_i2c(bus));
}

static const struct wh_bus_ops wh_rw1063_ops = {
	.rest = wh_rw1063_rest,
	.send = wh_rw1063_send,
};

struct wh_bus *wh_rw1063_create(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct wh_i2c *i2c;
	int err;

	if (client->addr < WH_RW1063_FIRST_ADDRESS || client->addr > WH_RW1063_LAST_ADDRESS)
		return ERR_PTR(dev_err_probe(dev, -EINVAL,
					     "an RW1063 cannot be at %#x: use 0x3c-0x3f, or describe a PCF8574 backpack with a parallel model and winstar,backpack-pins\n",
					     client->addr));

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return ERR_PTR(-ENOMEM);

	err = wh_i2c_init(i2c, client, &wh_rw1063_ops, WH_LINK_SERIAL);

	return err ? ERR_PTR(err) : &i2c->bus;
}
