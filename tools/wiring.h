/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TOOLS_WIRING_H
#define LCD_TOOLS_WIRING_H

#include <stdbool.h>

/* In the order of the module's pins 4 to 15. */
enum signal { RS, RW, ENABLE, DB0, DB4 = DB0 + 4, BACKLIGHT = DB0 + 8, SIGNALS };

#define FIRST_SIGNAL_PIN	4
#define UNWIRED			(-1)

/**
 * struct wiring - a module and its lines
 * @chip: the path of the GPIO chip, or NULL if none was given
 * @offsets: the line of each signal, or UNWIRED
 * @columns: width of the glass
 * @rows: height of the glass
 * @split: the controller addresses the single row as two lines, one for each half
 * @backlight_active_low: the backlight is on while its line is low
 */
struct wiring {
	const char *chip;
	int offsets[SIGNALS];
	int columns;
	int rows;
	bool split;
	bool backlight_active_low;
};

extern const char *const signal_names[SIGNALS];

/* Take the parameters of the winstar-lcd overlay. Exits if one is wrong. */
void wiring_parse(struct wiring *wiring, char **words);

#endif
