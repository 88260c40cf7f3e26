// SPDX-License-Identifier: GPL-2.0-only
/* Make a panel show a screen, through noise, bus errors and loss of power. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/regulator/consumer.h>

#include "panel.h"

/* An attempt that takes this long to fail suggests a hung bus, so it is not retried at once. */
#define WH_HANG_MS		500
/* An update is tried for this long while the panel answers, and this often while it does not. */
#define WH_NOISE_MS		3000
#define WH_SILENT_ATTEMPTS	5

/* The booster is for supplies up to 3.5 V. One that is not described is taken to be 3.3 V. */
#define WH_BOOSTER_MAX_MV	3500
#define WH_BOOSTER_USUAL_MV	3300

static void wh_panel_require_sync(struct wh_panel *panel, enum wh_sync sync)
{
	panel->sync = max(panel->sync, sync);
}

static int wh_panel_power_on(struct wh_panel *panel)
{
	int err;

	if (!panel->supply || panel->powered)
		return 0;

	err = regulator_enable(panel->supply);
	panel->powered = !err;

	return err;
}

static int wh_panel_idle(struct wh_panel *panel)
{
	return panel->bus->ops->idle(panel->bus, panel->sync >= WH_SYNC_POWER_WAIT);
}

/* Lights on an expander's pins fail with the bus, so their failure is logged as the panel's. */
static int wh_panel_set_pins(struct wh_panel *panel, u32 levels)
{
	return wh_backlight_set(&panel->backlight, WH_LIGHT_PINS, levels, true);
}

/* Set the other lights, whose failure does not affect the text. */
static void wh_panel_set_lights(struct wh_panel *panel, bool on, u32 levels)
{
	wh_backlight_set(&panel->backlight, WH_LIGHT_DIMMER, on, panel->failing);
	wh_backlight_set(&panel->backlight, WH_LIGHT_LINE, on, panel->failing);
	/* A light chip shares the panel's bus, which may be hung. */
	if (!panel->failing)
		wh_backlight_set(&panel->backlight, WH_LIGHT_CHIP, levels, false);
}

/* Leave the bus to other software. Skip one that is failing, which could only cost time. */
void wh_panel_release(struct wh_panel *panel)
{
	if (panel->bus->ops->release && !panel->failing && !panel->suspended)
		panel->bus->ops->release(panel->bus);

	/* Until the next update, anything may happen to the panel, even a power cut. */
	wh_panel_require_sync(panel, WH_SYNC_POWER_WAIT);
}

static void wh_panel_power_off(void *data)
{
	struct wh_panel *panel = data;

	if (!panel->powered)
		return;

	/* Drive the lines low first, as no input may exceed the supply. Skip a failing bus. */
	if (!panel->failing && !wh_panel_set_pins(panel, 0))
		wh_panel_idle(panel);
	if (panel->bus->ops->lower)
		panel->bus->ops->lower(panel->bus);
	wh_panel_release(panel);

	regulator_disable(panel->supply);
	panel->powered = false;
	wh_panel_require_sync(panel, WH_SYNC_INIT);
}

/* The held image is updated even if sending fails, since the next resync marks it unknown. */
static void wh_panel_accept(struct wh_panel *panel, struct wh_plan *plan, unsigned int chip,
			    struct wh_batch *other)
{
	panel->held[chip] = plan->result;
	plan->batch.chip = chip;
	plan->batch.other = other;
}

static int wh_panel_send(struct wh_panel *panel, unsigned int chip)
{
	wh_panel_accept(panel, &panel->plan, chip, NULL);
	if (!panel->plan.batch.count)
		return 0;

	return panel->bus->ops->send(panel->bus, &panel->plan.batch, &panel->waits);
}

static int wh_panel_resync_chip(struct wh_panel *panel, unsigned int chip)
{
	/* After an error, wrong bytes are expected and must not be counted. */
	bool read_back = panel->bus->readable && panel->sync == WH_SYNC_RESYNC;
	struct wh_image *wanted = &panel->wanted[chip], *held = &panel->held[chip];
	int err;

	wh_plan_resync(&panel->plan, held, wanted, panel->sync);
	err = wh_panel_send(panel, chip);
	if (err || !read_back) {
		wh_image_invalidate(held);
		return err;
	}

	wh_plan_read(&panel->plan, held, wanted);
	err = wh_panel_send(panel, chip);
	if (err)
		return err;

	WRITE_ONCE(panel->readback_errors,
		   panel->readback_errors + wh_image_verify(held, &panel->plan.batch));

	return 0;
}

