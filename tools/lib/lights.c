// SPDX-License-Identifier: GPL-2.0-only
/* Turn a colour or a brightness into levels for a dimmer, or for an LED of each colour. */

#include "lib.h"

#define ROUND(number)		((long)((number) + 0.5))

static const struct {
	const char *name;
	long rgb;
} colours[] = {
	{ "red", 0xff0000 }, { "green", 0x00ff00 }, { "blue", 0x0000ff }, { "white", 0xffffff },
	{ "yellow", 0xffff00 }, { "cyan", 0x00ffff }, { "magenta", 0xff00ff },
	{ "orange", 0xff8000 }, { "purple", 0x8000ff }, { "pink", 0xff4080 }, { "black", 0 },
};

/* Returns 0xrrggbb for a name or for #rrggbb, or -EINVAL. */
long colour_parse(const char *text)
{
	for (size_t i = 0; i < ARRAY_SIZE(colours); i++)
		if (!strcasecmp(colours[i].name, text))
			return colours[i].rgb;

	if (text[0] != '#' || strspn(text + 1, "0123456789abcdefABCDEF") != 6 || text[7])
		return -EINVAL;

	return strtol(text + 1, NULL, 16);
}

/* The share of its range that the brightest part of the backlight has at those @levels. */
static double brightest(const struct lights *lights, const long levels[LIGHTS])
{
	double most = 0;

	for (int i = 0; i < LIGHTS; i++)
		if (lights->is_backlight[i] && lights->max[i])
			most = max(most, (double)levels[i] / lights->max[i]);

	return most;
}

/* The brightness from 0 to 1, or -ENOENT if the backlight only switches. */
double lights_share(const struct lights *lights)
{
	for (int i = 0; i < LIGHTS; i++)
		if (lights->is_backlight[i] && lights->max[i] > 1)
			return brightest(lights, lights->levels);

	return -ENOENT;
}

/* An LED that only switches is on from half of the brightest part of the colour. */
static void levels_for(const struct lights *lights, long rgb, long levels[LIGHTS])
{
	const int parts[] = { rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff };
	int most = max(parts[LIGHT_RED], max(parts[LIGHT_GREEN], parts[LIGHT_BLUE]));

	for (int i = LIGHT_RED; i <= LIGHT_BLUE; i++) {
		if (lights->max[i] == 1)
			levels[i] = 2 * parts[i] > most;
		else
			levels[i] = ROUND(parts[i] / 255.0 * lights->max[i]);
	}
	levels[LIGHT_WHITE] = lights->levels[LIGHT_WHITE];
}

static bool is_as_dimmed(const struct lights *lights)
{
	return !memcmp(lights->levels, lights->dimmed, sizeof(lights->levels));
}

/* Bring the brightest part of a @colour to a @share above 0. With no colour, take white. */
static void scale(const struct lights *lights, const long colour[LIGHTS], double share,
		  long levels[LIGHTS])
{
	double most = brightest(lights, colour);

	for (int i = 0; i < LIGHTS; i++) {
		double full = most ? colour[i] / most : lights->max[i];

		if (lights->is_backlight[i])
			levels[i] = clamp(ROUND(share * full), full > 0, lights->max[i]);
	}
}

/* Show a @colour as the tint, and lower it to @percent if it is brighter. */
static int show_lowered(struct lights *lights, const long colour[LIGHTS], int percent)
{
	long tint[LIGHTS];

	memcpy(tint, colour, sizeof(tint));
	if (brightest(lights, colour) > percent / 100.0)
		scale(lights, colour, percent / 100.0, tint);

	return lights_show_tint(lights, tint);
}

/*
 * Until lights_untint(), lay a colour over the user's unless @rgb is negative, and lower the light
 * to a @percent above 0. Returns -ENOENT for a light with no colours or levels.
 */
int lights_tint(struct lights *lights, long rgb, int percent)
{
	long colour[LIGHTS];

	if (!lights->max[LIGHT_RED] && lights_share(lights) < 0)
		return -ENOENT;

	memcpy(colour, lights->levels, sizeof(colour));
	if (rgb >= 0)
		levels_for(lights, rgb, colour);
	lights->lowered_percent = rgb < 0 ? percent : 0;
	lights_own_tint(lights);

	return show_lowered(lights, colour, percent);
}

/* Returns -ENOENT for any colour but white on a display that has no coloured light. */
int lights_set_colour(struct lights *lights, long rgb)
{
	long levels[LIGHTS];
	int err;

	if (!lights->max[LIGHT_RED] && rgb != 0xffffff)
		return -ENOENT;

	levels_for(lights, rgb, levels);
	if (!lights->max[LIGHT_RED])
		levels[LIGHT_WHITE] = lights->max[LIGHT_WHITE];

	err = lights_set_levels(lights, levels);
	if (err || !lights->is_tinted || !lights->lowered_percent)
		return err;

	return show_lowered(lights, levels, lights->lowered_percent);
}

/*
 * Dim the user's colour, and any tint on it. The colour from before any dimming is finer than dim
 * levels are, so it is kept in the store, for this program and for others.
 */
int lights_set_share(struct lights *lights, double share)
{
	long levels[LIGHTS];
	char name[32];
	int err;

	snprintf(name, sizeof(name), ".colour-%s", lights->name);
	if (!is_as_dimmed(lights))
		store_read_levels(name, lights->colour, lights->dimmed);
	if (!is_as_dimmed(lights))
		memcpy(lights->colour, lights->levels, sizeof(lights->colour));

	memcpy(levels, lights->levels, sizeof(levels));
	scale(lights, lights->colour, share, levels);
	err = lights_set_levels(lights, levels);

	memcpy(lights->dimmed, lights->levels, sizeof(lights->dimmed));
	if (lights->max[LIGHT_RED] > 1)
		store_write_levels(name, lights->colour, lights->dimmed, 0);
	if (err || !lights->is_tinted)
		return err;

	memcpy(levels, lights->shown, sizeof(levels));
	scale(lights, lights->shown, share, levels);

	return lights_show_tint(lights, levels);
}
