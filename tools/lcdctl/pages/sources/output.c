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

	/* In a flood lines are lost anyway, and to judge many would hold up keys and alarms. */
	if (output->count >= output->room) {
		output->room = FEW_LINES;
		output->has_dropped = true;
	}
	while (output->count >= output->room)
		free(output_take(output));

	output->open_line[output->length] = '\0';
	output->lines[(output->first + output->count++) % MANY_LINES] = xstrdup(output->open_line);
	output->length = 0;
	output->has_line = true;
}

/*
 * Returns where the last few lines of @bytes start that are not empty, or 0 if there
 * are no more.
 */
static size_t start_of_last_lines(const char *bytes, size_t count)
{
	int lines = 0;

	while (count-- > 1)
		if (bytes[count] == '\n' && !isspace((u8)bytes[count - 1]) && ++lines > FEW_LINES)
			return count + 1;

	return 0;
}

/* Zeros at the start of a line are the hole in a log that was truncated under its writer. */
void output_add(struct output *output, const char *bytes, size_t count, long long now)
{
	bool keeps_few = !output->keeps_only_first && output->room == FEW_LINES;
	size_t first = keeps_few ? start_of_last_lines(bytes, count) : 0;

	if (first) {
		output->length = 0;
		output->has_dropped = true;
	}

	output->added_ms = now;
	for (size_t i = first; i < count; i++) {
		char byte = bytes[i];

		if (output->keeps_only_first && output->has_line)
			return;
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
