/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_CHIPS_H
#define WINSTAR_CHIPS_H

/* The tables of controllers and models. The tools compile this folder too. */

#include "../bus/bus.h"
#include "../charset/charset.h"
#include "../geometry.h"

/* The instruction set of the HD44780, which all of the controllers share. */
#define WH_CLEAR_DISPLAY	0x01
#define WH_RETURN_HOME		0x02
#define WH_ENTRY_MODE		0x04
#define   WH_ENTRY_INCREMENT	BIT(1)
#define WH_DISPLAY_CONTROL	0x08
#define   WH_CONTROL_DISPLAY	BIT(2)
#define   WH_CONTROL_CURSOR	BIT(1)
#define   WH_CONTROL_BLINK	BIT(0)
#define WH_SHIFT_DISPLAY	0x18
#define   WH_SHIFT_RIGHT	BIT(2)
#define WH_FUNCTION_SET		0x20
#define   WH_FUNCTION_8BIT	BIT(4)
#define   WH_FUNCTION_TWO_LINES	BIT(3)
#define   WH_FUNCTION_TALL_FONT	BIT(2)
#define WH_SET_CGRAM		0x40
#define WH_SET_DDRAM		0x80

/**
 * struct wh_timing - the figures in a controller's datasheet; 0 for any that it lacks
 * @typical_hz: the oscillator frequency at which @command_ns, @data_ns and @home_ns apply
 * @command_ns: an ordinary instruction
 * @data_ns: a RAM access, including the lag of the address counter
 * @home_ns: Return Home
 * @slowest_hz: the lowest frequency that the datasheet allows
 * @clone_hz: the lowest frequency to expect of a copy by an unknown maker
 * @clear_ns: Clear Display, if that takes longer than Return Home
 * @reset_ns: the long pause of the initialisation
 * @power_on_ns: from the rise of the supply to the first instruction
 * @voltage_ns: for the chip's own voltage converter to start
 */
struct wh_timing {
	u32 typical_hz;
	u32 command_ns;
	u32 data_ns;
	u32 home_ns;
	u32 slowest_hz;
	u32 clone_hz;
	u32 clear_ns;
	u32 reset_ns;
	u32 power_on_ns;
	u32 voltage_ns;
};

/**
 * struct wh_script - a fixed list of ops
 * @ops: the ops, which may carry the WH_STEP_* flags
 * @count: how many there are
 */
struct wh_script {
	const struct wh_op *ops;
	unsigned int count;
};

#define WH_STEP_FUNCTION	BIT(4)	/* OR in the line and font bits of Function Set */
#define WH_STEP_FUNCTION_HIGH	BIT(5)	/* the same, shifted into the high nibble */
#define WH_STEP_AFTER_POWER	BIT(6)	/* only if the power may have been off */
#define WH_STEP_FIRST_TIME	BIT(7)	/* only for a panel that was never set up */

/**
 * struct wh_font_choice - one of the fonts of a controller that has several
 * @rom: its name as a ROM; NULL ends a list
 * @bits: the bits of Function Set that select it
 * @not_on_4bit: it cannot be used on four data lines
 */
struct wh_font_choice {
	const char *rom;
	u8 bits;
	bool not_on_4bit;
};

#define WH_MAX_CONTRAST		63

/**
 * struct wh_voltage - settings for the LCD drive voltage that a controller generates
 * @contrast: from 0 to WH_MAX_CONTRAST
 * @follower_ratio: from 0 to 7, for a gain of 1 to 3.75
 * @booster: double the supply first, which is only for supplies up to 3.5 V
 */
struct wh_voltage {
	u8 contrast;
	u8 follower_ratio;
	bool booster;
};

#define WH_VOLTAGE_OPS		8

u8 wh_max_contrast(const struct wh_voltage *voltage, u32 supply_mv);

/**
 * struct wh_controller - a kind of controller chip; a row in controllers.c
 * @name: as it appears in the log, with its article
 * @timing: its execution times and delays
 * @resync: for each link that the chip has, the script that restores the bus width
 *	and nibble alignment, and ends with Function Set
 * @voltage_script: if the chip has a contrast setting, fills in the ops for it,
 *	which follow @resync
 * @setup: the script that then sets all other registers
 * @fonts: its selectable fonts, or NULL if it has only one
 * @line_address: where each line starts in DDRAM
 * @glyph_count: how many slots it has, unless the device says otherwise
 * @function_bits: the optional bits of Function Set that it has
 * @function_needs_init: changing @function_bits needs a full initialisation
 * @clear_loses_address: after Clear, the address counter cannot be relied on
 * @odd_shift: its lines are not 40 cells long, so its display shift is not used
 * @i2c: its address range, if it has WH_LINK_I2C
 * @i2c.first: its lowest address
 * @i2c.last: its highest
 * @spi: its SPI parameters, if it has WH_LINK_SPI
 * @spi.bits: the length of a word
 * @spi.max_hz: its fastest clock
 */
struct wh_controller {
	const char *name;
	struct wh_timing timing;
	struct wh_script resync[WH_LINKS];
	void (*voltage_script)(const struct wh_voltage *voltage, struct wh_op ops[WH_VOLTAGE_OPS]);
	struct wh_script setup;
	const struct wh_font_choice *fonts;
	u8 line_address[2];
	u8 glyph_count;
	u8 function_bits;
	bool function_needs_init;
	bool clear_loses_address;
	bool odd_shift;
	struct {
		u8 first;
		u8 last;
	} i2c;
	struct {
		u8 bits;
		u32 max_hz;
	} spi;
};

extern const struct wh_controller wh_hd44780, wh_rw1063, wh_aip31068, wh_st7032, wh_ws0010;

static inline bool wh_has_link(const struct wh_controller *controller, enum wh_link link)
{
	return controller->resync[link].count;
}

/**
 * struct wh_model - a kind of module; a row in models.h
 * @name: the compatible string without its vendor
 * @vendor: the vendor prefix of the compatible string
 * @controller: the chip on the module
 * @rom: the name of the default character ROM, or NULL for "ascii"
 * @geometry: all zero if the size comes from device properties
 * @clone: the chip may be a slow copy by an unknown maker
 * @voltage: the default drive voltage settings, if the controller has them; safe on any supply
 * @boosted: the same for a description that asks for the booster
 */
struct wh_model {
	const char *name;
	const char *vendor;
	const struct wh_controller *controller;
	const char *rom;
	struct wh_geometry geometry;
	bool clone;
	struct wh_voltage voltage;
	struct wh_voltage boosted;
};

/* The rows of models.h, and then one with no name. */
extern const struct wh_model wh_models[];

static inline const char *wh_default_rom(const struct wh_model *model)
{
	return model->rom ?: "ascii";
}

const struct wh_model *wh_model_find(const char *name);
int wh_font_bits(const struct wh_controller *controller, enum wh_link link,
		 const struct wh_rom *rom);
void wh_waits_init(struct wh_waits *waits, const struct wh_timing *timing, u32 hz);

#endif
