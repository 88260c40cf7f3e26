// SPDX-License-Identifier: GPL-2.0-only
/* Connect the driver's encoders to the simulated panel, which checks their timing. */

#include "board/board.h"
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
	sim_message_start(&panel);
	if (!clock_byte(channel))
		return -ENXIO;

	for (; length; length--) {
		if (!clock_byte(channel))
			return -EIO;
		sim_i2c_take(&panel, shim_now, *bytes++);
	}

	return 0;
}

static int i2c_read(struct wh_register_channel *chip, const u8 *reg)
{
	return i2c_write(&chip->channel, reg, !!reg) ?: sim_i2c_give(&panel);
}

/* How the simulator has each board wired. */
static const struct sim_serial pcf8574 = { SIM_PCF8574, { 8, 9, 10, 11, 4, 5, 6, 7 } };
static const struct sim_serial pcf8574_e2 = { SIM_PCF8574, { 8, 12, 10, 11, 4, 5, 6, 7 } };
static const struct sim_serial adafruit = { SIM_MCP23008, { 16, 8, 10, 4, 5, 6, 7, 11 } };
static const struct sim_serial plate = {
	SIM_MCP23017, { 16, 16, 16, 16, 16, 16, 13, 14, 15, 7, 6, 5, 4, 10, 9, 8 }, SIM_LIGHTS
};

static const struct wiring {
	const char *model, *kind;
	enum wh_link link;
	enum { I2C, LINES, READABLE_LINES } bus;
	const char *board;
	const struct sim_serial *serial;
} wirings[] = {
	{ "wh1602", "hd44780", WH_LINK_4BIT, I2C, "pcf8574", &pcf8574 },
	{ "wh1602", "hd44780", WH_LINK_4BIT, I2C, "adafruit-292", &adafruit },
	{ "wh1602", "hd44780", WH_LINK_4BIT, I2C, "adafruit-plate", &plate },
	{ "wh1602", "hd44780", WH_LINK_4BIT, LINES },
	{ "wh1602", "hd44780", WH_LINK_4BIT, READABLE_LINES },
	{ "wh1602", "hd44780", WH_LINK_8BIT, READABLE_LINES },
	{ "wh4004", "hd44780", WH_LINK_4BIT, I2C, "pcf8574", &pcf8574_e2 },
	{ "wh4004", "hd44780", WH_LINK_4BIT, READABLE_LINES },
	{ "ws0010", "ws0010", WH_LINK_4BIT, I2C, "pcf8574", &pcf8574 },
	{ "ws0010", "ws0010", WH_LINK_4BIT, LINES },
	{ "ws0010", "ws0010", WH_LINK_8BIT, LINES },
	{ "wh1604a2", "rw1063", WH_LINK_I2C, I2C },
	{ "aip31068", "aip31068", WH_LINK_I2C, I2C },
	{ "wo1602g", "st7032", WH_LINK_I2C, I2C },
};

static struct wh_bus *i2c_connect(const struct wiring *wiring, unsigned int choice)
{
	static const u32 byte_times[] = { 90000, 22500, 9000 };
	static const u8 lengths[] = { WH_MESSAGE_BYTES, 33, 5, 2 };
	static struct wh_register_channel i2c = { .channel.write = i2c_write, .read = i2c_read };
	const struct wh_board *board = wh_board_find(wiring->board ?: "");

	i2c.channel.byte_ns = byte_times[choice % ARRAY_SIZE(byte_times)];
	i2c.channel.max_length = lengths[choice / ARRAY_SIZE(byte_times) % ARRAY_SIZE(lengths)];
	if (!board)
		return devm_wh_control_create(NULL, &i2c.channel);

	return devm_wh_port_create(NULL,
				   wh_expander_pins(devm_wh_expander_create(NULL, &i2c, board, 0)),
				   board->bits, panel.lower);
}

struct wh_bus *wiring_connect(unsigned int choice, struct wh_panel_spec *spec,
			      struct wh_geometry *size)
{
	const struct wiring *wiring = &wirings[choice % ARRAY_SIZE(wirings)];
	const struct wh_model *model = wh_model_find(wiring->model);
	static struct sim_panel lower;

	*spec = (struct wh_panel_spec) { model->controller, wiring->link, WH_SLOTS };
	spec->voltage = model->boosted;
	if (model->geometry.two_chips)
		*size = model->geometry;

	panel = (struct sim_panel) {
		.glass = { size->rows, size->columns, size->buffer_width, size->split },
		.lower = size->two_chips ? &lower : NULL,
	};
	if (wiring->serial)
		panel.serial = *wiring->serial;
	lower = (struct sim_panel) { .upper = &panel };
	sim_init(&panel.chip, sim_find_kind(wiring->kind), wiring->link == WH_LINK_I2C);
	sim_init(&lower.chip, panel.chip.kind, false);
	sim_set_supply(&panel, shim_now, true);

	return wiring->bus >= LINES ? lines_connect(wiring->link, wiring->bus == READABLE_LINES) :
				      i2c_connect(wiring, choice / ARRAY_SIZE(wirings));
}
