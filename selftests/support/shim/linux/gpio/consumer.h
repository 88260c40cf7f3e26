/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TESTS_SHIM_GPIO_H
#define LCD_TESTS_SHIM_GPIO_H

/* For parallel.c in user space. The program that links it defines the calls. */

#include <errno.h>

struct gpio_desc {
	u16 pin;
};

#define gpiod_cansleep(...)		false
#define gpiod_get_value_cansleep(line)	((void)(line))

int gpiod_direction_input(struct gpio_desc *line);
int gpiod_direction_output(struct gpio_desc *line, int value);
int gpiod_get_array_value_cansleep(unsigned int count, struct gpio_desc **lines, void *info,
				   unsigned long *bits);
int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **lines, void *info,
				   unsigned long *bits);

#endif
