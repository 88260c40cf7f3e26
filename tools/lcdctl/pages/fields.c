// SPDX-License-Identifier: GPL-2.0-only
/* The table of fields, and how to read the simple ones. */

#include "private.h"

#include <fcntl.h>
#include <glob.h>
#include <math.h>
#include <net/if.h>
#include <sys/statvfs.h>
#include <sys/sysinfo.h>
#include <sys/utsname.h>
#include <time.h>

#define NAME_BYTES	64
#define NAME_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-."

static void read_host(struct source *source)
{
	struct utsname names;

	uname(&names);
	value_set(&source->value, NAN, "%s", names.nodename);
}

/* The file of millidegrees for @sensor, which is a path or an hwmon device's name; or NULL. */
static char *find_sensor(const char *sensor)
{
	glob_t found = { };
	char *path = NULL;

	if (strchr(sensor, '/'))
		return find_path("%s", sensor);

	glob("/sys/class/hwmon/*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && !path; i++) {
		char *name = read_line(found.gl_pathv[i], "name");

		if (!strcmp(name, sensor))
			path = find_path("%s/temp*_input", found.gl_pathv[i]);
		free(name);
	}
	globfree(&found);

	return path;
}

static void read_temperature(struct source *source)
{
	char *path = find_sensor(source->argument ?: "/sys/class/thermal/thermal_zone0/temp");
	struct value *value = &source->value;
	double degrees = path && value_read_file(value, path, 0) ? value->level / 10 : NAN;

	/* A slight frost would otherwise be printed as -0. */
	if (isfinite(degrees))
		value_set(value, degrees / 100, "%.0f°C", fabs(degrees) <= 0.5 ? 0 : degrees);
	else
		value_set(value, NAN, DASHES "°C");
	free(path);
}

static void read_load(struct source *source)
{
	double average;

	if (getloadavg(&average, 1) == 1)
		value_set(&source->value, average / get_nprocs(), "%.2f", average);
}

static void set_share_used(struct value *value, double available, double total)
{
	double level = total ? 1 - available / total : 0;

	value_set(value, level, "%.0f%%", 100 * level);
}

static void read_memory(struct source *source)
{
	double total, available;
	char text[256] = "";

	read_bytes("/proc", "meminfo", text, sizeof(text) - 1);
	if (sscanf(text, "MemTotal: %lf kB MemFree: %*f kB MemAvailable: %lf", &total,
		   &available) == 2)
		set_share_used(&source->value, available, total);
}

/* As df counts it: the blocks that are kept for root are left out. */
static void read_disk(struct source *source)
{
	struct statvfs disk;

	if (!statvfs(source->argument ?: "/", &disk))
		set_share_used(&source->value, disk.f_bavail,
			       disk.f_blocks - disk.f_bfree + disk.f_bavail);
}

static void set_time(struct source *source, const char *template)
{
	char text[VALUE_BYTES + 1];
	time_t now = source->second;

	if (strftime(text, sizeof(text), template, localtime(&now)))
		value_set_line(&source->value, text);
}

static void read_time(struct source *source)
{
	set_time(source, source->argument ?: "%R");
}

static void read_date(struct source *source)
{
	set_time(source, "%F");
}

static void read_uptime(struct source *source)
{
	struct sysinfo system;
	long minutes;

	sysinfo(&system);
	minutes = system.uptime / 60;
	value_set(&source->value, NAN, "%ldd %02ld:%02ld", minutes / 1440, minutes / 60 % 24,
		  minutes % 60);
}

static void read_file(struct source *source)
{
	/* Look for a missing file only once a second: its folder may be a busy one, like /tmp. */
	if (!access(source->argument, F_OK))
		loop_watch_content(source->argument);
	value_read_file(&source->value, source->argument, 0);
}

/* A whole group can write to the folder, so a link there must not reveal a file of root's. */
static void read_variable(struct source *source)
{
	char *path = format(VARIABLES "/%s", source->argument);

	loop_watch_content(path);
	value_read_file(&source->value, path, O_NOFOLLOW);
	free(path);
}

const char *check_variable_name(const char *name)
{
	if (*name && *name != '.' && !name[strspn(name, NAME_CHARACTERS)] &&
	    strlen(name) <= NAME_BYTES)
		return NULL;

	return "is no name: use 1 to 64 ASCII letters, digits, '_', '-' and, after the first, '.'";
}

static const char *check_interface(const char *name)
{
	return strlen(name) >= IF_NAMESIZE || strpbrk(name, "/ ") ?
	       "is no interface's name: 'ip link' lists them" : NULL;
}

static const struct field fields[] = {
	{ "host",   read_host,	      FIELD_ALONE | FIELD_NEWS },
	{ "ip",	    read_address,     FIELD_ALONE | FIELD_ARGUMENT | FIELD_NEWS, check_interface },
	{ "rx",	    read_received,    FIELD_ARGUMENT | FIELD_RATE, check_interface },
	{ "tx",	    read_sent,	      FIELD_ARGUMENT | FIELD_RATE, check_interface },
	{ "time",   read_time,	      FIELD_ALONE | FIELD_ARGUMENT },
	{ "date",   read_date,	      FIELD_ALONE },
	{ "uptime", read_uptime,      FIELD_ALONE },
	{ "load",   read_load,	      FIELD_ALONE },
	{ "mem",    read_memory,      FIELD_ALONE },
	/* A 1-Wire sensor takes most of a second to read, and a network's disk may never answer. */
	{ "temp",   read_temperature, FIELD_ALONE | FIELD_ARGUMENT | FIELD_SLOW },
	{ "disk",   read_disk,	      FIELD_ALONE | FIELD_ARGUMENT | FIELD_SLOW },
	{ "file",   read_file,	      FIELD_ARGUMENT | FIELD_NEWS | FIELD_WATCHED },
	{ "var",    read_variable,    FIELD_ARGUMENT | FIELD_NEWS | FIELD_WATCHED,
	  check_variable_name },
	{ "cmd",    read_command,     FIELD_ARGUMENT | FIELD_NEWS | FIELD_SLOW },
};

const struct field *field_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		if (!strcmp(fields[i].name, name))
			return &fields[i];

	return NULL;
}
