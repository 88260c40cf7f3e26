// SPDX-License-Identifier: GPL-2.0-only
/* The fields of network interfaces. */

#include "private.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <limits.h>
#include <net/if.h>

/* The speed that fills a bar, for a link that does not give its own. */
#define USUAL_MBIT_S	100
#define LINK_LOCAL	0xa9fe

/* How likely it is that a person would reach the machine by an address. */
enum rank { UNREACHABLE, SELF_ASSIGNED, IPV6, IPV4, ON_DEFAULT_ROUTE };

/* The interfaces by which a machine reaches its own containers and guests. */
static const char *const inner_interfaces[] = {
	"docker", "br-", "veth", "virbr", "lxcbr", "lxdbr", "incusbr", "podman", "cni", "flannel",
};

/* The interface of the default route with the lowest metric, or an empty string. */
static void find_default_route(char best[IF_NAMESIZE])
{
	FILE *routes = fopen("/proc/net/route", "re");
	unsigned int destination, mask, metric, lowest = UINT_MAX;
	char name[IF_NAMESIZE], line[256];

	*best = '\0';
	while (routes && fgets(line, sizeof(line), routes)) {
		if (sscanf(line, "%15s %x %*x %*x %*d %*d %u %x", name, &destination, &metric,
			   &mask) != 4 || destination || mask || metric >= lowest)
			continue;
		lowest = metric;
		memcpy(best, name, IF_NAMESIZE);
	}
	if (routes)
		fclose(routes);
}

static bool is_inner(const struct ifaddrs *interface)
{
	for (size_t i = 0; i < ARRAY_SIZE(inner_interfaces); i++)
		if (!strncmp(interface->ifa_name, inner_interfaces[i], strlen(inner_interfaces[i])))
			return true;

	return interface->ifa_flags & IFF_LOOPBACK;
}

/* @wanted is the argument of the field, or NULL. */
static enum rank rank_address(const struct ifaddrs *interface, const char *wanted,
			      const char *default_route)
{
	const struct sockaddr_in6 *six = (void *)interface->ifa_addr;
	const struct sockaddr_in *four = (void *)interface->ifa_addr;
	bool is_default = !strcmp(interface->ifa_name, default_route);

	if (!four || !(interface->ifa_flags & IFF_RUNNING))
		return UNREACHABLE;
	if (wanted ? strcmp(wanted, interface->ifa_name) : !is_default && is_inner(interface))
		return UNREACHABLE;

	if (four->sin_family == AF_INET6)
		return six->sin6_scope_id ? UNREACHABLE : IPV6;
	if (four->sin_family != AF_INET)
		return UNREACHABLE;
	if (ntohl(four->sin_addr.s_addr) >> 16 == LINK_LOCAL)
		return SELF_ASSIGNED;

	return is_default ? ON_DEFAULT_ROUTE : IPV4;
}

void read_address(struct reader *reader)
{
	char default_route[IF_NAMESIZE], text[INET6_ADDRSTRLEN];
	enum rank best = UNREACHABLE;
	struct ifaddrs *all = NULL;

	find_default_route(default_route);
	getifaddrs(&all);
	for (struct ifaddrs *one = all; one; one = one->ifa_next) {
		enum rank rank = rank_address(one, reader->argument, default_route);
		struct sockaddr_in6 *six = (void *)one->ifa_addr;
		struct sockaddr_in *four = (void *)one->ifa_addr;

		if (rank <= best)
			continue;

		best = rank;
		if (rank == IPV6)
			inet_ntop(AF_INET6, &six->sin6_addr, text, sizeof(text));
		else
			inet_ntop(AF_INET, &four->sin_addr, text, sizeof(text));
	}
	freeifaddrs(all);

	if (best)
		value_set(&reader->value, NAN, NAN, "%s", text);
	else if (!reader->argument)
		snprintf(reader->value.text, sizeof(reader->value.text), "no network");
}

static void read_rate(struct reader *reader, const char *statistic)
{
	char *folder = format("/sys/class/net/%s", reader->argument);
	char *line = read_line(folder, statistic);
	double bytes = atof(line) - reader->counted, now = reader->now.ms;

	/* A counter that went down belongs to an interface that was made anew. */
	if (*line && reader->counted_of && now > reader->counted_of && bytes >= 0) {
		double bytes_a_second = bytes * 1000 / (now - reader->counted_of);
		long mbit_s = read_number(folder, "speed");

		value_set_bytes(&reader->value, bytes_a_second,
				bytes_a_second * 8 / 1e6 / (mbit_s > 0 ? mbit_s : USUAL_MBIT_S));
	}
	if (!*line)
		value_fail(&reader->value, "there is no such interface");
	reader->counted = atof(line);
	reader->counted_of = *line ? now : 0;
	free(line);
	free(folder);
}

void read_received(struct reader *reader)
{
	read_rate(reader, "statistics/rx_bytes");
}

void read_sent(struct reader *reader)
{
	read_rate(reader, "statistics/tx_bytes");
}
