// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl edit */

#include "private.h"
#include "../pages/pages.h"

#define USUAL_TIMEOUT	60
#define WARNING_MS	3000
#define SECOND_ROW	"after a reboot"
#define MAX_DECIMALS	6
#define MAX_MAGNITUDE	1e9

struct editor {
	struct dialog dialog;
	const char *name, *title;
	/*
	 * With --choices, @value is the index of one of them, and the range is that of the indexes.
	 */
	char *choices[MAX_VALUES];
	int choice_count;
	double low, high, step, value;
	int decimals;
};

/*
 * Parse a plain decimal number, and raise editor->decimals to its count of decimals. Returns false
 * if @text is no such number, or is too large or too precise.
 */
static bool parse_decimal(struct editor *editor, const char *text, double *number)
{
	const char *point = strchr(text, '.');
	char *end;

	*number = strtod(text, &end);
	if (point)
		editor->decimals = max(editor->decimals, (int)strlen(point + 1));

	return end != text && !*end && !text[strspn(text, "+-.0123456789")] &&
	       fabs(*number) <= MAX_MAGNITUDE && editor->decimals <= MAX_DECIMALS;
}

static void parse_range(struct editor *editor, const char *range, const char *step)
{
	char *low __free(string) = xstrdup(range);
	const char *high = split_range(low);

	if (!high || !parse_decimal(editor, low, &editor->low) ||
	    !parse_decimal(editor, high, &editor->high) || editor->low >= editor->high)
		errx(EXIT_USAGE, "--range is '%s': give the lowest and the highest, as in 15..25",
		     range);
	if (!parse_decimal(editor, step, &editor->step) || editor->step <= 0)
		errx(EXIT_USAGE, "--step is '%s': give a number above 0, with up to %d decimals",
		     step, MAX_DECIMALS);
}

static void parse_choices(struct editor *editor, char *list)
{
	for (char *choice; (choice = strsep(&list, ","));) {
		choice = trim(choice);
		if (!*choice || strlen(choice) > VALUE_BYTES || editor->choice_count == MAX_VALUES)
			errx(EXIT_USAGE, "give --choices up to %d words, as in off,heat",
			     MAX_VALUES);
		editor->choices[editor->choice_count++] = choice;
	}
	editor->high = editor->choice_count - 1;
	editor->step = 1;
}

static void read_options(struct call *call, struct editor *editor)
{
	char *range = NULL, *step = NULL, *choices = NULL;

	for (int option; (option = next_option(call)) != -1;) {
		switch (option) {
		case 'c':
			choices = optarg;
			break;
		case 'k':
			add_keys(&editor->dialog.session.keys, optarg);
			break;
		case 'r':
			range = optarg;
			break;
		case 's':
			step = optarg;
			break;
		case 'T':
			editor->title = optarg;
			break;
		case 't':
			editor->dialog.timeout = parse_number("--timeout", optarg, 10, 1,
							      MAX_SECONDS);
			break;
		}
	}
	if (call->argc != 1 || !range == !choices || (step && choices))
		errx(EXIT_USAGE, "give one NAME, and either --range and its --step, or --choices");

	editor->name = *call->argv;
	check_variable(editor->name);
	if (range)
		parse_range(editor, range, step ?: "1");
	else
		parse_choices(editor, choices);
}

/* Whether @number is shown exactly with so many @decimals. */
static bool fits_decimals(double number, int decimals)
{
	char *text __free(string) = format("%.*f", decimals, number);

	return atof(text) == number;
}

/* A value between two steps keeps its decimals, so that each press moves it by one whole step. */
static void start_from_the_variable(struct editor *editor)
{
	char text[VALUE_BYTES + 1];
	double number;

	store_read(editor->name, text);
	number = number_in(text);
	editor->value = editor->low;
	if (!editor->choice_count && !isnan(number))
		editor->value = clamp(number, editor->low, editor->high);
	while (editor->decimals < MAX_DECIMALS && !fits_decimals(editor->value, editor->decimals))
		editor->decimals++;

	for (int i = 0; i < editor->choice_count; i++)
		if (!strcmp(editor->choices[i], text))
			editor->value = i;
}

static char *value_text(const struct editor *editor)
{
	char *text;

	if (editor->choice_count)
		return xstrdup(editor->choices[(int)editor->value]);

	/* The sum of many steps can miss 0 by a little, and would then be printed as -0.0. */
	text = format("%.*f", editor->decimals, editor->value);
	if (*text == '-' && !atof(text))
		memmove(text, text + 1, strlen(text));

	return text;
}

/* The title is at the left of the first row, and the value at the right of the second. */
static void render(const struct editor *editor, struct frame *frame)
{
	const struct display *display = &editor->dialog.session.display;
	char *text = value_text(editor);
	struct cells value = { };

	frame_init(frame, display->columns, display->rows);
	frame_put_text(frame, 0, 0, editor->title ?: editor->name, display->rom);
	cells_add_text(&value, " >", display->rom);
	cells_add_text(&value, text, display->rom);
	frame_put(frame, max(display->columns - (int)value.count, -2), display->rows > 1, value.at,
		  value.count);
	cells_free(&value);
	free(text);
}

/* Choices go round, and so does a number that a lone button can move only one way. */
static void move(struct editor *editor, int direction)
{
	double end = direction > 0 ? editor->high : editor->low;
	bool goes_round = editor->choice_count || editor->dialog.session.keys.timer.is_lone;

	if (goes_round && fabs(editor->value - end) < editor->step / 1000)
		editor->value = direction > 0 ? editor->low : editor->high;
	else
		editor->value = clamp(editor->value + direction * editor->step, editor->low,
				      editor->high);
}

/* Returns whether the value is to be kept. */
static bool take_keys(struct editor *editor)
{
	for (;;) {
		struct frame frame;
		struct press press;
		int up;

		render(editor, &frame);
		press = dialog_step(&editor->dialog, &frame);
		/* A knob's clockwise step and a lone button's press are Down, and mean "next". */
		up = press.turned || editor->dialog.session.keys.timer.is_lone ? -1 : 1;

		switch (key_direction(press.key)) {
		case PRESS_SELECT:
			return true;
		case PRESS_LEFT:
			return false;
		case PRESS_UP:
			move(editor, up);
			break;
		case PRESS_DOWN:
			move(editor, -up);
			break;
		case PRESS_RIGHT:
			move(editor, 1);
			break;
		default:
			break;
		}
	}
}

/* The person at the keys sees no standard error. */
static void warn_on_the_glass(struct editor *editor)
{
	struct session *session = &editor->dialog.session;
	const struct display *display = &session->display;
	struct frame frame;

	frame_init(&frame, display->columns, display->rows);
	frame_put_text(&frame, 0, 0, "Not kept", display->rom);
	if (display->columns >= strlen(SECOND_ROW))
		frame_put_text(&frame, 0, 1, SECOND_ROW, display->rom);
	session_draw(session, 0, &frame);
	sleep_ms(WARNING_MS);
}

static int edit(struct call *call)
{
	char *text __free(string) = NULL;
	struct editor editor = { .dialog.timeout = USUAL_TIMEOUT };
	bool keep;

	read_options(call, &editor);
	start_from_the_variable(&editor);
	dialog_open(&editor.dialog, call);
	keep = take_keys(&editor);

	/* Store first, so that the page beneath never shows the old value. */
	text = value_text(&editor);
	if (keep && !store_variable(editor.name, text, true)) {
		warn_on_the_glass(&editor);
		keep = false;
	}

	return dialog_close(&editor.dialog, keep);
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
	.run = edit,
	.takes = TAKES_TEXT,
};
