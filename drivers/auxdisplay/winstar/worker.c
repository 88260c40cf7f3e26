// SPDX-License-Identifier: GPL-2.0-only
/*
 * The thread that owns the bus. It copies the screen under the lock, and draws the
 * copy without it. So any number of writers cost one transfer, and none holds the bus.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/kthread.h>
#include <linux/sched.h>

#include "display.h"

#define WH_BLANKS_MS		20
#define WH_UNFINISHED_MS	10
#define WH_FLASH_MS		4000

static void wh_timer_start(struct wh_display *display, enum wh_timer timer, unsigned int ms)
{
	display->timers[timer] = ktime_add_ms(ktime_get(), ms);
}

static void wh_timer_stop(struct wh_display *display, enum wh_timer timer)
{
	display->timers[timer] = KTIME_MAX;
}

static void wh_worker_kick(struct wh_display *display)
{
	WRITE_ONCE(display->kicked, true);
}

/**
 * wh_worker_schedule_refresh() - start the time to the next refresh anew
 * @display: the display, locked; unlocking it wakes the worker
 */
void wh_worker_schedule_refresh(struct wh_display *display)
{
	unsigned int ms = display->settings.refresh_period_ms;

	if (!ms)
		wh_timer_stop(display, WH_TIMER_REFRESH);
	else
		wh_timer_start(display, WH_TIMER_REFRESH,
			       display->error ? min_t(unsigned int, ms, WH_RETRY_MS) : ms);

	wh_worker_kick(display);
}

/**
 * wh_worker_request() - ask for the screen to be drawn, and act on its events
 * @display: the display, locked; unlocking it wakes the worker
 *
 * Return: the generation to wait for.
 */
unsigned long wh_worker_request(struct wh_display *display)
{
	struct wh_screen *screen = wh_terminal_top(&display->terminal);
	unsigned int events = wh_screen_take_events(screen);

	if (events & WH_EVENT_RESET)
		display->must_refresh = true;
	if (events & WH_EVENT_FLASH)
		wh_timer_start(display, WH_TIMER_FLASH, WH_FLASH_MS);
	if (events & WH_EVENT_END_FLASH)
		wh_timer_stop(display, WH_TIMER_FLASH);

	/* The time runs on if one write after another ends in half a character. */
	if (!screen->unfinished.count || screen->unfinished.shown)
		wh_timer_stop(display, WH_TIMER_UNFINISHED);
	else if (display->timers[WH_TIMER_UNFINISHED] == KTIME_MAX)
		wh_timer_start(display, WH_TIMER_UNFINISHED, WH_UNFINISHED_MS);

	/* The wait for the blanks starts only once this write has been drawn. */
	if (events & WH_EVENT_CLEAR) {
		wh_timer_stop(display, WH_TIMER_BLANKS);
		display->cleared = true;
	}

	wh_worker_kick(display);

	return ++display->requested;
}

/* Returns a mask of the timers that were due. */
static unsigned int wh_timers_expire(struct wh_display *display)
{
	ktime_t now = ktime_get();
	unsigned int due = 0;

	for (enum wh_timer timer = 0; timer < WH_TIMERS; timer++) {
		if (!ktime_before(now, display->timers[timer])) {
			wh_timer_stop(display, timer);
			due |= BIT(timer);
		}
	}

	return display->gone ? 0 : due;
}

static ktime_t wh_timers_next(const struct wh_display *display)
{
	ktime_t next = KTIME_MAX;

	for (enum wh_timer timer = 0; timer < WH_TIMERS; timer++)
		next = min(next, display->timers[timer]);

	return next;
}