static int wh_panel_resync(struct wh_panel *panel, const struct wh_screen *screen)
{
	u32 power_on_ns = panel->spec.controller->timing.power_on_ns;
	/*
	 * On a first initialisation, wait the power-on delay at once. After a failure or a
	 * possible power loss, power is only certain once the panel answers, so wait then.
	 */
	bool just_powered = panel->sync == WH_SYNC_INIT && !panel->failing;
	int err;

	/* Whatever has harmed the controller may have reset the light chip too. */
	panel->backlight.lights[WH_LIGHT_CHIP].ready = false;
	if (just_powered)
		wh_wait(power_on_ns);

	err = wh_panel_idle(panel);
	if (err)
		return err;

	if (panel->sync >= WH_SYNC_POWER_WAIT && !just_powered)
		wh_wait(power_on_ns);
	/* Wait out a Clear that noise or the previous user of the lines may have started. */
	wh_wait(panel->waits.ns[WH_WAIT_CLEAR]);
	panel->answered = ktime_get();

	for (unsigned int chip = 0; chip < wh_chip_count(&screen->geometry) && !err; chip++) {
		wh_render(&panel->wanted[chip], screen, &panel->spec, chip, &panel->held[chip]);
		err = wh_panel_resync_chip(panel, chip);
	}

	return err;
}

/* Plan the drawing for each controller, and give the bus all of it at once. */
static int wh_panel_send_screen(struct wh_panel *panel, const struct wh_screen *screen)
{
	struct wh_batch *batches = NULL;

	for (unsigned int chip = wh_chip_count(&screen->geometry); chip--;) {
		struct wh_plan *plan = chip ? panel->second_plan : &panel->plan;
		struct wh_image *wanted = &panel->wanted[chip];

		/* A resync has rendered the screen already, to know what to set up and read. */
		if (panel->sync == WH_SYNC_OK)
			wh_plan_screen(plan, wanted, screen, chip, &panel->held[chip]);
		else
			wh_plan_update(plan, &panel->held[chip], wanted);

		wh_panel_accept(panel, plan, chip, batches);
		if (plan->batch.count)
			batches = &plan->batch;
	}

	return batches ? panel->bus->ops->send(panel->bus, batches, &panel->waits) : 0;
}

static int wh_panel_attempt(struct wh_panel *panel, const struct wh_screen *screen, u32 levels)
{
	int err = wh_panel_set_pins(panel, levels);

	if (!err && panel->sync != WH_SYNC_OK)
		err = wh_panel_resync(panel, screen);
	if (!err)
		err = wh_panel_send_screen(panel, screen);

	if (err) {
		WRITE_ONCE(panel->bus_errors, panel->bus_errors + 1);
		wh_panel_require_sync(panel, WH_SYNC_POWER_WAIT);
	} else {
		panel->sync = WH_SYNC_OK;
	}

	return err;
}

/*
 * Retry a failure at once, since one lost byte can leave half of the display blank. A retry sends
 * everything, so on a noisy bus it is the likelier to fail, and one is not enough.
 */
static int wh_panel_persist(struct wh_panel *panel, const struct wh_screen *screen, u32 levels,
			    bool retry)
{
	ktime_t first = ktime_get(), start = first;

	for (unsigned int silent = 0;;) {
		int err = wh_panel_attempt(panel, screen, levels);
		ktime_t now;

		if (!err || !retry)
			return err;

		now = ktime_get();
		silent = ktime_after(panel->answered, start) ? 0 : silent + 1;
		if (silent == WH_SILENT_ATTEMPTS || ktime_ms_delta(now, first) >= WH_NOISE_MS ||
		    ktime_ms_delta(now, max(start, panel->answered)) >= WH_HANG_MS)
			return err;
		start = now;
	}
}

static int wh_panel_draw(struct wh_panel *panel, const struct wh_job *job, u32 levels)
{
	if (panel->spec.controller->function_needs_init &&
	    wh_function_for(&job->screen, &panel->spec) != panel->held->function)
		wh_panel_require_sync(panel, WH_SYNC_INIT);

	return wh_panel_persist(panel, &job->screen, levels, !panel->failing && !job->last);
}

/* Apply new settings. The resync sends the contrast and repairs damage from too short waits. */
static void wh_panel_configure(struct wh_panel *panel, const u32 *settings)
{
	struct wh_panel_spec *spec = &panel->spec;

	if (panel->min_oscillator_hz == settings[WH_MIN_OSCILLATOR_HZ] &&
	    spec->voltage.contrast == settings[WH_CONTRAST])
		return;

	panel->min_oscillator_hz = settings[WH_MIN_OSCILLATOR_HZ];
	spec->voltage.contrast = settings[WH_CONTRAST];
	wh_waits_init(&panel->waits, &spec->controller->timing, panel->min_oscillator_hz);
	panel->bus->ops->costs(panel->bus, &panel->waits, &spec->costs);
	wh_panel_require_sync(panel, WH_SYNC_RESYNC);
}

