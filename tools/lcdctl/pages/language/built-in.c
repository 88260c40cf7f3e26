// SPDX-License-Identifier: GPL-2.0-only
/*
 * The built-in alarms, which say that an alarm cannot be judged. They are sections like the user's,
 * so the engine rings and answers them by the same rules.
 */

#include "private.h"

/* The row is plain text, whatever braces it has. */
static void add_row(struct parser *parser, const char *text, size_t length)
{
	struct part *part = pages_allocate(parser->pages, sizeof(*part));

	part->text = pages_copy(parser->pages, text, length);
	parser->items[parser->section->line_count] = (struct item) { };
	parser->lines[parser->section->line_count++] = part;
}

static struct condition *add_alarm(struct parser *parser, int kind, const char *spec,
				   const char *title, const char *detail, size_t detail_length)
{
	struct condition *condition;

	begin_section(parser, SECTION_BUILT_IN);
	condition = add_condition(parser, kind, pages_copy(parser->pages, spec, strlen(spec)));
	add_row(parser, title, strlen(title));
	add_row(parser, detail, detail_length);
	end_section(parser, false);
	parser->section->settings.after_seconds = NO_DELAY;

	return condition;
}

/* The advice after the cause's colon is too long to scroll, and is in the log. */
static void add_fault(struct parser *parser, const char *place, const char *cause)
{
	char *spec __free(string) = format("%s: %s", place, cause);
	const char *advice = strstr(cause, ": ") ?: strchr(cause, '\0');

	add_alarm(parser, CONDITION_FAULT, spec, place, cause, advice - cause);
}

static void note_sources(bool *has_alarm, const struct term *term)
{
	has_alarm[term->source->index] = true;
	for (const struct wrapping *each = term->wrappings; each; each = each->outer)
		if (each->low_variable)
			has_alarm[each->low_variable->index] = true;
}

/* One "No reading" serves all of the alarms on a field, or with one $NAME. */
void add_built_in_alarms(struct parser *parser)
{
	struct pages *pages = parser->pages;
	bool *has_alarm = pages_allocate(pages, pages->source_count * sizeof(*has_alarm));

	for (int i = 0; i < pages->condition_count; i++)
		if (pages->conditions[i]->kind == CONDITION_ALARM)
			note_sources(has_alarm, pages->conditions[i]->term);

	for (int i = 0; i < pages->source_count; i++) {
		const struct source_spec *source = pages->sources[i];
		struct condition *condition;

		if (!has_alarm[i])
			continue;

		condition = add_alarm(parser, CONDITION_NO_READING, source->name, "No reading",
				      source->name, strlen(source->name));
		condition->source = source;
	}

	if (parser->script->fault_cause)
		add_fault(parser, parser->script->fault_place, parser->script->fault_cause);
}
