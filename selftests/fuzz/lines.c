// SPDX-License-Identifier: GPL-2.0-only
/*
 * GPIO lines whose calls take no time at all. In a kernel they take hundreds of
 * nanoseconds, which would hide a pulse or a setup time that is too short.
 */

#include <linux/gpio/consumer.h>

#include "fuzz.h"

static u16 levels, driven;

int gpiod_direction_input(struct gpio_desc *line)
{
	driven &= ~line->pin;
	sim_set_pins(&panel, shim_now, levels, driven);

	return 0;
}

int gpiod_direction_output(struct gpio_desc *line, int value)
{
	unsigned long bits = value;

	driven |= line->pin;

	return gpiod_set_array_value_cansleep(1, &line, NULL, &bits);
}

int gpiod_get_array_value_cansleep(unsigned int count, struct gpio_desc **lines, void *info,
				   unsigned long *bits)
{
	*bits = 0;
	for (unsigned int i = 0; i < count; i++)
		*bits |= panel.pins.answer & lines[i]->pin ? BIT(i) : 0;

	return 0;
}

int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **lines, void *info,
				   unsigned long *bits)
{
	for (unsigned int i = 0; i < count; i++)
		levels = *bits & BIT(i) ? levels | lines[i]->pin : levels & ~lines[i]->pin;
	sim_set_pins(&panel, shim_now, levels, driven);

	return 0;
}

struct wh_bus *lines_connect(enum wh_link link, bool readable)
{
	static struct gpio_desc data[8], rs = { SIM_RS }, rw = { SIM_RW }, enable = { SIM_E };
	unsigned int width = link == WH_LINK_8BIT ? 8 : 4;
	static struct wh_parallel parallel;

	parallel = (struct wh_parallel) {
		.bus = { .ops = &wh_parallel_ops, .link = link, .readable = readable },
		.enables = { &enable }, .width = width, .rs = &rs, .rw = &rw,
	};
	for (unsigned int i = 0; i < width; i++) {
		data[i].pin = BIT(8 - width + i);
		parallel.lines[i] = &data[i];
	}
	parallel.lines[width] = &enable;
	levels = 0;
	driven = SIM_RS | SIM_RW | SIM_E;

	return &parallel.bus;
}