/* Fill in the job, if there is anything to do. */
static bool wh_worker_take_job(struct wh_display *display, unsigned int due)
{
	struct wh_screen *screen = wh_terminal_top(&display->terminal);
	struct wh_job *job = &display->job;

	if (due & BIT(WH_TIMER_UNFINISHED))
		wh_screen_show_unfinished(screen);

	/* A panel that is failing gets the blanks with its next retry. */
	if (due & BIT(WH_TIMER_BLANKS) && (!wh_screen_flush_blanks(screen) || display->error))
		due &= ~BIT(WH_TIMER_BLANKS);

	/* What was held back is a writer's change, which close() must be able to wait for. */
	if (due & (BIT(WH_TIMER_BLANKS) | BIT(WH_TIMER_UNFINISHED)))
		display->requested++;

	if (!due && display->requested == display->drawn)
		return false;

	wh_terminal_snapshot(&display->terminal, &job->screen);
	job->lit = job->screen.modes & WH_MODE_BACKLIGHT ||
		   display->timers[WH_TIMER_FLASH] != KTIME_MAX;
	job->settings = display->settings;
	job->refresh = display->must_refresh || due & BIT(WH_TIMER_REFRESH);
	job->last = display->gone;
	display->must_refresh = false;

	return true;
}

/*
 * After a clear, a program has 20 ms for the rest of its frame. The time that the bus
 * takes for the other rows is not counted, since the program is waiting for that.
 */
static void wh_worker_schedule_blanks(struct wh_display *display, bool cleared, ktime_t start)
{
	ktime_t *timer = &display->timers[WH_TIMER_BLANKS];

	if (cleared && !display->cleared) {
		wh_timer_start(display, WH_TIMER_BLANKS, WH_BLANKS_MS);
		display->blanks_delays = 0;
	} else if (*timer != KTIME_MAX && display->blanks_delays < WH_MAX_ROWS) {
		*timer = ktime_add(*timer, ktime_sub(ktime_get(), start));
		display->blanks_delays++;
	}
}

/* Called with the lock, which it drops for the time of the I/O. */
static void wh_worker_step(struct wh_display *display)
{
	const struct wh_backlight *backlight = &display->panel.backlight;
	unsigned int due = wh_timers_expire(display);
	bool cleared = display->cleared, was_failing = display->error;
	unsigned long generation;
	ktime_t start;
	int err;

	if (!wh_worker_take_job(display, due))
		return;

	generation = display->requested;
	display->cleared = false;
	display->postponed = false;
	start = ktime_get();
	rt_mutex_unlock(&display->lock);
	err = wh_panel_update(&display->panel, &display->job);
	rt_mutex_lock(&display->lock);

	/* A failure also answers those who came meanwhile, so nobody waits for two. */
	WRITE_ONCE(display->error, err);
	WRITE_ONCE(display->drawn, err ? display->requested : generation);

	wh_worker_schedule_blanks(display, cleared, start);
	if (display->postponed && !err && !display->gone)
		wh_worker_request(display);
	if (err || was_failing || due & BIT(WH_TIMER_REFRESH))
		wh_worker_schedule_refresh(display);
	if (backlight->failing && !err && display->settings.refresh_period_ms)
		display->timers[WH_TIMER_BACKLIGHT] = backlight->retry;
	else
		wh_timer_stop(display, WH_TIMER_BACKLIGHT);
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
		WRITE_ONCE(display->kicked, false);
		wh_worker_step(display);
		next = wh_timers_next(display);
		rt_mutex_unlock(&display->lock);
		wake_up_all(&display->drawn_wait);

		if (next != KTIME_MAX)
			next = max_t(ktime_t, ktime_sub(next, ktime_get()), 0);
		wait_event_interruptible_hrtimeout(display->worker_wait,
						   wh_worker_must_wake(display), next);
		cond_resched();
	}

	return 0;
}

/**
 * wh_worker_start() - start the thread of a display
 * @display: the display, not yet known to anyone else
 *
 * Return: 0 or an error.
 */
int wh_worker_start(struct wh_display *display)
{
	for (enum wh_timer timer = 0; timer < WH_TIMERS; timer++)
		wh_timer_stop(display, timer);
	wh_worker_schedule_refresh(display);

	display->worker = kthread_run(wh_worker, display, "lcd/%s", dev_name(display->dev));
	if (IS_ERR(display->worker))
		return PTR_ERR(display->worker);

	/*
	 * The worker sleeps after every byte. At an ordinary priority it would
	 * wait for a time slice each time, on a machine that is busy.
	 */
	sched_set_fifo_low(display->worker);

	return 0;
}
