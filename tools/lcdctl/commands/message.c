// SPDX-License-Identifier: GPL-2.0-only
/* The text of "lcdctl show": read it from arguments or a stream, and lay it out in rows. */

#include "private.h"

/* The lines of one text, before they are laid out. */
struct lines {
	struct cells rows[WH_MAX_ROWS];
	int next_row;
	bool are_arguments;
};

static int first_row(const struct message *message)
{
	return max(message->options->row - 1, 0);
}

static void add_line(const struct message *message, struct lines *lines, const char *text)
{
	const struct display *display = message->display;

	if (lines->next_row < display->rows)
		cells_add_text(&lines->rows[lines->next_row++], text, display->rom);
	else if (*text)
		errx(EXIT_FAILURE, "the text has more lines than the %d of %s%s: %s",
		     display->rows - first_row(message), display->node,
		     first_row(message) ? " from that row on" : "",
		     lines->are_arguments ? "put quotes around the words of each row" :
					    "try 'lcdctl log'");
}

static void add_lines(const struct message *message, struct lines *lines, struct input *input)
{
	for (const char *line; (line = input_line(input));) {
		if (!text_is_utf8(line))
			errx(EXIT_FAILURE,
			     "the text is not in the expected encoding: pipe it in, with the right --encoding");
		if (strlen(line) > LINE_BYTES)
			errx(EXIT_FAILURE, "a line is longer than %d bytes", LINE_BYTES);
		add_line(message, lines, line);
	}
}

/* A row whose words stay the same goes on scrolling, or its end would never be seen. */
static void set_row(struct message *message, int row, const struct cells *text)
{
	int margin = (message->display->columns - (int)text->count) / 2;
	struct cells placed = { };

	cells_add_blanks(&placed, message->options->center ? margin : 0);
	cells_add(&placed, text->at, text->count);
	if (!message->since[row] || cells_differ_in_words(&placed, &message->rows[row]))
		message->since[row] = now_ms();

	cells_free(&message->rows[row]);
	message->rows[row] = placed;
	message->covered |= BIT(row);
}

/* Take @lines as the text, and free them. Without --row, the text covers all rows. */
static void lay_out(struct message *message, struct lines *lines)
{
	int rows = message->display->rows, first = first_row(message), end = rows;

	/* A line of a stream also blanks the rows that the line before it reached. */
	if (message->options->row)
		end = max(max(lines->next_row, message->end_row), first + 1);
	message->end_row = lines->next_row;
	message->covered = 0;

	for (int row = first; row < end; row++) {
		struct cells big = { };

		if (message->options->big && row < rows / 2 * 2)
			cells_add_big(&big, &lines->rows[0], row, rows / 2 * 2);
		set_row(message, row, message->options->big ? &big : &lines->rows[row]);
		cells_free(&big);
	}
	for (int row = 0; row < rows; row++)
		cells_free(&lines->rows[row]);
}

/* Take the text from @arguments or, if there are none, from all of the input. */
void message_read(struct message *message, char **arguments)
{
	struct lines lines = { .next_row = first_row(message), .are_arguments = *arguments };
	struct input *input = &message->input;

	while (!*arguments && !input->ended) {
		input_read(input);
		add_lines(message, &lines, input);
	}
	if (input->error)
		errx(EXIT_FAILURE, "standard input: %s", strerror(input->error));

	for (; *arguments; arguments++) {
		char *ended = format("%s\n", *arguments);
		struct input argument;

		input_from_text(&argument, ended);
		add_lines(message, &lines, &argument);
		input_close(&argument);
		free(ended);
	}

	if (message->options->big && lines.next_row != 1)
		errx(EXIT_FAILURE, "--big needs one line of text");
	lay_out(message, &lines);
}

bool message_may_change(const struct message *message)
{
	return message->options->follow && !message->input.ended;
}

/* Take the last line that the stream has, without waiting. Returns whether there was any. */
bool message_follow(struct message *message)
{
	struct lines lines = { .next_row = first_row(message) };
	struct input *input = &message->input;
	char *last = NULL;

	if (!message_may_change(message) || !is_readable(input->fd))
		return false;

	input_read_stream(input);
	for (char *line; (line = input_line(input));)
		last = line;
	if (!last)
		return false;

	/* Tabs separate the rows. Those for which there is no row left become spaces. */
	while (last && !message->options->big && lines.next_row < message->display->rows - 1)
		add_line(message, &lines, strsep(&last, "\t"));
	if (last)
		add_line(message, &lines, last);
	lay_out(message, &lines);

	return true;
}

/* How long a row takes to scroll once, or 0 if it fits. */
long long message_round_ms(const struct message *message, int row)
{
	return marquee_ms(&message->rows[row], message->display->columns, STEP_MS);
}

/*
 * Fill @frame with those @rows, a mask, as they look at the time @now; or with 0, at their start.
 */
void message_render(const struct message *message, unsigned int rows, long long now,
		    struct frame *frame)
{
	const struct display *display = message->display;

	frame_init(frame, display->columns, display->rows);
	for (int row = 0; row < display->rows; row++) {
		long long elapsed_ms = max(now - message->since[row], 0);
		struct cells visible = { };

		if (!(rows & BIT(row))) {
			frame->kept_rows |= BIT(row);
			continue;
		}

		if (message->options->once)
			elapsed_ms = min(elapsed_ms, max(message_round_ms(message, row) - 1, 0));
		cells_add_marquee(&visible, &message->rows[row], display->columns, STEP_MS,
				  elapsed_ms);
		frame_put(frame, 0, row, visible.at, visible.count);
		cells_free(&visible);
	}
}

/* Have the loop wake for more input, and for the next step of any of @rows. */
void message_arm(const struct message *message, unsigned int rows, struct loop *loop)
{
	if (message_may_change(message))
		loop_watch(loop, message->input.fd, POLLIN);
	for (int row = 0; row < message->display->rows; row++)
		if (rows & BIT(row) && message_round_ms(message, row))
			loop_wake_at(loop,
				     marquee_next_step(STEP_MS, message->since[row], now_ms()));
}

void message_free(struct message *message)
{
	for (int row = 0; row < WH_MAX_ROWS; row++)
		cells_free(&message->rows[row]);
	input_close(&message->input);
}
