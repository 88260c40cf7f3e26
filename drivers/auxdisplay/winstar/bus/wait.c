// SPDX-License-Identifier: GPL-2.0-only
/* Waits that are never too short, and that no signal ends. */

#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/math.h>
#include <linux/sched.h>

#include "bus.h"

/* A measured interval can be off by two clock ticks: 105 ns at the 19.2 MHz of a Pi 3. */
#define WH_CLOCK_MARGIN_NS	105

/* Waking from a sleep takes at least about this long, so the timer is set earlier by as much. */
#define WH_WAKE_NS		5000

/* Where a sleep may last a whole tick of the scheduler, waits up to this long spin. */
#define WH_LONGEST_SPIN_NS	200000

/*
 * On a busy CPU, a task that wakes may have to wait for another task's time slice, and a frame has
 * a sleep for each byte. So once a short sleep has ended this late, short waits spin for a while.
 */
#define WH_LATE_NS		1000000
#define WH_BUSY_JIFFIES		(HZ / 4)

static unsigned long wh_last_late = INITIAL_JIFFIES - WH_BUSY_JIFFIES;

/* Wait at least @ns, without giving up the CPU. */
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

/* A real-time thread wakes on time, and would keep every ordinary task off the CPU by spinning. */
static bool wh_would_wake_late(void)
{
	return !current->rt_priority && jiffies - READ_ONCE(wh_last_late) < WH_BUSY_JIFFIES;
}

static void wh_sleep(u32 ns)
{
	unsigned long us = DIV_ROUND_UP(ns, NSEC_PER_USEC);

	usleep_range(us, us + 1);
}

/*
 * Wait until at least @ns have passed since @start. Sleep if @may_sleep, and if that is worth it.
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
		bool is_short = left <= WH_LONGEST_SPIN_NS;

		if (is_short && wh_would_wake_late()) {
			cond_resched();
			left = wh_time_left(start, ns);
		} else {
			wh_sleep(left - WH_WAKE_NS);
			left = wh_time_left(start, ns);
			if (is_short && left < -WH_LATE_NS)
				WRITE_ONCE(wh_last_late, jiffies);
		}
	}
	if (left > 0)
		wh_spin(left);
}

/* Wait at least @ns, and give up the CPU if that is worth it. */
void wh_wait(u32 ns)
{
	wh_wait_since(ktime_get(), ns, true);
}
