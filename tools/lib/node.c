// SPDX-License-Identifier: GPL-2.0-only
/* The operations of a real display, which are system calls on its node. */

#include "lib.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

static int node_open(const struct display *display, int flags)
{
	struct stat status;
	int fd;

	if (!stat(display->file, &status) && !S_ISCHR(status.st_mode))
		return -ENOTTY;

	fd = open(display->file, flags | O_CLOEXEC);

	return fd < 0 ? -errno : fd;
}

static int node_write(const struct display *display, const char *bytes, size_t count)
{
	return write(display->fd, bytes, count) < 0 ? -errno : 0;
}

static int node_state(const struct display *display)
{
	struct pollfd file = { .fd = display->fd, .events = POLLRDBAND };

	poll(&file, 1, 0);
	if (file.revents & POLLHUP)
		return -ENODEV;

	return (file.revents & POLLRDBAND ? DISPLAY_SEEN : 0) |
	       (file.revents & POLLERR ? DISPLAY_FAILING : 0);
}

static int node_read(const struct display *display, char *text)
{
	return pread(display->fd, text, WH_TEXT_MAX, 0) < 0 ? -errno : 0;
}

static int node_sync(const struct display *display)
{
	return fsync(display->fd) ? -errno : 0;
}

const struct display_ops node_ops = {
	.open = node_open,
	.write = node_write,
	.state = node_state,
	.read = node_read,
	.sync = node_sync,
	.shown_event = POLLRDBAND,
	.covered_event = POLLPRI,
};
