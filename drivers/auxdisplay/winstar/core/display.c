// SPDX-License-Identifier: GPL-2.0-only
/* The life of a display, and the calls through which a front end changes what it shows. */

#include <linux/device.h>
#include <linux/freezer.h>
#include <linux/jiffies.h>
#include <linux/kthread.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>

#include "private.h"

/* A task that is exiting cannot be killed again, so its wait for the glass has this limit. */
#define WH_EXIT_WAIT_MS		100

/**
 * wh_display_lock() - get access to the screens; this never waits for the bus
 * @display: the display
 *
 * Return: its terminal, with the lock held; or NULL without it, once the display has ended.
 */
struct wh_terminal *wh_display_lock(struct wh_display *display)
{
	rt_mutex_lock(&display->lock);
	if (!display->schedule.ended)
		return &display->terminal;

	rt_mutex_unlock(&display->lock);

	return NULL;
}

/* End access to the screens, without asking for them to be drawn. */
void wh_display_unlock(struct wh_display *display)
{
	bool kicked = display->kicked;

	wh_announce_top(display);
	rt_mutex_unlock(&display->lock);
	if (kicked)
		wake_up(&display->worker_wait);
}

static unsigned long wh_display_request(struct wh_display *display)
{
	WRITE_ONCE(display->kicked, true);

	return wh_schedule_request(&display->schedule, wh_terminal_top(&display->terminal),
				   ktime_get());
}

static bool wh_is_drawn(struct wh_display *display, unsigned long generation)
{
	return (long)(READ_ONCE(display->schedule.drawn) - generation) >= 0;
}

/* Whether any update has been requested and not finished. */
bool wh_display_is_drawing(struct wh_display *display)
{
	return !wh_is_drawn(display, display->schedule.requested);
}

/*
 * Sleep until @generation is drawn. A task cannot be frozen in this sleep, since it may hold the
 * lock of a pipe or of a device. So it returns -EAGAIN, and freezes on its way to user space.
 */
static int wh_display_sleep(struct wh_display *display, unsigned long generation)
{
	wait_queue_head_t *queue = &display->drawn_wait;

	/* A killed task closes its files after its signal was consumed, so test for that here. */
	if (current->flags & PF_EXITING) {
		long timeout = current->flags & PF_SIGNALED ? 0 : msecs_to_jiffies(WH_EXIT_WAIT_MS);
		long left = wait_event_timeout(*queue, wh_is_drawn(display, generation), timeout);

		return left ? 0 : -EINTR;
	}

	/* The freezer wakes only an interruptible sleep. After any other signal, poll for it. */
	wait_event_interruptible(*queue, wh_is_drawn(display, generation));
	while (!wh_is_drawn(display, generation)) {
		if (freezing(current))
			return -EAGAIN;
		if (wait_event_killable_timeout(*queue, wh_is_drawn(display, generation), HZ) < 0)
			return -EINTR;
	}

	return 0;
}

static int wh_display_wait(struct wh_display *display, unsigned long generation)
{
	int err = wh_display_sleep(display, generation);

	if (err)
		return err;

	rt_mutex_lock(&display->lock);
	err = display->schedule.error;
	rt_mutex_unlock(&display->lock);

	return err;
}

/**
 * wh_display_commit() - unlock the screens, and have the top one drawn
 * @display: the display, locked
 * @how: whether to wait for that; only a fatal signal or the freezer ends the wait
 * @generation: NULL, or set under the lock to a number for wh_display_poll()
 *
 * Whatever the result, the screen is kept, and is drawn when the panel answers.
 *
 * Return: 0; -EINTR if the task is killed; -EAGAIN if it is to be frozen; or the panel's error.
 * With no wait, that is the last update's error.
 */
