// SPDX-License-Identifier: GPL-2.0-only
/* The named fields and bars of a status page. */

#include "lib.h"

#include <ifaddrs.h>
#include <arpa/inet.h>
#include <net/if.h>
#include <sys/statvfs.h>
#include <sys/sysinfo.h>
#include <sys/utsname.h>
#include <time.h>

/* A field gives its text and, if it can be a bar, how full that is, from 0 to 1. */
struct value {
	char *text;
	double level;
};

static struct value host(void)
{
	struct utsname names;

	uname(&names);

	return (struct value) { .text = xstrdup(names.nodename) };
}

static bool has_default_route(const char *interface)
{
	FILE *routes = fopen("/proc/net/route", "r");
	char name[IF_NAMESIZE + 1];
	unsigned int destination;
	bool found = false;

	if (!routes)
		return false;

	for (char line[256]; !found && fgets(line, sizeof(line), routes);)
		found = sscanf(line, "%16s %x", name, &destination) == 2 && !destination &&
			!strcmp(name, interface);
	fclose(routes);

	return found;
}

/* Prefer IPv4 on the default route's interface, then any IPv4, then IPv6 that is not link-local. */
static struct value ip(void)
{
	char text[INET6_ADDRSTRLEN] = "no network";
	struct ifaddrs *all = NULL;
	int best = 0;

	getifaddrs(&all);
	for (struct ifaddrs *one = all; one; one = one->ifa_next) {
		struct sockaddr_in6 *six = (void *)one->ifa_addr;
		struct sockaddr_in *four = (void *)one->ifa_addr;

		if (!four || one->ifa_flags & IFF_LOOPBACK || !(one->ifa_flags & IFF_RUNNING))
			continue;

		if (four->sin_family == AF_INET && best < 2 + has_default_route(one->ifa_name)) {
			best = 2 + has_default_route(one->ifa_name);
			inet_ntop(AF_INET, &four->sin_addr, text, sizeof(text));
		} else if (four->sin_family == AF_INET6 && !best && !six->sin6_scope_id) {
			best = 1;
			inet_ntop(AF_INET6, &six->sin6_addr, text, sizeof(text));
		}
	}
	freeifaddrs(all);

	return (struct value) { .text = xstrdup(text) };
}

static struct value temperature(void)
{
	char *line = read_line("/sys/class/thermal/thermal_zone0", "temp");
	double degrees = atof(line) / 1000;
	char *text = *line ? format("%.0f°C", degrees) : format("--°C");

	free(line);

	return (struct value) { text, degrees / 100 };
}

static struct value load(void)
{
	double average = 0;

	getloadavg(&average, 1);

	return (struct value) { format("%.2f", average), average / get_nprocs() };
}

static struct value percent_used(double available, double total)
{
	double level = total ? 1 - available / total : 0;

	return (struct value) { format("%.0f%%", 100 * level), level };
}

static struct value memory(void)
{
	FILE *file = fopen("/proc/meminfo", "r");
	double total = 0, available = 0;

	if (file) {
		if (fscanf(file, "MemTotal: %lf kB MemFree: %*f kB MemAvailable: %lf", &total,
			   &available) != 2)
			total = 0;
		fclose(file);
	}

	return percent_used(available, total);
}

/* As df counts it: the blocks that are kept for root are left out. */
static struct value disk(void)
{
	struct statvfs64 root = { };

	statvfs64("/", &root);

	return percent_used(root.f_bavail, root.f_blocks - root.f_bfree + root.f_bavail);
}

static struct value local_time(const char *template)
{
	char text[128] = "";

	strftime(text, sizeof(text), template, localtime(&(time_t) { time(NULL) }));

	return (struct value) { .text = xstrdup(text) };
}

static struct value time_of_day(void)
{
	return local_time("%R");
}

static struct value date(void)
{
	return local_time("%F");
}

static struct value uptime(void)
{
	struct sysinfo system;
	long minutes;

	sysinfo(&system);
	minutes = system.uptime / 60;

	return (struct value) {
		.text = format("%ldd %02ld:%02ld", minutes / 1440, minutes / 60 % 24, minutes % 60),
	};
}

static const struct field {
	const char *name;
	struct value (*read)(void);
	/* Only a change in a WATCHED field wakes an idle panel: the others change all the time. */
	enum { WATCHED, CLOCK, GAUGE } kind;
} fields[] = {
	{ "host", host, WATCHED }, { "ip", ip, WATCHED },
	{ "time", time_of_day, CLOCK }, { "date", date, CLOCK }, { "uptime", uptime, CLOCK },
	{ "temp", temperature, GAUGE }, { "load", load, GAUGE },
	{ "mem", memory, GAUGE }, { "disk", disk, GAUGE },
};

static const struct field *find_field(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		if (!strcmp(fields[i].name, name))
			return &fields[i];

	errx(EXIT_USAGE, "no field '%s': 'lcdctl status --help' lists them", name);
}

static void append_field(char **row, const char *name, const struct wh_rom *rom, char **watched)
{
	const struct field *field = strncmp(name, "file:", 5) ? find_field(name) : NULL;
	char *text = field ? field->read().text : read_line(name[5] == '/' ? "" : ".", name + 5);
	char *clean = text_clean(text, rom);

	append(row, "%s", clean);
	if (!field || field->kind == WATCHED)
		append(watched, "%s\n", clean);
	free(clean);
	free(text);
}

static double bar_level(const char *name)
{
	const struct field *field = find_field(name);
	struct value value;

	if (field->kind != GAUGE)
		errx(EXIT_USAGE, "'%s' cannot be a bar: use temp, load, mem or disk", name);

	value = field->read();
	free(value.text);

	return value.level;
}

static void append_bar(char **row, double level, int cells)
{
	/* A cell is five dots wide. */
	static const char *const parts[] = { " ", "▏", "▍", "▌", "▊", "█" };
	int dots = level * cells * 5 + 0.5;

	for (; cells > 0; cells--, dots -= 5)
		append(row, "%s", parts[dots < 0 ? 0 : dots > 5 ? 5 : dots]);
}

/*
 * Expand @template, a result of text_clean(), into one row. A bar or {fill} takes the spare
 * columns. The values of the fields whose change wakes an idle panel are appended to @watched.
 */
char *fields_expand(const char *template, const struct display *display, char **watched)
{
	char *left = NULL, *row = xstrdup("");
	double level = 0;

	while (*template) {
		const char *end = strchr(template, '}');
		char *name;

		if (*template != '{' || template[1] == '{') {
			append(&row, "%c", *template);
			template += 1 + (*template == '{');
			continue;
		}
		if (!end)
			errx(EXIT_USAGE, "'%s' has no closing }; write {{ for a brace", template);

		name = format("%.*s", (int)(end - template - 1), template + 1);
		template = end + 1;
		if (strcmp(name, "fill") && strncmp(name, "bar:", 4)) {
			append_field(&row, name, display->rom, watched);
		} else if (left) {
			errx(EXIT_USAGE, "a row has room for only one bar or {fill}");
		} else {
			level = strcmp(name, "fill") ? bar_level(name + 4) : 0;
			left = row;
			row = xstrdup("");
		}
		free(name);
	}
	if (!left)
		return row;

	append_bar(&left, level, display->columns - text_width(left) - text_width(row));
	append(&left, "%s", row);
	free(row);

	return left;
}
