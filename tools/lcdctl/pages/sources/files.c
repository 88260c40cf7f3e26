// SPDX-License-Identifier: GPL-2.0-only
/* Read a user's file, and work out how old its text is. The fields {file:} and {var:}. */

#include "private.h"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/vfs.h>

/* The clock of a file server may be ahead of ours by this much. */
#define SKEW_MS		2000
/* For an age that cannot be known. It is more than any {fresh:} allows. */
#define ANCIENT_MS	(2000LL * MAX_SECONDS)

/* The kernel makes the text of such a file as it is read, so the file's time says nothing. */
static bool is_live(int fd, const struct stat *status)
{
	struct statfs system;

	if (!S_ISREG(status->st_mode) || fstatfs(fd, &system))
		return true;

	return system.f_type == SYSFS_MAGIC || system.f_type == PROC_SUPER_MAGIC ||
	       system.f_type == DEBUGFS_MAGIC || system.f_type == CGROUP2_SUPER_MAGIC;
}

/*
 * When the file was written, on the steady clock. The wall clock may jump, so the file's time
 * counts only when that time is new, and a new time lies between the last look and this one.
 */
static long long written_at(struct reader *reader, const struct stat *status)
{
	const struct timespec *modified = &status->st_mtim;
	long long now = reader->now.ms;
	long long ms = now - reader->now.utc_ms + modified->tv_sec * 1000LL +
		       modified->tv_nsec / 1000000;
	long long earliest = reader->age.looked_ms ?: now - ANCIENT_MS;
	struct file_age *age = &reader->age;

	if (status->st_ino != age->inode || modified->tv_sec != age->modified.tv_sec ||
	    modified->tv_nsec != age->modified.tv_nsec)
		age->written_ms = ms > now + SKEW_MS ? earliest : clamp(ms, earliest, now);
	age->inode = status->st_ino;
	age->modified = *modified;
	age->looked_ms = now;

	return age->written_ms;
}

/*
 * Whether every other byte at the start is a zero, so that only the first digit would be read. A
 * single zero is no such sign: a property of the device tree ends in one.
 */
static bool is_utf16(const char *text, ssize_t count)
{
	ssize_t length = strlen(text);

	return length <= 3 && length + 2 < count && text[length + 1] && !text[length + 2];
}

/* Returns 0 after a failure, since each file is also read from time to time. */
static int add_watch(int inotify, const char *path, unsigned int events)
{
	return max(inotify_add_watch(inotify, path, events | IN_MASK_ADD), 0);
}

/* Add the rest of an open file to a list. Returns 0 or a negative errno. */
static int read_rest(struct list *list, int fd)
{
	char bytes[4096];
	ssize_t count = 1;

	for (size_t total = 0; count > 0 && !list->has_more_lines; total += count) {
		count = read(fd, bytes, sizeof(bytes));
		if (count < 0)
			return -errno;

		list_add(list, bytes, count);
		list->has_more_lines |= total > FLOOD_BYTES;
	}

	return 0;
}

/* Read the start of an open file, and close that. @path is to be watched, unless it is NULL. */
static int read_open_file(struct reader *reader, int fd, const char *path, char *text)
{
	struct stat status;
	bool has_age = !fstat(fd, &status) && !is_live(fd, &status);
	ssize_t count;
	int err;

	if (has_age && path) {
		reader->waking_watch = add_watch(reader->waking_inotify, path, WATCH_CONTENT);
		reader->quiet_watch = add_watch(reader->quiet_inotify, path,
						IN_MODIFY | IN_CLOSE_WRITE);
	}

	count = read(fd, text, VALUE_BYTES);
	err = count < 0 ? -errno : 0;
	text[max(count, 0)] = '\0';
	reader->found_nothing = has_age && !count;
	if (is_utf16(text, count))
		err = -EILSEQ;
	if (reader->list && !err) {
		list_add(reader->list, text, count);
		err = read_rest(reader->list, fd);
	}
	if (has_age && !err && !fstat(fd, &status))
		reader->value.written_ms = written_at(reader, &status);
	close(fd);

	return err;
}

/* Returns a negative errno after failing reader->value. The value's age is that of the file. */
int read_start_of_file(struct reader *reader, const char *path, char text[VALUE_BYTES + 1])
{
	struct stat status;
	int fd, err;

	/* A FIFO that is opened and closed again would end its writer. */
	if (!stat(path, &status) && S_ISFIFO(status.st_mode)) {
		value_fail(&reader->value, "it is a FIFO: read it with {follow:cat FILE}");
		return -ESPIPE;
	}

	fd = open_trusted(path, O_RDONLY | O_NONBLOCK | O_NOCTTY);
	err = fd < 0 ? fd : read_open_file(reader, fd, path, text);
	reader->found_nothing |= err == -ENOENT;
	if (err == -EILSEQ)
		value_fail(&reader->value, "it is not text in UTF-8");
	else if (err)
		value_fail(&reader->value, "%s", open_fault(err));

	return err;
}

bool is_link(const char *path)
{
	struct stat status;

	return !lstat(path, &status) && S_ISLNK(status.st_mode);
}

/* Whether the file, or its folder while the file is missing, is in memory or on the root disk. */
static bool is_local(const char *path)
{
	char *place __free(string) = exists(path) ? xstrdup(path) : folder_of(path);
	char *real __free(string) = realpath(place, NULL);
	struct stat own, root;
	struct statfs system;

	if (!real || strcmp(real, place) || stat(place, &own) || statfs(place, &system) ||
	    !(S_ISREG(own.st_mode) || S_ISDIR(own.st_mode)))
		return false;

	return system.f_type == TMPFS_MAGIC || (!stat("/", &root) && own.st_dev == root.st_dev);
}

/* A missing file has no value, and that is no failure: it may stand for "no". */
void read_text_file(struct reader *reader)
{
	char text[VALUE_BYTES + 1];
	int err = read_start_of_file(reader, reader->argument, text);

	if (!err)
		value_set_line(&reader->value, text);
	else if (err == -ENOENT)
		reader->value.presence = ABSENT;
	reader->is_local = reader->is_local || is_local(reader->argument);
}

void read_variable(struct reader *reader)
{
	char text[VALUE_BYTES + 1];
	int fd = store_open(reader->argument);
	int err = fd < 0 ? fd : read_open_file(reader, fd, NULL, text);

	if (!err)
		value_set_line(&reader->value, text);
	else if (err == -ENOENT)
		reader->value.written_ms = AGELESS;
	else
		value_fail(&reader->value, "%s", strerror(-err));
}
