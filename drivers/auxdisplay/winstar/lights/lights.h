/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_LIGHTS_H
#define WINSTAR_LIGHTS_H

/* The backlight and the other lights of a display, and the ways to drive them. */

#include <linux/ktime.h>
#include <linux/types.h>

struct device;
struct i2c_client;

/* The lights of a board are passed around as one u32, with the level of each in a byte. */
#define WH_MAX_LIGHTS		4

static inline u8 wh_level(u32 levels, unsigned int light)
{
	return levels >> 8 * light;
}

/**
 * struct wh_light_output - one way to drive lights
 * @set: bring them to @levels. With @set_up, their chip may have lost its other registers too.
 * @fault: what to log if that fails
 * @advice: what to add to that, or NULL
 */
struct wh_light_output {
	int (*set)(struct wh_light_output *output, u32 levels, bool set_up);
	const char *fault;
	const char *advice;
};

/**
 * struct wh_light - one colour of a board's lights
 * @name: the colour and the function, as in the name of an LED class device; NULL ends a list
 * @place: its pin on the expander, or its register in the light chip
 * @is_indicator: it is an LED beside the glass, which starts dark and is no part of the backlight
 */
struct wh_light {
	const char *name;
	u8 place;
	bool is_indicator;
};

/**
 * struct wh_light_chip - an LED driver on the I2C bus of a board
 * @address: where it answers, or 0 if the board has none
 * @max: the highest level
 * @enable_register: if not 0, this register has two bits for each light, of which the lower
 *	turns it on; and the register of a light holds its level less one
 * @update_register: if not 0, new levels take effect when this register is written
 * @auto_increment: if not 0, these bits in a register's number let one message set all lights
 * @setup_count: the entries in @setup
 * @setup: the register and the value of each write that prepares the chip
 */
struct wh_light_chip {
	u8 address;
	u8 max;
	u8 enable_register;
	u8 update_register;
	u8 auto_increment;
	u8 setup_count;
	u8 setup[5][2];
};

/**
 * struct wh_lights - the lights of a board
 * @list: the lights; an entry with no name ends a list of under WH_MAX_LIGHTS
 * @max_level: the highest level of each
 * @pins: the expander of the display's bus, if they are on its pins; or NULL
 * @chip: the light chip that drives them, or NULL
 */
struct wh_lights {
	const struct wh_light *list;
	u8 max_level;
	struct wh_light_output *pins;
	struct wh_light_output *chip;
};

static inline u8 wh_initial_level(const struct wh_lights *lights, unsigned int index)
{
	const struct wh_light *light = &lights->list[index];

	return light->name && !light->is_indicator ? lights->max_level : 0;
}

enum wh_light_kind {
	WH_LIGHT_LINE,		/* from the property backlight-gpios */
	WH_LIGHT_DIMMER,	/* from the property backlight */
	WH_LIGHT_CHIP,		/* see struct wh_lights */
	WH_LIGHT_PINS,
	WH_LIGHT_KINDS
};

/**
 * struct wh_light_state - what the driver knows of one kind of light
 * @output: how it is driven, or NULL if the display has none of this kind
 * @retry: when to try again, if @failing
 * @levels: those of the last attempt
 * @ready: the light is set up, and has @levels
 * @failing: the last attempt failed
 * @logged: that failure has been logged
 */
struct wh_light_state {
	struct wh_light_output *output;
	ktime_t retry;
	u32 levels;
	bool ready;
	bool failing;
	bool logged;
};

/**
 * struct wh_backlight - all lights of a display
 * @dev: the device to log for
 * @indicators: the bits of the levels that belong to indicators
 * @lights: one for each enum wh_light_kind
 */
struct wh_backlight {
	struct device *dev;
	u32 indicators;
	struct wh_light_state lights[WH_LIGHT_KINDS];
};

int devm_wh_backlight_init(struct wh_backlight *backlight, struct device *dev,
			   const struct wh_lights *board);
int wh_backlight_set(struct wh_backlight *backlight, enum wh_light_kind kind, u32 levels,
		     bool quiet);
ktime_t wh_backlight_next_retry(const struct wh_backlight *backlight);

struct wh_light_output *devm_wh_light_chip_create(struct i2c_client *display,
						  const struct wh_light_chip *chip,
						  const struct wh_light *list);

typedef void wh_set_level_fn(void *context, unsigned int index, u8 level);

int devm_wh_leds_register(struct device *dev, const char *node, const struct wh_lights *lights,
			  wh_set_level_fn *set_level, void *context);

#endif
