// SPDX-License-Identifier: GPL-2.0-only
/* The brightness of a display's backlight, which is a dimmer or one LED for each colour. */

#include <errno.h>

#include "winstar.h"

#define MAX_COLOURS	4

/*
 * Low levels are too coarse to tell the colour by, so remember it: @colour has the levels that the
 * user gave the LEDs, and @written has those that we gave them last.
 */
static long colour[MAX_COLOURS], written[MAX_COLOURS];

/* The device tree names a dimmer by a phandle, and sysfs has no link for that. */
static const char *find_dimmer(const char *sysfs, glob_t *found)
{
	size_t count = sysfs_glob("/sys/class/backlight", "*", found);
	u32 phandle;

	memcpy(&phandle, sysfs_read(sysfs, "device/of_node/backlight"), sizeof(phandle));
	for (size_t i = 0; i < count && phandle; i++)
		if (!memcmp(&phandle, sysfs_read(found->gl_pathv[i], "device/of_node/phandle"),
			    sizeof(phandle)))
			return found->gl_pathv[i];

	return NULL;
}

/**
 * struct lights - the lights of a display, as they are now
 * @found: holds the strings of @folders
 * @count: how many there are
 * @folders: their folders in sysfs
 * @levels: their brightness
 * @max: their highest level, which they all share
 */
struct lights {
	glob_t found;
	size_t count;
	const char *folders[MAX_COLOURS];
	long levels[MAX_COLOURS];
	long max;
};

/* Returns false if the backlight only switches. The caller frees @lights->found in any case. */
static bool find_lights(const char *sysfs, struct lights *lights)
{
	*lights = (struct lights) { .count = 1 };
	lights->folders[0] = find_dimmer(sysfs, &lights->found);
	if (!lights->folders[0]) {
		globfree(&lights->found);
		lights->count = min(sysfs_glob(sysfs, "device/leds/*:backlight", &lights->found),
				    MAX_COLOURS);
		for (size_t i = 0; i < lights->count; i++)
			lights->folders[i] = lights->found.gl_pathv[i];
	}

	for (size_t i = 0; i < lights->count; i++) {
		lights->levels[i] = sysfs_number(lights->folders[i], "brightness");
		lights->max = sysfs_number(lights->folders[i], "max_brightness");
	}

	return lights->max > 1;
}

static long brightest(const long levels[MAX_COLOURS])
{
	long most = 0;

	for (size_t i = 0; i < MAX_COLOURS; i++)
		most = max(most, levels[i]);

	return most;
}

/* The brightness in thousandths, or -ENOENT if the backlight only switches. */
int lights_get(const char *sysfs)
{
	struct lights lights;
	bool dimmable = find_lights(sysfs, &lights);

	globfree(&lights.found);

	return dimmable ? (long long)brightest(lights.levels) * LCDD_FULL / lights.max : -ENOENT;
}

/* Keep the colour, and bring its brightest part to @share. Returns 0 or a negative errno. */
int lights_set(const char *sysfs, int share)
{
	struct lights lights;
	int err = find_lights(sysfs, &lights) ? 0 : -ENOENT;

	if (memcmp(lights.levels, written, sizeof(written)))
		memcpy(colour, lights.levels, sizeof(colour));

	for (size_t i = 0; i < lights.count && !err; i++) {
		long long level = DIV_ROUND_UP((long long)lights.max * share, LCDD_FULL);

		/* With every LED at 0 there is no colour to keep, so take white. */
		if (brightest(colour))
			level = DIV_ROUND_UP(level * colour[i], brightest(colour));
		err = sysfs_write(lights.folders[i], "brightness", level);
		if (!err)
			lights.levels[i] = level;
	}
	memcpy(written, lights.levels, sizeof(written));
	globfree(&lights.found);

	return err;
}
