// SPDX-License-Identifier: GPL-2.0-only
/*
 * The event loop. A command makes a pass over all of its work, which never blocks. It then names
 * the files and the times that are to start the next pass, and calls loop_wait().
 */

#include "cli.h"

#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <sys/timerfd.h>
#include <time.h>

/* Whether a read of @fd would return at once. */
bool is_readable(int fd)
{
	return poll(&(struct pollfd) { .fd = fd, .events = POLLIN }, 1, 0) > 0;
}

/* End the next wait at one of the @events of poll(). */
void loop_watch(struct loop *loop, int fd, short events)
{
	if (loop->file_count == loop->file_room) {
		loop->file_room = 2 * loop->file_room + 8;
		loop->files = xrealloc(loop->files, loop->file_room, sizeof(*loop->files));
	}
	loop->files[loop->file_count++] = (struct pollfd) { .fd = fd, .events = events };
}

/* End the next wait when now_ms() reaches @ms, unless that is 0. */
void loop_wake_at(struct loop *loop, long long ms)
{
	if (ms && (!loop->wake_ms || ms < loop->wake_ms))
		loop->wake_ms = ms;
}

/* Returns the file through which the loop watches paths, or -1. */
int loop_inotify(struct loop *loop)
{
	if (loop->inotify <= 0)
		loop->inotify = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);

	return loop->inotify;
}

/* The timer never expires, but the kernel cancels it when the date is set, and after a suspend. */
static void arm_clock(const struct loop *loop)
{
	const struct itimerspec never = { .it_value.tv_sec = LONG_MAX };

	timerfd_settime(loop->clock, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &never, NULL);
}

/* From now on, also end each wait when the wall clock jumps or when the mounts change. */
void loop_watch_machine(struct loop *loop)
{
	loop->mounts = open("/proc/self/mounts", O_RDONLY | O_CLOEXEC);
	loop->clock = timerfd_create(CLOCK_REALTIME, TFD_NONBLOCK | TFD_CLOEXEC);
	arm_clock(loop);
}

/* Sleep until something that has been named happens, or until a signal is caught. */
void loop_wait(struct loop *loop)
{
	enum { INOTIFY, MOUNTS, CLOCK };
	long long ms = max(loop->wake_ms - now_ms(), 0);
	struct timespec timeout = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000 };
	size_t named = loop->file_count;
	const struct pollfd *own;
	sigset_t all, usual;
	u64 unused;

	loop_watch(loop, loop->inotify ?: -1, POLLIN);
	loop_watch(loop, loop->mounts ?: -1, POLLPRI);
	loop_watch(loop, loop->clock ?: -1, POLLIN);
	own = loop->files + named;

	/* Block signals until ppoll() starts, or one just before would not end the wait. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &usual);
	if (!interrupted)
		ppoll(loop->files, loop->file_count, loop->wake_ms ? &timeout : NULL, &usual);
	sigprocmask(SIG_SETMASK, &usual, NULL);

	loop->event_bytes = 0;
	if (own[INOTIFY].revents)
		loop->event_bytes = max(read(loop->inotify, loop->events, sizeof(loop->events)), 0);
	loop->mounts_changed = own[MOUNTS].revents;
	if (own[CLOCK].revents && read(loop->clock, &unused, sizeof(unused)) < 0)
		arm_clock(loop);

	loop->file_count = 0;
	loop->wake_ms = 0;
}
