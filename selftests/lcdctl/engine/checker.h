/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TEST_CHECKER_H
#define TEST_CHECKER_H

/*
 * The promises of the manual, checked from what goes into the engine and what comes out. The
 * checker uses none of the engine's code or state: it has the plan from which the file was made.
 */

#include "world.h"

#define SECTIONS	10
#define LINES		3
#define SOURCES		4
/* Each number is LEVEL.SERIAL, so a number on the glass tells when it was written. */
#define SERIALS		1000000
#define THRESHOLD	5

extern const char *const source_names[SOURCES];

enum test { TEST_BARE, TEST_ABOVE, TEST_BELOW, TEST_IS, TEST_NOT, TEST_MISSING, TESTS };

struct planned_line {
	bool is_alarm;
	enum test test;
	int source, fresh_seconds;
};

/* Section N shows "SN" over one field. Its command for a key is "N KEY", with "hold-" if held. */
struct planned_section {
	bool is_in_file, latches;
	int after_seconds;
	struct planned_line lines[LINES];
	int line_count;
	int shown_source, shown_fresh_seconds;
};

struct plan {
	struct planned_section sections[SECTIONS];
	/* The line of a typo in the last text that was saved, or 0. */
	int typo_line;
};

/* How often each rule had something to judge. */
struct tally {
	long steps, rang, no_readings, answered, not_answered, commands, old_values, idle_steps;
	long kept_from_menu, kept_values, confirmed, lines_run, ways_back;
};

extern struct tally tally;

/* Stop the test with the step and the file, unless a @promise @holds. */
static inline void require(const struct world *world, bool holds, const char *promise)
{
	if (holds)
		return;

	errx(EXIT_FAILURE, "step %ld, at %lld ms, with '%s' on the glass: %s. The file is:\n%s",
	     tally.steps, world->now - START_MS, world_glass(world), promise, world->good_text);
}

/* checker.c */

void checker_begin(const struct plan *plan);
void checker_note_save(const struct world *world);
void checker_check_step(struct world *world, const struct inputs *inputs);
void checker_check_idle_step(struct world *world);

/* menu-checker.c */

/* Two menus with every kind of item. The lines of their lists are "l" or "k", and a digit. */
extern const char *const menus_text;

void menu_checker_begin(void);
void menu_checker_check_step(struct world *world, const struct inputs *inputs, bool is_idle);

#endif
