/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TOOLS_LINES_H
#define LCD_TOOLS_LINES_H

/*
 * GPIO lines through libgpiod 1.6 or 2.x. A chip is named by its path. On
 * failure, each function sets errno and returns NULL or a negative number.
 */

#include <stdbool.h>

#define LINES_MAX		32

struct lines;

/**
 * struct line_state - what the kernel says of a line
 * @used: something holds it
 * @output: it is configured as an output
 * @holder: what holds it, if that has a name
 * @chip_label: the label of its chip
 */
struct line_state {
	bool used;
	bool output;
	char holder[32];
	char chip_label[32];
};

int line_query(const char *chip, unsigned int offset, struct line_state *state);

/* Outputs start low. In the levels of lines_set() and lines_get(), bit N is @offsets[N]. */
struct lines *lines_request(const char *chip, const unsigned int *offsets, unsigned int count,
			    bool output);
int lines_set(struct lines *lines, unsigned int levels);
int lines_get(struct lines *lines);
void lines_release(struct lines *lines);

#endif
