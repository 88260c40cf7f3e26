// SPDX-License-Identifier: GPL-2.0-only
/* Keep a panel showing its screen, through noise, bus errors and suspend. */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/slab.h>

#include "display.h"
#include "properties.h"

#define WH_REFRESH_PERIOD_MS	8000
#define WH_RETRY_MS		1000
#define WH_SETTLE_MS		20
#define WH_FLASH_MS		4000

/* "More than 40 ms" after the supply has risen, in the strictest datasheets. */
#define WH_POWER_ON_NS		45000000

int wh_display_lock(struct wh_display *display)
{
	mutex_lock(&display->lock);
	if (!display->gone)
		return 0;

	mutex_unlock(&display->lock);

	return -ENODEV;
}

void wh_display_unlock(struct wh_display *display)
{
	mutex_unlock(&display->lock);
}

static void wh_arm(struct delayed_work *work, unsigned long delay)
{
	mod_delayed_work(system_freezable_wq, work, delay);
}

static void wh_arm_refresh(struct wh_display *display)
{
	unsigned int ms = display->refresh_period_ms;

	if (display->failing)
		ms = min_t(unsigned int, ms, WH_RETRY_MS);

	if (ms)
		wh_arm(&display->refresh_work, msecs_to_jiffies(ms));
	else
		cancel_delayed_work(&display->refresh_work);
}

void wh_display_set_refresh_period(struct wh_display *display, unsigned int ms)
{
	display->refresh_period_ms = ms;
	wh_arm_refresh(display);
}

void wh_display_settle_soon(struct wh_display *display)
{
	/* A timer may fire up to a jiffy late. */
	wh_arm(&display->settle_work, msecs_to_jiffies(WH_SETTLE_MS) - 1);
}

static void wh_distrust(struct wh_display *display, enum wh_bus_state state)
{
	display->bus->state = max(display->bus->state, state);
}

static int wh_send(struct wh_display *display)
{
	struct wh_batch *batch = &display->core.batch;

	return batch->count ? display->bus->ops->send(display->bus, batch) : 0;
}

static int wh_restart(struct wh_display *display, bool read_back)
{
	struct wh_bus *bus = display->bus;
	int err;

	/* Only once the panel answers is it sure to have power. */
	err = bus->ops->rest(bus);
	if (err)
		return err;

	/* Noise, or the last program to have the lines, may have begun a Clear. */
	wh_wait(bus->wait_ns[WH_OP_HOME] + (bus->state >= WH_LOST ? WH_POWER_ON_NS : 0));

	wh_core_restart(&display->core, bus->state == WH_COLD);
	err = wh_send(display);
	if (err || !read_back)
		return err;

	wh_core_query(&display->core);
	err = wh_send(display);
	if (!err)
		display->readback_errors += wh_core_learn(&display->core);

	return err;
}

static int wh_draw(struct wh_display *display, bool read_back)
{
	bool lit = display->flashing || display->screen.modes & WH_MODE_BACKLIGHT;
	int err, light_err;

	wh_core_render(&display->core, &display->screen);

	err = wh_power_on(&display->power);
	if (err)
		return err;

	/* Text can do without the backlight, but the two may share a bus. */
	light_err = wh_power_light(&display->power, lit);
	if (light_err)
		wh_distrust(display, WH_LOST);

	if (display->bus->state != WH_IN_STEP)
		err = wh_restart(display, read_back && !light_err);
	if (err)
		return err;

	wh_core_update(&display->core);

	return wh_send(display) ?: light_err;
}

static int wh_draw_and_report(struct wh_display *display, bool read_back)
{
	int err;

	if (display->suspended)
		return 0;

	err = wh_draw(display, read_back);
	if (!err) {
		display->bus->state = WH_IN_STEP;
		display->failing = false;
		return 0;
	}

	wh_distrust(display, WH_LOST);
	display->bus_errors++;
	if (!display->failing) {
		dev_err_ratelimited(display->bus->dev,
				    "the panel does not answer (%pe): check its power and wiring\n",
				    ERR_PTR(err));
		display->failing = true;
		wh_arm_refresh(display);
	}

	/* These would invite the caller to send text again that has been taken. */
	return err == -EAGAIN || err == -EINTR || err == -ERESTARTSYS ? -EIO : err;
}

/* Bring the panel up to date. After an error the screen is drawn later. */
int wh_display_update(struct wh_display *display)
{
	unsigned int events = display->screen.events;
	int err;

	display->screen.events = 0;
	if (events & WH_EVENT_RESET)
		wh_distrust(display, WH_DOUBTED);
	if (events & WH_EVENT_FLASH) {
		display->flashing = true;
		wh_arm(&display->flash_work, msecs_to_jiffies(WH_FLASH_MS));
	}

	err = wh_draw_and_report(display, false);

	if (events & WH_EVENT_CLEAR)
		wh_display_settle_soon(display);

	return err;
}

