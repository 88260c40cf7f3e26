// SPDX-License-Identifier: GPL-2.0-only
/* Connect the driver's encoders to the simulated panel, which checks their timing. */

#include "board/expander.h"
#include "fuzz.h"

/* Clock an address or a byte over the wire, and return whether it was acknowledged. */
static bool clock_byte(struct wh_channel *channel)
{
	shim_now += channel->byte_ns;

	return !fault_strikes();
}

static int i2c_write(struct wh_channel *channel, const u8 *bytes, unsigned int length)
{
	assert(length <= channel->max_length);
	sim_i2c_start(&panel);
	if (!clock_byte(channel))
		return -ENXIO;

	for (; length; length--) {
		if (!clock_byte(channel))
			return -EIO;
		sim_i2c_take(&panel, shim_now, *bytes++);
	}

	return 0;
}

static int i2c_read(struct wh_channel *channel, const u8 *reg)
{
	return i2c_write(channel, reg, !!reg) ?: sim_i2c_give(&panel);
}

static const struct wiring {
	const char *model, *kind;
	enum wh_link link;
	enum { CONTROL_BYTES, PCF8574, MCP23008, LINES, READABLE_LINES } bus;
} wirings[] = {
	{ "wh1602", "hd44780", WH_LINK_4BIT, PCF8574 },
	{ "wh1602", "hd44780", WH_LINK_4BIT, MCP23008 },
	{ "wh1602", "hd44780", WH_LINK_4BIT, LINES },
	{ "wh1602", "hd44780", WH_LINK_4BIT, READABLE_LINES },
	{ "wh1602", "hd44780", WH_LINK_8BIT, READABLE_LINES },
	{ "wh4004", "hd44780", WH_LINK_4BIT, PCF8574 },
	{ "wh4004", "hd44780", WH_LINK_4BIT, READABLE_LINES },
	{ "ws0010", "ws0010", WH_LINK_4BIT, PCF8574 },
	{ "ws0010", "ws0010", WH_LINK_4BIT, LINES },
	{ "ws0010", "ws0010", WH_LINK_8BIT, LINES },
	{ "wh1604a2", "rw1063", WH_LINK_I2C, CONTROL_BYTES },
	{ "aip31068", "aip31068", WH_LINK_I2C, CONTROL_BYTES },
	{ "wo1602g", "st7032", WH_LINK_I2C, CONTROL_BYTES },
};

static struct wh_bus *i2c_connect(const struct wiring *wiring, unsigned int choice)
{
	static const u32 byte_times[] = { 90000, 22500, 9000 };
	static const u8 lengths[] = { WH_MESSAGE_BYTES, 33, 5, 2 };
	static const u8 bits[WH_PINS] = { 0, 1, 2, 3, 4, 5, 6, 7 };
	static struct wh_channel i2c = { i2c_write, i2c_read };
	struct wh_channel *pins;

	i2c.byte_ns = byte_times[choice % ARRAY_SIZE(byte_times)];
	i2c.max_length = lengths[choice / ARRAY_SIZE(byte_times) % ARRAY_SIZE(lengths)];
	if (wiring->bus == CONTROL_BYTES)
		return devm_wh_control_create(NULL, &i2c);

	panel.serial = (struct sim_serial) {
		wiring->bus == PCF8574 ? SIM_PCF8574 : SIM_MCP23008,
		{ 8, panel.lower ? 12 : 9, 10, 11, 4, 5, 6, 7 },
	};
	pins = devm_wh_expander_create(NULL, &i2c,
				       wiring->bus == PCF8574 ? &wh_pcf8574 : &wh_mcp23008,
				       bits[WH_PIN_BACKLIGHT], false);

	return devm_wh_port_create(NULL, pins, bits, panel.lower);
}

struct wh_bus *wiring_connect(unsigned int choice, struct wh_panel_spec *spec,
			      struct wh_geometry *size)
{
	const struct wiring *wiring = &wirings[choice % ARRAY_SIZE(wirings)];
	const struct wh_model *model = wh_model_find(wiring->model);
	static struct sim_panel lower;

	*spec = (struct wh_panel_spec) { model->controller, wiring->link, WH_SLOTS };
	spec->voltage = model->voltage;
	if (model->geometry.two_chips)
		*size = model->geometry;

	panel = (struct sim_panel) {
		.glass = { size->rows, size->columns, size->buffer_width, size->split },
		.lower = size->two_chips ? &lower : NULL,
	};
	lower = (struct sim_panel) { .upper = &panel };
	sim_init(&panel.chip, sim_find_kind(wiring->kind), wiring->link == WH_LINK_I2C);
	sim_init(&lower.chip, panel.chip.kind, false);
	sim_set_supply(&panel, shim_now, true);

	return wiring->bus >= LINES ? lines_connect(wiring->link, wiring->bus == READABLE_LINES) :
				      i2c_connect(wiring, choice / ARRAY_SIZE(wirings));
}
