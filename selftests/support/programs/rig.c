// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <time.h>
#include <unistd.h>

#include "rig.h"

int open_node(const char *path, int flags)
{
	int fd = open(path, flags);

	if (fd < 0)
		err(1, "%s", path);

	return fd;
}

void write_all(int fd, const void *bytes, size_t count)
{
	if (write(fd, bytes, count) != (ssize_t)count)
		err(1, "write");
}

void write_text(int fd, const char *text)
{
	write_all(fd, text, strlen(text));
}

int rig_open(const char *rig, const char *file, int flags)
{
	char path[128];

	check(getenv("DEBUGFS"));
	snprintf(path, sizeof(path), "%s/sim_%s/%s", getenv("DEBUGFS"), rig, file);

	return open_node(path, flags);
}

void rig_look(const char *rig, struct sim_view *view)
{
	int fd = rig_open(rig, "view", O_RDONLY);

	check(read(fd, view, sizeof(*view)) == sizeof(*view));
	close(fd);
}

u64 read_number(int fd)
{
	char text[32] = "";

	check(read(fd, text, sizeof(text) - 1) > 0);
	close(fd);

	return strtoull(text, NULL, 10);
}

u64 rig_get(const char *rig, const char *file)
{
	return read_number(rig_open(rig, file, O_RDONLY));
}

void rig_set(const char *rig, const char *file, const char *format, ...)
{
	int fd = rig_open(rig, file, O_WRONLY);
	va_list args;

	va_start(args, format);
	check(vdprintf(fd, format, args) > 0);
	va_end(args);
	close(fd);
}

void rig_forgive(const char *rig, const char *rules)
{
	int fd = rig_open(rig, "control", O_WRONLY);

	while (*rules) {
		int length = strcspn(rules, " ");

		check(dprintf(fd, "forgive %.*s", length, rules) > 0 || errno == ENOENT);
		rules += length + !!rules[length];
	}
	close(fd);
}

u64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000 * MS + now.tv_nsec;
}

void sleep_ms(unsigned int ms)
{
	usleep(ms * 1000);
}

pid_t start_busy_task(void)
{
	pid_t task = fork();

	check(task >= 0);
	if (task)
		return task;

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (;;)
		;
}
