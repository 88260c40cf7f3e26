// SPDX-License-Identifier: GPL-2.0-only
/*
 * The thread that draws. It copies the screen under the lock, and draws the copy without
 * it. So waiting writers share one update, and a bus that hangs blocks no reader.
 *
 * The driver never changes the thread's priority, so a priority that user space sets stays.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/kthread.h>
#include <linux/poll.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "private.h"

/* Called with the lock. Wakes those who poll for their screen to be covered or shown. */
void wh_announce_top(struct wh_display *display)
{
	u16 id = wh_terminal_top(&display->terminal)->id;

	if (display->announced != id)
		wake_up_poll(&display->drawn_wait, EPOLLPRI | EPOLLRDBAND);
	display->announced = id;
}

/* Make the changes that waited for a timer. Returns the timers that need an update. */
static unsigned int wh_worker_run_timers(struct wh_display *display, ktime_t now)
{
	struct wh_screen *screen = wh_terminal_top(&display->terminal);
	unsigned int due = wh_schedule_expire(&display->schedule, now);

	if (due & BIT(WH_TIMER_UNFINISHED))
		wh_screen_show_unfinished(screen);
	if (due & BIT(WH_TIMER_BLANKS) && !wh_screen_flush_blanks(screen))
		due &= ~BIT(WH_TIMER_BLANKS);
	wh_announce_top(display);

	return due;
}

/* Called with the lock, which it drops for the time of the I/O. */
static void wh_worker_step(struct wh_display *display, ktime_t now)
{
	struct wh_terminal *terminal = &display->terminal;
	struct wh_schedule *schedule = &display->schedule;
	struct wh_job *job = &display->job;
	struct wh_update update;
	int err;

	if (!wh_schedule_decide(schedule, wh_worker_run_timers(display, now), now, &update))
		return;

	wh_terminal_snapshot(terminal, &job->screen);
	memcpy(job->settings, display->settings, sizeof(job->settings));
	job->lit = update.flashes || wh_terminal_is_lit(terminal);
	job->refresh = update.refresh;
	job->last = schedule->ended;

	rt_mutex_unlock(&display->lock);
	err = wh_panel_update(&display->panel, job);
	rt_mutex_lock(&display->lock);

	wh_schedule_complete(schedule, ktime_get(), &update, err,
			     wh_backlight_next_retry(&display->panel.backlight));
}

static bool wh_worker_must_wake(struct wh_display *display)
{
	return READ_ONCE(display->kicked) || kthread_should_stop() || kthread_should_park();
}

static int wh_worker(void *data)
{
	struct wh_display *display = data;

	while (!kthread_should_stop()) {
		__poll_t events = EPOLLOUT | EPOLLWRNORM;
		ktime_t next;

		if (kthread_should_park())
			kthread_parkme();

		rt_mutex_lock(&display->lock);
		wh_worker_step(display, ktime_get());
		next = wh_schedule_next(&display->schedule);
		if (display->schedule.error)
			events |= EPOLLERR;
		WRITE_ONCE(display->kicked, false);
		rt_mutex_unlock(&display->lock);
		wake_up_poll(&display->drawn_wait, events);

		if (next != KTIME_MAX)
			next = ktime_sub(next, ktime_get());
		if (next > 0)
			wait_event_interruptible_hrtimeout(display->worker_wait,
							   wh_worker_must_wake(display), next);
		cond_resched();
	}

	return 0;
}

int wh_worker_start(struct wh_display *display, struct device *dev)
{
	wh_schedule_init(&display->schedule, display->settings[WH_REFRESH_PERIOD_MS], ktime_get());
	display->worker = kthread_run(wh_worker, display, "lcd/%s", dev_name(dev));

	return PTR_ERR_OR_ZERO(display->worker);
}
