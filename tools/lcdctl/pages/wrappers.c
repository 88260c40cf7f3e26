// SPDX-License-Identifier: GPL-2.0-only
/* The table of wrappers, each of which takes the value of a field and gives another. */

#include "private.h"

#define DIGITS		"0123456789"
#define USUAL_DECIMALS	6
/* Any number below this fits in a long long. */
#define LARGEST_NUMBER	1e18

/* A decimal number that may end in k, M or G. Returns false if @text is none. */
static bool parse_amount(const char *text, double *amount)
{
	static const char units[] = "kMG";
	size_t length = strspn(text, "+-." DIGITS);
	const char *unit;
	char *end;

	*amount = strtod(text, &end);
	if (!length || end != text + length)
		return false;
	if (!*end)
		return true;

	unit = strchr(units, *end);
	for (const char *step = units; unit && step <= unit; step++)
		*amount *= 1000;

	return unit && !end[1];
}

static char *parse_threshold(struct term *term)
{
	if (parse_amount(term->text, &term->low))
		return NULL;

	return format("'%s' is no number: give one such as 4, -0.5 or 10G", term->text);
}

static char *parse_seconds(struct term *term)
{
	term->low = atof(term->text);
	if (!term->text[strspn(term->text, DIGITS)] && term->low >= 1 && term->low <= MAX_SECONDS)
		return NULL;

	return format("'%s' is no time: give whole seconds, from 1 to %d", term->text, MAX_SECONDS);
}

static char *parse_range(struct term *term)
{
	char *low, *dots;
	bool is_range;

	if (!term->text)
		return NULL;

	low = xstrdup(term->text);
	dots = strstr(low, "..");
	if (dots)
		*dots = '\0';
	is_range = dots && dots[2] != '.' && parse_amount(low, &term->low) &&
		   parse_amount(dots + 2, &term->high);
	free(low);
	if (is_range && term->low != term->high)
		return NULL;

	return format("'%s' is no range: give two different numbers, as in 10..30", term->text);
}

/* Sets term->low to the width, and term->high to the precision or -1. */
static char *parse_format(struct term *term)
{
	const char *next = term->text + 1;
	size_t width_digits, precision_digits = 0;

	next += strspn(next, "-+ 0#");
	term->low = atoi(next);
	width_digits = strspn(next, DIGITS);
	next += width_digits;

	term->high = -1;
	if (*next == '.') {
		term->high = atoi(++next);
		precision_digits = strspn(next, DIGITS);
		next += precision_digits;
	}
	if (*next && strchr("dfs", *next) && !next[1] && width_digits <= 2 && precision_digits <= 2)
		return NULL;

	return format("'%s' is no format: give one such as %%3d, %%.1f or %%-99s", term->text);
}

/* Fill the text to the width of the format, which counts cells and not bytes. */
static void pad(const struct term *term, struct value *value, size_t most_cells)
{
	int blanks = max((int)term->low - (int)text_cut(value->text, most_cells), 0);
	bool to_left = strchr(term->text, '-');
	char *padded = format("%*s%s%*s", to_left ? 0 : blanks, "", value->text,
			      to_left ? blanks : 0, "");

	snprintf(value->text, sizeof(value->text), "%s", padded);
	free(padded);
}

/* parse_format() has let through only flags, a width, a precision and one of three letters. */
static void apply_format(const struct term *term, struct value *value)
{
	int length = strlen(term->text);
	char kind = term->text[length - 1], *template;
	double number = value->number;

	if (kind != 's' && value->presence == PRESENT && !(fabs(number) < LARGEST_NUMBER))
		value_clear(value);

	if (value->presence != PRESENT) {
		snprintf(value->text, sizeof(value->text), DASHES);
		pad(term, value, VALUE_BYTES);
	} else if (kind == 's') {
		pad(term, value, term->high < 0 ? VALUE_BYTES : term->high);
	} else if (kind == 'f') {
		number = without_minus_zero(number, term->high < 0 ? USUAL_DECIMALS : term->high);
		snprintf(value->text, sizeof(value->text), term->text, number);
	} else {
		template = format("%.*slld", length - 1, term->text);
		snprintf(value->text, sizeof(value->text), template,
			 (long long)(number + (number < 0 ? -0.5 : 0.5)));
		free(template);
	}
}

static void apply_fahrenheit(const struct term *term, struct value *value)
{
	if (value->presence == PRESENT && isnan(value->number))
		value_clear(value);
	value_set_degrees(value, value->number * 9 / 5 + 32, "°F");
}

static void apply_range(const struct term *term, struct value *value)
{
	if (term->text)
		value->level = (value->number - term->low) / (term->high - term->low);
}

static void apply_fresh(const struct term *term, struct value *value)
{
	if (value->presence == PRESENT && now_ms() - value->read_ms > term->low * 1000)
		value_clear(value);
}

/* Keep the value if a comparison @holds. One that could not be made is UNDECIDED. */
static void compare(struct value *value, bool could_compare, bool holds)
{
	enum presence before = value->presence;

	if (before == REJECTED || (before == PRESENT && could_compare && holds))
		return;

	value_clear(value);
	value->presence = before == PRESENT && could_compare ? REJECTED : UNDECIDED;
}

static void apply_above(const struct term *term, struct value *value)
{
	compare(value, !isnan(value->number), value->number > term->low);
}

static void apply_below(const struct term *term, struct value *value)
{
	compare(value, !isnan(value->number), value->number < term->low);
}

/* Blanks around a value cannot be seen, so they do not count. */
static bool has_text(const struct value *value, const char *text)
{
	char *copy = xstrdup(value->text);
	bool same = !strcmp(trim(copy), text);

	free(copy);

	return same;
}

static void apply_is(const struct term *term, struct value *value)
{
	compare(value, true, has_text(value, term->text));
}

static void apply_not(const struct term *term, struct value *value)
{
	compare(value, true, !has_text(value, term->text));
}

static void apply_missing(const struct term *term, struct value *value)
{
	bool is_missing = value->presence != PRESENT;

	value_set(value, NAN, NAN, "missing");
	compare(value, term->source->ready, is_missing);
}

const struct wrapper wrappers[] = {
	{ "%",		NULL,		parse_format,	 apply_format },
	{ "fahrenheit",	NULL,		NULL,		 apply_fahrenheit },
	{ "bar",	"LOW..HIGH",	parse_range,	 apply_range, .shape = BAR },
	{ "scroll",	NULL,		.shape = SCROLL },
	{ "big",	NULL,		.shape = BIG },
	{ "every",	"SECONDS",	parse_seconds,	 .sets_period = true },
	{ "fresh",	"SECONDS",	parse_seconds,	 apply_fresh },
	{ "above",	"N",		parse_threshold, apply_above },
	{ "below",	"N",		parse_threshold, apply_below },
	{ "is",		"TEXT",		NULL,		 apply_is },
	{ "not",	"TEXT",		NULL,		 apply_not },
	{ "missing",	NULL,		NULL,		 apply_missing },
	{ }
};
