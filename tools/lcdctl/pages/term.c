// SPDX-License-Identifier: GPL-2.0-only
/* A field in its wrappers, as in %.0f:fahrenheit:temp. A spec is what stands between the braces. */

#include "private.h"

#define MAX_WRAPPERS	8

/* Whether @spec is @name, or starts with it and a colon. */
bool spec_has_name(const char *spec, const char *name)
{
	return strcspn(spec, ":") == strlen(name) && !strncmp(spec, name, strlen(name));
}

/* The names as they are written in a page, each after a space. */
char *field_names(void)
{
	char *names = NULL;

	for (const struct field *field = fields; field->name; field++) {
		if (field->flags & FIELD_ALONE)
			append(&names, " {%s}", field->name);
		if (field->argument)
			append(&names, " {%s:%s}", field->name, field->argument);
	}

	return names;
}

char *wrapper_names(void)
{
	char *names = NULL;

	for (const struct wrapper *wrapper = wrappers; wrapper->name; wrapper++)
		append(&names, " {%s:%s%sFIELD}", *wrapper->name == '%' ? "%.1f" : wrapper->name,
		       wrapper->argument ?: "", wrapper->argument ? ":" : "");

	return names;
}

const struct field *field_find(const char *spec)
{
	for (const struct field *field = fields; field->name; field++)
		if (spec_has_name(spec, field->name))
			return field;

	return NULL;
}

static const struct wrapper *wrapper_find(const char *spec)
{
	for (const struct wrapper *wrapper = wrappers; wrapper->name; wrapper++)
		if (spec_has_name(spec, wrapper->name) || (*spec == '%' && *wrapper->name == '%'))
			return wrapper;

	return NULL;
}

/* What is wrong with the argument of @field in @spec. */
char *field_check(const struct field *field, const char *spec)
{
	const char *colon = strchr(spec, ':'), *fault;

	if (colon && !field->argument)
		return format("{%s} takes nothing after a colon", field->name);
	if (colon ? !colon[1] : !(field->flags & FIELD_ALONE))
		return format("{%s:} needs something after its colon", field->name);

	fault = colon && field->check ? field->check(colon + 1) : NULL;

	return fault ? format("'%s' %s", colon + 1, fault) : NULL;
}

static char *report_unknown(const char *spec)
{
	char *fault = format("no field '%.*s': use", (int)strcspn(spec, ":"), spec);

	for (const struct field *field = fields; field->name; field++)
		append(&fault, " %s", field->name);
	append(&fault, "; or a wrapper:");
	for (const struct wrapper *wrapper = wrappers; wrapper->name; wrapper++)
		append(&fault, " %s", wrapper->name);

	return fault;
}

static char *parse_field(struct sources *sources, const char *spec, long period, struct term *term)
{
	const struct field *field = field_find(spec);
	const char *colon = strchr(spec, ':');
	char *fault;

	if (!field)
		return report_unknown(spec);
	if (field->shape)
		return format("{%s} has no value, so it cannot stand inside other braces",
			      field->name);

	fault = field_check(field, spec);
	if (fault)
		return fault;

	return sources_add(sources, field, colon ? colon + 1 : NULL, period, &term->source);
}

/* Take the text up to the next colon, and step over it. Returns NULL if there is no colon. */
static char *take_word(const char **spec)
{
	const char *start = *spec, *colon = strchr(start, ':');

	if (!colon)
		return NULL;

	*spec = colon + 1;

	return format("%.*s", (int)(colon - start), start);
}

/* Fill in @term from the start of *@spec, and step over that. */
static char *parse_wrapper(struct term *term, const char **spec)
{
	const struct wrapper *wrapper = term->wrapper;
	bool has_argument = wrapper->argument;
	char *name = take_word(spec);

	if (!name)
		return format("{%s} needs a colon, and then a field", *spec);

	if (*name == '%') {
		term->text = name;
		return wrapper->parse(term);
	}
	free(name);

	/* A bar's range is optional. A range starts like a number, and no field's name does. */
	if (wrapper->shape == BAR)
		has_argument = **spec && strchr("+-.0123456789", **spec);
	if (has_argument)
		term->text = take_word(spec);
	if (has_argument && !term->text)
		return format("write {%s:%s:FIELD}", wrapper->name, wrapper->argument);

	return wrapper->parse ? wrapper->parse(term) : NULL;
}

enum shape term_shape(const struct term *term)
{
	for (; term->wrapper; term = term->inner)
		if (term->wrapper->shape)
			return term->wrapper->shape;

	return PLAIN;
}

static char *check_nesting(const struct term *term)
{
	for (; term->wrapper; term = term->inner)
		if ((term->wrapper->shape || *term->wrapper->name == '%') &&
		    term_shape(term->inner))
			return format("{%s:} cannot hold a bar, big or scroll: put that outside",
				      *term->wrapper->name == '%' ? term->text :
								    term->wrapper->name);

	return NULL;
}

/* Parse @spec into a chain of terms. The caller must free *@term, even after a fault. */
char *term_parse(struct sources *sources, const char *spec, struct term **term)
{
	struct term *last = xcalloc(1, sizeof(*last));
	long period = 0;
	char *fault;

	*term = last;
	for (int count = 1; (last->wrapper = wrapper_find(spec)); count++) {
		if (count > MAX_WRAPPERS)
			return format("a field has more than %d wrappers", MAX_WRAPPERS);

		fault = parse_wrapper(last, &spec);
		if (fault)
			return fault;
		if (last->wrapper->sets_period)
			period = last->low;
		last->inner = xcalloc(1, sizeof(*last));
		last = last->inner;
	}

	fault = parse_field(sources, spec, period, last);
	for (struct term *outer = *term; outer; outer = outer->inner)
		outer->source = last->source;

	return fault ?: check_nesting(*term);
}

/* The value now, from the source's last reading. */
void term_evaluate(const struct term *term, struct value *value)
{
	if (!term->wrapper) {
		*value = term->source->value;
		return;
	}

	term_evaluate(term->inner, value);
	if (term->wrapper->apply)
		term->wrapper->apply(term, value);
}

void term_free(struct term *term)
{
	for (struct term *inner; term; term = inner) {
		inner = term->inner;
		free(term->text);
		free(term);
	}
}
