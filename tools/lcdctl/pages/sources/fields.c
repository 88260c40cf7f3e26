// SPDX-License-Identifier: GPL-2.0-only
/* The table of fields, and how to read the simple ones. */

#include "private.h"

#include <net/if.h>
#include <sys/sysinfo.h>
#include <sys/utsname.h>
#include <time.h>
#include <wchar.h>

static void read_host(struct reader *reader)
{
	struct utsname names;

	uname(&names);
	value_set_line(&reader->value, names.nodename);
}

static void read_load(struct reader *reader)
{
	double average;

	if (getloadavg(&average, 1) == 1)
		value_set(&reader->value, average, average / get_nprocs(), "%.2f", average);
}

static void set_share(struct value *value, double level)
{
	value_set(value, 100 * level, level, "%.0f%%", 100 * level);
}

/* Sum only eight columns of /proc/stat: USER and NICE already include the guest columns. */
static void read_cpu(struct reader *reader)
{
	enum { USER, NICE, SYSTEM, IDLE, IOWAIT, IRQ, SOFTIRQ, STEAL, KINDS };
	char line[256], *next = line + strlen("cpu");
	double busy = 0, all = 0;

	if (read_first_line("/proc", "stat", line, sizeof(line)))
		return;

	for (int kind = USER; kind < KINDS; kind++) {
		double ticks = strtod(next, &next);

		all += ticks;
		busy += kind == IDLE || kind == IOWAIT ? 0 : ticks;
	}
	if (reader->counted_of && all > reader->counted_of)
		set_share(&reader->value,
			  clamp((busy - reader->counted) / (all - reader->counted_of), 0, 1));
	reader->counted = busy;
	reader->counted_of = all;
}

static void read_memory(struct reader *reader)
{
	double total, available;
	char text[256] = "";

	read_bytes("/proc", "meminfo", text, sizeof(text) - 1);
	if (sscanf(text, "MemTotal: %lf kB MemFree: %*f kB MemAvailable: %lf", &total,
		   &available) == 2)
		set_share(&reader->value, 1 - available / total);
}

/* Use wcsftime(): strftime() gives names in the locale's encoding, which may not be UTF-8. */
static void set_time(struct reader *reader, const char *template)
{
	static const struct wh_rom any_rom;
	u32 wide_template[VALUE_BYTES / WH_CELL_BYTES + 1] = { };
	wchar_t wide[VALUE_BYTES / WH_CELL_BYTES];
	time_t now = reader->now.utc_ms / 1000;
	u8 text[VALUE_BYTES + 1];
	size_t count, length = 0;
	struct tm local;

	text_to_cells(template, &any_rom, wide_template, ARRAY_SIZE(wide_template) - 1);
	localtime_r(&now, &local);
	count = wcsftime(wide, ARRAY_SIZE(wide), (wchar_t *)wide_template, &local);
	for (size_t i = 0; i < count; i++)
		length += wh_utf8_encode(text + length, wide[i]);
	text[length] = '\0';
	if (count)
		value_set_line(&reader->value, (char *)text);
}

static void read_time(struct reader *reader)
{
	set_time(reader, reader->argument ?: "%R");
}

static void read_date(struct reader *reader)
{
	set_time(reader, "%F");
}

static void read_uptime(struct reader *reader)
{
	struct sysinfo system;

	sysinfo(&system);
	value_set_duration(&reader->value, system.uptime);
}

static const char *check_interface(const char *name)
{
	if (strlen(name) >= IF_NAMESIZE || strpbrk(name, "/ "))
		return "is no interface's name: 'ip link' lists them";

	return NULL;
}

static const char *check_glyph(const char *dots)
{
	size_t digits = strspn(dots, "0123456789abcdefABCDEF");

	if (dots[digits] || digits % 2 || digits > 2 * WH_GLYPH_ROWS)
		return "is no glyph: give up to eight pairs of hex digits, the top row first";

	return NULL;
}

const struct field fields[] = {
	{ "host",   NULL,	 read_host,	   FIELD_ALONE | FIELD_NEWS },
	{ "ip",	    "INTERFACE", read_address,	   FIELD_ALONE | FIELD_NEWS, check_interface },
	{ "rx",	    "INTERFACE", read_received,	   FIELD_RATE, check_interface },
	{ "tx",	    "INTERFACE", read_sent,	   FIELD_RATE, check_interface },
	{ "time",   "FORMAT",	 read_time,	   FIELD_ALONE },
	{ "date",   NULL,	 read_date,	   FIELD_ALONE },
	{ "uptime", NULL,	 read_uptime,	   FIELD_ALONE },
	{ "load",   NULL,	 read_load,	   FIELD_ALONE },
	{ "cpu",    NULL,	 read_cpu,	   FIELD_ALONE | FIELD_RATE },
	{ "mem",    NULL,	 read_memory,	   FIELD_ALONE },
	/* A 1-Wire sensor takes most of a second to read, and a network's disk may never answer. */
	{ "temp",   "SENSOR",	 read_temperature, FIELD_ALONE | FIELD_SLOW | FIELD_FILE },
	{ "disk",   "PATH",	 read_disk,	   FIELD_ALONE | FIELD_SLOW },
	{ "free",   "PATH",	 read_free_space,  FIELD_ALONE | FIELD_SLOW },
	{ "file",   "PATH",	 read_text_file,   FIELD_NEWS | FIELD_FILE | FIELD_LINES },
	{ "var",    "NAME",	 read_variable,	   FIELD_NEWS | FIELD_VARIABLE, store_check_name },
	{ "cmd",    "COMMAND",	 .flags = FIELD_NEWS | FIELD_COMMAND | FIELD_LINES },
	{ "follow", "COMMAND",	 .flags = FIELD_NEWS | FIELD_COMMAND | FIELD_FOLLOWS },
	{ "fill",   NULL,	 .flags = FIELD_ALONE, .shape = FILL },
	{ "glyph",  "DOTS",	 .check = check_glyph, .shape = GLYPH },
	{ }
};