/* Take the lock for a timer, unless that has been set again meanwhile. */
static bool wh_lock_if_due(struct wh_display *display, struct work_struct *work)
{
	if (wh_display_lock(display))
		return false;
	if (!work_pending(work))
		return true;

	wh_display_unlock(display);

	return false;
}

static void wh_refresh(struct work_struct *work)
{
	struct wh_display *display = container_of(work, struct wh_display, refresh_work.work);
	bool read_back;

	if (!wh_lock_if_due(display, work))
		return;

	if (display->refresh_period_ms) {
		read_back = display->bus->readable && display->bus->state == WH_IN_STEP;
		wh_distrust(display, WH_DOUBTED);
		wh_draw_and_report(display, read_back);
		wh_arm_refresh(display);
	}
	wh_display_unlock(display);
}

static void wh_settle(struct work_struct *work)
{
	struct wh_display *display = container_of(work, struct wh_display, settle_work.work);

	if (!wh_lock_if_due(display, work))
		return;

	if (wh_screen_settle(&display->screen) && !display->failing)
		wh_display_update(display);
	wh_display_unlock(display);
}

static void wh_end_flash(struct work_struct *work)
{
	struct wh_display *display = container_of(work, struct wh_display, flash_work.work);

	if (!wh_lock_if_due(display, work))
		return;

	display->flashing = false;
	wh_display_update(display);
	wh_display_unlock(display);
}

static int wh_suspend(struct device *dev)
{
	struct wh_display *display = dev_get_drvdata(dev);

	if (wh_display_lock(display))
		return 0;

	/* A panel that does not answer must not keep the system awake. */
	wh_power_light(&display->power, false);
	wh_power_off(&display->power);
	display->suspended = true;
	wh_display_unlock(display);

	return 0;
}

static int wh_resume(struct device *dev)
{
	struct wh_display *display = dev_get_drvdata(dev);

	if (wh_display_lock(display))
		return 0;

	/* The board may have cut the power without a regulator that says so. */
	wh_distrust(display, WH_LOST);
	display->suspended = false;
	wh_display_update(display);
	wh_display_unlock(display);

	return 0;
}

DEFINE_SIMPLE_DEV_PM_OPS(wh_display_pm_ops, wh_suspend, wh_resume);

static void wh_display_free(struct kref *kref)
{
	struct wh_display *display = container_of(kref, struct wh_display, kref);

	mutex_destroy(&display->lock);
	kfree(display);
}

void wh_display_put(struct wh_display *display)
{
	kref_put(&display->kref, wh_display_free);
}

static void wh_display_drop(void *display)
{
	wh_display_put(display);
}

static void wh_display_stop(void *data)
{
	struct wh_display *display = data;

	mutex_lock(&display->lock);
	display->gone = true;
	wh_power_off(&display->power);
	mutex_unlock(&display->lock);

	cancel_delayed_work_sync(&display->refresh_work);
	cancel_delayed_work_sync(&display->settle_work);
	cancel_delayed_work_sync(&display->flash_work);
}

int wh_display_probe(struct wh_bus *bus, const struct wh_model *model)
{
	struct device *dev = bus->dev;
	struct wh_display *display;
	int err;

	display = kzalloc(sizeof(*display), GFP_KERNEL);
	if (!display)
		return -ENOMEM;

	kref_init(&display->kref);
	mutex_init(&display->lock);
	INIT_DELAYED_WORK(&display->refresh_work, wh_refresh);
	INIT_DELAYED_WORK(&display->settle_work, wh_settle);
	INIT_DELAYED_WORK(&display->flash_work, wh_end_flash);
	wh_core_init(&display->core, bus->link);
	display->model = model;
	display->bus = bus;
	dev_set_drvdata(dev, display);

	err = devm_add_action_or_reset(dev, wh_display_drop, display) ?:
	      wh_screen_from_properties(&display->screen, dev, model) ?:
	      wh_power_init(&display->power, bus) ?:
	      devm_add_action_or_reset(dev, wh_display_stop, display);
	if (err)
		return err;

	err = wh_power_on(&display->power);
	if (err)
		return dev_err_probe(dev, err, "cannot turn on power-supply\n");

	mutex_lock(&display->lock);
	wh_display_set_refresh_period(display, WH_REFRESH_PERIOD_MS);
	mutex_unlock(&display->lock);

	return wh_frontend_register(display);
}
