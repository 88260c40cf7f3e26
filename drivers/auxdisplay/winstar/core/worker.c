// SPDX-License-Identifier: GPL-2.0-only
/*
 * The thread that draws. It copies the screen under the lock, and draws the copy without
 * it. So waiting writers share one update, and a bus that hangs blocks no reader.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/kthread.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "private.h"

/* Called with the lock, which it drops for the time of the I/O. */
static void wh_worker_step(struct wh_display *display)
{
	const struct wh_backlight *backlight = &display->panel.backlight;
	struct wh_terminal *terminal = &display->terminal;
	struct wh_schedule *schedule = &display->schedule;
	struct wh_job *job = &display->job;
	struct wh_update update;
	int err;

	if (!wh_schedule_decide(schedule, wh_terminal_top(terminal), ktime_get(), &update))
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
			     backlight->failing ? backlight->retry : KTIME_MAX);
}

static bool wh_worker_must_wake(struct wh_display *display)
{
	return READ_ONCE(display->kicked) || kthread_should_stop() || kthread_should_park();
}

static int wh_worker(void *data)
{
	struct wh_display *display = data;

	while (!kthread_should_stop()) {
		ktime_t next;

		if (kthread_should_park())
			kthread_parkme();

		rt_mutex_lock(&display->lock);
		wh_worker_step(display);
		next = wh_schedule_next(&display->schedule);
		WRITE_ONCE(display->kicked, false);
		rt_mutex_unlock(&display->lock);
		wake_up_all(&display->drawn_wait);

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
	if (IS_ERR(display->worker))
		return PTR_ERR(display->worker);

	/*
	 * On GPIO lines the worker sleeps after every byte. At an ordinary priority, on a
	 * busy machine, it would wait for a time slice after each of those sleeps.
	 */
	sched_set_fifo_low(display->worker);

	return 0;
}