/* Log only the changes, since a panel that is failing is tried every second. */
static void wh_panel_report(struct wh_panel *panel, int err)
{
	struct device *dev = panel->bus->dev;

	if (panel->failing == !!err)
		return;

	panel->failing = err;
	if (!err)
		dev_info_ratelimited(dev, "the panel answers again\n");
	else if (panel->supply && !panel->powered)
		dev_err_ratelimited(dev, "cannot turn on power-supply (%pe)\n", ERR_PTR(err));
	else
		dev_err_ratelimited(dev, "the panel does not answer (%pe): check %s\n",
				    ERR_PTR(err), panel->bus->error_hint ?: "its power and wiring");
}

/*
 * Show the screen of a job on the panel, and switch the backlight. Returns the error that kept the
 * text from the glass, or 0. A failure of the backlight alone is logged, and is no error.
 */
int wh_panel_update(struct wh_panel *panel, const struct wh_job *job)
{
	u32 levels = 0;
	int err;

	if (panel->suspended)
		return -ESHUTDOWN;

	for (unsigned int i = 0; i < WH_MAX_LIGHTS; i++)
		levels |= job->settings[WH_LEVEL + i] << 8 * i;
	/* After the last update nothing could turn an indicator off, so it goes with the light. */
	if (!job->lit)
		levels &= job->last ? 0 : panel->backlight.indicators;

	wh_panel_configure(panel, job->settings);
	if (job->refresh)
		wh_panel_require_sync(panel, WH_SYNC_RESYNC);

	err = wh_panel_power_on(panel);
	if (!err)
		err = wh_panel_draw(panel, job, levels);

	wh_panel_report(panel, err);
	wh_panel_set_lights(panel, job->lit, levels);

	/* These errors would make a writer resend text that is already on the screen. */
	return err == -EAGAIN || err == -EINTR || err == -ERESTARTSYS ? -EIO : err;
}

/*
 * Switch the backlight and the supply off. This cannot fail, and makes at most one failed attempt
 * on the bus, since a panel that does not answer must not keep the system awake.
 */
void wh_panel_suspend(struct wh_panel *panel)
{
	if (!panel->failing)
		wh_panel_report(panel, wh_panel_set_pins(panel, 0));

	wh_panel_set_lights(panel, false, 0);
	wh_panel_power_off(panel);
	wh_panel_release(panel);
	panel->suspended = true;
}

/* Check the booster of a controller that has one against the supply, and limit the contrast. */
static int wh_panel_check_voltage(struct wh_panel *panel)
{
	const struct wh_voltage *voltage = &panel->spec.voltage;
	struct device *dev = panel->bus->dev;
	int supply_mv = WH_BOOSTER_USUAL_MV;

	if (!panel->spec.controller->voltage_script)
		return 0;

	if (panel->supply)
		supply_mv = max(supply_mv, regulator_get_voltage(panel->supply) / 1000);
	panel->max_contrast = wh_max_contrast(voltage, supply_mv);

	if (voltage->booster && supply_mv > WH_BOOSTER_MAX_MV)
		return dev_err_probe(dev, -EINVAL,
				     "the booster is for supplies up to 3.5 V: lower power-supply, or describe the chip without winstar,booster\n");
	if (!voltage->booster && supply_mv <= WH_BOOSTER_MAX_MV)
		dev_notice(dev, "the booster is off, which is right for 5 V. At 3.3 V the panel stays blank: add booster to its overlay line or winstar,booster to its node, or run 'lcdctl setup'\n");

	return 0;
}

/*
 * Get the supply and the backlight of a panel, which is all zero at first, and power it. An error
 * is logged with its cause.
 */
int devm_wh_panel_init(struct wh_panel *panel, struct wh_bus *bus,
		       const struct wh_panel_spec *spec, struct wh_lights *lights)
{
	struct device *dev = bus->dev;
	int err;

	panel->bus = bus;
	panel->sync = WH_SYNC_INIT;
	panel->spec = *spec;
	panel->plan.spec = &panel->spec;
	for (unsigned int chip = 0; chip < WH_MAX_CHIPS; chip++)
		wh_image_init(&panel->held[chip]);

	if (bus->two_chips) {
		panel->second_plan = devm_kzalloc(dev, sizeof(*panel->second_plan), GFP_KERNEL);
		if (!panel->second_plan)
			return -ENOMEM;
		panel->second_plan->spec = &panel->spec;
	}

	panel->supply = devm_regulator_get_optional(dev, "power");
	if (PTR_ERR(panel->supply) == -ENODEV)
		panel->supply = NULL;
	if (IS_ERR(panel->supply))
		return dev_err_probe(dev, PTR_ERR(panel->supply), "cannot get power-supply\n");

	err = wh_panel_check_voltage(panel);
	if (err)
		return err;

	err = devm_wh_backlight_init(&panel->backlight, dev, lights);
	if (err)
		return err;

	err = wh_panel_power_on(panel);
	if (err)
		return dev_err_probe(dev, err, "cannot turn on power-supply\n");

	return devm_add_action_or_reset(dev, wh_panel_power_off, panel);
}
