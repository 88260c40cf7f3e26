// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cut the output of a command into lines. Only the last ones are kept, and nothing is decoded here,
 * so that a flood costs little.
 */

#include "private.h"

/*
 * An empty line that comes this soon after another line only ends a record, or is the
 * LF of CR LF.
 */
#define RECORD_END_MS	100

/* Returns the oldest whole line, which the caller frees; or NULL. */
char *output_take(struct output *output)
{
	char *line = output->lines[output->first];

	if (!output->count)
		return NULL;

	output->first = (output->first + 1) % MANY_LINES;
	output->count--;

	return line;
}

static void end_line(struct output *output)
{
	if (output->length)
		output->line_ms = output->added_ms;
	else if (output->line_ms && output->added_ms <= output->line_ms + RECORD_END_MS)
		return;

	while (output->count >= output->room) {
		free(output_take(output));
		output->has_dropped = true;
	}

	output->open_line[output->length] = '\0';
	output->lines[(output->first + output->count++) % MANY_LINES] = xstrdup(output->open_line);
	output->length = 0;
	output->has_line = true;
}

/* Zeros at the start of a line are the hole in a log that was truncated under its writer. */
void output_add(struct output *output, const char *bytes, size_t count, long long now)
{
	output->added_ms = now;
	for (size_t i = 0; i < count && !(output->keeps_only_first && output->has_line); i++) {
		char byte = bytes[i];

		if (byte == '\n' || byte == '\r' || (!byte && output->length))
			end_line(output);
		else if (byte && output->length < VALUE_BYTES)
			output->open_line[output->length++] = byte;
	}
}

/* The last line of a command needs no line end. */
void output_end(struct output *output)
{
	if (output->length)
		end_line(output);
}
