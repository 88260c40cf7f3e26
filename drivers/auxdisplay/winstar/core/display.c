// SPDX-License-Identifier: GPL-2.0-only
/* The life of a display: from its creation to its last update, and until its last file closes. */

#include <linux/device.h>
#include <linux/kthread.h>
#include <linux/slab.h>

#include "private.h"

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

static int devm_wh_display_start(struct wh_display *display, struct wh_bus *bus,
				 struct wh_lights *lights)
{
	struct wh_panel_spec spec;
	int err;

	err = wh_read_properties(display, &spec, bus);
	if (err)
		return err;

	err = devm_wh_panel_init(&display->panel, bus, &spec, lights);
	if (err)
		return err;

	wh_display_limit_contrast(display, bus->dev);
	err = wh_worker_start(display, bus->dev);
	if (err)
		return err;

	return devm_add_action_or_reset(bus->dev, wh_display_stop_action, display);
}

/*
 * Drive a panel, even one that does not answer, until its device is unbound. @bus, @model and
 * @lights must last until then. Returns the display, or an error pointer after logging the cause.
 */
struct wh_display *devm_wh_display_create(struct wh_bus *bus, const struct wh_model *model,
					  struct wh_lights *lights)
{
	struct wh_display *display = kzalloc(sizeof(*display), GFP_KERNEL);
	int err;

	if (!display)
		return ERR_PTR(-ENOMEM);

	kref_init(&display->kref);
	rt_mutex_init(&display->lock);
	init_waitqueue_head(&display->worker_wait);
	init_waitqueue_head(&display->drawn_wait);
	display->model = model;
	for (unsigned int i = 0; i < WH_MAX_LIGHTS; i++)
		display->settings[WH_LEVEL + i] = wh_initial_level(lights, i);

	err = devm_add_action_or_reset(bus->dev, wh_display_put_action, display);
	if (err)
		return ERR_PTR(err);

	err = devm_wh_display_start(display, bus, lights);

	return err ? ERR_PTR(err) : display;
}
