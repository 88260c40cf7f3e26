// SPDX-License-Identifier: GPL-2.0-only
/* Connect the driver's encoders to the simulated panel, which checks their timing. */

#include "fuzz.h"

struct sim_panel panel;

/* The usual backpack has RS, R/W, E and the backlight on bits 0 to 3. */
static int backpack_write(struct wh_wire *wire)
{
	shim_now += wire->byte_ns;
	for (unsigned int i = 0; i < wire->length; i++) {
		u8 state = wire->message[i];

		shim_now += wire->byte_ns;
		sim_set_pins(&panel, shim_now, (state & 0xf0) | (state & 0x0f) << 8, 0xfff0);
	}

	return 0;
}

static int backpack_reset(struct wh_port *port)
{
	return 0;
}

static int rw1063_write(struct wh_wire *wire)
{
	int control = -1;

	shim_now += wire->byte_ns;
	for (unsigned int i = 0; i < wire->length; i++) {
		shim_now += wire->byte_ns;
		control = sim_take_i2c(&panel.chip, shim_now, control, wire->message[i]);
	}

	return 0;
}

/* Eight lines that can be read. The driver's own code for them needs a kernel. */
static int direct_send(struct wh_bus *bus, struct wh_batch *batch, const struct wh_waits *waits)
{
	for (struct wh_op *op = batch->ops; op < batch->ops + batch->count; op++) {
		if (op->flags & WH_OP_READ) {
			op->byte = sim_begin_read(&panel.chip, shim_now, true);
			sim_end_read(&panel.chip, shim_now, true);
		} else {
			sim_write(&panel.chip, shim_now, op->flags & WH_OP_DATA, op->byte);
		}
		wh_wait(waits->ns[op->wait]);
	}

	return 0;
}

static void direct_price(struct wh_bus *bus, const struct wh_waits *waits, struct wh_costs *costs)
{
	*costs = (struct wh_costs) {
		waits->ns[WH_WAIT_DATA], waits->ns[WH_WAIT_COMMAND], waits->ns[WH_WAIT_HOME]
	};
}

struct wh_bus *wiring_connect(unsigned int choice)
{
	static const struct wh_bus_ops direct_ops = { .send = direct_send, .price = direct_price };
	static struct wh_bus direct = { .ops = &direct_ops, .link = WH_LINK_8BIT, .readable = true };
	static const u32 byte_times[] = { 90000, 22500, 9000 };
	static const u8 lengths[] = { WH_MESSAGE_BYTES, 33, 5, 2 };
	static struct wh_native native;
	static struct wh_port port;
	static struct wh_wire wire;
	enum wh_link link = choice % WH_LINKS;

	panel = (struct sim_panel) { .chip.rw1063 = link == WH_LINK_I2C };
	panel.chip.clock_hz = panel.chip.rw1063 ? 380000 : 190000;
	sim_power(&panel.chip, shim_now, true);

	choice /= WH_LINKS;
	wire = (struct wh_wire) {
		.write = link == WH_LINK_I2C ? rw1063_write : backpack_write,
		.byte_ns = byte_times[choice % ARRAY_SIZE(byte_times)],
		.max_length = lengths[choice / ARRAY_SIZE(byte_times) % ARRAY_SIZE(lengths)],
	};
	wire.usual_byte_ns = wire.byte_ns;

	port = (struct wh_port) { .reset = backpack_reset };
	for (int pin = 0; pin < WH_PINS; pin++)
		port.pins[pin] = BIT(pin);
	wh_port_init(&port, NULL, &wire);
	wh_native_init(&native, NULL, &wire);

	if (link == WH_LINK_8BIT)
		return &direct;

	return link == WH_LINK_I2C ? &native.bus : &port.bus;
}
