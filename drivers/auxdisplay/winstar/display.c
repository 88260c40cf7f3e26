// SPDX-License-Identifier: GPL-2.0-only
/* The life of a display, and the calls through which a front end changes what it shows. */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/kthread.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "display.h"

/* No signal reaches a task that is exiting, so it waits for the glass no longer than this. */
#define WH_EXIT_WAIT_MS		100

/**
 * wh_display_lock() - get access to the screen
 * @display: the display
 *
 * The lock is never held across I/O, so this does not wait for the bus.
 *
 * Return: 0 with the lock held, or -ENODEV without it once the display is gone.
 */
int wh_display_lock(struct wh_display *display)
{
	rt_mutex_lock(&display->lock);
	if (!display->gone)
		return 0;

	rt_mutex_unlock(&display->lock);

	return -ENODEV;
}

/**
 * wh_display_unlock() - end access to the screen, without asking for it to be drawn
 * @display: the display, locked
 */
void wh_display_unlock(struct wh_display *display)
{
	bool kicked = display->kicked;

	rt_mutex_unlock(&display->lock);
	if (kicked)
		wake_up(&display->worker_wait);
}

static bool wh_is_drawn(struct wh_display *display, unsigned long generation)
{
	return (long)(READ_ONCE(display->drawn) - generation) >= 0;
}

static int wh_display_wait(struct wh_display *display, unsigned long generation)
{
	long timeout = MAX_SCHEDULE_TIMEOUT;
	int err;

	/* The files of a task that was killed are closed after its signal was taken. */
	if (current->flags & PF_EXITING)
		timeout = current->flags & PF_SIGNALED ? 0 : msecs_to_jiffies(WH_EXIT_WAIT_MS);

	if (wait_event_killable_timeout(display->drawn_wait, wh_is_drawn(display, generation),
					timeout) <= 0)
		return -EINTR;

	rt_mutex_lock(&display->lock);
	err = display->error;
	rt_mutex_unlock(&display->lock);

	return err;
}

/**
 * wh_display_commit() - unlock the screen, and have it drawn
 * @display: the display, locked
 * @how: whether to wait for that; only a fatal signal ends the wait
 *
 * Whatever the result, the screen is kept, and is drawn when the panel answers.
 *
 * Return: 0, -EINTR, or the error of the panel. Without a wait, that is the error
 * that is already known.
 */
int wh_display_commit(struct wh_display *display, enum wh_commit how)
{
	unsigned long generation;
	int err = display->error;

	if (err && how == WH_COMMIT_IF_ANSWERING) {
		display->postponed = true;
		wh_display_unlock(display);
		return err;
	}

	generation = wh_worker_request(display);
	wh_display_unlock(display);

	return how == WH_COMMIT_NO_WAIT ? err : wh_display_wait(display, generation);
}

/* Called with the lock. Lets the worker reach @generation, and then ends it. */
static void wh_display_end(struct wh_display *display, unsigned long generation)
{
	/* From here on, files are closed without a word to the terminal. */
	wh_terminal_flatten(&display->terminal);
	WRITE_ONCE(display->gone, true);
	wh_display_unlock(display);
	wake_up_all(&display->drawn_wait);

	/* A USB adapter can be unbound in suspend. The worker then answers without the bus. */
	kthread_unpark(display->worker);
	wait_event(display->drawn_wait, wh_is_drawn(display, generation));
	kthread_stop(display->worker);
}

/**
 * wh_display_finish() - unlock the screen, draw it for the last time, and end the worker
 * @display: the display, locked; it is gone from here on
 */
void wh_display_finish(struct wh_display *display)
{
	wh_display_end(display, wh_worker_request(display));
}

/**
 * wh_display_shutdown() - end the worker, and leave the glass as it is
 * @dev: the device that describes the display
 */
void wh_display_shutdown(struct device *dev)
{
	struct wh_display *display = dev_get_drvdata(dev);

	if (!wh_display_lock(display))
		wh_display_end(display, display->requested);
}

