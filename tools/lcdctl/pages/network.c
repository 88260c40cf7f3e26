// SPDX-License-Identifier: GPL-2.0-only
/* The fields of network interfaces. */

#include "private.h"

#include <ifaddrs.h>
#include <arpa/inet.h>
#include <math.h>
#include <net/if.h>

/* The speed that fills a bar, for a link that does not give its own. */
#define USUAL_MBIT_S	100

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
void read_address(struct source *source)
{
	char *text = source->value.text;
	struct ifaddrs *all = NULL;
	int best = 0;

	if (!source->argument)
		value_set(&source->value, NAN, "no network");

	getifaddrs(&all);
	for (struct ifaddrs *one = all; one; one = one->ifa_next) {
		struct sockaddr_in6 *six = (void *)one->ifa_addr;
		struct sockaddr_in *four = (void *)one->ifa_addr;

		if (!four || !(one->ifa_flags & IFF_RUNNING) ||
		    (source->argument ? strcmp(source->argument, one->ifa_name) :
					one->ifa_flags & IFF_LOOPBACK))
			continue;

		if (four->sin_family == AF_INET && best < 2 + has_default_route(one->ifa_name)) {
			best = 2 + has_default_route(one->ifa_name);
			inet_ntop(AF_INET, &four->sin_addr, text, VALUE_BYTES);
		} else if (four->sin_family == AF_INET6 && !best && !six->sin6_scope_id) {
			best = 1;
			inet_ntop(AF_INET6, &six->sin6_addr, text, VALUE_BYTES);
		}
	}
	freeifaddrs(all);
}

/* At most four columns, as in 999B, 1.2k and 120M. */
static void set_rate(struct value *value, double bytes_a_second, long mbit_s)
{
	double level = bytes_a_second * 8 / 1e6 / (mbit_s > 0 ? mbit_s : USUAL_MBIT_S);
	const char *unit = "BkMGT";

	for (; bytes_a_second >= 999.5 && unit[1]; unit++)
		bytes_a_second /= 1000;
	value_set(value, level, "%.*f%c", *unit != 'B' && bytes_a_second < 9.95, bytes_a_second,
		  *unit);
}

static void read_rate(struct source *source, const char *statistic)
{
	char *folder = format("/sys/class/net/%s", source->argument);
	char *line = read_line(folder, statistic);
	/* A counter that went down belongs to an interface that was made anew. */
	double bytes = atof(line) - source->counter;
	long long now = now_ms();

	if (*line && source->counted_ms && now > source->counted_ms && bytes >= 0)
		set_rate(&source->value, bytes * 1000 / (now - source->counted_ms),
			 read_number(folder, "speed"));
	source->counter = atof(line);
	source->counted_ms = *line ? now : 0;
	free(line);
	free(folder);
}

void read_received(struct source *source)
{
	read_rate(source, "statistics/rx_bytes");
}

void read_sent(struct source *source)
{
	read_rate(source, "statistics/tx_bytes");
}
