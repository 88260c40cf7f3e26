/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_DISPLAY_H
#define WINSTAR_DISPLAY_H

/* A display: the screens, the worker that draws them on a panel, and the device node. */

#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/miscdevice.h>
#include <linux/notifier.h>
#include <linux/pm.h>
#include <linux/rtmutex.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "panel.h"

struct task_struct;

const struct wh_model *wh_model_of(struct device *dev, const char *name, enum wh_link link);
int wh_read_properties(struct wh_terminal *terminal, struct wh_settings *settings,
		       struct wh_target *target, const struct wh_bus *bus,
		       const struct wh_model *model);

enum wh_timer {
	WH_TIMER_REFRESH,	/* heal the panel, or try it again */
	WH_TIMER_BLANKS,	/* draw the deferred blanks */
	WH_TIMER_UNFINISHED,	/* show half a UTF-8 character as ROM codes */
	WH_TIMER_FLASH,		/* end a flash of the backlight */
	WH_TIMER_BACKLIGHT,	/* try a backlight again that has failed */
	WH_TIMERS
};

/**
 * struct wh_display - a screen, and the worker that keeps a panel showing it
 * @kref: held by the driver and by each open file
 * @model: what kind of module it is
 * @dev: the device that describes it; not to be used once @gone
 * @worker: the thread that owns @job and @panel
 * @worker_wait: where the worker sleeps
 * @drawn_wait: woken when @drawn or @gone changes
 * @lock: guards the members from @terminal to @timers. It is never held across
 *	I/O, and lends its holder the priority of any waiter.
 * @terminal: what should be shown
 * @settings: what the user has set
 * @gone: the device is unbound or shut down
 * @kicked: something has changed that the worker must look at
 * @must_refresh: the next update is to be a refresh
 * @cleared: the screen has been cleared since the worker last took it
 * @postponed: it has changed since then, with no request because the panel was failing
 * @blanks_delays: how often the wait for the deferred blanks has been lengthened
 * @requested: the generation of the screen; each request for an update adds one
 * @drawn: the newest generation that is on the glass, or that failed to get there
 * @error: the result of the last update
 * @timers: when each enum wh_timer is due, or KTIME_MAX
 * @job: the update that is under way
 * @panel: the hardware
 */
struct wh_display {
	struct kref kref;
	const struct wh_model *model;
	struct device *dev;
	struct task_struct *worker;
	wait_queue_head_t worker_wait;
	wait_queue_head_t drawn_wait;

	struct rt_mutex lock;
	struct wh_terminal terminal;
	struct wh_settings settings;
	bool gone;
	bool kicked;
	bool must_refresh;
	bool cleared;
	bool postponed;
	u8 blanks_delays;
	unsigned long requested;
	unsigned long drawn;
	int error;
	ktime_t timers[WH_TIMERS];

	struct wh_job job;
	struct wh_panel panel;
};

extern const struct dev_pm_ops wh_display_pm_ops;

int devm_wh_display_register(struct wh_bus *bus, const struct wh_model *model);
void wh_display_shutdown(struct device *dev);
void wh_display_get(struct wh_display *display);
void wh_display_put(struct wh_display *display);

int wh_display_lock(struct wh_display *display);
void wh_display_unlock(struct wh_display *display);

/* Whether wh_display_commit() waits for the glass. */
enum wh_commit {
	WH_COMMIT_NO_WAIT,
	WH_COMMIT_WAIT,
	WH_COMMIT_IF_ANSWERING,	/* wait, but leave a failing panel to its timer */
};

int wh_display_commit(struct wh_display *display, enum wh_commit how);
void wh_display_finish(struct wh_display *display);
int wh_display_configure(struct wh_display *display, size_t offset, u32 value);
bool wh_display_is_behind(const struct wh_display *display, unsigned long generation);

/* For display.c alone. All but the first need the lock. */
int wh_worker_start(struct wh_display *display);
unsigned long wh_worker_request(struct wh_display *display);
void wh_worker_schedule_refresh(struct wh_display *display);

/* The build takes this from chardev.c or from charlcd-glue.c. */
int devm_wh_frontend_register(struct wh_display *display);

/**
 * struct wh_chardev - /dev/lcd or one of its successors; freed on unbind
 * @misc: the device node
 * @display: what is behind it
 * @reboot: shows the last message
 * @number: the number in @name, or 0 for /dev/lcd
 * @name: the name of the node
 * @greeting: the boot message is still up; guarded by the misc core's lock
 */
struct wh_chardev {
	struct miscdevice misc;
	struct wh_display *display;
	struct notifier_block reboot;
	int number;
	char name[sizeof("lcd2147483647")];
	bool greeting;
};

static inline struct wh_chardev *to_wh_chardev(struct miscdevice *misc)
{
	return container_of(misc, struct wh_chardev, misc);
}

extern const struct file_operations wh_file_operations;
extern const struct attribute_group *wh_sysfs_groups[];

enum wh_message {
	WH_MESSAGE_BOOT,
	WH_MESSAGE_REBOOT,
	WH_MESSAGE_HALT,
	WH_MESSAGE_POWER_OFF,
	WH_MESSAGE_UNBIND,
};

void wh_message_put(struct wh_terminal *terminal, enum wh_message message);

#endif
