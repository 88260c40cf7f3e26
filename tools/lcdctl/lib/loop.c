// SPDX-License-Identifier: GPL-2.0-only
/*
 * The event loop. A command makes a pass over all of its work, which never blocks, and then calls
 * loop_wait(). During the pass, each part names the files and times that should start the next.
 */

#include "lib.h"

#include <poll.h>
#include <signal.h>
#include <sys/inotify.h>
#include <time.h>

#define MAX_FILES	64
/* If a pass names no time, the next one comes after this long. */
#define LONGEST_WAIT_MS	(60 * 60 * 1000)

static struct pollfd files[MAX_FILES];
static size_t file_count;
static long long wake_ms;
static int inotify = -1;

/* Forget what this pass has named. A forked child calls this, as it has none of those files. */
void loop_reset(void)
{
	file_count = 0;
	wake_ms = 0;
	inotify = -1;
}

/* Whether a read of @fd would return at once. The next pass starts when it would. */
bool loop_readable(int fd)
{
	struct pollfd file = { fd, POLLIN };
	size_t i = 0;

	while (i < file_count && files[i].fd != fd)
		i++;
	if (i == file_count && i < MAX_FILES)
		files[file_count++] = file;

	return poll(&file, 1, 0) > 0;
}

/* Whether now_ms() has reached @ms. If not, the next pass starts when it does. */
bool loop_reached(long long ms)
{
	if (now_ms() >= ms)
		return true;

	wake_ms = wake_ms ? min(wake_ms, ms) : ms;

	return false;
}

/* The second of the wall clock. The next pass starts when it changes, so that a clock is exact. */
long long loop_second(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	loop_reached(now_ms() + 1001 - now.tv_nsec / 1000000);

	return now.tv_sec;
}

/* Start the next pass at one of the inotify @events on @path or, if missing, when it comes. */
static void watch(const char *path, unsigned int events)
{
	char *folder;

	if (inotify < 0)
		inotify = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (inotify_add_watch(inotify, path, events | IN_MASK_ADD) >= 0 || errno != ENOENT)
		return;

	folder = folder_of(path);
	if (strcmp(folder, path))
		watch(folder, IN_CREATE | IN_MOVED_TO | IN_ONESHOT);
	free(folder);
}

/* Start the next pass when the file has been written, replaced or removed. Read it after this. */
void loop_watch_content(const char *path)
{
	watch(path, IN_CLOSE_WRITE | IN_ATTRIB | IN_MOVE_SELF);
}

/* Start the next pass when any process closes the file. */
void loop_watch_closes(const char *path)
{
	watch(path, IN_CLOSE);
}

/* Sleep until something that this pass has named happens, or until a signal is caught. */
void loop_wait(void)
{
	long long ms = wake_ms ? max(wake_ms - now_ms(), 0) : LONGEST_WAIT_MS;
	sigset_t all, usual;
	char events[4096];

	loop_readable(inotify);

	/* Block signals until ppoll() starts, or one just before would not end the wait. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &usual);
	if (!interrupted)
		ppoll(files, file_count, &(struct timespec) { ms / 1000, ms % 1000 * 1000000 },
		      &usual);
	sigprocmask(SIG_SETMASK, &usual, NULL);

	/* The next pass looks at every file again, so it does not matter which one changed. */
	while (read(inotify, events, sizeof(events)) > 0)
		;
	file_count = 0;
	wake_ms = 0;
}