int wh_display_commit(struct wh_display *display, enum wh_commit how, unsigned long *generation)
{
	int err = display->schedule.error;
	unsigned long requested;

	if (err && how == WH_COMMIT_IF_ANSWERING) {
		display->schedule.postponed = true;
		wh_display_unlock(display);
		return err;
	}

	requested = wh_display_request(display);
	if (generation)
		*generation = requested;
	wh_display_unlock(display);

	return how == WH_COMMIT_NO_WAIT ? err : wh_display_wait(display, requested);
}

/*
 * poll(): a file is writable once its commit @generation is on the glass, however old that is.
 * EPOLLRDBAND says that the screen to which @parser writes is shown, and EPOLLPRI that it is not.
 */
__poll_t wh_display_poll(struct wh_display *display, const unsigned long *generation,
			 struct wh_parser *parser, struct file *file,
			 struct poll_table_struct *table)
{
	const struct wh_schedule *schedule = &display->schedule;
	__poll_t events = EPOLLIN | EPOLLRDNORM;

	poll_wait(file, &display->drawn_wait, table);
	if (!wh_display_lock(display))
		return EPOLLHUP | EPOLLERR;

	if (wh_parser_screen(parser, &display->terminal) == wh_terminal_top(&display->terminal))
		events |= EPOLLRDBAND;
	else
		events |= EPOLLPRI;

	if (schedule->error)
		events |= EPOLLERR;
	else if (schedule->requested - *generation >= schedule->requested - schedule->drawn)
		events |= EPOLLOUT | EPOLLWRNORM;
	wh_display_unlock(display);

	return events;
}

/* Called with the lock. Lets the worker reach @generation, and then ends it. */
static void wh_display_end(struct wh_display *display, unsigned long generation)
{
	/* Files that are closed from now on cannot remove their screens, so drop those here. */
	wh_terminal_flatten(&display->terminal);
	WRITE_ONCE(display->schedule.ended, true);
	wh_display_unlock(display);
	wake_up_all(&display->drawn_wait);

	/* A USB adapter can be unbound in suspend. The worker then fails the update at once. */
	kthread_unpark(display->worker);
	wait_event(display->drawn_wait, wh_is_drawn(display, generation));
	kthread_stop(display->worker);
	wh_panel_release(&display->panel);
}

/*
 * Draw the screen for the last time, and end the display. The caller of this, and of
 * wh_display_stop(), holds the device lock, so neither can race with suspend or resume.
 */
void wh_display_finish(struct wh_display *display)
{
	wh_display_end(display, wh_display_request(display));
}

/* End the display if it has not ended yet, and leave the glass as it is. */
void wh_display_stop(struct wh_display *display)
{
	if (wh_display_lock(display))
		wh_display_end(display, display->schedule.requested);
}

/* This also works after the display has ended. */
struct wh_status wh_display_status(struct wh_display *display)
{
	struct wh_status status = { .model = display->model };

	rt_mutex_lock(&display->lock);
	status.geometry = display->terminal.shared.geometry;
	status.rom = display->terminal.shared.rom;
	status.top = wh_terminal_top(&display->terminal)->layer;
	status.shared_writes = display->terminal.shared_writes;
	memcpy(status.settings, display->settings, sizeof(status.settings));
	rt_mutex_unlock(&display->lock);
	status.max_contrast = display->panel.max_contrast;
	status.bus_errors = READ_ONCE(display->panel.bus_errors);
	status.readback_errors = READ_ONCE(display->panel.readback_errors);

	return status;
}

/* Change a setting, without waiting for its effect. Returns 0 or -ENODEV. */
int wh_display_set(struct wh_display *display, enum wh_setting setting, u32 value)
{
	if (!wh_display_lock(display))
		return -ENODEV;

	display->settings[setting] = value;
	if (setting == WH_REFRESH_PERIOD_MS)
		wh_schedule_set_period(&display->schedule, value);
	else
		wh_display_request(display);
	WRITE_ONCE(display->kicked, true);
	wh_display_unlock(display);

	return 0;
}

