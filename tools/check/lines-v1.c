// SPDX-License-Identifier: GPL-2.0-only
/* lines.h on libgpiod 1.6. */

#include <errno.h>
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>

#include "lines.h"

struct lines {
	struct gpiod_chip *chip;
	struct gpiod_line_bulk bulk;
};

int line_query(const char *path, unsigned int offset, struct line_state *state)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_line *line;

	if (!chip)
		return -1;

	line = gpiod_chip_get_line(chip, offset);
	if (line) {
		state->used = gpiod_line_is_used(line);
		state->output = gpiod_line_direction(line) == GPIOD_LINE_DIRECTION_OUTPUT;
		snprintf(state->holder, sizeof(state->holder), "%s",
			 gpiod_line_consumer(line) ?: "");
		snprintf(state->chip_label, sizeof(state->chip_label), "%s",
			 gpiod_chip_label(chip));
	}
	gpiod_chip_close(chip);

	return line ? 0 : -1;
}

struct lines *lines_request(const char *path, const unsigned int *offsets, unsigned int count,
			    bool output)
{
	struct gpiod_line_request_config config = {
		.consumer = program_invocation_short_name,
		.request_type = output ? GPIOD_LINE_REQUEST_DIRECTION_OUTPUT :
					 GPIOD_LINE_REQUEST_DIRECTION_INPUT,
	};
	struct lines *lines = calloc(1, sizeof(*lines));

	if (!lines)
		return NULL;

	lines->chip = gpiod_chip_open(path);
	if (lines->chip &&
	    !gpiod_chip_get_lines(lines->chip, (unsigned int *)offsets, count, &lines->bulk) &&
	    !gpiod_line_request_bulk(&lines->bulk, &config, NULL))
		return lines;

	lines_release(lines);

	return NULL;
}

int lines_set(struct lines *lines, unsigned int levels)
{
	int values[LINES_MAX];

	for (unsigned int i = 0; i < LINES_MAX; i++)
		values[i] = levels >> i & 1;

	return gpiod_line_set_value_bulk(&lines->bulk, values);
}

int lines_get(struct lines *lines)
{
	int values[LINES_MAX], levels = 0;

	if (gpiod_line_get_value_bulk(&lines->bulk, values))
		return -1;

	for (unsigned int i = 0; i < lines->bulk.num_lines; i++)
		levels |= values[i] << i;

	return levels;
}

void lines_release(struct lines *lines)
{
	if (lines->chip)
		gpiod_chip_close(lines->chip);
	free(lines);
}
