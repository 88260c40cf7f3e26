// SPDX-License-Identifier: GPL-2.0-only
/* The table of wrappers, each of which takes the value of a field and gives another. */

#include "private.h"

#define DIGITS		"0123456789"
#define USUAL_DECIMALS	6
/* Any number below this fits in a long long. */
#define LARGEST_NUMBER	1e18

bool wrapper_changes_value(const struct wrapper *wrapper)
{
	return wrapper->apply || wrapper->recall;
}

static char *parse_factor(struct parser *parser, struct term *term, struct wrapping *wrapping)
{
	if (parse_amount(wrapping->text, &wrapping->low))
		return NULL;

	return format("'%s' is no number: give one such as 4, -0.5 or 10G", wrapping->text);
}

/* Read a number, or the $NAME of a variable that will have one. */
static char *parse_limit(struct parser *parser, const char *text, double *number,
			 const struct source_spec **variable)
{
	*number = NAN;
	if (*text == '$')
		return add_variable(parser, text + 1, variable);
	if (parse_amount(text, number))
		return NULL;

	return format("'%s' is no number: give one such as 4, -0.5 or 10G, or $NAME", text);
}

static char *parse_threshold(struct parser *parser, struct term *term, struct wrapping *wrapping)
{
	return parse_limit(parser, wrapping->text, &wrapping->low, &wrapping->low_variable);
}

char *parse_seconds(const char *text, long least, long *seconds)
{
	char *end;

	*seconds = strtol(text, &end, 10);
	if (*text && !*end && *seconds >= least && *seconds <= MAX_SECONDS)
		return NULL;

	return format("'%s' is no time: give whole seconds, from %ld to %d", text, least,
		      MAX_SECONDS);
}

static char *parse_every(struct parser *parser, struct term *term, struct wrapping *wrapping)
{
	return parse_seconds(wrapping->text, 1, &term->every_seconds);
}

/* The engine applies {fresh:}, since only the engine knows the time. */
static char *parse_fresh(struct parser *parser, struct term *term, struct wrapping *wrapping)
{
	long seconds;
	char *fault = parse_seconds(wrapping->text, 1, &seconds);

	term->fresh_seconds = min(term->fresh_seconds ?: seconds, seconds);

	return fault;
}

static char *parse_missing(struct parser *parser, struct term *term, struct wrapping *wrapping)
{
	const struct wrapping *outer = wrapping->outer;

	while (outer && !wrapper_changes_value(outer->wrapper))
		outer = outer->outer;
	term->is_missing_test |= !outer;

	return NULL;
}

static char *parse_range(struct parser *parser, struct term *term, struct wrapping *wrapping)
{
	char *low __free(string) = xstrdup(wrapping->text ?: "");
	const char *high = split_range(low);
	char *fault = NULL;

	if (!wrapping->text)
		return NULL;
	if (high)
		fault = parse_limit(parser, low, &wrapping->low, &wrapping->low_variable) ?:
			parse_limit(parser, high, &wrapping->high, &wrapping->high_variable);
	if (fault || (high && wrapping->low != wrapping->high))
		return fault;

	return format("'%s' is no range: give two different numbers, as in 10..30", wrapping->text);
}

/* The engine applies a wrapper that looks back, since only the engine has the past. */
static char *parse_span(struct parser *parser, struct term *term, struct wrapping *wrapping)
{
	return parse_seconds(wrapping->text, 1, &wrapping->seconds);
}

/* A text may well start with $, so this is no fault. */
static char *parse_match(struct parser *parser, struct term *term, struct wrapping *wrapping)
{
	if (wrapping->text[0] == '$' && isalpha((u8)wrapping->text[1]))
		add_remark(parser, parser->line_number,
			   "this $NAME is plain text: only above, below and bar take a variable");

	return NULL;
}

static char *parse_word(struct parser *parser, struct term *term, struct wrapping *wrapping)
{
	if (!text_is_blank(wrapping->text))
		return parse_match(parser, term, wrapping);

	return format("write {%s:%s:FIELD}", wrapping->wrapper->name, wrapping->wrapper->argument);
}

