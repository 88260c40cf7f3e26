/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_CORE_PRIVATE_H
#define WINSTAR_CORE_PRIVATE_H

#include <linux/kref.h>
#include <linux/rtmutex.h>
#include <linux/wait.h>

#include "panel.h"
#include "schedule.h"

/**
 * struct wh_display - the screens of a panel, and the worker that keeps the top one on it
 * @kref: held by the driver and by each open file
 * @model: what kind of module it is
 * @worker: the thread that owns @job and @panel
 * @worker_wait: where the worker sleeps
 * @drawn_wait: woken after each update, when another screen is shown, and when the display ends
 * @lock: guards the next five members. It is never held across I/O.
 * @terminal: what should be shown
 * @settings: the value of each enum wh_setting
 * @schedule: what the worker has to do, and when
 * @kicked: @schedule has changed since the worker last looked at it
 * @announced: the id of the screen that was shown when @drawn_wait was last woken for that
 * @job: the update that is under way
 * @panel: the hardware
 */
struct wh_display {
	struct kref kref;
	const struct wh_model *model;
	struct task_struct *worker;
	wait_queue_head_t worker_wait;
	wait_queue_head_t drawn_wait;

	struct rt_mutex lock;
	struct wh_terminal terminal;
	u32 settings[WH_SETTINGS];
	struct wh_schedule schedule;
	bool kicked;
	u16 announced;

	struct wh_job job;
	struct wh_panel panel;
};

int wh_read_properties(struct wh_display *display, struct wh_panel_spec *spec,
		       const struct wh_bus *bus);
int wh_worker_start(struct wh_display *display, struct device *dev);
void wh_announce_top(struct wh_display *display);
unsigned long wh_display_request(struct wh_display *display);
bool wh_is_drawn(struct wh_display *display, unsigned long generation);

#endif
