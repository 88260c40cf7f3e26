// SPDX-License-Identifier: GPL-2.0-only
/* The field {temp}. Where a reading is in doubt, it has no value. */

#include "private.h"

#include <fcntl.h>
#include <fnmatch.h>

#define HWMON			"/sys/class/hwmon/*"
#define ZONES			"/sys/class/thermal/thermal_zone*"
/* Up to this, a whole number could be degrees as well as millidegrees. */
#define DOUBTFUL		200
#define ABSOLUTE_ZERO		(-273.15)
#define HOTTEST			2000
/* A DS18B20 gives this after a loss of power, in place of a reading. */
#define W1_POWER_ON		85000
#define W1_NO_ANSWER		"00 00 00 00 00 00 00 00 00"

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

static char *find_sensor(const struct sensor *sensor)
{
	char *path = NULL;
	glob_t found;

	find_paths(&found, "%s", sensor->folders);
	for (size_t i = 0; i < found.gl_pathc && !path; i++) {
		char *name = read_line(found.gl_pathv[i], sensor->by);

		if (!fnmatch(sensor->name, name, 0))
			path = find_path("%s/%s", found.gl_pathv[i], sensor->file);
		free(name);
	}
	globfree(&found);

	return path;
}

/* The file for the argument of the field, or NULL. */
static char *find_file(const char *argument)
{
	char *path = NULL;

	if (argument && strchr(argument, '/'))
		return find_path("%s", argument);
	if (argument)
		return find_sensor(&(struct sensor) { HWMON, "name", argument, "temp*_input" }) ?:
		       find_sensor(&(struct sensor) { ZONES, "type", argument, "temp" });

	for (size_t i = 0; i < ARRAY_SIZE(cpu_sensors) && !path; i++)
		path = find_sensor(&cpu_sensors[i]);

	return path;
}

/* The file w1_slave has two lines: the first ends in YES or NO, and the second in t=23125. */
static double parse_w1_slave(struct value *value, const char *text)
{
	const char *reading = strstr(text, "t=");

	if (strstr(text, "YES") && reading && !strstr(text, W1_NO_ANSWER))
		return atol(reading + 2) / 1000.0;

	value_fail(value, "the sensor's answer is garbled: check its wires");

	return NAN;
}

static double parse_reading(struct value *value, char *text, bool in_sysfs)
{
	size_t length;
	char *unit;
	double number;

	if (strstr(text, "crc="))
		return parse_w1_slave(value, text);

	text = trim(text + text_mark_length(text));
	length = strspn(text, "+-.0123456789");
	number = strtod(text, &unit);
	if (!length || unit != text + length ||
	    (*unit && strcmp(trim(unit), "C") && strcmp(trim(unit), "°C"))) {
		value_fail(value, "the file holds no temperature");
		return NAN;
	}

	if (*unit || strchr(text, '.'))
		return number;
	if (in_sysfs || !number || fabs(number) > DOUBTFUL)
		return number / 1000;

	value_fail(value, "%1$.0f could be degrees or millidegrees: write %1$.0f.0", number);

	return NAN;
}

static double read_degrees(struct value *value, const char *path)
{
	int fd = open_trusted(path, O_RDONLY | O_NONBLOCK | O_NOCTTY);
	char text[VALUE_BYTES + 1] = "", *real = realpath(path, NULL);
	bool in_sysfs = real && !strncmp(real, "/sys/", strlen("/sys/"));
	bool is_w1 = real && strstr(real, "/w1_");
	double degrees = NAN;

	if (fd < 0 || read(fd, text, VALUE_BYTES) < 0)
		value_fail(value, "%s", open_fault(fd < 0 ? fd : -errno));
	else
		degrees = parse_reading(value, text, in_sysfs);
	close(fd);
	free(real);

	if (degrees < ABSOLUTE_ZERO || degrees > HOTTEST ||
	    (is_w1 && degrees * 1000 == W1_POWER_ON)) {
		value_fail(value, "%g°C is no reading", degrees);
		return NAN;
	}

	return degrees;
}

void read_temperature(struct reader *reader)
{
	struct value *value = &reader->value;
	char *path = find_file(reader->argument);
	double degrees = path ? read_degrees(value, path) : NAN;

	if (!path && reader->argument)
		value_fail(value, "there is no such sensor or file");
	if (!isnan(degrees))
		value_set(value, degrees, degrees / 100, "%s", "");
	value_set_degrees(value, degrees, "°C");
	free(path);
}
