/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_SCHEDULE_H
#define WINSTAR_SCHEDULE_H

#include "core.h"

enum wh_timer {
	WH_TIMER_REFRESH,	/* refresh the panel, or retry one that has failed */
	WH_TIMER_BLANKS,	/* draw the deferred blanks */
	WH_TIMER_UNFINISHED,	/* show an incomplete UTF-8 sequence as ROM codes */
	WH_TIMER_FLASH,		/* end a flash of the backlight */
	WH_TIMER_BACKLIGHT,	/* retry a backlight that has failed */
	WH_TIMERS
};

/**
 * struct wh_schedule - what the worker has to do, and when
 * @requested: the generation of the screen; each request for an update adds one
 * @drawn: the newest generation that is on the glass, or that failed to get there
 * @error: the result of the last update
 * @period_ms: the time between refreshes, or 0 for none
 * @ended: the device is unbound or shut down, so no timer fires any more
 * @must_refresh: the next update is to be a refresh
 * @cleared: the screen has been cleared since the last update began
 * @postponed: the screen has changed since then, with no request because the panel was failing
 * @blanks_delays: how often WH_TIMER_BLANKS has been put off since the clear
 * @asked: since when a request has been waiting for its update to begin, or KTIME_MAX
 * @refreshed: when the last periodic refresh or retry ended
 * @timers: when each enum wh_timer is due, or KTIME_MAX
 */
struct wh_schedule {
	unsigned long requested;
	unsigned long drawn;
	int error;
	u32 period_ms;
	bool ended;
	bool must_refresh;
	bool cleared;
	bool postponed;
	u8 blanks_delays;
	ktime_t asked;
	ktime_t refreshed;
	ktime_t timers[WH_TIMERS];
};

/**
 * struct wh_update - the decision to update the panel
 * @start: when it was taken
 * @generation: that of the screen which is drawn
 * @periodic: the refresh timer has fired
 * @refresh: the update is a refresh, for that or another reason
 * @flashes: the backlight is to be on, whatever the screen says
 * @cleared: the screen was cleared since the update before
 */
struct wh_update {
	ktime_t start;
	unsigned long generation;
	bool periodic;
	bool refresh;
	bool flashes;
	bool cleared;
};

void wh_schedule_init(struct wh_schedule *schedule, u32 period_ms, ktime_t now);
void wh_schedule_set_period(struct wh_schedule *schedule, u32 period_ms);
unsigned long wh_schedule_request(struct wh_schedule *schedule, unsigned int events, ktime_t now);
void wh_schedule_postpone(struct wh_schedule *schedule, unsigned int events, ktime_t now);
unsigned int wh_schedule_expire(struct wh_schedule *schedule, ktime_t now);
bool wh_schedule_decide(struct wh_schedule *schedule, unsigned int due, ktime_t now,
			struct wh_update *update);
void wh_schedule_complete(struct wh_schedule *schedule, ktime_t now, const struct wh_update *update,
			  int err, ktime_t backlight_retry);
ktime_t wh_schedule_next(const struct wh_schedule *schedule);

#endif
