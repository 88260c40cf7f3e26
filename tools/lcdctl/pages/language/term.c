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

static const struct wrapper *wrapper_find(const char *spec)
{
	for (const struct wrapper *wrapper = wrappers; wrapper->name; wrapper++)
		if (spec_has_name(spec, wrapper->name) || (*spec == '%' && *wrapper->name == '%'))
			return wrapper;

	return NULL;
}

bool names_a_term(const char *spec)
{
	return field_find(spec) || wrapper_find(spec);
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

char *report_unknown_field(const char *spec)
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
		return report_unknown_field(spec);
	if (field->shape)
		return format("{%s} has no value, so it cannot stand inside other braces",
			      field->name);
	if (term->shape == LIST && !(field->flags & FIELD_LINES))
		return format("{%s} has no lines: {lines:} takes a cmd or a file", field->name);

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
static char *parse_wrapping(struct parser *parser, struct term *term, struct wrapping *wrapping,
			    const char **spec)
{
	const struct wrapper *wrapper = wrapping->wrapper;
	const char *name = take_word(parser->pages, spec);
	bool has_argument = wrapper->argument;

	if (!name)
		return format("{%s} needs a colon, and then a field", *spec);

	/* A bar's range is optional. It starts like a number or a $NAME, and no field does. */
	if (wrapper->shape == BAR)
		has_argument = **spec && strchr("$+-.0123456789", **spec);
	if (is_format(wrapper))
		wrapping->text = name;
	else if (has_argument)
		wrapping->text = take_word(parser->pages, spec);
	if (has_argument && !wrapping->text)
		return format("write {%s:%s:FIELD}", wrapper->name, wrapper->argument);

	wrapping->inner_spec = *spec;

	return wrapper->parse ? wrapper->parse(parser, term, wrapping) : NULL;
}

static const char *name_as_written(const struct wrapping *wrapping)
{
	return is_format(wrapping->wrapper) ? wrapping->text : wrapping->wrapper->name;
}

/* Why a wrapper cannot hold another, and what to do; or NULL. */
static const char *advice_on_nesting(const struct wrapper *outer, const struct wrapper *inner)
{
	if (outer->shape && inner->shape)
		return "use only one of them";
	if ((outer->shape == LIST && wrapper_changes_value(inner)) ||
	    (inner->shape == LIST && wrapper_changes_value(outer)))
		return "a list takes only every and fresh";
	/* A graph has no one value that a wrapper could change. */
	if (inner->shape == GRAPH ? wrapper_changes_value(outer) : inner->shape && is_format(outer))
		return "put that outside";

	return NULL;
}

static char *check_nesting(const struct wrapping *inner)
{
	for (const struct wrapping *outer = inner->outer; outer; outer = outer->outer) {
		const char *advice = advice_on_nesting(outer->wrapper, inner->wrapper);

		if (advice)
			return format("{%s:} cannot hold {%s:}: %s", name_as_written(outer),
				      name_as_written(inner), advice);
	}

	return NULL;
}

/* Add the wrapper at the start of @spec, if there is one, and then all that stands inside it. */
static char *parse_inwards(struct parser *parser, const char *spec, struct term *term, int depth)
{
	const struct wrapper *wrapper = wrapper_find(spec);
	struct wrapping *wrapping;
	char *fault;

	if (!wrapper)
		return parse_field(parser, spec, term);
	if (depth == MAX_WRAPPERS)
		return format("a field has more than %d wrappers", MAX_WRAPPERS);

	wrapping = pages_allocate(parser->pages, sizeof(*wrapping));
	wrapping->wrapper = wrapper;
	wrapping->recall = wrapper->recall;
	wrapping->outer = term->wrappings;
	term->wrappings = wrapping;
	term->shape = wrapper->shape ?: term->shape;
	term->needs_number |= wrapper->needs_number;

	fault = parse_wrapping(parser, term, wrapping, &spec) ?: check_nesting(wrapping) ?:
		parse_inwards(parser, spec, term, depth + 1);

	return fault || !wrapper->recall ? fault : add_history(parser, term, wrapping);
}

/* Fill in @term, which is all zero. */
char *term_parse(struct parser *parser, const char *spec, struct term *term)
{
	term->spec = pages_copy(parser->pages, spec, strlen(spec));

	return parse_inwards(parser, term->spec, term, 0);
}

/* Turn the @value of what stands inside a wrapper into the wrapper's own, but for any history. */
void wrapping_apply(const struct wrapping *wrapping, struct value *value)
{
	if (wrapping->wrapper->apply)
		wrapping->wrapper->apply(wrapping, value);
}
