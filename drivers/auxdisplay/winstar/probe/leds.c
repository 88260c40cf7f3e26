// SPDX-License-Identifier: GPL-2.0-only
/* The lights of a board as LED class devices. The display's worker sends their levels. */

#include <linux/device.h>
#include <linux/leds.h>

#include "private.h"

struct wh_led {
	struct led_classdev classdev;
	struct wh_display *display;
	enum wh_setting setting;
};

static int wh_led_set(struct led_classdev *classdev, enum led_brightness level)
{
	struct wh_led *led = container_of(classdev, struct wh_led, classdev);

	/* This fails only after shutdown, when a trigger may still run and an error is noise. */
	wh_display_set(led->display, led->setting, level);

	return 0;
}

int devm_wh_leds_register(struct wh_device *device, const char *node)
{
	const struct wh_light *lights = device->board->lights;
	struct device *dev = device->dev;

	for (unsigned int i = 0; i < WH_MAX_LIGHTS && lights[i].name; i++) {
		struct wh_led *led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
		char *name = devm_kasprintf(dev, GFP_KERNEL, "%s:%s", node, lights[i].name);
		int err;

		if (!led || !name)
			return -ENOMEM;

		led->display = device->display;
		led->setting = WH_LEVEL + i;
		led->classdev.name = name;
		led->classdev.brightness = wh_level(device->lights.initial, i);
		led->classdev.max_brightness = wh_max_level(device->board);
		led->classdev.brightness_set_blocking = wh_led_set;
		/* The display's last message decides whether the light stays on. */
		led->classdev.flags = LED_RETAIN_AT_SHUTDOWN;

		err = devm_led_classdev_register(dev, &led->classdev);
		if (err)
			return dev_err_probe(dev, err, "cannot register the LED %s\n", name);
	}

	return 0;
}
