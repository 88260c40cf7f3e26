/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_CONFIG_H
#define WINSTAR_CONFIG_H

/*
 * The module winstar-lcd-config, which describes a display at run time. It makes a device with
 * the properties that a device tree would give, and uses no symbol of the driver.
 */

#include <linux/property.h>

#define WH_DRIVER		"winstar-lcd"
/* The longest value of an attribute, with its terminator. */
#define WH_VALUE_SIZE		64

/* The attributes that describe a display. Those from WH_RS on are lists of GPIO lines. */
enum wh_key {
	WH_MODEL_NAME,
	WH_BOARD_NAME,
	WH_ROM_NAME,
	WH_LABEL,
	WH_COLUMNS,
	WH_ROWS,
	WH_BOOSTER,
	WH_BUS,
	WH_ADDRESS,
	WH_CHIP,
	WH_BACKLIGHT_ACTIVE_LOW,
	WH_RS,
	WH_RW,
	WH_ENABLE,
	WH_DATA,
	WH_BACKLIGHT,
	WH_KEYS
};

/**
 * struct wh_description - what the user has written about a display, and the device made of it
 * @name: the name of its folder, for the log
 * @keys: the name of each attribute, for the log and as the function of a GPIO line
 * @values: the value of each, or an empty string. They must not change while there is a @dev.
 * @dev: the device, with a reference; or NULL. Its bus may have deleted it already.
 * @remove: unregisters @dev
 * @dev_name: the name that @dev has or will have
 * @compatible: the value of that property
 * @node: the software node of @dev
 * @properties: the properties in @node, and an empty one
 * @lines: the GPIO look-up table for @dev
 */
struct wh_description {
	const char *name;
	const char *keys[WH_KEYS];
	char values[WH_KEYS][WH_VALUE_SIZE];

	struct device *dev;
	void (*remove)(struct device *dev);
	char dev_name[32];
	char compatible[WH_VALUE_SIZE];
	struct software_node node;
	struct property_entry properties[WH_BUS + 1];
	struct gpiod_lookup_table *lines;
};

/* device.c; each of the functions that add a device sets dev, remove and dev_name. */
__printf(3, 4) int wh_refuse(struct wh_description *description, int err, const char *format, ...);
int wh_platform_add(struct wh_description *description);
int wh_i2c_add(struct wh_description *description, const char *model, int bus, u8 address);
int wh_spi_add(struct wh_description *description, const char *model, int bus, u8 select);

/* description.c */
int wh_description_start(struct wh_description *description);
void wh_description_stop(struct wh_description *description);

#endif
