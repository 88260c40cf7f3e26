// SPDX-License-Identifier: GPL-2.0-only
/* A backlight on a GPIO line, a dimmer or a light chip. Its failure does not affect the text. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>

#include "panel.h"
#include "schedule.h"

/**
 * devm_wh_backlight_init() - get the line and the dimmer that a device describes
 * @backlight: the result
 * @dev: the device
 *
 * Return: 0, or an error after logging the cause.
 */
int devm_wh_backlight_init(struct wh_backlight *backlight, struct device *dev)
{
	backlight->dev = dev;

	backlight->dimmer = devm_of_find_backlight(dev);
	if (IS_ERR(backlight->dimmer))
		return dev_err_probe(dev, PTR_ERR(backlight->dimmer), "cannot get backlight\n");

	backlight->line = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(backlight->line))
		return dev_err_probe(dev, PTR_ERR(backlight->line),
				     "cannot get backlight-gpios: name a free line\n");

	return 0;
}

/**
 * wh_backlight_set() - switch the backlight, and leave the level of a dimmer alone
 * @backlight: the backlight
 * @on: whether it is to be on
 * @levels: for the board's light chip
 * @panel_failing: the cause is probably the same, so log nothing. Also leave the light
 *	chip alone, since it shares the panel's bus, which may be hung.
 *
 * A failure is logged once. The same request is then repeated at most once a
 * second, so that a part that hangs does not hold up each write.
 */
void wh_backlight_set(struct wh_backlight *backlight, bool on, u32 levels, bool panel_failing)
{
	bool retry = backlight->failing && !ktime_before(ktime_get(), backlight->retry);
	bool toggle = !backlight->known || backlight->on != on || retry;
	bool quiet = panel_failing || backlight->logged;
	int dimmer_err = 0, line_err = 0, chip_err = 0;
	struct wh_lights *lights = backlight->lights;
	bool chip = lights->set && !panel_failing;

	if (!toggle && !(chip && (backlight->levels != levels ||
				  (!backlight->chip_ready && !backlight->failing))))
		return;

	if (toggle || backlight->failing) {
		dimmer_err = on ? backlight_enable(backlight->dimmer) :
				  backlight_disable(backlight->dimmer);
		/* Set the direction: older kernels report no expander error for setting a value. */
		if (backlight->line)
			line_err = gpiod_direction_output(backlight->line, on);
	}
	if (chip)
		chip_err = lights->set(lights, levels, !backlight->chip_ready);

	if (dimmer_err && !quiet)
		dev_err_ratelimited(backlight->dev,
				    "the backlight's dimmer %s fails (%pe): text still works\n",
				    dev_name(&backlight->dimmer->dev), ERR_PTR(dimmer_err));
	if (line_err && !quiet)
		dev_err_ratelimited(backlight->dev,
				    "the line in backlight-gpios fails (%pe): text still works\n",
				    ERR_PTR(line_err));
	if (chip_err && !quiet)
		dev_err_ratelimited(backlight->dev,
				    "the light chip at %#x does not answer (%pe): text still works; check the board's name\n",
				    lights->address, ERR_PTR(chip_err));

	backlight->known = true;
	backlight->on = on;
	backlight->levels = levels;
	backlight->chip_ready = chip && !chip_err;
	backlight->failing = dimmer_err || line_err || chip_err;
	backlight->logged = (backlight->failing || panel_failing) &&
			    (backlight->logged || !panel_failing);
	backlight->retry = ktime_add_ms(ktime_get(), WH_RETRY_MS);
}