/**
 * wh_display_configure() - change a setting, without waiting for its effect
 * @display: the display
 * @offset: of the member in struct wh_settings
 * @value: its new value
 *
 * Return: 0 or -ENODEV.
 */
int wh_display_configure(struct wh_display *display, size_t offset, u32 value)
{
	u32 *setting = (void *)&display->settings + offset;
	int err = wh_display_lock(display);

	if (err)
		return err;

	WRITE_ONCE(*setting, value);
	if (setting == &display->settings.refresh_period_ms)
		wh_worker_schedule_refresh(display);
	else
		wh_worker_request(display);
	wh_display_unlock(display);

	return 0;
}

/**
 * wh_display_is_behind() - say whether the glass has yet to show a writer's changes
 * @display: the display, locked
 * @generation: that of the writer's last request, however long ago
 *
 * Return: whether there is anything to wait for. Later requests do not count.
 */
bool wh_display_is_behind(const struct wh_display *display, unsigned long generation)
{
	return display->requested - generation < display->requested - display->drawn;
}

static int wh_display_suspend(struct device *dev)
{
	struct wh_display *display = dev_get_drvdata(dev);

	if (READ_ONCE(display->gone))
		return 0;

	kthread_park(display->worker);
	wh_panel_suspend(&display->panel);

	return 0;
}

static int wh_display_resume(struct device *dev)
{
	struct wh_display *display = dev_get_drvdata(dev);
	enum wh_commit how = display->panel.failing ? WH_COMMIT_NO_WAIT : WH_COMMIT_WAIT;

	if (wh_display_lock(display))
		return 0;

	display->panel.suspended = false;
	kthread_unpark(display->worker);
	wh_display_commit(display, how);

	return 0;
}

DEFINE_SIMPLE_DEV_PM_OPS(wh_display_pm_ops, wh_display_suspend, wh_display_resume);

static void wh_display_free(struct kref *kref)
{
	kfree(container_of(kref, struct wh_display, kref));
}

/**
 * wh_display_get() - keep a display in memory, even after its device is unbound
 * @display: the display
 */
void wh_display_get(struct wh_display *display)
{
	kref_get(&display->kref);
}

/**
 * wh_display_put() - undo wh_display_get()
 * @display: the display
 */
void wh_display_put(struct wh_display *display)
{
	kref_put(&display->kref, wh_display_free);
}

static void wh_display_put_action(void *display)
{
	wh_display_put(display);
}

static void wh_display_shutdown_action(void *dev)
{
	wh_display_shutdown(dev);
}

/**
 * devm_wh_display_register() - drive a panel until its device is unbound
 * @bus: the way to the panel
 * @model: what kind of module it is
 *
 * A panel that does not answer is registered all the same, and is tried again.
 *
 * Return: 0, or an error after logging the cause.
 */
int devm_wh_display_register(struct wh_bus *bus, const struct wh_model *model)
{
	struct device *dev = bus->dev;
	struct wh_display *display;
	struct wh_target target;
	int err;

	display = kzalloc(sizeof(*display), GFP_KERNEL);
	if (!display)
		return -ENOMEM;

	kref_init(&display->kref);
	rt_mutex_init(&display->lock);
	init_waitqueue_head(&display->worker_wait);
	init_waitqueue_head(&display->drawn_wait);
	display->model = model;
	display->dev = dev;
	dev_set_drvdata(dev, display);

	err = devm_add_action_or_reset(dev, wh_display_put_action, display);
	if (err)
		return err;

	err = wh_read_properties(&display->terminal, &display->settings, &target, bus, model);
	if (err)
		return err;

	err = devm_wh_panel_init(&display->panel, bus, &target);
	if (err)
		return err;

	err = wh_worker_start(display);
	if (err)
		return err;

	err = devm_add_action_or_reset(dev, wh_display_shutdown_action, dev);
	if (err)
		return err;

	return devm_wh_frontend_register(display);
}