/* A wrapper around {text:} works on the number of that text, so the field itself needs none. */
static char *parse_text(struct parser *parser, struct term *term, struct wrapping *wrapping)
{
	term->needs_number = false;

	return parse_word(parser, term, wrapping);
}

static char *parse_format(struct parser *parser, struct term *term, struct wrapping *wrapping)
{
	const char *next = wrapping->text + 1;
	size_t width_digits, precision_digits = 0;

	next += strspn(next, "-+ 0#");
	wrapping->width = atoi(next);
	width_digits = strspn(next, DIGITS);
	next += width_digits;

	wrapping->precision = -1;
	if (*next == '.') {
		wrapping->precision = atoi(++next);
		precision_digits = strspn(next, DIGITS);
		next += precision_digits;
	}
	term->needs_number |= *next != 's';
	if (*next && strchr("dfs", *next) && !next[1] && width_digits <= 2 && precision_digits <= 2)
		return NULL;

	return format("'%s' is no format: give one such as %%3d, %%.1f or %%-99s", wrapping->text);
}

/* Fill the text to the width of the format, which counts cells and not bytes. */
static void pad(const struct wrapping *wrapping, struct value *value, size_t most_cells)
{
	int blanks = max(wrapping->width - (int)text_cut(value->text, most_cells), 0);
	bool to_left = strchr(wrapping->text, '-');
	char *padded = format("%*s%s%*s", to_left ? 0 : blanks, "", value->text,
			      to_left ? blanks : 0, "");

	snprintf(value->text, sizeof(value->text), "%s", padded);
	free(padded);
}

/* parse_format() has let through only flags, a width, a precision and one of three letters. */
static void apply_format(const struct wrapping *wrapping, struct value *value)
{
	int length = strlen(wrapping->text), precision = wrapping->precision;
	char kind = wrapping->text[length - 1], *template;
	double number = value->number;

	if (kind != 's' && value->presence == PRESENT && !(fabs(number) < LARGEST_NUMBER))
		value_clear(value, FAILED);

	if (value->presence != PRESENT) {
		/* An empty text stays blank, as it does with no format. */
		if (kind != 's' || !text_is_blank(value->text))
			snprintf(value->text, sizeof(value->text), DASHES);
		pad(wrapping, value, VALUE_BYTES);
	} else if (kind == 's') {
		pad(wrapping, value, precision < 0 ? VALUE_BYTES : precision);
	} else if (kind == 'f') {
		number = without_minus_zero(number, precision < 0 ? USUAL_DECIMALS : precision);
		snprintf(value->text, sizeof(value->text), wrapping->text, number);
	} else {
		template = format("%.*slld", length - 1, wrapping->text);
		snprintf(value->text, sizeof(value->text), template,
			 (long long)(number + (number < 0 ? -0.5 : 0.5)));
		free(template);
	}
}

static void apply_fahrenheit(const struct wrapping *wrapping, struct value *value)
{
	if (value->presence == PRESENT && isnan(value->number))
		value_clear(value, FAILED);
	value_set_degrees(value, value->number * 9 / 5 + 32, "°F");
}

/* Returns whether the value has a number that can be worked with. If not, it is left as dashes. */
static bool check_number(struct value *value, double number)
{
	if (value->presence == PRESENT && fabs(number) < LARGEST_NUMBER)
		return true;

	value_clear(value, value->presence == PRESENT ? FAILED : value->presence);

	return false;
}

/* Fifteen digits hide the error of the product, so that 3 times 0.1 is not above 0.3. */
static void apply_times(const struct wrapping *wrapping, struct value *value)
{
	double product = value->number * wrapping->low;

	if (!check_number(value, product))
		return;

	value_set(value, NAN, NAN, "%.15g", product ?: 0);
	value->number = strtod(value->text, NULL);
	value->level = value->number / 100;
}

static void apply_duration(const struct wrapping *wrapping, struct value *value)
{
	if (check_number(value, value->number))
		value_set_duration(value, value->number);
}

