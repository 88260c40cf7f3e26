// SPDX-License-Identifier: GPL-2.0-only
/* A field in its wrappers, as in %.0f:fahrenheit:temp. A spec is what stands between the braces. */

#include "private.h"

#define MAX_WRAPPERS	8

/* Pairs of braces may nest, as in {cmd:awk '{print $1}'}. Returns NULL if there is no }. */
const char *closing_brace(const char *opening)
{
	int depth = 0;

	for (const char *next = opening; *next; next++) {
		depth += (*next == '{') - (*next == '}');
		if (!depth)
			return next;
	}

	return strchr(opening, '}');
}

/* Whether @spec is @name, or starts with it and a colon. */
bool spec_has_name(const char *spec, const char *name)
{
	return strcspn(spec, ":") == strlen(name) && !strncmp(spec, name, strlen(name));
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

static char *parse_field(struct parser *parser, const char *spec, struct term *term)
{
	const struct field *field = field_find(spec);

	if (!field)
		return report_unknown(spec);
	if (field->shape)
		return format("{%s} has no value, so it cannot stand inside other braces",
			      field->name);

	return field_check(field, spec) ?: add_source(parser, field, spec, term);
}

/* Take the text up to the next colon, and step over it. Returns NULL if there is no colon. */
static char *take_word(struct pages *pages, const char **spec)
{
	const char *start = *spec, *colon = strchr(start, ':');

	if (!colon)
		return NULL;

	*spec = colon + 1;

	return pages_copy(pages, start, colon - start);
}

static bool is_format(const struct wrapper *wrapper)
{
	return *wrapper->name == '%';
}

/* Fill in @wrapping from the start of *@spec, and step over that. */
static char *parse_wrapping(struct pages *pages, struct term *term, struct wrapping *wrapping,
			    const char **spec)
{
	const struct wrapper *wrapper = wrapping->wrapper;
	const char *name = take_word(pages, spec);
	bool has_argument = wrapper->argument;

	if (!name)
		return format("{%s} needs a colon, and then a field", *spec);

	/* A bar's range is optional. A range starts like a number, and no field's name does. */
	if (wrapper->shape == BAR)
		has_argument = **spec && strchr("+-.0123456789", **spec);
	if (is_format(wrapper))
		wrapping->text = name;
	else if (has_argument)
		wrapping->text = take_word(pages, spec);
	if (has_argument && !wrapping->text)
		return format("write {%s:%s:FIELD}", wrapper->name, wrapper->argument);

	return wrapper->parse ? wrapper->parse(term, wrapping) : NULL;
}

/* A wrapper that draws cannot stand inside another such, nor inside a format. */
static char *check_nesting(const struct wrapping *inner)
{
	for (const struct wrapping *outer = inner->outer; outer; outer = outer->outer)
		if (inner->wrapper->shape && (outer->wrapper->shape || is_format(outer->wrapper)))
			return format("{%s:} cannot hold a bar, big or scroll: put that outside",
				      is_format(outer->wrapper) ? outer->text :
								  outer->wrapper->name);

	return NULL;
}

/* Fill in @term, which is all zero. */
char *term_parse(struct parser *parser, const char *spec, struct term *term)
{
	const struct wrapper *wrapper;

	term->spec = pages_copy(parser->pages, spec, strlen(spec));
	spec = term->spec;
	for (int count = 1; (wrapper = wrapper_find(spec)); count++) {
		struct wrapping *wrapping = pages_allocate(parser->pages, sizeof(*wrapping));
		char *fault;

		if (count > MAX_WRAPPERS)
			return format("a field has more than %d wrappers", MAX_WRAPPERS);

		wrapping->wrapper = wrapper;
		wrapping->outer = term->wrappings;
		term->wrappings = wrapping;
		term->shape = wrapper->shape ?: term->shape;
		term->needs_number |= wrapper->needs_number;
		fault = parse_wrapping(parser->pages, term, wrapping, &spec) ?:
			check_nesting(wrapping);
		if (fault)
			return fault;
	}

	return parse_field(parser, spec, term);
}

/* Turn the @value of the term's source into that of the term. */
void term_apply(const struct term *term, struct value *value)
{
	for (const struct wrapping *each = term->wrappings; each; each = each->outer)
		if (each->wrapper->apply)
			each->wrapper->apply(each, value);
}
