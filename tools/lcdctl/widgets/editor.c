// SPDX-License-Identifier: GPL-2.0-only
/* A value that the keys move through a range of numbers, or through a list of words. */

#include "widgets.h"

#include <math.h>

#define MAX_DECIMALS	6
#define MAX_MAGNITUDE	1e9

/*
 * Parse a plain decimal number, and raise *@decimals to its count of decimals. Returns false if
 * @text is no such number, or is too large or too precise.
 */
static bool parse_decimal(const char *text, double *number, int *decimals)
{
	const char *point = strchr(text, '.');
	char *end;

	*number = strtod(text, &end);
	if (point)
		*decimals = max(*decimals, (int)strlen(point + 1));

	return end != text && !*end && !text[strspn(text, "+-.0123456789")] &&
	       fabs(*number) <= MAX_MAGNITUDE && *decimals <= MAX_DECIMALS;
}

/* Returns false if @range is not as RANGE_ADVICE says. */
bool scale_parse_range(struct scale *scale, const char *range)
{
	char *low __free(string) = xstrdup(range);
	const char *high = split_range(low);

	return high && parse_decimal(low, &scale->low, &scale->decimals) &&
	       parse_decimal(high, &scale->high, &scale->decimals) && scale->low < scale->high;
}

/* Returns false if @step is not as STEP_ADVICE says. */
bool scale_parse_step(struct scale *scale, const char *step)
{
	return parse_decimal(step, &scale->step, &scale->decimals) && scale->step > 0;
}

/* The choice at @index, with no blanks around it. The caller frees the result. */
static char *choice_at(const struct scale *scale, int index)
{
	char *padded __free(string) = NULL;
	const char *start = scale->choices;

	while (index--)
		start = strchr(start, ',') + 1;
	padded = format("%.*s", (int)strcspn(start, ","), start);

	return xstrdup(trim(padded));
}

/* Returns false if @choices are not as CHOICES_ADVICE says. They must last as long as the scale. */
bool scale_parse_choices(struct scale *scale, const char *choices)
{
	*scale = (struct scale) { .choices = choices, .step = 1 };
	for (const char *next = choices; *next; next++)
		scale->high += *next == ',';
	if (scale->high >= MAX_CHOICES)
		return false;

	for (int i = 0; i <= scale->high; i++) {
		char *choice __free(string) = choice_at(scale, i);

		if (!*choice || strlen(choice) > VALUE_BYTES)
			return false;
	}

	return true;
}

/* Returns the index of @text among the choices, or -1. */
static int find_choice(const struct scale *scale, const char *text)
{
	for (int i = 0; i <= scale->high; i++) {
		char *choice __free(string) = choice_at(scale, i);

		if (!strcmp(choice, text))
			return i;
	}

	return -1;
}

/* Whether @text is one of the choices, or a plain number within the range. */
bool scale_has(const struct scale *scale, const char *text)
{
	int decimals = 0;
	double number;

	if (scale->choices)
		return find_choice(scale, text) >= 0;

	return parse_decimal(text, &number, &decimals) && number >= scale->low &&
	       number <= scale->high;
}

/* Whether @number is shown exactly with so many @decimals. */
static bool fits_decimals(double number, int decimals)
{
	char *text __free(string) = format("%.*f", decimals, number);

	return strtod(text, NULL) == number;
}

/*
 * Start from the @text of a variable, whose @number may be NAN. A value between two steps keeps its
 * decimals, so that each press moves it by one whole step.
 */
void editor_start(struct editor *editor, const struct scale *scale, const char *text, double number)
{
	int *decimals = &editor->scale.decimals;

	*editor = (struct editor) { .scale = *scale, .value = scale->low };
	if (scale->choices)
		editor->value = max(find_choice(scale, text), 0);
	else if (!isnan(number))
		editor->value = clamp(number, scale->low, scale->high);

	while (*decimals < MAX_DECIMALS && !fits_decimals(editor->value, *decimals))
		++*decimals;
}

/* The caller frees the result. */
char *editor_text(const struct editor *editor)
{
	char *text;

	if (editor->scale.choices)
		return choice_at(&editor->scale, editor->value);

	/* The sum of many steps can miss 0 by a little, and would then be printed as -0.0. */
	text = format("%.*f", editor->scale.decimals, editor->value);
	if (*text == '-' && !strtod(text, NULL))
		memmove(text, text + 1, strlen(text));

	return text;
}

static void move(struct editor *editor, int direction, bool goes_round)
{
	const struct scale *scale = &editor->scale;
	double end = direction > 0 ? scale->high : scale->low;

	if (goes_round && fabs(editor->value - end) < scale->step / 1000)
		editor->value = direction > 0 ? scale->low : scale->high;
	else
		editor->value = clamp(editor->value + direction * scale->step, scale->low,
				      scale->high);
}

/* Choices go round, and so does a number that a lone button can move only one way. */
enum outcome editor_take_press(struct editor *editor, struct press press, bool is_lone_button)
{
	bool goes_round = editor->scale.choices || is_lone_button;
	/* A knob's clockwise step and a lone button's press are Down, and mean "next". */
	int up = press.turned || is_lone_button ? -1 : 1;

	switch (key_direction(press.key)) {
	case PRESS_SELECT:
		return WAS_ACCEPTED;
	case PRESS_LEFT:
		return WAS_LEFT;
	case PRESS_UP:
		move(editor, up, goes_round);
		break;
	case PRESS_DOWN:
		move(editor, -up, goes_round);
		break;
	case PRESS_RIGHT:
		move(editor, 1, goes_round);
		break;
	default:
		break;
	}

	return GOES_ON;
}
