/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_DISPLAY_H
#define WINSTAR_DISPLAY_H

/* The parts of the driver that need a kernel: the panel, its worker and the device node. */

#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/miscdevice.h>
#include <linux/notifier.h>
#include <linux/pm.h>
#include <linux/poll.h>
#include <linux/rtmutex.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "winstar.h"

struct backlight_device;
struct regulator;
struct task_struct;

/* How soon whatever has failed is tried again. */
#define WH_RETRY_MS		1000

#define WH_OSCILLATOR_MIN_HZ	10000
#define WH_OSCILLATOR_MAX_HZ	1000000

/**
 * struct wh_settings - what can be changed in sysfs, apart from the ROM
 * @refresh_period_ms: the time between refreshes, or 0 for none
 * @min_oscillator_hz: the lowest frequency of the controller that the waits allow for
 * @contrast: as in struct wh_drive
 */
struct wh_settings {
	u32 refresh_period_ms;
	u32 min_oscillator_hz;
	u32 contrast;
};

const struct wh_model *wh_model_of(struct device *dev, const char *name, enum wh_link link);
int wh_read_properties(struct wh_terminal *terminal, struct wh_settings *settings,
		       struct wh_target *target, const struct wh_bus *bus,
		       const struct wh_model *model);

/**
 * struct wh_backlight - a backlight that does not hang on the bus; both parts are optional
 * @dev: the device to log for
 * @line: from backlight-gpios
 * @dimmer: from backlight
 * @known: the backlight has been switched at least once
 * @on: what it was last told
 * @failing: that failed
 * @logged: the log has said so
 * @retry: when to try again, if @failing
 */
struct wh_backlight {
	struct device *dev;
	struct gpio_desc *line;
	struct backlight_device *dimmer;
	bool known;
	bool on;
	bool failing;
	bool logged;
	ktime_t retry;
};

int devm_wh_backlight_init(struct wh_backlight *backlight, struct device *dev);
void wh_backlight_set(struct wh_backlight *backlight, bool on, bool quiet);

/**
 * struct wh_job - all that the worker needs for one update, copied under the lock
 * @screen: what to show
 * @lit: whether the backlight is to be on
 * @settings: what the user has set
 * @refresh: resync, and send everything again
 * @last: the system is waiting to go down, so a failure is not retried
 */
struct wh_job {
	struct wh_screen screen;
	bool lit;
	struct wh_settings settings;
	bool refresh;
	bool last;
};

/**
 * struct wh_panel - the hardware of a display
 * @bus: the way to the controller
 * @supply: from power-supply, or NULL
 * @backlight: its backlight, unless that hangs on the bus
 * @powered: the driver has switched @supply on
 * @bus_lit: what the bus was last told about its backlight
 * @failing: the last update failed, and that has been logged
 * @sync: how far the controller can be trusted
 * @min_oscillator_hz: the frequency that @waits are for
 * @waits: how long the controller needs
 * @target: what plans are made for
 * @wanted: what each controller should hold
 * @held: what each holds
 * @plan: room for the ops of one step
 * @bus_errors: failed attempts to reach the controller
 * @readback_errors: bytes that a refresh found wrong
 *
 * Only the worker uses a panel, except while the worker is parked or has ended.
 * Anyone may read the two counters, and the controller and link in @target.
 */
struct wh_panel {
	struct wh_bus *bus;
	struct regulator *supply;
	struct wh_backlight backlight;
	bool powered;
	bool bus_lit;
	bool failing;
	enum wh_sync sync;
	u32 min_oscillator_hz;
	struct wh_waits waits;
	struct wh_target target;
	struct wh_image wanted[WH_MAX_CHIPS];
	struct wh_image held[WH_MAX_CHIPS];
	struct wh_plan plan;
	unsigned int bus_errors;
	unsigned int readback_errors;
};

int devm_wh_panel_init(struct wh_panel *panel, struct wh_bus *bus,
		       const struct wh_target *target);
int wh_panel_update(struct wh_panel *panel, const struct wh_job *job);
void wh_panel_suspend(struct wh_panel *panel);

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
__poll_t wh_display_poll(struct wh_display *display, struct file *file, poll_table *table);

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
