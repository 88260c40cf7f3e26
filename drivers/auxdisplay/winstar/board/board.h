/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_BOARD_H
#define WINSTAR_BOARD_H

/* What a shop sells around a panel, and how to reach the chips on it. */

#include "../chips/chips.h"
#include "../lights/lights.h"

enum wh_expander_chip {
	WH_NO_EXPANDER,
	WH_PCF8574,
	WH_MCP23008,
	WH_MCP23017,
	WH_MCP23S17,
};

/* The pins 0 to 7 of an expander are the port that drives the display. These are its port A. */
#define WH_PORT_A(bit)		(8 + (bit))
#define WH_MAX_KEYS		8

/**
 * struct wh_board - a board; a row in boards.h
 * @name: as in winstar,board
 * @model: the model that it is sold with, as a 16x2; or NULL if it takes any parallel one
 * @address: its usual address on I2C, by which lcdctl setup recognises the board
 * @expander: the chip between the bus and a parallel controller
 * @bits: the expander's pin for each enum wh_pin
 * @lights: its lights
 * @active_low: a light on a pin is on while that is low
 * @light_chip: what drives the lights if there is no expander
 * @keys: the code of the key on each pin of port A, or 0. A key pulls its pin low.
 */
struct wh_board {
	const char *name;
	const char *model;
	u8 address;
	enum wh_expander_chip expander;
	u8 bits[WH_PINS];
	struct wh_light lights[WH_MAX_LIGHTS];
	bool active_low;
	struct wh_light_chip light_chip;
	u16 keys[WH_MAX_KEYS];
};

/* The rows of boards.h, the default first, and then one with no name. The tools compile them. */
extern const struct wh_board wh_boards[];

const struct wh_board *wh_board_find(const char *name);
bool wh_board_fits(const struct wh_board *board, const struct wh_model *model);

static inline enum wh_link wh_board_link(const struct wh_board *board)
{
	return board->expander == WH_MCP23S17 ? WH_LINK_SPI : WH_LINK_I2C;
}

#define WH_MCP23S17_MAX_HZ	10000000

struct wh_expander;

/* The ways to a board's chips. Each lasts until its device is unbound. */
struct wh_register_channel *devm_wh_i2c_channel(struct i2c_client *client);
struct wh_register_channel *devm_wh_mcp23s17_channel(struct spi_device *spi);
struct wh_expander *devm_wh_expander_create(struct device *dev, struct wh_register_channel *chip,
					    const struct wh_board *board, bool has_irq);
struct wh_pin_channel *wh_expander_pins(struct wh_expander *expander);
struct wh_light_output *wh_expander_lights(struct wh_expander *expander);
void wh_expander_lock(struct wh_expander *expander);
void wh_expander_unlock(struct wh_expander *expander);
void wh_expander_watch(struct wh_expander *expander, void (*wake)(void *context), void *context);
bool wh_expander_missed_keys(struct wh_expander *expander);
int wh_expander_read_keys(struct wh_expander *expander, u8 expected);

#endif
