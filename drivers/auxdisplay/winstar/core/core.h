/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_CORE_H
#define WINSTAR_CORE_H

/* A display: its screens, and the thread that draws them on a panel. */

#include "../chips/chips.h"
#include "../lights/lights.h"
#include "../term/term.h"

struct file;
struct poll_table_struct;
struct wh_display;

enum wh_setting {
	WH_REFRESH_PERIOD_MS,	/* the time between refreshes, or 0 for none */
	WH_MIN_OSCILLATOR_HZ,	/* the controller's lowest frequency, which sets the waits */
	WH_CONTRAST,		/* as in struct wh_voltage */
	WH_LEVEL,		/* that of the first light, while it is on; more follow */
	WH_SETTINGS = WH_LEVEL + WH_MAX_LIGHTS
};

/* A refresh can take 60 ms, and a shorter period would leave no time for text. */
#define WH_MIN_PERIOD_MS	100
#define WH_MAX_PERIOD_MS	(24 * 60 * 60 * 1000)

#define WH_OSCILLATOR_MIN_HZ	10000
#define WH_OSCILLATOR_MAX_HZ	1000000

/**
 * struct wh_status - what a front end may know of a display
 * @model: what kind of module it is
 * @geometry: its size
 * @rom: its character ROM
 * @glyph_count: how many slots its controller has
 * @top: the layer of the screen that is shown
 * @shared_writes: how many writes have gone to the shared screen
 * @settings: the value of each enum wh_setting
 * @max_contrast: the highest WH_CONTRAST that does not overdrive the glass
 * @bus_errors: failed attempts to reach the controller
 * @readback_errors: bytes that a refresh found wrong
 */
struct wh_status {
	const struct wh_model *model;
	struct wh_geometry geometry;
	const struct wh_rom *rom;
	u8 glyph_count;
	enum wh_layer top;
	unsigned int shared_writes;
	u32 settings[WH_SETTINGS];
	u8 max_contrast;
	unsigned int bus_errors;
	unsigned int readback_errors;
};

/* Whether wh_display_commit() waits for the glass. */
enum wh_commit {
	WH_COMMIT_NO_WAIT,
	WH_COMMIT_WAIT,
	WH_COMMIT_IF_ANSWERING,	/* wait, but leave a failing panel to its retry timer */
};

struct wh_display *devm_wh_display_create(struct wh_bus *bus, const struct wh_model *model,
					  struct wh_lights *lights);
void wh_display_get(struct wh_display *display);
void wh_display_put(struct wh_display *display);
void wh_display_stop(struct wh_display *display);
void wh_display_suspend(struct wh_display *display);
void wh_display_resume(struct wh_display *display);
struct wh_status wh_display_status(struct wh_display *display);
int wh_display_set(struct wh_display *display, enum wh_setting setting, u32 value);
void wh_display_refresh(struct wh_display *display);
int wh_display_set_rom(struct wh_display *display, const struct wh_rom *rom);
__poll_t wh_display_poll(struct wh_display *display, const unsigned long *generation,
			 struct wh_parser *parser, struct file *file,
			 struct poll_table_struct *table);
struct wh_terminal *wh_display_lock(struct wh_display *display);

/* These need the lock, and all but the first release it. */
bool wh_display_is_drawing(struct wh_display *display);
void wh_display_unlock(struct wh_display *display);
int wh_display_commit(struct wh_display *display, enum wh_commit how, unsigned long *generation);
void wh_display_finish(struct wh_display *display);

#endif
