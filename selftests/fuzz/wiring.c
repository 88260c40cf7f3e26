// SPDX-License-Identifier: GPL-2.0-only
/* Connect the driver's encoders to the simulated panel, which checks their timing. */

#include "fuzz.h"

struct sim_panel panel;

/* The module has no backlight apart from its bus. */
int devm_wh_backlight_init(struct wh_backlight *backlight, struct device *dev)
{
	return 0;
}

void wh_backlight_set(struct wh_backlight *backlight, bool on, bool quiet)
{
}

static int wire_write(struct wh_wire *wire)
{
	sim_i2c_start(&panel);
	shim_now += wire->byte_ns;
	for (unsigned int i = 0; i < wire->length; i++) {
		shim_now += wire->byte_ns;
		sim_i2c_take(&panel, shim_now, wire->message[i]);
	}

	return 0;
}

static int backpack_reset(struct wh_port *port, bool lost)
{
	return lost ? 0xff : 0;
}

static const struct {
	const char *model, *kind;
	enum wh_link link;
	enum { NATIVE, BACKPACK, LINES, READABLE_LINES } bus;
} wirings[] = {
	{ "wh1602", "hd44780", WH_LINK_4BIT, BACKPACK },
	{ "wh1602", "hd44780", WH_LINK_4BIT, LINES },
	{ "wh1602", "hd44780", WH_LINK_4BIT, READABLE_LINES },
	{ "wh1602", "hd44780", WH_LINK_8BIT, READABLE_LINES },
	{ "wh1604a2", "rw1063", WH_LINK_I2C, NATIVE },
	{ "aip31068", "aip31068", WH_LINK_I2C, NATIVE },
	{ "wo1602g", "st7032", WH_LINK_I2C, NATIVE },
};

struct wh_bus *wiring_connect(unsigned int choice, struct wh_target *target)
{
	static const u32 byte_times[] = { 90000, 22500, 9000 };
	static const u8 lengths[] = { WH_MESSAGE_BYTES, 33, 5, 2 };
	const typeof(*wirings) *wiring = &wirings[choice % ARRAY_SIZE(wirings)];
	const struct wh_model *model = wh_model_find(wiring->model);
	static struct wh_native native;
	static struct wh_port port;
	static struct wh_wire wire;

	*target = (struct wh_target) { model->controller, wiring->link, WH_SLOTS, model->drive };
	panel = (struct sim_panel) { .serial.pins = { 8, 9, 10, 11, 4, 5, 6, 7 } };
	panel.serial.expander = wiring->bus == BACKPACK ? SIM_PCF8574 : SIM_NO_EXPANDER;
	sim_init(&panel.chip, sim_find_kind(wiring->kind), wiring->link == WH_LINK_I2C);
	sim_set_supply(&panel, shim_now, true);
	if (wiring->bus >= LINES)
		return lines_connect(wiring->link, wiring->bus == READABLE_LINES);

	choice /= ARRAY_SIZE(wirings);
	wire = (struct wh_wire) {
		.write = wire_write,
		.byte_ns = byte_times[choice % ARRAY_SIZE(byte_times)],
		.max_length = lengths[choice / ARRAY_SIZE(byte_times) % ARRAY_SIZE(lengths)],
	};

	port = (struct wh_port) { .reset = backpack_reset };
	for (int pin = 0; pin < WH_PINS; pin++)
		port.pins[pin] = BIT(pin);
	wh_port_init(&port, NULL, &wire);
	wh_native_init(&native, NULL, &wire);

	return wiring->bus == NATIVE ? &native.bus : &port.bus;
}
