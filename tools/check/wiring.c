// SPDX-License-Identifier: GPL-2.0-only
/* Parse the parameters of a dtoverlay line into a struct wiring. */

#include <err.h>

#include "wiring.h"

#define EXIT_USAGE		2

/* Overlay parameters that are accepted and ignored, since they do not affect the wiring. */
static const char *const ignored_parameters[] = {
	"dtoverlay", "rom", "label", "node", "min_osc_hz", "read_enable",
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
	const struct wh_model *model = wh_model_find(name);

	if (!model || !model->geometry.rows || model->controller != &wh_hd44780 ||
	    model->geometry.two_chips)
		errx(EXIT_USAGE,
		     "no model '%s' to check: name one with a single HD44780, such as wh1602; check each half of a wh4004 as a wh4002",
		     name);

	wiring->size = model->geometry;
}

static void wire_by_default(struct wiring *wiring, enum signal first, enum signal last)
{
	for (; first <= last; first++)
		if (wiring->offsets[first] == UNWIRED)
			wiring->offsets[first] = signals[first].default_line;
}

static void set_parameter(struct wiring *wiring, const char *name, const char *value)
{
	for (size_t i = 0; i < ARRAY_SIZE(ignored_parameters); i++)
		if (!strcmp(name, ignored_parameters[i]))
			return;

	for (enum signal signal = 0; signal < SIGNALS; signal++) {
		if (strcmp(name, signals[signal].parameter))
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
		wiring->size.columns = parse_int(name, value, 1, 64);
	} else if (!strcmp(name, "display_height")) {
		wiring->size.rows = parse_int(name, value, 1, 4);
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
	const struct wh_geometry *size = &wiring->size;

	*wiring = (struct wiring) { .size = { 16, 2 } };
	for (enum signal signal = 0; signal < SIGNALS; signal++)
		wiring->offsets[signal] = UNWIRED;
	wire_by_default(wiring, RS, ENABLE);
	wire_by_default(wiring, DB4, DB4 + 3);

	for (; *words; words++) {
		for (char *value = strtok(*words, ","); value; value = strtok(NULL, ",")) {
			const char *name = strsep(&value, "=");

			set_parameter(wiring, name, value ?: "");
		}
	}

	if (size->rows > 1 && size->columns * ((size->rows + 1) / 2) > WH_LINE_CELLS)
		errx(EXIT_USAGE, "one controller cannot hold %dx%d", size->columns, size->rows);

	for (enum signal one = 0; one < SIGNALS; one++)
		for (enum signal other = 0; other < one; other++)
			if (wiring->offsets[one] != UNWIRED &&
			    wiring->offsets[one] == wiring->offsets[other])
				errx(EXIT_USAGE, "%s and %s are both GPIO %d",
				     signals[other].parameter, signals[one].parameter,
				     wiring->offsets[one]);
}
