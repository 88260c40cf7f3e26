// SPDX-License-Identifier: GPL-2.0-only
/*
 * The colour and the brightness of a display's light, which is a dimmer or an LED for each colour.
 */

#include "lib.h"

#define ROUND(number)		((long)((number) + 0.5))

/* The first four are in the order of the lights. */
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

/* The device tree names a dimmer by a phandle, and sysfs has no link for that. */
static void find_dimmer(const char *sysfs, char folder[PATH_BYTES])
{
	u32 wanted, phandle;
	glob_t found;

	if (read_bytes(sysfs, "device/of_node/backlight", &wanted, sizeof(wanted)) !=
	    sizeof(wanted))
		return;

	find_paths(&found, "/sys/class/backlight/*");
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (read_bytes(found.gl_pathv[i], "device/of_node/phandle", &phandle,
			       sizeof(phandle)) == sizeof(phandle) && phandle == wanted)
			snprintf(folder, PATH_BYTES, "%s", found.gl_pathv[i]);
	globfree(&found);
}

/* Find the lights, and read their levels. */
void lights_find(struct lights *lights, const struct display *display)
{
	memcpy(lights->name, display->name, sizeof(lights->name));
	for (int i = 0; i < LIGHTS; i++) {
		char *folder = lights->folders[i];
		glob_t found;

		*folder = '\0';
		if (find_paths(&found, "%s/device/leds/*:%s:*", display->sysfs, colours[i].name))
			snprintf(folder, PATH_BYTES, "%s", found.gl_pathv[0]);
		globfree(&found);
		if (i == LIGHT_WHITE)
			find_dimmer(display->sysfs, folder);

		lights->levels[i] = *folder ? read_number(folder, "brightness") : 0;
		lights->max[i] = *folder ? read_number(folder, "max_brightness") : 0;
		lights->is_backlight[i] = strstr(folder, "backlight");
	}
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

int lights_set_levels(struct lights *lights, const long levels[LIGHTS])
{
	for (int i = 0; i < LIGHTS; i++) {
		int err;

		if (levels[i] == lights->levels[i])
			continue;

		err = write_number(lights->folders[i], "brightness", levels[i]);
		if (err)
			return err;
		lights->levels[i] = levels[i];
	}

	return 0;
}

/*
 * An LED that only switches is on from half of the brightest part of the colour. Returns -ENOENT
 * for any colour but white on a display that has no coloured light.
 */
int lights_set_colour(struct lights *lights, long rgb)
{
	const int parts[] = { rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff };
	int most = max(parts[LIGHT_RED], max(parts[LIGHT_GREEN], parts[LIGHT_BLUE]));
	long levels[LIGHTS] = { [LIGHT_WHITE] = lights->levels[LIGHT_WHITE] };

	if (!lights->max[LIGHT_RED] && rgb != 0xffffff)
		return -ENOENT;
	if (!lights->max[LIGHT_RED])
		levels[LIGHT_WHITE] = lights->max[LIGHT_WHITE];

	for (int i = LIGHT_RED; i <= LIGHT_BLUE; i++) {
		if (lights->max[i] == 1)
			levels[i] = 2 * parts[i] > most;
		else
			levels[i] = ROUND(parts[i] / 255.0 * lights->max[i]);
	}

	return lights_set_levels(lights, levels);
}

static bool is_as_dimmed(const struct lights *lights)
{
	return !memcmp(lights->levels, lights->dimmed, sizeof(lights->levels));
}

/*
 * The colour from before any dimming, by this program or by another, is in the store under @name.
 */
static void recall_colour(struct lights *lights, const char *name)
{
	char text[VALUE_BYTES + 1], *next = text;

	if (!is_as_dimmed(lights) && !store_read(name, text)) {
		for (int i = 0; i < LIGHTS; i++) {
			lights->colour[i] = strtol(next, &next, 10);
			lights->dimmed[i] = strtol(next, &next, 10);
		}
	}
	if (!is_as_dimmed(lights))
		memcpy(lights->colour, lights->levels, sizeof(lights->colour));
}

static void remember_colour(struct lights *lights, const char *name)
{
	char text[VALUE_BYTES + 1];
	int length = 0;

	memcpy(lights->dimmed, lights->levels, sizeof(lights->dimmed));
	for (int i = 0; i < LIGHTS; i++)
		length += snprintf(text + length, sizeof(text) - length, "%ld %ld ",
				   lights->colour[i], lights->dimmed[i]);

	/* If the store is closed to this user, only this program knows the exact colour. */
	if (lights->max[LIGHT_RED] > 1)
		store_write(STORE_RUNNING, name, text);
}

/* Keep the colour, and bring its brightest part to a @share above 0. With no colour, take white. */
int lights_set_share(struct lights *lights, double share)
{
	long levels[LIGHTS];
	char name[32];
	double most;
	int err;

	snprintf(name, sizeof(name), ".colour-%s", lights->name);
	recall_colour(lights, name);
	most = brightest(lights, lights->colour);

	for (int i = 0; i < LIGHTS; i++) {
		double full = most ? lights->colour[i] / most : lights->max[i];

		levels[i] = lights->levels[i];
		if (lights->is_backlight[i])
			levels[i] = clamp(ROUND(share * full), full > 0, lights->max[i]);
	}

	err = lights_set_levels(lights, levels);
	remember_colour(lights, name);

	return err;
}