static void apply_text(const struct wrapping *wrapping, struct value *value)
{
	if (value->presence == PRESENT) {
		value_set_line(value, wrapping->text);
		value->presence = PRESENT;
	} else {
		value_clear(value, value->presence);
		value->text[0] = '\0';
	}
}

/* Two variables may have one number, which makes no range. */
static void apply_range(const struct wrapping *wrapping, struct value *value)
{
	double length = wrapping->high - wrapping->low;

	if (wrapping->text)
		value->level = length ? (value->number - wrapping->low) / length : NAN;
}

/* Keep the value if a comparison @holds. One that could not be made is UNDECIDED. */
static void compare(struct value *value, bool could_compare, bool holds)
{
	enum presence before = value->presence;

	if (before == UNREAD || before == REJECTED || (before == PRESENT && could_compare && holds))
		return;

	value_clear(value, before == PRESENT && could_compare ? REJECTED : UNDECIDED);
}

static void apply_above(const struct wrapping *wrapping, struct value *value)
{
	compare(value, !isunordered(value->number, wrapping->low), value->number > wrapping->low);
}

static void apply_below(const struct wrapping *wrapping, struct value *value)
{
	compare(value, !isunordered(value->number, wrapping->low), value->number < wrapping->low);
}

/* Blanks around a text cannot be seen, so they do not count. */
static bool has_text(const struct value *value, const char *text)
{
	char *own __free(string) = xstrdup(value->text);
	char *wanted __free(string) = xstrdup(text);

	return !strcmp(trim(own), trim(wanted));
}

/* A field with no value matches no text. Only a reading that has failed leaves this undecided. */
static void match(struct value *value, bool matches)
{
	if (value->presence == ABSENT)
		value_clear(value, REJECTED);
	compare(value, true, matches);
}

static void apply_is(const struct wrapping *wrapping, struct value *value)
{
	match(value, has_text(value, wrapping->text));
}

static void apply_has(const struct wrapping *wrapping, struct value *value)
{
	char *word __free(string) = xstrdup(wrapping->text);

	match(value, text_has_word(value->text, trim(word)));
}

static void apply_not(const struct wrapping *wrapping, struct value *value)
{
	compare(value, true, !has_text(value, wrapping->text));
}

static void apply_missing(const struct wrapping *wrapping, struct value *value)
{
	if (value->presence == PRESENT)
		value_clear(value, REJECTED);
	else if (value->presence != UNREAD)
		value_set(value, NAN, NAN, "missing");
}

const struct wrapper wrappers[] = {
	{ "%",		NULL,		parse_format,	 apply_format },
	{ "fahrenheit",	NULL,		NULL,		 apply_fahrenheit, .needs_number = true },
	{ "times",	"N",		parse_factor,	 apply_times, .needs_number = true },
	{ "duration",	NULL,		NULL,		 apply_duration, .needs_number = true },
	{ "text",	"TEXT",		parse_text,	 apply_text },
	{ "min",	"SECONDS",	parse_span,	 NULL, PLAIN, true, RECALLS_LOWEST },
	{ "max",	"SECONDS",	parse_span,	 NULL, PLAIN, true, RECALLS_HIGHEST },
	{ "graph",	"SECONDS",	parse_span,	 NULL, GRAPH, true, RECALLS_MEANS },
	{ "lines",	NULL,		.shape = LIST },
	{ "bar",	"LOW..HIGH",	parse_range,	 apply_range, BAR, .needs_number = true },
	{ "scroll",	NULL,		.shape = SCROLL },
	{ "big",	NULL,		.shape = BIG },
	{ "every",	"SECONDS",	parse_every },
	{ "fresh",	"SECONDS",	parse_fresh },
	{ "above",	"N",		parse_threshold, apply_above, .needs_number = true },
	{ "below",	"N",		parse_threshold, apply_below, .needs_number = true },
	{ "is",		"TEXT",		parse_match,	 apply_is },
	{ "not",	"TEXT",		parse_match,	 apply_not },
	{ "has",	"WORD",		parse_word,	 apply_has },
	{ "missing",	NULL,		parse_missing,	 apply_missing },
	{ }
};
