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

/* What has been met so far on the way along a path. */
struct walk {
	int links;
	/* The name of the first folder whose entries another user can replace, or "". */
	char open_folder[NAME_MAX + 1];
};

/* Whoever has run sudo has root's rights already. */
static bool is_trusted(uid_t owner)
{
	const char *sudo = getenv("SUDO_UID");

	return !owner || (sudo && owner == atol(sudo));
}

/* The group's bits are also the mask of an ACL, so they show a user to whom the ACL gives write. */
static bool others_can_write(const struct stat *file)
{
	return !is_trusted(file->st_uid) || file->st_mode & 0022;
}

/* In a sticky folder, such as /tmp, only the owner of the folder can replace root's entries. */
static bool others_can_replace_entries(int folder)
{
	struct stat status;

	if (fstat(folder, &status))
		return true;

	return status.st_mode & S_ISVTX ? !is_trusted(status.st_uid) : others_can_write(&status);
}

static int open_from(int folder, const char *path, int flags, struct walk *walk);

static int open_or_error(int folder, const char *name, int flags)
{
	int fd = openat(folder, name, flags | O_CLOEXEC);

	return fd < 0 ? -errno : fd;
}

static int follow_link(int folder, const char *name, int link, int flags, struct walk *walk)
{
	char target[PATH_MAX] = "";
	struct statfs system;

	if (++walk->links > MAX_LINKS)
		return -ELOOP;
	/* A link in /proc, such as that behind /dev/stdin, may lead to a file that has no path. */
	if (!fstatfs(link, &system) && system.f_type == PROC_SUPER_MAGIC)
		return open_or_error(folder, name, flags);

	return readlinkat(link, "", target, sizeof(target) - 1) < 0 ? -errno :
	       open_from(folder, target, flags, walk);
}

/*
 * Open one entry of a folder. A link is looked at through its own file, so none can be swapped in.
 */
static int open_entry(int folder, const char *name, int flags, struct walk *walk)
{
	int entry = open_or_error(folder, name, O_PATH | O_NOFOLLOW), fd;
	struct stat status;

	if (entry < 0)
		return entry;

	if (fstat(entry, &status) || !S_ISLNK(status.st_mode))
		fd = open_or_error(folder, name, flags | O_NOFOLLOW);
	else if (is_trusted(status.st_uid))
		fd = follow_link(folder, name, entry, flags, walk);
	else
		fd = FOREIGN_LINK;
	close(entry);

	return fd;
}

static int open_from(int folder, const char *path, int flags, struct walk *walk)
{
	char *copy = xstrdup(path), *rest = copy;
	const char *name = *path == '/' ? "/" : ".";
	int fd = open_or_error(folder, name, O_PATH);

	while (rest && fd >= 0) {
		folder = fd;
		if (!*walk->open_folder && others_can_replace_entries(folder))
			snprintf(walk->open_folder, sizeof(walk->open_folder), "%s", name);

		name = strsep(&rest, "/");
		fd = open_entry(folder, *name ? name : ".", rest ? O_PATH | O_DIRECTORY : flags,
				walk);
		close(folder);
	}
	free(copy);

	return fd;
}

/* As open(), but return a negative errno. As root, follow no link of another user. */
int open_trusted(const char *path, int flags)
{
	if (geteuid())
		return open_or_error(AT_FDCWD, path, flags);

	return open_from(AT_FDCWD, path, flags, &(struct walk) { });
}

/* The words for an error of open_trusted(). */
const char *open_fault(int err)
{
	return err == FOREIGN_LINK ? "root follows no link of another user" : strerror(-err);
}

static char *find_distrust(int fd, const struct walk *walk)
{
	const char *advice = "so root does not run these pages: use chown and chmod go-w";
	struct stat status;

	if (fstat(fd, &status))
		return xstrdup(strerror(errno));
	if (S_ISDIR(status.st_mode))
		return xstrdup(strerror(EISDIR));
	if (!S_ISREG(status.st_mode))
		return xstrdup("it is not a regular file");
	if (geteuid())
		return NULL;

	if (others_can_write(&status))
		return format("another user can write it, %s", advice);
	if (*walk->open_folder)
		return format("another user can change the folder '%s', %s", walk->open_folder,
			      advice);

	return NULL;
}

/*
 * Open a pages file as *@fd, and return NULL; or return why that is refused, to be freed. With
 * @may_be_pipe, a user other than root may give any kind of file. Otherwise the open never waits.
 */
char *open_pages(const char *path, bool may_be_pipe, int *fd)
{
	int flags = O_RDONLY | O_NOCTTY;
	struct walk walk = { };
	char *fault;

	if (geteuid() && may_be_pipe) {
		*fd = open_or_error(AT_FDCWD, path, flags);
		return *fd < 0 ? xstrdup(open_fault(*fd)) : NULL;
	}

	flags |= O_NONBLOCK;
	*fd = geteuid() ? open_or_error(AT_FDCWD, path, flags) :
			  open_from(AT_FDCWD, path, flags, &walk);
	if (*fd < 0)
		return xstrdup(open_fault(*fd));

	fault = find_distrust(*fd, &walk);
	if (fault)
		close(*fd);

	return fault;
}
