// SPDX-License-Identifier: GPL-2.0-only
/* Find the file for the field {temp}, which never moves from one device to another. */

#include "private.h"

#include <fnmatch.h>

#define HWMON			"/sys/class/hwmon/*"
#define ZONES			"/sys/class/thermal/thermal_zone*"
#define MAX_CHOICES		16

/* A sensor is a file in those of @folders whose attribute @by matches @name. */
struct sensor {
	const char *folders, *by, *name, *file;
};

/* Where a CPU's temperature is, the best place first. An ACPI zone may be any part of the board. */
static const struct sensor cpu_sensors[] = {
	{ HWMON, "name", "coretemp", "temp*_input" },
	/* Where k10temp has a second sensor, the first has an offset for the fan's control. */
	{ HWMON, "name", "k10temp", "temp2_input" },
	{ HWMON, "name", "k10temp", "temp1_input" },
	{ ZONES, "type", "x86_pkg_temp", "temp" },
	{ ZONES, "type", "*[cC][pP][uU]*", "temp" },
	{ ZONES, "type", "soc*", "temp" },
	{ ZONES, "type", "package*", "temp" },
	{ HWMON, "name", "*cpu*", "temp*_input" },
};

/* The devices that fit the argument of a field, each with its first file that fits. */
struct choices {
	char *paths[MAX_CHOICES], *devices[MAX_CHOICES];
	int count;
};

/* The folder of the device to which a sensor's file belongs. The caller frees the result. */
static char *device_of(const char *path)
{
	char *folder __free(string) = folder_of(path);
	char *link __free(string) = format("%s/device", folder);

	return realpath(link, NULL) ?: realpath(folder, NULL) ?: xstrdup(folder);
}

/* Whether the file is that of a DS18B20, or of another thermometer of the kernel's w1_therm. */
bool is_one_wire(const char *path)
{
	char *folder __free(string) = folder_of(path);
	char *name __free(string) = read_line(folder, "name");
	char *real __free(string) = realpath(path, NULL);

	return !strcmp(name, "w1_slave_temp") || strstr(real ?: path, "/w1_");
}

/* Returns the place of a device among the choices, or -1. */
static int find_choice(const struct choices *choices, const char *device)
{
	for (int i = 0; i < choices->count; i++)
		if (!strncmp(choices->devices[i], device, PATH_BYTES - 1))
			return i;

	return -1;
}

/* Add the files that match a pattern. With a @device_name, add only those of such a device. */
static void add_files(struct choices *choices, const char *pattern, const char *device_name)
{
	glob_t found;

	find_paths(&found, "%s", pattern);
	for (size_t i = 0; i < found.gl_pathc && choices->count < MAX_CHOICES; i++) {
		char *device __free(string) = device_of(found.gl_pathv[i]);

		if (find_choice(choices, device) >= 0 ||
		    (device_name && strcasecmp(device_name, name_of(device))))
			continue;

		choices->paths[choices->count] = xstrdup(found.gl_pathv[i]);
		choices->devices[choices->count++] = xstrdup(device);
	}
	globfree(&found);
}

static void add_sensors(struct choices *choices, const struct sensor *sensor)
{
	glob_t found;

	find_paths(&found, "%s", sensor->folders);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *name __free(string) = read_line(found.gl_pathv[i], sensor->by);
		char *pattern __free(string) = format("%s/%s", found.gl_pathv[i], sensor->file);

		if (!fnmatch(sensor->name, name, 0))
			add_files(choices, pattern, NULL);
	}
	globfree(&found);
}

/* A name is that of a hwmon chip, of a thermal zone, or of a device. */
static void add_named(struct choices *choices, const char *name)
{
	add_sensors(choices, &(struct sensor) { HWMON, "name", name, "temp*_input" });
	if (!choices->count)
		add_sensors(choices, &(struct sensor) { ZONES, "type", name, "temp" });
	if (!choices->count)
		add_files(choices, HWMON "/temp*_input", name);
	if (!choices->count)
		add_files(choices, "/sys/bus/w1/devices/*/w1_slave", name);
	if (!choices->count)
		add_files(choices, ZONES "/temp", name);
}

/* The device that was read first, or the first choice if none has been read; or else -1. */
static int choose(const struct choices *choices, const struct reader *reader)
{
	if (*reader->device)
		return find_choice(choices, reader->device);

	return choices->count ? 0 : -1;
}

static void list_choices(const struct choices *choices, const char *start, struct value *value)
{
	char *remark __free(string) = xstrdup(start);

	for (int i = 0; i < choices->count; i++)
		append(&remark, " {temp:%s}", name_of(choices->devices[i]));
	value_remark(value, "%s", remark);
}

/* The kernel finds 1-Wire sensors in any order, so their order does not tell them apart. */
static int choose_named(const struct choices *choices, struct reader *reader)
{
	int chosen = choose(choices, reader);

	if (choices->count && is_one_wire(choices->paths[0]) && (choices->count > 1 || chosen < 0))
		reader->is_ambiguous = true;

	if (reader->is_ambiguous) {
		list_choices(choices, "it fits several sensors: name one, as", &reader->value);
		return -1;
	}

	if (choices->count > 1)
		list_choices(choices, "the first is shown; the choices are", &reader->value);
	if (chosen < 0 && *reader->device)
		value_fail(&reader->value, "%.100s is gone", name_of(reader->device));
	else if (chosen < 0)
		value_fail(&reader->value, "there is no such sensor or file");

	return chosen;
}

/* Returns the file to read, which the caller frees, or NULL. It may leave a remark in the value. */
char *find_sensor(struct reader *reader)
{
	const char *argument = reader->argument;
	struct choices choices = { };
	char *path = NULL;
	int chosen = -1;

	/* A plain file is whatever has that path now. */
	if (argument && strchr(argument, '/') && !strpbrk(argument, "*?[") &&
	    strncmp(argument, "/sys/", strlen("/sys/")))
		return xstrdup(argument);

	for (size_t i = 0; !argument && i < ARRAY_SIZE(cpu_sensors) && chosen < 0; i++) {
		add_sensors(&choices, &cpu_sensors[i]);
		chosen = choose(&choices, reader);
	}
	if (argument && strchr(argument, '/'))
		add_files(&choices, argument, NULL);
	else if (argument)
		add_named(&choices, argument);
	if (argument)
		chosen = choose_named(&choices, reader);

	if (chosen >= 0) {
		snprintf(reader->device, sizeof(reader->device), "%s", choices.devices[chosen]);
		path = xstrdup(choices.paths[chosen]);
	}
	for (int i = 0; i < choices.count; i++) {
		free(choices.paths[i]);
		free(choices.devices[i]);
	}

	return path;
}
