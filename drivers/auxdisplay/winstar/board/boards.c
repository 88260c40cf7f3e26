// SPDX-License-Identifier: GPL-2.0-only
/* Look boards up in boards.h. The tools compile this file too. */

#include <linux/input-event-codes.h>
#include <linux/string.h>

#include "board.h"

#define WH_LIGHT(light, pin, ...)	{ .name = light, .place = pin, __VA_ARGS__ }
#define WH_INDICATOR(colour, pin)	WH_LIGHT(colour ":indicator", pin, .is_indicator = true)
#define WH_WHITE(pin)			WH_LIGHT("white:backlight", pin)
#define WH_RGB(red, green, blue) \
	{ WH_LIGHT("red:backlight", red), WH_LIGHT("green:backlight", green), \
	  WH_LIGHT("blue:backlight", blue) }

/* The expander's pin for each of the panel's. */
#define WH_WIRES(rs, rw, enable, db4, db5, db6, db7) \
	.bits = { [WH_PIN_RS] = rs, [WH_PIN_RW] = rw, [WH_PIN_ENABLE] = enable, \
		  [WH_PIN_DB4] = db4, db5, db6, db7 }

/* A code below BTN_MISC would attach the console's keyboard handler, and type into a shell. */
#define WH_PLATE \
	.model = "lcd1602", .address = 0x20, .expander = WH_MCP23017, .active_low = true, \
	WH_WIRES(7, 6, 5, 4, 3, 2, 1), \
	.keys = { BTN_SELECT, BTN_DPAD_RIGHT, BTN_DPAD_DOWN, BTN_DPAD_UP, BTN_DPAD_LEFT }

#define WH_AIP31068		.model = "aip31068", .address = 0x3e

/*
 * A refresh sets a light chip up again, so these leave out the resets that the makers'
 * libraries begin with, which would make the light blink.
 */

/* Wake it, make the outputs open-drain, and let each follow its own PWM register. */
#define WH_PCA9633(at) \
	.light_chip = { .address = at, .max = 255, .auto_increment = 0x80, .setup_count = 3, \
			.setup = { { 0, 0x00 }, { 1, 0x20 }, { 8, 0xaa } } }

/* Its levels are currents in steps of 1/8 mA, up to 24 mA. Keep it awake whatever SDA does. */
#define WH_SGM31323 \
	.light_chip = { .address = 0x30, .max = 192, .enable_register = 4, .setup_count = 1, \
			.setup = { { 0, 0x18 } } }

/* Wake it, turn breathing off, and set the current of its first output. */
#define WH_SN3193(current) \
	.light_chip = { .address = 0x6b, .max = 255, .update_register = 7, .setup_count = 5, \
			.setup = { { 0, 0x20 }, { 1, 0 }, { 2, 0 }, { 3, current }, { 0x1d, 1 } } }
#define WH_10_MA		0x04
#define WH_42_MA		0x00

/* DFRobot does not name this chip. It needs no set-up. */
#define WH_DFROBOT_RGB		.light_chip = { .address = 0x2d, .max = 255 }

const struct wh_board wh_boards[] = {
#define WH_BOARD(board, ...)	{ .name = board, __VA_ARGS__ },
#define WH_BACKPACK		WH_BOARD
#include "boards.h"
	{ }
};

/* Returns NULL if no board has that name. */
const struct wh_board *wh_board_find(const char *name)
{
	for (const struct wh_board *board = wh_boards; board->name; board++)
		if (!strcmp(board->name, name))
			return board;

	return NULL;
}

/* Whether a model has a controller that the board can drive, and the size that it has room for. */
bool wh_board_fits(const struct wh_board *board, const struct wh_model *model)
{
	const struct wh_geometry *size = &model->geometry;

	if (board->expander ? !wh_has_link(model->controller, WH_LINK_4BIT) :
			      model->controller != wh_model_find(board->model)->controller)
		return false;

	return !board->model || !size->rows || (size->columns == 16 && size->rows == 2);
}
