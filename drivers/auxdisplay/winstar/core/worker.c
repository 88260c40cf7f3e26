// SPDX-License-Identifier: GPL-2.0-only
/*
 * The thread that draws. It copies the screen under the lock, and draws the copy without
 * it. So waiting writers share one update, and a bus that hangs blocks no reader.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/kthread.h>
#include <linux/poll.h>
#include <linux/sched.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include "private.h"

/*
 * On some buses the worker sleeps after every byte. At an ordinary priority, on a busy machine, it
 * would wait for a time slice after each of those sleeps, so there it has a real-time priority.
 * The scheduler sets such a thread no fair limit. So the updates of all displays together may take
 * one part in WH_TIME_PARTS of the time at that priority, and any more get the lowest priority.
 * Other updates on SPI use the same share, since a controller may spin through a short transfer.
 * An update for a real-time task has no limit, since that task could take the CPU itself.
 */
#define WH_TIME_PARTS		8
/* The share can be saved up for this long, so that a short burst is not slowed. */
#define WH_SAVING_MS		800

static DEFINE_SPINLOCK(wh_share_lock);
/* The time at which the share covers all updates that were charged so far. */
static ktime_t wh_share_paid;

static bool wh_share_is_left(ktime_t now)
{
	bool left;

	spin_lock(&wh_share_lock);
	left = wh_share_paid <= now;
	spin_unlock(&wh_share_lock);

	return left;
}

static void wh_share_charge(ktime_t start, ktime_t end)
{
	spin_lock(&wh_share_lock);
	wh_share_paid = max(wh_share_paid, ktime_sub_ms(end, WH_SAVING_MS));
	wh_share_paid += min(end - start, ms_to_ktime(WH_SAVING_MS)) * WH_TIME_PARTS;
	spin_unlock(&wh_share_lock);
}

/* Called with the lock. */
static void wh_set_priority(struct wh_display *display, struct task_struct *worker,
			    enum wh_priority priority)
{
	if (priority == display->priority)
		return;

	display->priority = priority;
	if (priority == WH_REAL_TIME)
		sched_set_fifo_low(worker);
	else
		sched_set_normal(worker, priority == WH_LOWEST ? MAX_NICE : 0);
}

/* Called with the lock. */
static void wh_choose_priority(struct wh_display *display, struct task_struct *worker, ktime_t now)
{
	const struct wh_bus *bus = display->panel.bus;
	enum wh_priority priority = bus->sleeps_after_bytes ? WH_REAL_TIME : WH_ORDINARY;

	display->charged_from = KTIME_MAX;
	if (bus->sleeps_after_bytes || bus->link == WH_LINK_SPI) {
		if (wh_share_is_left(now))
			display->charged_from = now;
		else
			priority = WH_LOWEST;
	}

	wh_set_priority(display, worker, display->urgent ? WH_REAL_TIME : priority);
}

/*
 * Called with the lock, by a task that asks for an update. The worker inherits a real-time priority
 * until that update is drawn, or a real-time task would wait for every ordinary one. At the lowest
 * priority an update can take seconds on a busy machine, so a request that finds some of the share
 * left lifts the worker from that priority.
 */
void wh_worker_hurry(struct wh_display *display)
{
	if (current->rt_priority) {
		display->urgent = true;
		wh_set_priority(display, display->worker, WH_REAL_TIME);
	} else if (display->priority == WH_LOWEST) {
		wh_choose_priority(display, display->worker, ktime_get());
	}
}

/* Called with the lock. Wakes those who poll for their screen to be covered or shown. */
void wh_announce_top(struct wh_display *display)
{
	u16 id = wh_terminal_top(&display->terminal)->id;

	if (display->announced != id)
		wake_up_poll(&display->drawn_wait, EPOLLPRI | EPOLLRDBAND);
	display->announced = id;
}

/* Called with the lock, which it drops for the time of the I/O. */
static void wh_worker_step(struct wh_display *display, ktime_t now)
{
	struct wh_terminal *terminal = &display->terminal;
	struct wh_schedule *schedule = &display->schedule;
	struct wh_job *job = &display->job;
	struct wh_update update;
	bool draws;
	int err;

	draws = wh_schedule_decide(schedule, terminal, now, &update);
	wh_announce_top(display);
	if (!draws)
		return;

	wh_terminal_snapshot(terminal, &job->screen);
	memcpy(job->settings, display->settings, sizeof(job->settings));
	job->lit = update.lit;
	job->refresh = update.refresh;
	job->last = schedule->ended;

	rt_mutex_unlock(&display->lock);
	err = wh_panel_update(&display->panel, job);
	rt_mutex_lock(&display->lock);

	wh_schedule_complete(schedule, wh_terminal_top(terminal), ktime_get(), &update, err,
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
		ktime_t start, next;
		bool powering_up;

		if (kthread_should_park())
			kthread_parkme();

		start = ktime_get();
		powering_up = display->panel.sync >= WH_SYNC_POWER_WAIT;

		rt_mutex_lock(&display->lock);
		wh_choose_priority(display, current, start);
		display->urgent = false;
		wh_worker_step(display, ktime_get());

		/* Nearly all of an update after power-on is one long sleep, which costs nothing. */
		if (display->charged_from != KTIME_MAX && !powering_up)
			wh_share_charge(display->charged_from, ktime_get());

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
