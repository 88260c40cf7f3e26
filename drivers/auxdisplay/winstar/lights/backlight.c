// SPDX-License-Identifier: GPL-2.0-only
/* A backlight on a GPIO line, a dimmer, a light chip or an expander's pins. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>

#include "lights.h"

#define WH_LIGHT_RETRY_MS	1000

/* The output of a light that only switches. Any level but 0 is on. */
struct wh_switch {
	struct wh_light_output output;
	struct gpio_desc *line;
	struct backlight_device *dimmer;
};

static int wh_line_set(struct wh_light_output *output, u32 levels, bool set_up)
{
	/* Set the direction: older kernels report no expander error for setting a value. */
	return gpiod_direction_output(container_of(output, struct wh_switch, output)->line, levels);
}

/* The level of a dimmer is the user's, and stays as it is. */
static int wh_dimmer_set(struct wh_light_output *output, u32 levels, bool set_up)
{
	struct backlight_device *dimmer = container_of(output, struct wh_switch, output)->dimmer;

	return levels ? backlight_enable(dimmer) : backlight_disable(dimmer);
}

static int devm_wh_add_switch(struct wh_light_state *light, struct device *dev,
			      const struct wh_switch *model)
{
	struct wh_switch *copy = devm_kmemdup(dev, model, sizeof(*model), GFP_KERNEL);

	if (!copy || !copy->output.fault)
		return -ENOMEM;

	light->output = &copy->output;

	return 0;
}

/* Get the line and the dimmer that a device describes. An error is logged with its cause. */
int devm_wh_backlight_init(struct wh_backlight *backlight, struct device *dev,
			   const struct wh_lights *board)
{
	struct wh_switch dimmer = { .output.set = wh_dimmer_set };
	struct wh_switch line = { .output.set = wh_line_set };
	int err;

	backlight->dev = dev;
	backlight->lights[WH_LIGHT_PINS].output = board->pins;
	backlight->lights[WH_LIGHT_CHIP].output = board->chip;
	for (unsigned int i = 0; i < WH_MAX_LIGHTS; i++)
		if (board->list[i].is_indicator)
			backlight->indicators |= (u32)U8_MAX << 8 * i;

	dimmer.dimmer = devm_of_find_backlight(dev);
	/* The driver core says nothing of a deferred probe, even one that never ends. */
	if (PTR_ERR(dimmer.dimmer) == -EPROBE_DEFER)
		dev_notice_once(dev, "waiting for the backlight's dimmer. If no display appears, the kernel lacks its driver, such as pwm-gpio: drop pwm from the overlay\n");
	if (IS_ERR(dimmer.dimmer))
		return dev_err_probe(dev, PTR_ERR(dimmer.dimmer), "cannot get backlight\n");
	if (dimmer.dimmer) {
		dimmer.output.fault = devm_kasprintf(dev, GFP_KERNEL,
						     "the backlight's dimmer %s fails",
						     dev_name(&dimmer.dimmer->dev));
		err = devm_wh_add_switch(&backlight->lights[WH_LIGHT_DIMMER], dev, &dimmer);
		if (err)
			return err;
	}

	line.line = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_HIGH);
	if (IS_ERR(line.line))
		return dev_err_probe(dev, PTR_ERR(line.line),
				     "cannot get backlight-gpios: name a free line\n");
	if (!line.line)
		return 0;

	line.output.fault = "the line in backlight-gpios fails";

	return devm_wh_add_switch(&backlight->lights[WH_LIGHT_LINE], dev, &line);
}

/**
 * wh_backlight_set() - bring one kind of light to its levels, if the display has that kind
 * @backlight: the backlight
 * @kind: which of its lights
 * @levels: what they are to be
 * @quiet: the panel is failing too, probably for the same cause, so log nothing
 *
 * A failure is logged once. The same request is then repeated at most once a
 * second, so that a part that hangs does not hold up each write.
 *
 * Return: the error of this attempt, or 0 if there was none.
 */
int wh_backlight_set(struct wh_backlight *backlight, enum wh_light_kind kind, u32 levels,
		     bool quiet)
{
	struct wh_light_state *light = &backlight->lights[kind];
	struct wh_light_output *output = light->output;
	bool due;
	int err;

	if (!output)
		return 0;

	due = light->failing ? ktime_get() >= light->retry : !light->ready;
	if (!due && light->levels == levels)
		return 0;

	err = output->set(output, levels, !light->ready);
	light->levels = levels;
	light->ready = !err;
	light->failing = err;
	if (!err) {
		light->logged = false;
		return 0;
	}

	light->retry = ktime_add_ms(ktime_get(), WH_LIGHT_RETRY_MS);
	if (!quiet && !light->logged)
		dev_err_ratelimited(backlight->dev, "%s (%pe): text still works%s\n", output->fault,
				    ERR_PTR(err), output->advice ?: "");
	light->logged |= !quiet;

	return err;
}

/* When a light that has failed is to be tried again, or KTIME_MAX. */
ktime_t wh_backlight_next_retry(const struct wh_backlight *backlight)
{
	ktime_t next = KTIME_MAX;

	for (enum wh_light_kind kind = 0; kind < WH_LIGHT_KINDS; kind++)
		if (backlight->lights[kind].failing)
			next = min(next, backlight->lights[kind].retry);

	return next;
}
