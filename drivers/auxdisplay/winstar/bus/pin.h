/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_PIN_H
#define WINSTAR_PIN_H

/* Set a GPIO line, and know when the pin has moved. */

#include <linux/gpio/consumer.h>

/* Use the array call, since gpiod_set_value_cansleep() returns void on older kernels. */
static inline int wh_gpio_set(struct gpio_desc *line, bool value)
{
	unsigned long bits = value;

	return gpiod_set_array_value_cansleep(1, &line, NULL, &bits);
}

/*
 * On a Raspberry Pi 5 the lines are behind PCIe, and a write returns before the
 * pin moves. A read waits for all earlier writes, so a time may be counted from
 * here. Writes to an expander are finished when they return.
 */
static inline void wh_flush_pins(struct gpio_desc *line)
{
	if (!gpiod_cansleep(line))
		gpiod_get_value_cansleep(line);
}

static inline int wh_set_pin(struct gpio_desc *line, bool value)
{
	int err = wh_gpio_set(line, value);

	wh_flush_pins(line);

	return err;
}

#endif
