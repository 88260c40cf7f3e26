// SPDX-License-Identifier: GPL-2.0-only
/* The clock, and small files such as those in sysfs. */

#include "lib.h"

#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <signal.h>
#include <stdarg.h>
#include <sys/stat.h>
#include <time.h>

#define DRAFT		".draft-"

long long now_ms(void)
{
	struct timespec now;

	clock_gettime(STEADY_CLOCK, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static int open_in(const char *folder, const char *name, int flags)
{
	char path[PATH_MAX];
	int fd;

	if (snprintf(path, sizeof(path), "%s/%s", folder, name) >= sizeof(path))
		return -ENAMETOOLONG;

	fd = open(path, flags | O_NONBLOCK | O_CLOEXEC);

	return fd < 0 ? -errno : fd;
}

/* Read the start of a file. Returns the number of bytes. */
ssize_t read_bytes(const char *folder, const char *name, void *bytes, size_t size)
{
	int fd = open_in(folder, name, O_RDONLY);
	ssize_t count;

	if (fd < 0)
		return fd;

	count = read(fd, bytes, size);
	if (count < 0)
		count = -errno;
	close(fd);

	return count;
}

/* @line is empty if the file cannot be read. */
int read_first_line(const char *folder, const char *name, char *line, size_t size)
{
	ssize_t count = read_bytes(folder, name, line, size - 1);

	line[max(count, 0)] = '\0';
	line[strcspn(line, "\n")] = '\0';

	return min(count, 0);
}

/* The number that a file starts with, or 0. */
long read_number(const char *folder, const char *name)
{
	char line[32];

	read_first_line(folder, name, line, sizeof(line));

	return atol(line);
}

int write_line(const char *folder, const char *name, const char *line)
{
	int fd = open_in(folder, name, O_WRONLY | O_TRUNC), err;

	if (fd < 0)
		return fd;

	err = dprintf(fd, "%s\n", line) < 0 ? -errno : 0;
	close(fd);

	return err;
}

int write_number(const char *folder, const char *name, long number)
{
	char line[32];

	snprintf(line, sizeof(line), "%ld", number);

	return write_line(folder, name, line);
}

/* As "mkdir -p -m @mode" does. Returns -EEXIST if the folder was there already. */
int make_folders(const char *folder, mode_t mode)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s", folder);
	for (char *slash = path; *slash && (slash = strchr(slash + 1, '/')); *slash = '/') {
		*slash = '\0';
		if (mkdir(path, 0755) && errno != EEXIST)
			return -errno;
	}

	return mkdir(path, mode) ? -errno : 0;
}

static int write_draft(int fd, const char *text, mode_t mode, bool durable)
{
	bool written = !fchmod(fd, mode) && dprintf(fd, "%s", text) >= 0 && !(durable && fsync(fd));
	int err = written ? 0 : -errno;

	return close(fd) && !err ? -errno : err;
}

/* Write a draft beside the file, and rename it. The draft is named after the writing process. */
static int replace_by_draft(const char *path, const char *text, mode_t mode, bool durable)
{
	char draft[PATH_MAX];
	int fd, err;

	snprintf(draft, sizeof(draft), "%.*s" DRAFT "%d-XXXXXX", (int)(name_of(path) - path), path,
		 getpid());
	fd = mkostemp(draft, O_CLOEXEC);
	if (fd < 0)
		return -errno;

	err = write_draft(fd, text, mode, durable);
	if (!err && rename(draft, path))
		err = -errno;
	if (err)
		unlink(draft);
	if (err || !durable)
		return err;

	fd = open(dirname(draft), O_RDONLY | O_CLOEXEC);
	err = fsync(fd) ? -errno : 0;
	close(fd);

	return err;
}

/*
 * Give a file new contents in one step, so that a reader finds the old text or the new. With
 * @durable, the same holds after a power cut.
 */
int replace_file(const char *path, const char *text, mode_t mode, bool durable)
{
	int err = replace_by_draft(path, text, mode, durable);

	/*
	 * A process in another container cannot see ours, and may have taken its draft
	 * for stale.
	 */
	return err == -ENOENT ? replace_by_draft(path, text, mode, durable) : err;
}

static int compare_paths(const void *one, const void *other)
{
	return strverscmp(*(char *const *)one, *(char *const *)other);
}

/* Returns how many paths match, with temp2 before temp12. The caller calls globfree(). */
size_t find_paths(glob_t *found, const char *template, ...)
{
	char pattern[PATH_MAX];
	va_list arguments;

	va_start(arguments, template);
	vsnprintf(pattern, sizeof(pattern), template, arguments);
	va_end(arguments);

	*found = (glob_t) { };
	if (!glob(pattern, GLOB_NOSORT, NULL, found))
		qsort(found->gl_pathv, found->gl_pathc, sizeof(*found->gl_pathv), compare_paths);

	return found->gl_pathc;
}

/* Remove what replace_file() has left in a folder for processes that were killed. */
void remove_stale_drafts(const char *folder)
{
	glob_t drafts;

	find_paths(&drafts, "%s/" DRAFT "*", folder);
	for (size_t i = 0; i < drafts.gl_pathc; i++) {
		pid_t pid = atoi(name_of(drafts.gl_pathv[i]) + strlen(DRAFT));

		if (pid <= 0 || (kill(pid, 0) && errno == ESRCH))
			unlink(drafts.gl_pathv[i]);
	}
	globfree(&drafts);
}

/* The last part of @path, which is not copied. */
const char *name_of(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}
