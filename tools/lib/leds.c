// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LEDs and the dimmer of a display, and the levels that the user has given them.
 *
 * The pages may lay a colour or a lower level, the tint, over those levels. While they do, the
 * user's levels are in the store, and the pages hold flock() on one light. So a change of colour by
 * the user waits there until the tint comes off, and a tint whose owner was killed is never taken
 * for the user's light.
 */

#include "lib.h"

#include <fcntl.h>
#include <sys/file.h>

#define NAME_BYTES	32

static const char *const names[LIGHTS] = { "red", "green", "blue", "white" };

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

/* Store two lists of levels and a percentage under one of the tools' own names. */
int store_write_levels(const char *name, const long one[LIGHTS], const long other[LIGHTS],
		       int percent)
{
	char text[VALUE_BYTES + 1];
	int length = 0;

	for (int i = 0; i < LIGHTS; i++)
		length += snprintf(text + length, sizeof(text) - length, "%ld %ld ", one[i],
				   other[i]);
	snprintf(text + length, sizeof(text) - length, "%d", percent);

	return store_write(STORE_RUNNING, name, text);
}

/* Returns the percentage. After a failure, both lists are as they were. */
int store_read_levels(const char *name, long one[LIGHTS], long other[LIGHTS])
{
	char text[VALUE_BYTES + 1], *next = text;
	int err = store_read(name, text);

	for (int i = 0; i < LIGHTS && !err; i++) {
		one[i] = strtol(next, &next, 10);
		other[i] = strtol(next, &next, 10);
	}

	return err ?: clamp(strtol(next, NULL, 10), 0, 100);
}

/* Returns the open file that holds the lock, or -1. */
static int lock_light(const struct lights *lights, int how)
{
	int light = lights->max[LIGHT_RED] ? LIGHT_RED : LIGHT_WHITE, fd;
	char path[2 * PATH_BYTES];

	snprintf(path, sizeof(path), "%s/brightness", lights->folders[light]);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd >= 0 && flock(fd, how | LOCK_NB)) {
		close(fd);
		return -1;
	}

	return fd;
}

static bool tint_has_an_owner(const struct lights *lights)
{
	int fd = lights->owns_tint ? -1 : lock_light(lights, LOCK_EX);

	if (fd >= 0)
		close(fd);

	return fd < 0;
}

static const char *name_record(const struct lights *lights, char name[NAME_BYTES])
{
	snprintf(name, NAME_BYTES, ".tint-%s", lights->name);

	return name;
}

/* If the store is closed to the owner of a tint, only the owner knows the user's levels. */
static void save_tint(struct lights *lights, const long tint[LIGHTS])
{
	char name[NAME_BYTES];

	memcpy(lights->tint, tint, sizeof(lights->tint));
	store_write_levels(name_record(lights, name), lights->levels, lights->tint,
			   lights->lowered_percent);
}

/* Set lights->levels to the user's, which a tint may hide. */
static void see_through_tint(struct lights *lights)
{
	char name[NAME_BYTES];
	int percent = -ENOENT;
	bool is_intact;

	name_record(lights, name);
	if (lights->max[LIGHT_RED] || lights->max[LIGHT_WHITE])
		percent = store_read_levels(name, lights->levels, lights->tint);
	lights->has_record = percent >= 0;
	lights->lowered_percent = max(percent, 0);
	lights->is_tinted = (lights->has_record || lights->owns_tint) && tint_has_an_owner(lights);
	is_intact = lights->has_record &&
		    !memcmp(lights->shown, lights->tint, LIGHT_WHITE * sizeof(*lights->tint));

	/* An LED that differs from the tint has been set through sysfs, and so by the user. */
	for (int i = 0; i < LIGHTS; i++)
		if (lights->shown[i] != lights->tint[i] || !(lights->is_tinted || is_intact))
			lights->levels[i] = lights->shown[i];
}

/* Find the lights, and read their levels. */
void lights_find(struct lights *lights, const struct display *display)
{
	memcpy(lights->name, display->name, sizeof(lights->name));
	for (int i = 0; i < LIGHTS; i++) {
		char *folder = lights->folders[i];
		glob_t found;

		*folder = '\0';
		if (find_paths(&found, "%s/device/leds/*:%s:*", display->sysfs, names[i]))
			snprintf(folder, PATH_BYTES, "%s", found.gl_pathv[0]);
		globfree(&found);
		if (i == LIGHT_WHITE)
			find_dimmer(display->sysfs, folder);

		lights->shown[i] = *folder ? read_number(folder, "brightness") : 0;
		lights->max[i] = *folder ? read_number(folder, "max_brightness") : 0;
		lights->is_backlight[i] = strstr(folder, "backlight");
	}
	see_through_tint(lights);
}

/* Give the lights from @first up to @end those @levels. */
static int show_levels(struct lights *lights, const long levels[LIGHTS], int first, int end)
{
	for (int i = first; i < end; i++) {
		int err;

		if (levels[i] == lights->shown[i])
			continue;

		err = write_number(lights->folders[i], "brightness", levels[i]);
		if (err)
			return err;
		lights->shown[i] = levels[i];
	}

	return 0;
}

/* Set the user's levels. This also takes off a tint that has lost its owner. */
int lights_set_levels(struct lights *lights, const long levels[LIGHTS])
{
	bool changes_white = levels[LIGHT_WHITE] != lights->levels[LIGHT_WHITE];
	char name[NAME_BYTES];
	int err;

	memmove(lights->levels, levels, sizeof(lights->levels));
	if (lights->is_tinted) {
		err = changes_white ? show_levels(lights, levels, LIGHT_WHITE, LIGHTS) : 0;
		save_tint(lights, lights->shown);
		return err;
	}

	err = show_levels(lights, levels, LIGHT_RED, LIGHTS);
	if (!err && lights->has_record)
		store_remove(name_record(lights, name));

	return err;
}

/* Give the lights the levels of a tint that is on, or that the caller is about to own. */
int lights_show_tint(struct lights *lights, const long tint[LIGHTS])
{
	save_tint(lights, tint);

	return show_levels(lights, tint, LIGHT_RED, LIGHTS);
}

void lights_own_tint(struct lights *lights)
{
	if (!lights->owns_tint)
		lights->lock = lock_light(lights, LOCK_SH);
	lights->owns_tint = true;
	lights->is_tinted = true;
}

/* Take off the caller's tint, if it has one. Call lights_find() first. */
void lights_untint(struct lights *lights)
{
	if (!lights->owns_tint)
		return;

	lights->is_tinted = false;
	lights_set_levels(lights, lights->levels);
	lights->owns_tint = false;
	if (lights->lock >= 0)
		close(lights->lock);
}
