// SPDX-License-Identifier: GPL-2.0-only
/* Waits that are never too short, and that no signal ends. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/kernel.h>
#include <linux/ktime.h>

#include "bus.h"

/* A measured interval can be off by two clock ticks: 105 ns at the 19.2 MHz of a Pi 3. */
#define WH_CLOCK_MARGIN_NS	105

/* Waking from a sleep takes at least about this long, so the timer is set earlier by as much. */
#define WH_WAKE_NS		5000

/* Without high-resolution timers a sleep lasts a jiffy, so waits up to this long spin. */
#define WH_LONGEST_SPIN_NS	200000

/**
 * wh_spin() - wait without giving up the CPU
 * @ns: the least time to wait
 */
void wh_spin(u32 ns)
{
	unsigned long us = DIV_ROUND_UP(ns, NSEC_PER_USEC);

	/* ndelay() waits a sixth too long, so it gets only the last microsecond. */
	if (us > 1) {
		udelay(us - 1);
		ns -= (us - 1) * NSEC_PER_USEC - WH_CLOCK_MARGIN_NS;
	}
	ndelay(ns + WH_CLOCK_MARGIN_NS);
}

static s64 wh_time_left(ktime_t start, u32 ns)
{
	return ktime_to_ns(ktime_sub(ktime_add_ns(start, ns), ktime_get())) + WH_CLOCK_MARGIN_NS;
}

static void wh_sleep(u32 ns)
{
	unsigned long us = DIV_ROUND_UP(ns, NSEC_PER_USEC);

	usleep_range(us, us + 1);
}

/**
 * wh_wait_since() - wait until at least @ns have passed since @start
 * @start: a time from ktime_get()
 * @ns: the delay
 * @may_sleep: give up the CPU, if that is worth it
 */
void wh_wait_since(ktime_t start, u32 ns, bool may_sleep)
{
	s64 left;

	/* Without high-resolution timers ktime_get() may be coarse too, so wait all of @ns. */
	if (hrtimer_resolution >= NSEC_PER_USEC) {
		if (ns > WH_LONGEST_SPIN_NS && may_sleep)
			wh_sleep(ns);
		else
			wh_spin(ns);
		return;
	}

	left = wh_time_left(start, ns);
	if (left > 2 * WH_WAKE_NS && may_sleep) {
		wh_sleep(left - WH_WAKE_NS);
		left = wh_time_left(start, ns);
	}
	if (left > 0)
		wh_spin(left);
}

/**
 * wh_wait() - wait, and give up the CPU if that is worth it
 * @ns: the least time to wait
 */
void wh_wait(u32 ns)
{
	wh_wait_since(ktime_get(), ns, true);
}
