// SPDX-License-Identifier: GPL-2.0-only
/* Lock the screens, have a change drawn, and wait or poll until it is on the glass. */

#include <linux/freezer.h>
#include <linux/jiffies.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>

#include "private.h"

/* A task that is exiting cannot be killed again, so its wait for the glass has this limit. */
#define WH_EXIT_WAIT_MS		100

/*
 * Get access to the screens; this never waits for the bus. Returns the terminal with the lock held;
 * or NULL without the lock, once the display has ended.
 */
struct wh_terminal *wh_display_lock(struct wh_display *display)
{
	rt_mutex_lock(&display->lock);
	if (!display->schedule.ended)
		return &display->terminal;

	rt_mutex_unlock(&display->lock);

	return NULL;
}

/* End access to the screens, without asking for them to be drawn. */
void wh_display_unlock(struct wh_display *display)
{
	bool kicked = display->kicked;

	wh_announce_top(display);
	rt_mutex_unlock(&display->lock);
	if (kicked)
		wake_up(&display->worker_wait);
}

/* Called with the lock. Asks for an update, and returns its generation. */
unsigned long wh_display_request(struct wh_display *display)
{
	WRITE_ONCE(display->kicked, true);

	return wh_schedule_request(&display->schedule, wh_terminal_take_events(&display->terminal),
				   ktime_get());
}

bool wh_is_drawn(struct wh_display *display, unsigned long generation)
{
	return (long)(READ_ONCE(display->schedule.drawn) - generation) >= 0;
}

/* Whether any update has been requested and not finished. */
bool wh_display_is_drawing(struct wh_display *display)
{
	return !wh_is_drawn(display, display->schedule.requested);
}

/*
 * Sleep until @generation is drawn. A task cannot be frozen in this sleep, since it may hold the
 * lock of a pipe or of a device. So it returns -EAGAIN, and freezes on its way to user space.
 */
static int wh_display_sleep(struct wh_display *display, unsigned long generation)
{
	wait_queue_head_t *queue = &display->drawn_wait;

	/* A killed task closes its files after its signal was consumed, so test for that here. */
	if (current->flags & PF_EXITING) {
		long timeout = current->flags & PF_SIGNALED ? 0 : msecs_to_jiffies(WH_EXIT_WAIT_MS);
		long left = wait_event_timeout(*queue, wh_is_drawn(display, generation), timeout);

		return left ? 0 : -EINTR;
	}

	/* The freezer wakes only an interruptible sleep. After any other signal, poll for it. */
	wait_event_interruptible(*queue, wh_is_drawn(display, generation));
	while (!wh_is_drawn(display, generation)) {
		if (freezing(current))
			return -EAGAIN;
		if (wait_event_killable_timeout(*queue, wh_is_drawn(display, generation), HZ) < 0)
			return -EINTR;
	}

	return 0;
}

static int wh_display_wait(struct wh_display *display, unsigned long generation)
{
	int err = wh_display_sleep(display, generation);

	if (err)
		return err;

	rt_mutex_lock(&display->lock);
	err = display->schedule.error;
	rt_mutex_unlock(&display->lock);

	return err;
}

/**
 * wh_display_commit() - unlock the screens, and have the top one drawn
 * @display: the display, locked
 * @how: whether to wait for that; only a fatal signal or the freezer ends the wait
 * @generation: NULL, or set under the lock to a number for wh_display_poll()
 *
 * Whatever the result, the screen is kept, and is drawn when the panel answers.
 *
 * Return: 0; -EINTR if the task is killed; -EAGAIN if it is to be frozen; or the panel's error.
 * With no wait, that is the last update's error.
 */
int wh_display_commit(struct wh_display *display, enum wh_commit how, unsigned long *generation)
{
	int err = display->schedule.error;
	unsigned long requested;

	if (err && how == WH_COMMIT_IF_ANSWERING) {
		wh_schedule_postpone(&display->schedule,
				     wh_terminal_take_events(&display->terminal), ktime_get());
		wh_display_unlock(display);
		return err;
	}

	requested = wh_display_request(display);
	if (generation)
		*generation = requested;
	wh_display_unlock(display);

	return how == WH_COMMIT_NO_WAIT ? err : wh_display_wait(display, requested);
}

/*
 * poll(): a file is writable once its commit @generation is on the glass, however old that is.
 * EPOLLRDBAND says that the screen to which @parser writes is shown, and EPOLLPRI that it is not.
 */
__poll_t wh_display_poll(struct wh_display *display, const unsigned long *generation,
			 struct wh_parser *parser, struct file *file,
			 struct poll_table_struct *table)
{
	const struct wh_schedule *schedule = &display->schedule;
	__poll_t events = EPOLLIN | EPOLLRDNORM;

	poll_wait(file, &display->drawn_wait, table);
	if (!wh_display_lock(display))
		return EPOLLHUP | EPOLLERR;

	if (wh_parser_screen(parser, &display->terminal) == wh_terminal_top(&display->terminal))
		events |= EPOLLRDBAND;
	else
		events |= EPOLLPRI;

	if (schedule->error)
		events |= EPOLLERR;
	else if (schedule->requested - *generation >= schedule->requested - schedule->drawn)
		events |= EPOLLOUT | EPOLLWRNORM;
	wh_display_unlock(display);

	return events;
}
