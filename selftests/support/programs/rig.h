/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TESTS_RIG_H
#define LCD_TESTS_RIG_H

/* A simulated panel and its device node, from user space. Every error exits. */

#include <err.h>
#include <stddef.h>

#include "../sim/view.h"

#define MS			1000000ULL

#define check(condition) \
	((condition) ? (void)0 : errx(1, "%s:%d: not so: %s", __FILE__, __LINE__, #condition))

int open_node(const char *path, int flags);
void write_all(int fd, const void *bytes, size_t count);
void write_text(int fd, const char *text);
/* Read a decimal number from @fd, and close it. */
u64 read_number(int fd);

int rig_open(const char *rig, const char *file, int flags);
void rig_look(const char *rig, struct sim_view *view);
u64 rig_get(const char *rig, const char *file);
void rig_set(const char *rig, const char *file, const char *format, ...);
/* Clear any breaches of these rules, which are named with spaces between them. */
void rig_forgive(const char *rig, const char *rules);

u64 now_ns(void);
void sleep_ms(unsigned int ms);
/* Start a process that only spins, and that ends with this one. */
pid_t start_busy_task(void);

/* From 0 to @limit - 1. Seed it with srandom(). */
static inline unsigned int pick(unsigned int limit)
{
	return random() % limit;
}

/* The dots of a cell that shows a glyph, or NULL. */
static inline const u8 *view_glyph(const struct sim_view *view, int row, int column)
{
	unsigned int code = view->codes[row][column];

	return code < 16 ? &view->cgram[(view->halves && row >= 2) * 64 + code % 8 * 8] : NULL;
}

#endif
