/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TOOLS_KERNEL_H
#define LCD_TOOLS_KERNEL_H

/* The little of the kernel that the driver's tables and terminal need. Every file gets this. */

#include <assert.h>
#include <ctype.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define u8			__u8
#define u16			__u16
#define u32			__u32
#define u64			__u64
#define ktime_t			__s64
#define NSEC_PER_SEC		1000000000L

#define __printf(string, first)	__attribute((__format__(__printf__, string, first)))
#define __noreturn		__attribute((__noreturn__))
#define __free(kind)		__attribute((__cleanup__(free_##kind)))
#define IS_ENABLED(...)		0
#define __packed		__attribute((packed))
#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	((2UL << (high)) - BIT(low))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define DIV_ROUND_UP(n, by)	({ __auto_type _by = (by); ((n) + _by - 1) / _by; })
#define DIV_ROUND_UP_ULL	DIV_ROUND_UP
#define min(a, b)		({ __auto_type _a = (a); __auto_type _b = (b); _a < _b ? _a : _b; })
#define max(a, b)		({ __auto_type _c = (a); __auto_type _d = (b); _c > _d ? _c : _d; })
#define max_t(type, ...)	({ type _two[] = { __VA_ARGS__ }; max(_two[0], _two[1]); })

#define min_t(type, ...)	({ type _two[] = { __VA_ARGS__ }; min(_two[0], _two[1]); })
#define clamp(n, low, high)	min(max(n, low), high)
#define clamp_t(type, ...)	({ type _n[] = { __VA_ARGS__ }; clamp(_n[0], _n[1], _n[2]); })

#define U8_MAX			0xff
#define U16_MAX			0xffff
#define check_add_overflow	__builtin_add_overflow
#define check_mul_overflow	__builtin_mul_overflow
#define hweight8		__builtin_popcount
#define fallthrough		__attribute__((__fallthrough__))

static inline int fls(unsigned int bits)
{
	return bits ? 32 - __builtin_clz(bits) : 0;
}

static inline int hex_to_bin(unsigned char digit)
{
	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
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

static inline bool sysfs_streq(const char *name, const char *line)
{
	return strlen(name) == strcspn(line, "\n") && !strncmp(name, line, strlen(name));
}

#endif
