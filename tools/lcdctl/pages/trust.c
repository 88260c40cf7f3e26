// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pages that run as root must not lend its rights to another user, who could otherwise make them
 * show one of root's files by a link, or run a command by editing them.
 */

#include "private.h"

#include <fcntl.h>
#include <limits.h>
#include <linux/magic.h>
#include <sys/vfs.h>

#define MAX_LINKS	40
#define FOREIGN_LINK	(-EXDEV)

/* Whoever has run sudo has root's rights already. */
static bool is_trusted(uid_t owner)
{
	const char *sudo = getenv("SUDO_UID");

	return !owner || (sudo && owner == atol(sudo));
}

/* Whether this process is root's, and a user who is not trusted can change the file. */
bool others_can_write(const struct stat *file)
{
	if (geteuid() || !S_ISREG(file->st_mode))
		return false;

	return !is_trusted(file->st_uid) || file->st_mode & 0002 ||
	       (file->st_mode & 0020 && file->st_gid);
}

static int open_from(int folder, const char *path, int flags, int *links);

static int open_or_error(int folder, const char *name, int flags)
{
	int fd = openat(folder, name, flags | O_CLOEXEC);

	return fd < 0 ? -errno : fd;
}

static int follow_link(int folder, const char *name, int link, int flags, int *links)
{
	char target[PATH_MAX] = "";
	struct statfs system;

	if (++*links > MAX_LINKS)
		return -ELOOP;
	/* A link in /proc, such as that behind /dev/stdin, may lead to a file that has no path. */
	if (!fstatfs(link, &system) && system.f_type == PROC_SUPER_MAGIC)
		return open_or_error(folder, name, flags);

	return readlinkat(link, "", target, sizeof(target) - 1) < 0 ? -errno :
	       open_from(folder, target, flags, links);
}

/*
 * Open one entry of a folder. A link is looked at through its own file, so none can be swapped in.
 */
static int open_entry(int folder, const char *name, int flags, int *links)
{
	int entry = open_or_error(folder, name, O_PATH | O_NOFOLLOW), fd;
	struct stat status;

	if (entry < 0)
		return entry;

	if (fstat(entry, &status) || !S_ISLNK(status.st_mode))
		fd = open_or_error(folder, name, flags | O_NOFOLLOW);
	else if (is_trusted(status.st_uid))
		fd = follow_link(folder, name, entry, flags, links);
	else
		fd = FOREIGN_LINK;
	close(entry);

	return fd;
}

static int open_from(int folder, const char *path, int flags, int *links)
{
	char *copy = xstrdup(path), *rest = copy;
	int fd = open_or_error(folder, *path == '/' ? "/" : ".", O_PATH);

	while (rest && fd >= 0) {
		const char *name = strsep(&rest, "/");

		folder = fd;
		fd = open_entry(folder, *name ? name : ".", rest ? O_PATH | O_DIRECTORY : flags,
				links);
		close(folder);
	}
	free(copy);

	return fd;
}

/* As open(), but return a negative errno. As root, follow no link of another user. */
int open_trusted(const char *path, int flags)
{
	int links = 0;

	if (geteuid())
		return open_or_error(AT_FDCWD, path, flags);

	return open_from(AT_FDCWD, path, flags, &links);
}

/* The words for an error of open_trusted(). */
const char *open_fault(int err)
{
	return err == FOREIGN_LINK ? "root follows no link of another user" : strerror(-err);
}
