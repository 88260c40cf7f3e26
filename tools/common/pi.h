/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TOOLS_PI_H
#define LCD_TOOLS_PI_H

/* The GPIO header of a Raspberry Pi, and the winstar-lcd overlay's parameters for it. */

/* In the order of the module's pins 4 to 15. */
enum signal { RS, RW, ENABLE, DB0, DB4 = DB0 + 4, BACKLIGHT = DB0 + 8, SIGNALS };

#define FIRST_SIGNAL_PIN	4
#define UNWIRED			(-1)

static const struct {
	const char *name, *parameter;
	int default_line;
} signals[SIGNALS] = {
	{ "RS", "pin_rs", 20 }, { "R/W", "pin_rw", UNWIRED }, { "E", "pin_en", 21 },
	{ "DB0", "pin_d0", 22 }, { "DB1", "pin_d1", 23 }, { "DB2", "pin_d2", 24 },
	{ "DB3", "pin_d3", 25 }, { "DB4", "pin_d4", 6 }, { "DB5", "pin_d5", 13 },
	{ "DB6", "pin_d6", 19 }, { "DB7", "pin_d7", 26 }, { "backlight", "pin_bl", UNWIRED },
};

static inline bool is_header_chip(const char *label)
{
	return !strncmp(label, "pinctrl-bcm2", 12) || !strcmp(label, "pinctrl-rp1");
}

#endif
