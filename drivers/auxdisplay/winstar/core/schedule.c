// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decide when the panel is updated, and how. These functions read no clock, take no lock, do no I/O
 * and know no screen: their results depend only on their arguments.
 */

#include <linux/minmax.h>

#include "schedule.h"

#define WH_RETRY_MS		1000
#define WH_BLANKS_MS		20
#define WH_UNFINISHED_MS	10
#define WH_FLASH_MS		4000

void wh_schedule_init(struct wh_schedule *schedule, u32 period_ms, ktime_t now)
{
	*schedule = (struct wh_schedule) { .timers = { [0 ... WH_TIMERS - 1] = KTIME_MAX } };
	schedule->asked = KTIME_MAX;
	schedule->refreshed = now;
	wh_schedule_set_period(schedule, period_ms);
}

/*
 * Set the refresh timer. It counts from the last refresh, so that setting the period again and
 * again cannot hold it. A failing panel is retried sooner, unless refreshes are off.
 */
void wh_schedule_set_period(struct wh_schedule *schedule, u32 period_ms)
{
	u32 ms = schedule->error ? min_t(u32, period_ms, WH_RETRY_MS) : period_ms;

	schedule->period_ms = period_ms;
	schedule->timers[WH_TIMER_REFRESH] = ms ? ktime_add_ms(schedule->refreshed, ms) : KTIME_MAX;
}

static void wh_note_events(struct wh_schedule *schedule, unsigned int events, ktime_t now)
{
	ktime_t *timers = schedule->timers;

	if (events & WH_EVENT_RESET)
		schedule->must_refresh = true;
	if (events & WH_EVENT_FLASH)
		timers[WH_TIMER_FLASH] = ktime_add_ms(now, WH_FLASH_MS);
	else if (events & WH_EVENT_END_FLASH)
		timers[WH_TIMER_FLASH] = KTIME_MAX;

	/* Do not restart this timer, or writes that each end in half a character would hold it. */
	if (!(events & WH_EVENT_UNFINISHED))
		timers[WH_TIMER_UNFINISHED] = KTIME_MAX;
	else if (timers[WH_TIMER_UNFINISHED] == KTIME_MAX)
		timers[WH_TIMER_UNFINISHED] = ktime_add_ms(now, WH_UNFINISHED_MS);

	/* wh_schedule_complete() starts the blanks timer, once this write has been drawn. */
	if (events & WH_EVENT_CLEAR) {
		timers[WH_TIMER_BLANKS] = KTIME_MAX;
		schedule->cleared = true;
	}
}

/* Ask for an update after a change with these WH_EVENT_*. Returns the generation to wait for. */
unsigned long wh_schedule_request(struct wh_schedule *schedule, unsigned int events, ktime_t now)
{
	wh_note_events(schedule, events, now);
	schedule->asked = min(schedule->asked, now);

	return ++schedule->requested;
}

/* As wh_schedule_request(), but leave the change to the next retry of a panel that is failing. */
void wh_schedule_postpone(struct wh_schedule *schedule, unsigned int events, ktime_t now)
{
	wh_note_events(schedule, events, now);
	schedule->postponed = true;
}

/*
 * After a clear, a program has WH_BLANKS_MS to write the rest of its frame. The program is blocked
 * from each write until that write is drawn, so that time is added, for one write to a row.
 */
static void wh_put_off_blanks(struct wh_schedule *schedule, ktime_t blocked_since, ktime_t now)
{
	ktime_t *blanks = &schedule->timers[WH_TIMER_BLANKS];

	if (*blanks != KTIME_MAX && blocked_since < *blanks &&
	    schedule->blanks_delays < WH_MAX_ROWS)
		*blanks += now - blocked_since;
}

/* Stop the timers that are due, and return a mask of them. */
unsigned int wh_schedule_expire(struct wh_schedule *schedule, ktime_t now)
{
	unsigned int due = 0;

	wh_put_off_blanks(schedule, schedule->asked, now);
	schedule->asked = KTIME_MAX;

	for (enum wh_timer timer = 0; timer < WH_TIMERS; timer++) {
		if (schedule->timers[timer] <= now) {
			schedule->timers[timer] = KTIME_MAX;
			due |= schedule->ended ? 0 : BIT(timer);
		}
	}

	return due;
}

/* Returns whether to draw now, for a request or for the expired timers in @due. */
bool wh_schedule_decide(struct wh_schedule *schedule, unsigned int due, ktime_t now,
			struct wh_update *update)
{
	/* Blanks cause no update of a failing panel: its next retry draws them. */
	if (schedule->error)
		due &= ~BIT(WH_TIMER_BLANKS);
	/* These two finish a writer's change, so make a generation that close() can wait for. */
	if (due & (BIT(WH_TIMER_BLANKS) | BIT(WH_TIMER_UNFINISHED)))
		schedule->requested++;

	if (!due && schedule->requested == schedule->drawn)
		return false;

	update->start = now;
	update->generation = schedule->requested;
	update->periodic = due & BIT(WH_TIMER_REFRESH);
	update->refresh = schedule->must_refresh || update->periodic;
	update->flashes = schedule->timers[WH_TIMER_FLASH] != KTIME_MAX;
	update->cleared = schedule->cleared;
	schedule->must_refresh = false;
	schedule->cleared = false;
	schedule->postponed = false;

	return true;
}

/* Record the result of an update. @backlight_retry is KTIME_MAX unless the backlight failed. */
void wh_schedule_complete(struct wh_schedule *schedule, ktime_t now, const struct wh_update *update,
			  int err, ktime_t backlight_retry)
{
	ktime_t *blanks = &schedule->timers[WH_TIMER_BLANKS];
	bool was_failing = schedule->error;

	/*
	 * On failure, also complete the requests made during this attempt, so that no
	 * writer waits through a second bus timeout.
	 */
	schedule->error = err;
	WRITE_ONCE(schedule->drawn, err ? schedule->requested : update->generation);

	if (update->cleared && !schedule->cleared) {
		*blanks = ktime_add_ms(now, WH_BLANKS_MS);
		schedule->blanks_delays = 0;
	} else if (schedule->blanks_delays < WH_MAX_ROWS) {
		wh_put_off_blanks(schedule, update->start, now);
		schedule->blanks_delays++;
	}
	/* A request that came during the update has had that time added already. */
	schedule->asked = max(schedule->asked, now);

	if (schedule->postponed && !err && !schedule->ended)
		schedule->requested++;
	if (err || was_failing || update->periodic) {
		schedule->refreshed = now;
		wh_schedule_set_period(schedule, schedule->period_ms);
	}
	schedule->timers[WH_TIMER_BACKLIGHT] = !err && schedule->period_ms ? backlight_retry :
									     KTIME_MAX;
}

/* When wh_schedule_decide() next has work, unless a request comes first; or KTIME_MAX. */
ktime_t wh_schedule_next(const struct wh_schedule *schedule)
{
	ktime_t next = schedule->requested == schedule->drawn ? KTIME_MAX : 0;

	for (enum wh_timer timer = 0; timer < WH_TIMERS; timer++)
		next = min(next, schedule->timers[timer]);

	return next;
}
