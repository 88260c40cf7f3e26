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
	if (fault_strikes())
		return -EIO;

	driven |= line->pin;
	levels = value ? levels | line->pin : levels & ~line->pin;
	sim_set_pins(&panel, shim_now, levels, driven);

	return 0;
}

int gpiod_get_array_value_cansleep(unsigned int count, struct gpio_desc **lines, void *info,
				   unsigned long *bits)
{
	const struct sim_panel *half = levels & SIM_E2 ? panel.lower : &panel;

	*bits = 0;
	for (unsigned int i = 0; i < count; i++)
		*bits |= half->pins.answer & lines[i]->pin ? BIT(i) : 0;

	return 0;
}

int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **lines, void *info,
				   unsigned long *bits)
{
	if (fault_strikes())
		return -EIO;

	for (unsigned int i = 0; i < count; i++)
		levels = *bits & BIT(i) ? levels | lines[i]->pin : levels & ~lines[i]->pin;
	sim_set_pins(&panel, shim_now, levels, driven);

	return 0;
}

struct wh_bus *lines_connect(enum wh_link link, bool readable)
{
	static struct gpio_desc data[8], rs = { SIM_RS }, rw = { SIM_RW };
	static struct gpio_desc enables[] = { { SIM_E }, { SIM_E2 } };
	struct wh_lines lines = {
		.width = link == WH_LINK_8BIT ? 8 : 4,
		.enables = { &enables[0], panel.lower ? &enables[1] : NULL },
		.rs = &rs,
		.rw = &rw,
	};

	for (unsigned int i = 0; i < lines.width; i++) {
		data[i].pin = BIT(8 - lines.width + i);
		lines.data[i] = &data[i];
	}
	levels = 0;
	driven = SIM_RS | SIM_RW | SIM_E | SIM_E2;

	return devm_wh_parallel_create(NULL, &lines, readable);
}