/* Have the panel refreshed now, because its board seems to have lost its state. */
void wh_display_refresh(struct wh_display *display)
{
	if (!wh_display_lock(display))
		return;

	display->schedule.must_refresh = true;
	wh_display_commit(display, WH_COMMIT_NO_WAIT, NULL);
}

/* As wh_display_set(), for the ROM. Returns -EINVAL for NULL, or a font that is not there. */
int wh_display_set_rom(struct wh_display *display, const struct wh_rom *rom)
{
	if (!rom || wh_font_bits(display->model->controller, display->panel.spec.link, rom) < 0)
		return -EINVAL;
	if (!wh_display_lock(display))
		return -ENODEV;

	wh_terminal_set_rom(&display->terminal, rom);
	wh_display_commit(display, WH_COMMIT_NO_WAIT, NULL);

	return 0;
}

void wh_display_suspend(struct wh_display *display)
{
	if (READ_ONCE(display->schedule.ended))
		return;

	kthread_park(display->worker);
	wh_panel_suspend(&display->panel);
}

void wh_display_resume(struct wh_display *display)
{
	enum wh_commit how = display->panel.failing ? WH_COMMIT_NO_WAIT : WH_COMMIT_WAIT;

	if (!wh_display_lock(display))
		return;

	display->panel.suspended = false;
	kthread_unpark(display->worker);
	wh_display_commit(display, how, NULL);
}

static void wh_display_free(struct kref *kref)
{
	kfree(container_of(kref, struct wh_display, kref));
}

/* Keep a display in memory, even after its device is unbound, until wh_display_put(). */
void wh_display_get(struct wh_display *display)
{
	kref_get(&display->kref);
}

void wh_display_put(struct wh_display *display)
{
	kref_put(&display->kref, wh_display_free);
}

static void wh_display_put_action(void *display)
{
	wh_display_put(display);
}

static void wh_display_stop_action(void *display)
{
	wh_display_stop(display);
}

/* A description with too high a contrast still binds, so that a saved one gives a display. */
static void wh_display_limit_contrast(struct wh_display *display, struct device *dev)
{
	u32 *contrast = &display->settings[WH_CONTRAST];

	if (*contrast <= display->panel.max_contrast)
		return;

	dev_warn(dev, "a contrast of %u would overdrive the glass: using %u\n", *contrast,
		 display->panel.max_contrast);
	*contrast = display->panel.max_contrast;
}

/**
 * devm_wh_display_create() - drive a panel, even one that does not answer, until it is unbound
 * @bus: the connection to the panel
 * @model: what kind of module it is; like the other two, it must last until then
 * @lights: those of its board
 *
 * Return: the display, or an error after logging the cause.
 */
struct wh_display *devm_wh_display_create(struct wh_bus *bus, const struct wh_model *model,
					  struct wh_lights *lights)
{
	struct wh_display *display = kzalloc(sizeof(*display), GFP_KERNEL);
	struct device *dev = bus->dev;
	struct wh_panel_spec spec;
	int err;

	if (!display)
		return ERR_PTR(-ENOMEM);

	kref_init(&display->kref);
	rt_mutex_init(&display->lock);
	init_waitqueue_head(&display->worker_wait);
	init_waitqueue_head(&display->drawn_wait);
	display->model = model;
	for (unsigned int i = 0; i < WH_MAX_LIGHTS; i++)
		display->settings[WH_LEVEL + i] = wh_level(lights->initial, i);

	err = devm_add_action_or_reset(dev, wh_display_put_action, display);
	if (!err)
		err = wh_read_properties(display, &spec, bus);
	if (!err)
		err = devm_wh_panel_init(&display->panel, bus, &spec, lights);
	if (err)
		return ERR_PTR(err);

	wh_display_limit_contrast(display, dev);
	err = wh_worker_start(display, dev);
	if (!err)
		err = devm_add_action_or_reset(dev, wh_display_stop_action, display);

	return err ? ERR_PTR(err) : display;
}
