// SPDX-License-Identifier: GPL-2.0-only
/* The field {temp}. Where a reading is in doubt, it has no value. */

#include "private.h"

/* Up to this, a whole number could be degrees as well as millidegrees. */
#define DOUBTFUL		200
#define ABSOLUTE_ZERO		(-273.15)
#define HOTTEST			2000

/* The range of a DS18B20. It gives 127.9°C when it has too little power to measure. */
#define W1_COLDEST		(-55)
#define W1_HOTTEST		125
/* After a loss of power it gives 85°C, with 0x0c in byte 6. A true 85°C has 0x10 there. */
#define W1_POWER_ON		85
#define W1_POWER_ON_BYTE	0x0c
#define W1_NO_ANSWER		"00 00 00 00 00 00 00 00 00"
/* In the path of a MAX31850, which is read like a DS18B20 but has a thermocouple's range. */
#define W1_THERMOCOUPLE		"/3b-"

/* The file w1_slave has two lines: nine bytes and YES or NO, and the bytes again and t=23125. */
static double parse_w1_slave(struct value *value, const char *text)
{
	const char *reading = strstr(text, "t=");
	unsigned int byte_6;
	long millidegrees;

	if (!strstr(text, "YES") || strstr(text, W1_NO_ANSWER) || !reading ||
	    sscanf(reading, "t=%ld", &millidegrees) != 1 ||
	    sscanf(text, "%*x %*x %*x %*x %*x %*x %x", &byte_6) != 1) {
		value_fail(value, "the sensor's answer is garbled: check its wires");
		return NAN;
	}
	if (millidegrees == W1_POWER_ON * 1000 && byte_6 == W1_POWER_ON_BYTE) {
		value_fail(value, "the sensor has lost its power: check its wires");
		return NAN;
	}

	return millidegrees / 1000.0;
}

/* Whether @path is an attribute of a battery or a charger, which are in tenths of a degree. */
static bool is_in_tenths(const char *path)
{
	char *device __free(string) = folder_of(path);
	char *class __free(string) = folder_of(device);

	return !strcmp(name_of(class), "power_supply");
}

static double parse_number_of_degrees(struct value *value, char *text, const char *path)
{
	size_t length;
	char *unit;
	double number;

	text = trim(text);
	length = strspn(text, "+-.0123456789");
	number = strtod(text, &unit);
	if (!length || unit != text + length ||
	    (*unit && strcmp(trim(unit), "C") && strcmp(trim(unit), "°C"))) {
		value_fail(value, "the file holds no temperature");
		return NAN;
	}

	if (*unit || strchr(text, '.'))
		return number;
	if (is_in_tenths(path))
		return number / 10;
	if (!strncmp(path, "/sys/", strlen("/sys/")) || !number || fabs(number) > DOUBTFUL)
		return number / 1000;

	value_fail(value, "%1$.0f could be degrees or millidegrees: write %1$.0f.0", number);

	return NAN;
}

/*
 * Only w1_slave has the bytes that tell a true 0°C or 85°C from a fault, so read that if it is
 * there.
 */
static char *file_to_read(const char *path)
{
	char *folder __free(string) = folder_of(path);
	char *raw __free(string) = NULL;

	if (is_one_wire(path) && strcmp(name_of(path), "w1_slave"))
		raw = find_path("%s/w1_slave", folder) ?: find_path("%s/device/w1_slave", folder);

	return xstrdup(raw ?: path);
}

static double read_degrees(struct reader *reader, const char *sensor)
{
	char *path __free(string) = file_to_read(sensor);
	char *real __free(string) = realpath(path, NULL) ?: xstrdup(path);
	char bytes[VALUE_BYTES + 1], *text = bytes;
	bool has_raw_bytes, has_narrow_range;
	double degrees;

	if (read_start_of_file(reader, path, bytes))
		return NAN;

	text += text_mark_length(text);
	has_raw_bytes = strstr(text, "crc=");
	has_narrow_range = (has_raw_bytes || is_one_wire(path)) && !strstr(real, W1_THERMOCOUPLE);
	if (has_raw_bytes)
		degrees = parse_w1_slave(&reader->value, text);
	else
		degrees = parse_number_of_degrees(&reader->value, text, real);

	if (degrees < (has_narrow_range ? W1_COLDEST : ABSOLUTE_ZERO) ||
	    degrees > (has_narrow_range ? W1_HOTTEST : HOTTEST) ||
	    (has_narrow_range && !has_raw_bytes && degrees == W1_POWER_ON)) {
		value_fail(&reader->value, "%g°C is no reading", degrees);
		return NAN;
	}

	return degrees;
}

/* This sets the value by hand, so that a remark of find_sensor() is kept. */
void read_temperature(struct reader *reader)
{
	char *path __free(string) = find_sensor(reader);
	double degrees = path ? read_degrees(reader, path) : NAN;
	struct value *value = &reader->value;

	value->presence = isnan(degrees) ? FAILED : PRESENT;
	value->level = degrees / 100;
	value_set_degrees(value, degrees, "°C");
}
