// SPDX-License-Identifier: GPL-2.0-only
/*
 * A machine of which a scenario states the facts. These functions take the place of the C
 * library's, so the real code of fields such as {cpu} and {uptime} reads those facts.
 */

#include "world.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <sys/mman.h>
#include <sys/statvfs.h>
#include <sys/sysinfo.h>
#include <sys/utsname.h>

#define MAX_FACTS	64

static struct {
	char *name, *text;
} facts[MAX_FACTS];
static int fact_count;

void machine_set(const char *name, const char *text)
{
	assert(fact_count < MAX_FACTS);
	facts[fact_count].name = xstrdup(name);
	facts[fact_count++].text = xstrdup(text);
}

void machine_reset(void)
{
	while (fact_count--) {
		free(facts[fact_count].name);
		free(facts[fact_count].text);
	}
	fact_count = 0;
}

/* The latest text of that name, or NULL. */
static const char *fact(const char *name)
{
	for (int i = fact_count - 1; i >= 0; i--)
		if (!strcmp(facts[i].name, name))
			return facts[i].text;

	return NULL;
}

int uname(struct utsname *names)
{
	snprintf(names->nodename, sizeof(names->nodename), "%s", fact("hostname") ?: "pi");

	return 0;
}

int sysinfo(struct sysinfo *system)
{
	system->uptime = atol(fact("uptime") ?: "0");

	return 0;
}

int getloadavg(double *averages, int count)
{
	*averages = atof(fact("load") ?: "0");

	return 1;
}

int get_nprocs(void)
{
	return 4;
}

/* The fact is the path, with the numbers of all, free and available blocks of 1000 bytes. */
int statvfs(const char *path, struct statvfs *disk)
{
	char *next = (char *)fact(path);

	errno = ENOENT;
	if (!next)
		return -1;

	*disk = (struct statvfs) { .f_frsize = 1000 };
	disk->f_blocks = strtoull(next, &next, 10);
	disk->f_bfree = strtoull(next, &next, 10);
	disk->f_bavail = strtoull(next, &next, 10);

	return 0;
}

/* The facts wire0 and docker0 are the addresses of those interfaces. */
int getifaddrs(struct ifaddrs **first)
{
	static char *const names[] = { "wire0", "docker0" };
	static struct sockaddr_in addresses[ARRAY_SIZE(names)];
	static struct ifaddrs all[ARRAY_SIZE(names)];

	*first = NULL;
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		addresses[i].sin_family = AF_INET;
		if (inet_pton(AF_INET, fact(names[i]) ?: "", &addresses[i].sin_addr) != 1)
			continue;

		all[i] = (struct ifaddrs) {
			.ifa_next = *first,
			.ifa_name = names[i],
			.ifa_flags = IFF_RUNNING,
			.ifa_addr = (struct sockaddr *)&addresses[i],
		};
		*first = &all[i];
	}

	return 0;
}

void freeifaddrs(struct ifaddrs *first)
{
}

/* The linker sends each open() here. A file in /proc or /sys is there only if it is a fact. */
int open_fact(const char *path, int flags) asm("__wrap_open64");

int open_fact(const char *path, int flags)
{
	int fd;

	if (strncmp(path, "/proc/", strlen("/proc/")) && strncmp(path, "/sys/", strlen("/sys/")))
		return openat(AT_FDCWD, path, flags);

	errno = ENOENT;
	if (!fact(path))
		return -1;

	fd = memfd_create("fact", 0);
	assert(pwrite(fd, fact(path), strlen(fact(path)), 0) >= 0);

	return fd;
}
