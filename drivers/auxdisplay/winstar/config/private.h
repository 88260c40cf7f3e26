/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_CONFIG_PRIVATE_H
#define WINSTAR_CONFIG_PRIVATE_H

#include <linux/property.h>

#include "config.h"

#define WH_DRIVER		"winstar-lcd"

struct platform_device;

/**
 * struct wh_description - what the user has written about a display, and the device made of it
 * @name: the name of its folder, for the log
 * @values: the text of each attribute, or an empty string. While there is an @anchor, the
 *	device refers to these, so they must not change.
 * @numbers: the numbers in each value, or 0
 * @properties: those of the device: "compatible", at most one for each attribute, and an empty one
 * @node: the software node that has @properties
 * @node_name: the name of @node
 * @lines: the GPIO look-up table of the device
 * @anchor: see anchor.c; NULL while the display is stopped
 * @error: the result of the anchor's probe
 * @dev: the display's device, with a reference; or NULL. It may have been deleted with its bus.
 * @remove: unregisters @dev
 * @dev_name: the name that @dev has or will have
 */
struct wh_description {
	const char *name;
	char values[WH_ATTRIBUTES][WH_VALUE_SIZE];

	u32 numbers[WH_ATTRIBUTES][WH_MAX_LIST];
	struct property_entry properties[1 + WH_ATTRIBUTES + 1];
	struct software_node node;
	char node_name[sizeof(WH_DRIVER "-2147483647")];
	struct gpiod_lookup_table *lines;

	struct platform_device *anchor;
	int error;
	struct device *dev;
	void (*remove)(struct device *dev);
	char dev_name[WH_VALUE_SIZE];
};

static inline bool wh_is_set(const struct wh_description *description, enum wh_attribute_id id)
{
	return *description->values[id];
}

/* description.c */
__printf(3, 4) int wh_refuse(struct wh_description *description, int err, const char *format, ...);
int wh_description_parse(struct wh_description *description);
void wh_description_forget(struct wh_description *description);

/* device.c */
int wh_device_add(struct wh_description *description, struct platform_device *anchor);

/* anchor.c */
int wh_anchor_register(void);
void wh_anchor_unregister(void);
int wh_description_start(struct wh_description *description);
bool wh_description_is_live(struct wh_description *description);
void wh_description_stop(struct wh_description *description);

#endif
