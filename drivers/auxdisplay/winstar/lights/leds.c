// SPDX-License-Identifier: GPL-2.0-only
/* The lights of a board as LED class devices. The display's worker sends their levels. */

#include <linux/device.h>
#include <linux/leds.h>

#include "lights.h"

struct wh_led {
	struct led_classdev classdev;
	wh_set_level_fn *set_level;
	void *context;
	unsigned int index;
};

static int wh_led_set(struct led_classdev *classdev, enum led_brightness level)
{
	struct wh_led *led = container_of(classdev, struct wh_led, classdev);

	led->set_level(led->context, led->index, level);

	return 0;
}

/* Register an LED for each of @lights, named after @node. Its new levels go to @set_level. */
int devm_wh_leds_register(struct device *dev, const char *node, const struct wh_lights *lights,
			  wh_set_level_fn *set_level, void *context)
{
	for (unsigned int i = 0; i < WH_MAX_LIGHTS && lights->list[i].name; i++) {
		char *name = devm_kasprintf(dev, GFP_KERNEL, "%s:%s", node, lights->list[i].name);
		struct wh_led *led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
		int err;

		if (!led || !name)
			return -ENOMEM;

		led->set_level = set_level;
		led->context = context;
		led->index = i;
		led->classdev.name = name;
		led->classdev.brightness = wh_initial_level(lights, i);
		led->classdev.max_brightness = lights->max_level;
		led->classdev.brightness_set_blocking = wh_led_set;
		/* The display's last message decides whether the light stays on. */
		led->classdev.flags = LED_RETAIN_AT_SHUTDOWN;

		err = devm_led_classdev_register(dev, &led->classdev);
		if (err)
			return dev_err_probe(dev, err, "cannot register the LED %s\n", name);
	}

	return 0;
}
