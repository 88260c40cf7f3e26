/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TESTS_SHIM_H
#define LCD_TESTS_SHIM_H

/*
 * The few kernel definitions that the driver's and the simulator's portable files need in user
 * space.
 */

#include <ctype.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define u8			__u8
#define u16			__u16
#define u32			__u32
#define u64			__u64
#define ktime_t			__s64
#define spinlock_t		int
#define U8_MAX			0xff
#define U16_MAX			0xffff
#define BITS_PER_BYTE		8
#define GFP_KERNEL		0
#define NSEC_PER_SEC		1000000000L

#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	((2UL << (high)) - BIT(low))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define DIV_ROUND_UP(n, by)	({ __auto_type _by = (by); ((n) + _by - 1) / _by; })
#define DIV_ROUND_UP_ULL	DIV_ROUND_UP
#define WRITE_ONCE(to, value)	((to) = (value))
#define IS_ENABLED(...)		0
#define MODULE_DEVICE_TABLE(...)
#define container_of(p, type, member)	((type *)((char *)(p) - offsetof(type, member)))

#define min(a, b)		({ __auto_type _a = (a); __auto_type _b = (b); _a < _b ? _a : _b; })
#define max(a, b)		({ __auto_type _c = (a); __auto_type _d = (b); _c > _d ? _c : _d; })
#define clamp(n, low, high)	min(max(n, low), high)
#define min_t(type, ...)	({ type _two[] = { __VA_ARGS__ }; min(_two[0], _two[1]); })
#define max_t(type, ...)	({ type _two[] = { __VA_ARGS__ }; max(_two[0], _two[1]); })
#define clamp_t(type, ...)	({ type _n[] = { __VA_ARGS__ }; clamp(_n[0], _n[1], _n[2]); })

#define check_add_overflow	__builtin_add_overflow
#define check_mul_overflow	__builtin_mul_overflow
#define __inline_bsearch	bsearch
#define hweight8		__builtin_popcount
#define fallthrough		__attribute__((__fallthrough__))
#define scnprintf		snprintf

struct of_device_id {
	char compatible[128];
	const void *data;
};

/* Simulated nanoseconds, which only the driver's waits and the simulated wire advance. */
extern u64 shim_now;

#define ktime_get()			((ktime_t)shim_now)
#define ktime_add_ns(time, ns)		((time) + (ns))
#define ktime_after(later, earlier)	((later) > (earlier))
#define ktime_ms_delta(later, earlier)	(((later) - (earlier)) / 1000000)

static inline bool sysfs_streq(const char *name, const char *line)
{
	return strlen(name) == strcspn(line, "\n") && !strncmp(name, line, strlen(name));
}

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
