/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_DISPLAY_H
#define WINSTAR_DISPLAY_H

#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "bus.h"
#include "core.h"
#include "power.h"
#include "screen.h"

/**
 * struct wh_display - a panel, and the screen that it is kept showing
 * @kref: held by the driver and by each open file
 * @model: what kind of module it is
 * @lock: guards all that follows
 * @gone: the device is unbound or shut down; @bus and @power must not be used
 * @suspended: the screen takes changes, but the panel gets none
 * @failing: the last attempt to reach the panel failed
 * @flashing: the backlight is on for a while, whatever its mode
 * @bus: the way to the panel
 * @power: its supply and backlight
 * @screen: what it should show
 * @core: what it holds
 * @refresh_period_ms: the time between refreshes, or 0 for none
 * @bus_errors: failed attempts to reach the panel
 * @readback_errors: bytes that a refresh found wrong
 * @refresh_work: heals the panel
 * @settle_work: draws the blanks that a clear left waiting
 * @flash_work: ends a flash of the backlight
 */
struct wh_display {
	struct kref kref;
	const struct wh_model *model;
	struct mutex lock; /* see above */
	bool gone;
	bool suspended;
	bool failing;
	bool flashing;
	struct wh_bus *bus;
	struct wh_power power;
	struct wh_screen screen;
	struct wh_core core;
	unsigned int refresh_period_ms;
	unsigned int bus_errors;
	unsigned int readback_errors;
	struct delayed_work refresh_work;
	struct delayed_work settle_work;
	struct delayed_work flash_work;
};

extern const struct dev_pm_ops wh_display_pm_ops;

int wh_display_probe(struct wh_bus *bus, const struct wh_model *model);
void wh_display_put(struct wh_display *display);

/* Fails with -ENODEV, and without the lock, once the display is gone. */
int wh_display_lock(struct wh_display *display);
void wh_display_unlock(struct wh_display *display);

/* These need the lock. */
int wh_display_update(struct wh_display *display);
void wh_display_settle_soon(struct wh_display *display);
void wh_display_set_refresh_period(struct wh_display *display, unsigned int ms);

/*
 * Offer the display to user space until its device is unbound. The build takes
 * this from chardev.c or from charlcd-glue.c.
 */
int wh_frontend_register(struct wh_display *display);

#endif
