/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TESTS_SHIM_H
#define LCD_TESTS_SHIM_H

/*
 * The few kernel definitions that the driver's and the simulator's portable files need in user
 * space.
 */

#include <assert.h>
#include <ctype.h>
#include <stddef.h>
#include <stdio.h>

#define spinlock_t		int
#define U8_MAX			0xff
#define U16_MAX			0xffff
#define BITS_PER_BYTE		8
#define GFP_KERNEL		0
#define KTIME_MAX		0x7fffffffffffffffLL

#define WRITE_ONCE(to, value)	((to) = (value))
#define WARN_ON_ONCE(condition)	(assert(!(condition)), false)
#define container_of(p, type, member)	((type *)((char *)(p) - offsetof(type, member)))

#define clamp(n, low, high)	min(max(n, low), high)
#define min_t(type, ...)	({ type _two[] = { __VA_ARGS__ }; min(_two[0], _two[1]); })
#define clamp_t(type, ...)	({ type _n[] = { __VA_ARGS__ }; clamp(_n[0], _n[1], _n[2]); })

#define check_add_overflow	__builtin_add_overflow
#define div_u64(n, by)		((u64)(n) / (u32)(by))
#define check_mul_overflow	__builtin_mul_overflow
#define hweight8		__builtin_popcount
#define fallthrough		__attribute__((__fallthrough__))
#define scnprintf		snprintf

/* There is one thread. */
struct rt_mutex {
};

#define rt_mutex_init(lock)		((void)(lock))
#define rt_mutex_lock			rt_mutex_init
#define rt_mutex_unlock			rt_mutex_init

/* Simulated nanoseconds, which only the driver's waits and the simulated wire advance. */
extern u64 shim_now;

#define ktime_get()			((ktime_t)shim_now)
#define ktime_add_ns(time, ns)		((time) + (ns))
#define ktime_add_ms(time, ms)		((time) + (ms) * 1000000LL)
#define ktime_after(later, earlier)	((later) > (earlier))
#define ktime_ms_delta(later, earlier)	(((later) - (earlier)) / 1000000)

static inline int fls(unsigned int bits)
{
	return bits ? 32 - __builtin_clz(bits) : 0;
}

static inline void memset32(u32 *words, u32 value, size_t count)
{
	while (count--)
		*words++ = value;
}

static inline void memset16(u16 *words, u16 value, size_t count)
{
	while (count--)
		*words++ = value;
}

#endif
