// SPDX-License-Identifier: GPL-2.0-only
/* lines.h on libgpiod 2.x, where a struct lines is a line request. */

#include <errno.h>
#include <gpiod.h>
#include <stdio.h>

#include "lines.h"

static struct gpiod_line_request *to_request(struct lines *lines)
{
	return (struct gpiod_line_request *)lines;
}

int line_query(const char *path, unsigned int offset, struct line_state *state)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_chip_info *chip_info;
	struct gpiod_line_info *line;

	if (!chip)
		return -1;

	chip_info = gpiod_chip_get_info(chip);
	line = chip_info ? gpiod_chip_get_line_info(chip, offset) : NULL;
	if (line) {
		state->used = gpiod_line_info_is_used(line);
		state->output = gpiod_line_info_get_direction(line) == GPIOD_LINE_DIRECTION_OUTPUT;
		snprintf(state->holder, sizeof(state->holder), "%s",
			 gpiod_line_info_get_consumer(line) ?: "");
		snprintf(state->chip_label, sizeof(state->chip_label), "%s",
			 gpiod_chip_info_get_label(chip_info));
	}
	gpiod_line_info_free(line);
	gpiod_chip_info_free(chip_info);
	gpiod_chip_close(chip);

	return line ? 0 : -1;
}

struct lines *lines_request(const char *path, const unsigned int *offsets, unsigned int count,
			    bool output)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_request_config *request_config = gpiod_request_config_new();
	struct gpiod_line_config *config = gpiod_line_config_new();
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_line_request *request = NULL;

	if (settings && request_config && config && chip) {
		gpiod_request_config_set_consumer(request_config, program_invocation_short_name);
		gpiod_line_settings_set_direction(settings, output ? GPIOD_LINE_DIRECTION_OUTPUT :
								     GPIOD_LINE_DIRECTION_INPUT);
		if (!gpiod_line_config_add_line_settings(config, offsets, count, settings))
			request = gpiod_chip_request_lines(chip, request_config, config);
	}
	gpiod_chip_close(chip);
	gpiod_line_config_free(config);
	gpiod_request_config_free(request_config);
	gpiod_line_settings_free(settings);

	return (struct lines *)request;
}

int lines_set(struct lines *lines, unsigned int levels)
{
	enum gpiod_line_value values[LINES_MAX];

	for (unsigned int i = 0; i < LINES_MAX; i++)
		values[i] = levels >> i & 1;

	return gpiod_line_request_set_values(to_request(lines), values);
}

int lines_get(struct lines *lines)
{
	enum gpiod_line_value values[LINES_MAX];
	int levels = 0;

	if (gpiod_line_request_get_values(to_request(lines), values))
		return -1;

	for (size_t i = 0; i < gpiod_line_request_get_num_requested_lines(to_request(lines)); i++)
		levels |= values[i] << i;

	return levels;
}

void lines_release(struct lines *lines)
{
	gpiod_line_request_release(to_request(lines));
}
