/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TESTS_SHIM_H
#define LCD_TESTS_SHIM_H

/*
 * The few kernel definitions that the driver's and the simulator's portable files need in user
 * space.
 */

#include <errno.h>
#include <stddef.h>
#include <stdio.h>

#define spinlock_t		int
#define BITS_PER_BYTE		8
#define GFP_KERNEL		0
#define KTIME_MAX		0x7fffffffffffffffLL

#define WRITE_ONCE(to, value)	((to) = (value))
#define WARN_ON_ONCE(condition)	(assert(!(condition)), false)
#define container_of(p, type, member)	((type *)((char *)(p) - offsetof(type, member)))

#define div_u64(n, by)		((u64)(n) / (u32)(by))
#define scnprintf		snprintf

/* There is one thread. */
struct rt_mutex {
};

#define rt_mutex_init(lock)		((void)(lock))
#define rt_mutex_lock			rt_mutex_init
#define rt_mutex_unlock			rt_mutex_init

/* Simulated nanoseconds, which only the driver's waits and the simulated wire advance. */
extern u64 shim_now;

#define s64				__s64
#define ktime_get()			((ktime_t)shim_now)
#define ktime_to_ns(time)		(time)
#define ktime_add_ns(time, ns)		((time) + (ns))
#define ktime_add_ms(time, ms)		((time) + (ms) * 1000000LL)
#define ktime_after(later, earlier)	((later) > (earlier))
#define ktime_ms_delta(later, earlier)	(((later) - (earlier)) / 1000000)

#endif
