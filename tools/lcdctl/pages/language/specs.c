// SPDX-License-Identifier: GPL-2.0-only
/* Give all uses of a field one source, and work out how often that source is read. */

#include "private.h"

#include <search.h>

#define MAX_SOURCES		1024
#define MAX_SLOW_SOURCES	32
#define QUICK_SECONDS		1
#define SLOW_SECONDS		3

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

static int compare_names(const void *one, const void *other)
{
	const struct source_spec *first = one, *second = other;

	return strcmp(first->name, second->name);
}

static struct source_spec *find_source(const struct pages *pages, const char *name)
{
	const struct source_spec wanted = { .name = name };
	struct source_spec **found;

	found = pages ? tfind(&wanted, &pages->sources_by_name, compare_names) : NULL;

	return found ? *found : NULL;
}

static struct source_spec *new_source(struct parser *parser, const struct field *field,
				      const char *name)
{
	const struct source_spec *former = find_source(parser->script->former, name);
	struct pages *pages = parser->pages;
	struct source_spec *source = pages_allocate(pages, sizeof(*source));
	const char *colon = strchr(name, ':');

	*source = (struct source_spec) {
		.name = name,
		.field = field,
		.argument = colon ? colon + 1 : NULL,
		.period = MAX_SECONDS,
		.index = pages->source_count++,
		.former_index = former ? former->index : -1,
		.is_slow = field->flags & FIELD_COMMAND || (field->flags & FIELD_SLOW && colon),
	};
	pages->sources = xrealloc(pages->sources, pages->source_count, sizeof(source));
	pages->sources[source->index] = source;
	if (!tsearch(source, &pages->sources_by_name, compare_names))
		errx(EXIT_FAILURE, "out of memory");
	parser->slow_count += source->is_slow;

	return source;
}

static long usual_period(const struct source_spec *source)
{
	if (source->field->flags & FIELD_VARIABLE)
		return 0;

	return source->is_slow ? SLOW_SECONDS : QUICK_SECONDS;
}

/*
 * The shortest period of any use counts. But a command may ask a service that must not be flooded,
 * so there an {every:} counts for more than the usual period. @every_seconds is 0 for no {every:}.
 */
static void add_period(struct source_spec *source, long every_seconds)
{
	unsigned int flags = source->field->flags;
	bool is_command = flags & FIELD_COMMAND;
	long period = every_seconds ?: usual_period(source);

	if (is_command && every_seconds && !source->has_every)
		source->period = every_seconds;
	else if (!is_command || every_seconds || !source->has_every)
		source->period = min(source->period, period);
	source->has_every |= every_seconds;
	if (!every_seconds && source->argument && flags & (FIELD_FILE | FIELD_VARIABLE))
		source->is_watched = true;
}

/* A list may be large, so it counts against the limit as a slow source does. */
static void add_list(struct parser *parser, struct source_spec *source)
{
	const struct source_spec *former = find_source(parser->script->former, source->name);

	source->has_list = true;
	parser->slow_count += !source->is_slow;
	/* A source that has kept only its first line so far must start anew. */
	if (former && !former->has_list)
		source->former_index = -1;
}

/* Set term->source. @spec is the field with its argument, and lasts as long as the pages. */
char *add_source(struct parser *parser, const struct field *field, const char *spec,
		 struct term *term)
{
	struct source_spec *known = find_source(parser->pages, spec);
	struct source_spec *source = known ?: new_source(parser, field, spec);

	/* The default pages leave the period of a field of the user's as it is. */
	if (parser->section->kind == SECTION_USER || !known)
		add_period(source, term->every_seconds);
	if (term->shape == LIST && !source->has_list)
		add_list(parser, source);
	source->needs_number |= term->needs_number;
	term->source = source;

	/* The default pages must fit beside a file that is just at the limits. */
	if (parser->section->kind != SECTION_USER)
		return NULL;
	if (parser->pages->source_count > MAX_SOURCES)
		return format("there are more than %d different fields", MAX_SOURCES);
	if (parser->slow_count > MAX_SLOW_SOURCES)
		return format("there are more than %d commands, disks, sensors and lists",
			      MAX_SLOW_SOURCES);

	return NULL;
}

/* Set *@variable to the source of a $NAME. */
char *add_variable(struct parser *parser, const char *name, const struct source_spec **variable)
{
	char *spec __free(string) = format("var:%s", name);
	struct term term = { .needs_number = true };
	char *fault;

	if (store_check_name(name))
		return format("'%s' %s", name, store_check_name(name));

	fault = add_source(parser, field_find(spec), pages_copy(parser->pages, spec, strlen(spec)),
			   &term);
	parser->pages->sources[term.source->index]->is_monitored = true;
	*variable = term.source;

	return fault;
}
