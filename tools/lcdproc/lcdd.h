/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDPROC_LCDD_H
#define LCDPROC_LCDD_H

/* What this driver uses of LCDd's driver API 0.5, for which Debian ships no header. */

/* LCDd finds a driver's functions and variables by name. All other symbols are hidden. */
#define LCDD_EXPORT	__attribute__((__visibility__("default")))

/*
 * LCDd passes this to every function. Its layout differs between versions of LCDd that all call
 * their API "0.5", so it is never looked into, and the driver's state is in static variables.
 */
struct lcdd_driver;

enum { LCDD_ERROR = 1, LCDD_WARNING = 2 };
enum { LCDD_CURSOR_OFF = 0, LCDD_CURSOR_UNDERLINE = 5 };

/* A bar, a brightness and a contrast are given in thousandths. */
#define LCDD_FULL	1000

/* The program LCDd exports these two. */
__printf(2, 3) void report(int level, const char *format, ...);
const char *config_get_string(const char *section, const char *key, int skip, const char *fallback);

#endif
