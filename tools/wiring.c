// SPDX-License-Identifier: GPL-2.0-only
/* Parse the parameters of a dtoverlay line into a struct wiring. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "wiring.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define EXIT_USAGE		2

const char *const signal_names[SIGNALS] = {
	"RS", "R/W", "E", "DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7", "backlight",
};

static const char *const pin_parameters[SIGNALS] = {
	"pin_rs", "pin_rw", "pin_en", "pin_d0", "pin_d1", "pin_d2", "pin_d3",
	"pin_d4", "pin_d5", "pin_d6", "pin_d7", "pin_bl",
};

/* The overlay's defaults. */
static const int default_offsets[SIGNALS] = {
	[RS] = 20, [ENABLE] = 21, [DB0] = 22, 23, 24, 25, 6, 13, 19, 26,
};

/* Overlay parameters that are accepted and ignored, since they do not affect the wiring. */
static const char *const ignored_parameters[] = {
	"dtoverlay", "rom", "label", "node", "min_osc_hz", "read_enable",
};

static const struct {
	const char *name;
	int columns, rows;
	bool split;
} models[] = {
	{ "lcd1602", 16, 2, false },
	{ "lcd2004", 20, 4, false },
	{ "wh0802", 8, 2, false },
	{ "wh1601l", 16, 1, true },
	{ "wh1602", 16, 2, false },
	{ "wh1604a", 16, 4, false },
	{ "wh2002l", 20, 2, false },
	{ "wh2004", 20, 4, false },
	{ "wh2402", 24, 2, false },
	{ "wh4002", 40, 2, false },
};

static int parse_int(const char *name, const char *value, long least, long most)
{
	char *end;
	long result = strtol(value, &end, 0);

	if (end == value || *end || result < least || result > most)
		errx(EXIT_USAGE, "%s is '%s': give a number from %ld to %ld", name, value, least,
		     most);

	return result;
}

static bool is_on(const char *value)
{
	return strcmp(value, "0") && strcmp(value, "off") && strcmp(value, "no") &&
	       strcmp(value, "false");
}

static void set_model(struct wiring *wiring, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		if (!strcmp(models[i].name, name)) {
			wiring->columns = models[i].columns;
			wiring->rows = models[i].rows;
			wiring->split = models[i].split;
			return;
		}
	}

	errx(EXIT_USAGE,
	     "no model '%s' to check: name one with a single HD44780, such as wh1602; check each half of a wh4004 as a wh4002",
	     name);
}

static void wire_by_default(struct wiring *wiring, enum signal first, enum signal last)
{
	for (; first <= last; first++)
		if (wiring->offsets[first] == UNWIRED)
			wiring->offsets[first] = default_offsets[first];
}

static void set_parameter(struct wiring *wiring, const char *name, const char *value)
{
	for (size_t i = 0; i < ARRAY_SIZE(ignored_parameters); i++)
		if (!strcmp(name, ignored_parameters[i]))
			return;

	for (enum signal signal = 0; signal < SIGNALS; signal++) {
		if (strcmp(name, pin_parameters[signal]))
			continue;
		wiring->offsets[signal] = parse_int(name, value, 0, 1023);
		if (signal >= DB0 && signal < DB4)
			wire_by_default(wiring, DB0, DB4);
		return;
	}

	if (!strcmp(name, "chip")) {
		wiring->chip = value;
	} else if (!strcmp(name, "model")) {
		set_model(wiring, value);
	} else if (!strcmp(name, "display_width")) {
		wiring->columns = parse_int(name, value, 1, 64);
	} else if (!strcmp(name, "display_height")) {
		wiring->rows = parse_int(name, value, 1, 4);
	} else if (!strcmp(name, "bl_active_low")) {
		wiring->backlight_active_low = is_on(value);
	} else if (!strcmp(name, "eight_bit")) {
		if (is_on(value))
			wire_by_default(wiring, DB0, DB4);
	} else {
		errx(EXIT_USAGE, "no parameter '%s': try --help", name);
	}
}

void wiring_parse(struct wiring *wiring, char **words)
{
	*wiring = (struct wiring) { .columns = 16, .rows = 2 };
	for (enum signal signal = 0; signal < SIGNALS; signal++)
		wiring->offsets[signal] = UNWIRED;
	wire_by_default(wiring, RS, RS);
	wire_by_default(wiring, ENABLE, ENABLE);
	wire_by_default(wiring, DB4, DB4 + 3);

	for (; *words; words++) {
		for (char *value = strtok(*words, ","); value; value = strtok(NULL, ",")) {
			const char *name = strsep(&value, "=");

			set_parameter(wiring, name, value ?: "");
		}
	}

	if (wiring->rows > 1 && wiring->columns * ((wiring->rows + 1) / 2) > 40)
		errx(EXIT_USAGE, "one controller cannot hold %dx%d", wiring->columns, wiring->rows);

	for (enum signal one = 0; one < SIGNALS; one++)
		for (enum signal other = 0; other < one; other++)
			if (wiring->offsets[one] != UNWIRED &&
			    wiring->offsets[one] == wiring->offsets[other])
				errx(EXIT_USAGE, "%s and %s are both GPIO %d",
				     pin_parameters[other], pin_parameters[one],
				     wiring->offsets[one]);
}
