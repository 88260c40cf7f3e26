// SPDX-License-Identifier: GPL-2.0-only
/* Read and write attributes. A display can go at any time, so no failure here is fatal. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include "winstar.h"

static int open_attribute(const char *folder, const char *name, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);

	return open(path, flags | O_CLOEXEC);
}

/* The contents, padded with NULs and valid until the next call. They are empty on failure. */
const char *sysfs_read(const char *folder, const char *name)
{
	int fd = open_attribute(folder, name, O_RDONLY);
	static char contents[256];

	memset(contents, 0, sizeof(contents));
	if (fd < 0)
		return contents;

	if (read(fd, contents, sizeof(contents) - 1) < 0)
		contents[0] = '\0';
	close(fd);

	return contents;
}

/* Returns -1 on failure. */
long sysfs_number(const char *folder, const char *name)
{
	const char *text = sysfs_read(folder, name);

	return *text ? atol(text) : -1;
}

/* Returns 0 or a negative errno. */
int sysfs_write(const char *folder, const char *name, long value)
{
	int fd = open_attribute(folder, name, O_WRONLY), err;

	if (fd < 0)
		return -errno;

	err = dprintf(fd, "%ld\n", value) < 0 ? -errno : 0;
	close(fd);

	return err;
}

/* Returns the number of paths. The caller frees @found with globfree(). */
size_t sysfs_glob(const char *folder, const char *pattern, glob_t *found)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, pattern);
	*found = (glob_t) { };
	glob(path, 0, NULL, found);

	return found->gl_pathc;
}
