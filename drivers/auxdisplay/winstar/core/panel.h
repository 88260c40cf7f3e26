/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_PANEL_H
#define WINSTAR_PANEL_H

/* The hardware of a display: its controllers, its supply and its backlight. */

#include "../draw/draw.h"
#include "core.h"

struct regulator;

/**
 * struct wh_job - all that the worker needs for one update, copied under the lock
 * @screen: what to show
 * @lit: whether the backlight is to be on
 * @settings: the value of each enum wh_setting
 * @refresh: resync, and send everything again
 * @last: this is the final update before shutdown or unbind, so a failure is not retried
 */
struct wh_job {
	struct wh_screen screen;
	bool lit;
	u32 settings[WH_SETTINGS];
	bool refresh;
	bool last;
};

/**
 * struct wh_panel - the hardware of a display
 * @bus: the connection to the controller
 * @supply: from power-supply, or NULL
 * @backlight: its lights
 * @powered: the driver has switched @supply on
 * @max_contrast: the highest contrast that the glass bears, from that supply
 * @failing: the last update failed, and that has been logged
 * @answered: when a resync last got past its first transfer and the waits after it
 * @suspended: the bus is asleep, so an update must leave it alone
 * @sync: how much initialisation the controller needs before the next update
 * @min_oscillator_hz: the frequency that @waits are for
 * @waits: how long the controller needs
 * @spec: the controller type, link and op costs, for rendering and planning
 * @wanted: what each controller should hold
 * @held: what each holds
 * @plan: room for the ops of one step
 * @second_plan: the same for the second controller, or NULL if there is only one
 * @bus_errors: failed attempts to reach the controller
 * @readback_errors: bytes that a refresh found wrong
 *
 * Only the worker uses a panel, except while the worker is parked or has ended.
 * Anyone may read the two counters, @max_contrast, and the controller and link in @spec.
 */
struct wh_panel {
	struct wh_bus *bus;
	struct regulator *supply;
	struct wh_backlight backlight;
	bool powered;
	u8 max_contrast;
	bool failing;
	bool suspended;
	enum wh_sync sync;
	ktime_t answered;
	u32 min_oscillator_hz;
	struct wh_waits waits;
	struct wh_panel_spec spec;
	struct wh_image wanted[WH_MAX_CHIPS];
	struct wh_image held[WH_MAX_CHIPS];
	struct wh_plan plan;
	struct wh_plan *second_plan;
	unsigned int bus_errors;
	unsigned int readback_errors;
};

int devm_wh_panel_init(struct wh_panel *panel, struct wh_bus *bus,
		       const struct wh_panel_spec *spec, struct wh_lights *lights);
int wh_panel_update(struct wh_panel *panel, const struct wh_job *job);
void wh_panel_release(struct wh_panel *panel);
void wh_panel_suspend(struct wh_panel *panel);

#endif
