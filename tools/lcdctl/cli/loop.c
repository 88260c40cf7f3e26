// SPDX-License-Identifier: GPL-2.0-only
/*
 * The event loop. A command makes a pass over all of its work, which never blocks. It then names
 * the files and the times that are to start the next pass, and calls loop_wait().
 */

#include "cli.h"

#include <signal.h>
#include <sys/inotify.h>
#include <time.h>

/* Whether a read of @fd would return at once. */
bool is_readable(int fd)
{
	return poll(&(struct pollfd) { .fd = fd, .events = POLLIN }, 1, 0) > 0;
}

/* End the next wait at one of the @events of poll(). */
void loop_watch(struct loop *loop, int fd, short events)
{
	if (loop->file_count == MAX_WATCHED_FILES)
		errx(EXIT_FAILURE, "there are more than %d files to wait for", MAX_WATCHED_FILES);

	loop->files[loop->file_count++] = (struct pollfd) { .fd = fd, .events = events };
}

/* End the next wait when now_ms() reaches @ms, unless that is 0. */
void loop_wake_at(struct loop *loop, long long ms)
{
	if (ms && (!loop->wake_ms || ms < loop->wake_ms))
		loop->wake_ms = ms;
}

/* Wake the loop at the inotify @events on @path. If @path is missing, watch its folder. */
static void watch_path(struct loop *loop, const char *path, unsigned int events)
{
	char *folder;

	if (loop->inotify <= 0)
		loop->inotify = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (inotify_add_watch(loop->inotify, path, events | IN_MASK_ADD) >= 0 || errno != ENOENT)
		return;

	folder = folder_of(path);
	if (strcmp(folder, path))
		watch_path(loop, folder, IN_CREATE | IN_MOVED_TO | IN_ONESHOT);
	free(folder);
}

/* Watch for the file to be written, replaced or removed. Read the file after this call. */
void loop_watch_content(struct loop *loop, const char *path)
{
	watch_path(loop, path, IN_CLOSE_WRITE | IN_ATTRIB | IN_MOVE_SELF);
}

/* Watch for any process to close the file. */
void loop_watch_closes(struct loop *loop, const char *path)
{
	watch_path(loop, path, IN_CLOSE);
}

/* Drop the files and the times that have been named for the next wait. */
void loop_forget(struct loop *loop)
{
	loop->file_count = 0;
	loop->wake_ms = 0;
}

/* Sleep until something that has been named happens, or until a signal is caught. */
void loop_wait(struct loop *loop)
{
	long long ms = max(loop->wake_ms - now_ms(), 0);
	struct timespec timeout = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000 };
	sigset_t all, usual;
	char events[4096];

	loop_watch(loop, loop->inotify > 0 ? loop->inotify : -1, POLLIN);

	/* Block signals until ppoll() starts, or one just before would not end the wait. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &usual);
	if (!interrupted)
		ppoll(loop->files, loop->file_count, loop->wake_ms ? &timeout : NULL, &usual);
	sigprocmask(SIG_SETMASK, &usual, NULL);

	/* The next pass looks at every path again, so it does not matter which one changed. */
	loop->path_changed = loop->files[loop->file_count - 1].revents;
	while (loop->path_changed && read(loop->inotify, events, sizeof(events)) > 0)
		;
	loop_forget(loop);
}
