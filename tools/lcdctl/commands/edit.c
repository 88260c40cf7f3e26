// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl edit */

#include "private.h"
#include "../pages/pages.h"
#include "../widgets/widgets.h"

#define USUAL_TIMEOUT	60
#define WARNING_MS	3000
#define SECOND_ROW	"after a reboot"

struct edit {
	struct dialog dialog;
	const char *name, *title;
	struct scale scale;
	struct editor editor;
};

static void read_options(struct call *call, struct edit *edit)
{
	char *range = NULL, *step = NULL, *choices = NULL;

	for (int option; (option = next_option(call)) != -1;) {
		switch (option) {
		case 'c':
			choices = optarg;
			break;
		case 'k':
			add_keys(&edit->dialog.session.keys, optarg);
			break;
		case 'r':
			range = optarg;
			break;
		case 's':
			step = optarg;
			break;
		case 'T':
			edit->title = optarg;
			break;
		case 't':
			edit->dialog.timeout = parse_number("--timeout", optarg, 10, 1,
							    MAX_SECONDS);
			break;
		}
	}
	if (call->argc != 1 || !range == !choices || (step && choices))
		errx(EXIT_USAGE, "give one NAME, and either --range and its --step, or --choices");

	edit->name = *call->argv;
	check_variable(edit->name);
	if (range && !scale_parse_range(&edit->scale, range))
		errx(EXIT_USAGE, "--range is '%s': " RANGE_ADVICE, range);
	if (range && !scale_parse_step(&edit->scale, step ?: "1"))
		errx(EXIT_USAGE, "--step is '%s': " STEP_ADVICE, step);
	if (choices && !scale_parse_choices(&edit->scale, choices))
		errx(EXIT_USAGE, "give --choices " CHOICES_ADVICE);
}

/* The title is at the left of the first row, and the value at the right of the second. */
static void render(const struct edit *edit, struct frame *frame)
{
	char *text __free(string) = editor_text(&edit->editor);
	const struct display *display = &edit->dialog.session.display;
	struct cells value = { };

	frame_init(frame, display->columns, display->rows);
	frame_put_text(frame, 0, 0, edit->title ?: edit->name, display->rom);
	cells_add_text(&value, " >", display->rom);
	cells_add_text(&value, text, display->rom);
	frame_put(frame, max(display->columns - (int)value.count, -2), display->rows > 1, value.at,
		  value.count);
	cells_free(&value);
}

/* Returns whether the value is to be kept. */
static bool take_keys(struct edit *edit)
{
	const struct key_timer *timer = &edit->dialog.session.keys.timer;
	enum outcome outcome = GOES_ON;

	while (outcome == GOES_ON) {
		struct frame frame;
		struct press press;

		render(edit, &frame);
		press = dialog_step(&edit->dialog, &frame);
		outcome = editor_take_press(&edit->editor, press, timer->is_lone);
	}

	return outcome == WAS_ACCEPTED;
}

/* The person at the keys sees no standard error. */
static void warn_on_the_glass(struct session *session)
{
	const struct display *display = &session->display;
	struct frame frame;

	frame_init(&frame, display->columns, display->rows);
	frame_put_text(&frame, 0, 0, "Not kept", display->rom);
	if (display->columns >= strlen(SECOND_ROW))
		frame_put_text(&frame, 0, 1, SECOND_ROW, display->rom);
	session_draw(session, 0, &frame);
	sleep_ms(WARNING_MS);
}

static int edit_variable(struct call *call)
{
	char *text __free(string) = NULL;
	struct edit edit = { .dialog.timeout = USUAL_TIMEOUT };
	char old[VALUE_BYTES + 1];
	bool keep;

	read_options(call, &edit);
	store_read(edit.name, old);
	editor_start(&edit.editor, &edit.scale, old, number_in(old));
	dialog_open(&edit.dialog, call);
	keep = take_keys(&edit);

	/* Store first, so that the page beneath never shows the old value. */
	text = editor_text(&edit.editor);
	if (keep && !store_variable(edit.name, text, true)) {
		warn_on_the_glass(&edit.dialog.session);
		keep = false;
	}

	return dialog_close(&edit.dialog, keep);
}

const struct command edit_command = {
	.name = "edit",
	.summary = "let the keys change a variable",
	.usage = "[-d DISPLAY] NAME --range LOW..HIGH|--choices A,B... [OPTION...]\n\n"
		 "Up and clockwise raise the variable. Select keeps it, also across boots. Left\n"
		 "changes nothing, and ends with exit status 1.\n\n"
		 "  --step N           for a range (default: 1)\n"
		 "  --title TEXT       in place of the variable's name\n"
		 "  --timeout SECONDS  end like Left when no key is pressed for so long (default: 60)\n"
		 "  --keys DEVICE      in place of the display's keys; may be repeated\n",
	.options = (const struct option[]) {
		{ "choices", required_argument, NULL, 'c' },
		{ "keys", required_argument, NULL, 'k' },
		{ "range", required_argument, NULL, 'r' },
		{ "step", required_argument, NULL, 's' },
		{ "timeout", required_argument, NULL, 't' },
		{ "title", required_argument, NULL, 'T' },
		{ }
	},
	.run = edit_variable,
	.takes = TAKES_TEXT,
};
