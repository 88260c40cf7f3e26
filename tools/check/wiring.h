/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TOOLS_WIRING_H
#define LCD_TOOLS_WIRING_H

#include "../common/pi.h"
#include "chips/chips.h"

/**
 * struct wiring - a module and its lines
 * @chip: the path of the GPIO chip, or NULL if none was given
 * @offsets: the line of each signal, or UNWIRED
 * @size: that of the glass
 * @backlight_active_low: the backlight is on while its line is low
 */
struct wiring {
	const char *chip;
	int offsets[SIGNALS];
	struct wh_geometry size;
	bool backlight_active_low;
};

/* Take the parameters of the winstar-lcd overlay. Exits if one is wrong. */
void wiring_parse(struct wiring *wiring, char **words);

#endif
