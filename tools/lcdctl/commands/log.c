// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl log. It scrolls by itself: the driver's scrolling would stay on if lcdctl were killed. */

#include "commands.h"

/* While input keeps coming, a frame is drawn only this often. */
#define FLOOD_MS	50

struct scroller {
	struct frame frame;
	const struct wh_rom *rom;
	/* The rows of the title, which stay, and all the rows that are in use. */
	unsigned int title_rows, used_rows;
};

static void add_row(struct scroller *scroller, const u32 *cells, size_t count)
{
	struct frame *frame = &scroller->frame;
	unsigned int top = scroller->title_rows;

	if (scroller->used_rows == frame->rows) {
		scroller->used_rows--;
		memmove(frame->cells[top], frame->cells[top + 1],
			(scroller->used_rows - top) * sizeof(*frame->cells));
	}
	memset32(frame->cells[scroller->used_rows], ' ', frame->columns);
	frame_put(frame, 0, scroller->used_rows++, cells, min(count, frame->columns));
}

/* A progress meter separates its states with CR. This is the last one that is not empty. */
static char *last_state(char *line)
{
	char *state = line;

	for (char *cr = line; (cr = strchr(cr, '\r')) && *++cr;)
		if (*cr != '\r')
			state = cr;

	return state;
}

static void add_line(struct scroller *scroller, const char *line)
{
	char *state = format("%.*s", (int)strcspn(line, "\r"), line);
	struct cells text = { };
	size_t start = 0;

	cells_add_text(&text, state, scroller->rom);
	do {
		add_row(scroller, text.at + start, text.count - start);
		start += scroller->frame.columns;
	} while (start < text.count);
	cells_free(&text);
	free(state);
}

/* The line that has no end yet goes on a copy of the screen, since it may still change. */
static void draw(struct session *session, struct scroller copy, const char *unfinished)
{
	if (*unfinished && *unfinished != '\r')
		add_line(&copy, unfinished);
	session_draw(session, SEND_RESET, &copy.frame);
}

static void follow_input(struct session *session, struct scroller *scroller, struct input *input)
{
	long long drawn_ms = 0;

	while (!input->ended) {
		if (!is_readable(STDIN_FILENO) || now_ms() >= drawn_ms + FLOOD_MS) {
			draw(session, *scroller, input->rest);
			drawn_ms = now_ms();
		}

		loop_watch(&session->loop, STDIN_FILENO, POLLIN);
		loop_wait(&session->loop);
		input_read_stream(input);
		for (char *line; (line = input_line(input));)
			add_line(scroller, last_state(line));
		input->rest = last_state(input->rest);
	}
	draw(session, *scroller, "");
}

static int show_log(struct call *call)
{
	const char *encoding = NULL, *title = NULL;
	struct scroller scroller = { };
	struct session session = { };
	struct input input;

	for (int option; (option = next_option(call)) != -1;) {
		switch (option) {
		case 'e':
			encoding = optarg;
			break;
		case 't':
			title = optarg;
			break;
		}
	}

	session.display = choose_display(call);
	if (title && session.display.rows == 1)
		errx(EXIT_FAILURE, "%s has one row, and so no room for a title",
		     session.display.node);

	frame_init(&scroller.frame, session.display.columns, session.display.rows);
	scroller.rom = session.display.rom;
	if (title) {
		frame_put_text(&scroller.frame, 0, 0, title, scroller.rom);
		scroller.title_rows = 1;
		scroller.used_rows = 1;
	}

	input_open(&input, STDIN_FILENO, encoding);
	input.keeps_cr = true;
	session_open(&session);
	follow_input(&session, &scroller, &input);
	session_close(&session);
	input_close(&input);

	return EXIT_SUCCESS;
}

const struct command log_command = {
	.name = "log",
	.summary = "scroll the lines of standard input",
	.usage = "[-d DISPLAY] [OPTION...]\n\n"
		 "Show the lines of standard input as they come, wrapped. The last ones stay.\n\n"
		 "  --title TEXT     keep this on the first row\n"
		 "  --encoding NAME  of standard input, if that is not UTF-8\n",
	.options = (const struct option[]) {
		{ "encoding", required_argument, NULL, 'e' },
		{ "title", required_argument, NULL, 't' },
		{ }
	},
	.run = show_log,
};
