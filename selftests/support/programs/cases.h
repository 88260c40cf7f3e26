/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TESTS_CASES_H
#define LCD_TESTS_CASES_H

/* For a program that is a list of cases. It is run as PROGRAM CASE RIG NODE. */

#include "rig.h"

struct test_case {
	const char *name;
	void (*run)(void);
};

#define TEST_CASE(function)	{ #function, function }

/* The program defines this list, and ends it with an empty case. */
extern const struct test_case cases[];

extern const char *rig, *node;

#endif
