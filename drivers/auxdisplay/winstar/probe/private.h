/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_PROBE_PRIVATE_H
#define WINSTAR_PROBE_PRIVATE_H

#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>

#include "../frontend/frontend.h"
#include "../keys/keys.h"
#include "probe.h"

/* The driver, and the devices that the module winstar-lcd-config makes, have this name. */
#define WH_DRIVER		"winstar-lcd"

/**
 * struct wh_device - a panel and what is around it; the driver data of its device
 * @dev: the device
 * @model: a row of models.h, with what the board adds to it
 * @board: a row of boards.h, or a copy that properties have changed; all zero if there is no board
 * @lights: the board's lights, for the display
 * @expander: the board's expander, or NULL
 * @irq: the expander's interrupt, or 0
 * @link: the interface of the controller, or for an expander the bus of that
 * @keys: its keys, or NULL if it has none, or the kernel has no input core
 * @display: the display
 */
struct wh_device {
	struct device *dev;
	struct wh_model model;
	const struct wh_board *board;
	struct wh_lights lights;
	struct wh_expander *expander;
	int irq;
	enum wh_link link;
	struct wh_keys *keys;
	struct wh_display *display;
};

/* Each of these logs the cause of an error, and its fix. */
struct wh_device *devm_wh_describe(struct device *dev, const char *name, enum wh_link link);
int devm_wh_add_display(struct wh_device *device, struct wh_bus *bus);
struct wh_bus *devm_wh_expander_bus(struct wh_device *device, struct wh_register_channel *chip);

void wh_report_unused(const struct wh_device *device);
void wh_device_shutdown(struct device *dev);
extern const struct dev_pm_ops wh_device_pm_ops;
extern const struct of_device_id wh_of_match[];

#endif
