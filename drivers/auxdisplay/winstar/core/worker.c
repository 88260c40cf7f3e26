// SPDX-License-Identifier: GPL-2.0-only
/*
 * The thread that draws. It copies the screen under the lock, and draws the copy without
 * it. So waiting writers share one update, and a bus that hangs blocks no reader.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/kthread.h>
#include <linux/sched.h>
#include <linux/sched/stat.h>
#include <linux/string.h>

#include "private.h"

/*
 * The worker has a real-time priority, so the scheduler sets it no fair limit. It keeps itself to
 * one part in this many of a CPU that other tasks want. A busy task and a writer that floods the
 * display then get over 40 % each, even after the cost of the worker's timer interrupts.
 */
#define WH_CPU_PARTS		10
/* The worker can save up its share for this long, so that a short burst is not slowed. */
#define WH_SAVING_MS		150

/**
 * struct wh_share - the worker's account of CPU time
 * @runtime_ns: the low bits of its run time, when that was last charged
 * @lent_ns: how long it has since lent its priority to a holder of the lock
 * @paid: the time at which its share covers all that it has used
 */
struct wh_share {
	u32 runtime_ns;
	u64 lent_ns;
	ktime_t paid;
};

static void wh_worker_lock(struct wh_display *display, struct wh_share *share)
{
	ktime_t start;

	if (rt_mutex_trylock(&display->lock))
		return;

	start = ktime_get();
	rt_mutex_lock(&display->lock);
	share->lent_ns += ktime_get() - start;
}

/* Add what the worker has used to its account. If no other task wants the CPU, that was free. */
static void wh_worker_charge(struct wh_share *share)
{
	u32 used_ns = (u32)current->se.sum_exec_runtime - share->runtime_ns;
	ktime_t saved = ktime_sub_ms(ktime_get(), WH_SAVING_MS);

	share->paid = max(share->paid, saved) + (used_ns + share->lent_ns) * WH_CPU_PARTS;
	if (single_task_running())
		share->paid = saved;
	share->runtime_ns += used_ns;
	share->lent_ns = 0;
}

/* Sleep while the worker is over its share, and another task is ready to run on its CPU. */
static void wh_worker_rest(struct wh_display *display, struct wh_share *share)
{
	while (ktime_get() < share->paid && !READ_ONCE(display->urgent) && !kthread_should_park()) {
		schedule_timeout_idle(1);
		if (single_task_running())
			break;
	}
	/* What an urgent update has used is not held against the next writer. */
	share->paid = min(share->paid, ktime_get());
}

/* Called with the lock, which it drops for the time of the I/O. */
static void wh_worker_step(struct wh_display *display, struct wh_share *share)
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
	wh_worker_lock(display, share);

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
	struct wh_share share = { };

	while (!kthread_should_stop()) {
		ktime_t next;

		if (kthread_should_park())
			kthread_parkme();

		wh_worker_lock(display, &share);
		WRITE_ONCE(display->urgent, display->schedule.ended);
		wh_worker_step(display, &share);
		next = wh_schedule_next(&display->schedule);
		WRITE_ONCE(display->kicked, false);
		rt_mutex_unlock(&display->lock);
		/* Charge first, or a writer that has only been waiting would count as a rival. */
		wh_worker_charge(&share);
		wake_up_all(&display->drawn_wait);
		wh_worker_rest(display, &share);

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
