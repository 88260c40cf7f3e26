// SPDX-License-Identifier: GPL-2.0-only
/* Begin and end a section. A first section that has no row is the head, which serves all others. */

#include "private.h"

static const struct settings no_settings = { .colour = NO_COLOUR, .after_seconds = NO_DELAY };

void begin_section(struct parser *parser, int kind)
{
	parser->section = pages_allocate(parser->pages, sizeof(*parser->section));
	parser->section->kind = kind;
	parser->section->settings = no_settings;
	parser->section->text_hash = HASH_START;
	parser->has_directives = false;
	parser->doubtful_line = 0;
}

/* @spec must last as long as the pages. */
struct condition *add_condition(struct parser *parser, int kind, const char *spec)
{
	struct pages *pages = parser->pages;
	struct section *section = parser->section;
	struct condition *condition = pages_allocate(pages, sizeof(*condition));

	*condition = (struct condition) {
		.kind = kind,
		.spec = spec,
		.section = section,
		.index = pages->condition_count++,
		.next = section->conditions,
	};
	section->conditions = condition;
	section->is_alarm |= kind != CONDITION_IF;
	pages->conditions = xrealloc(pages->conditions, pages->condition_count, sizeof(condition));
	pages->conditions[condition->index] = condition;

	return condition;
}

/* Give a section each setting of the head that the section lacks. */
static void inherit(struct settings *own, const struct settings *head)
{
	for (enum key key = PRESS_UP; key < PRESS_OTHER; key++) {
		own->commands[false][key] = own->commands[false][key] ?: head->commands[false][key];
		own->commands[true][key] = own->commands[true][key] ?: head->commands[true][key];
	}
	own->binds_keys |= head->binds_keys;
	if (own->colour == NO_COLOUR)
		own->colour = head->colour;
	if (own->after_seconds == NO_DELAY)
		own->after_seconds = head->after_seconds;
	own->stay_seconds = own->stay_seconds ?: head->stay_seconds;
	own->step_ms = own->step_ms ?: head->step_ms;
	own->then = own->then ?: head->then;
}

/* A directive that could never act is most likely in the wrong section. */
static char *check_directives(const struct section *section)
{
	if (!section->is_alarm && (section->latches || section->settings.then))
		return format("the page that ends here has {%s}, and no {alarm:}",
			      section->latches ? "latch" : "then:");
	if (!section->conditions && section->settings.after_seconds != NO_DELAY)
		return xstrdup("the page that ends here has {after:}, and no {alarm:} or {if:}");

	return NULL;
}

static unsigned long long hash_rules(const struct section *section)
{
	char *timing __free(string) = format("%d %ld", section->latches,
					     section->settings.after_seconds);
	unsigned long long hash = hash_text(HASH_START, timing);

	for (const struct condition *each = section->conditions; each; each = each->next)
		hash = hash_text(hash + each->kind, each->spec);

	return hash;
}

static unsigned long long hash_rows(const struct section *section)
{
	unsigned long long hash = HASH_START;

	for (int i = 0; i < section->line_count; i++)
		for (const struct part *part = section->lines[i]; part; part = part->next)
			hash = hash_text(hash, part->term ? part->term->spec : part->text);

	return hash;
}

static char *add_section(struct parser *parser)
{
	struct pages *pages = parser->pages;
	struct section *section = parser->section;
	size_t size = section->line_count * sizeof(*section->lines);

	section->rules_hash = hash_rules(section);
	if (parser->has_head && !section->menu_name)
		inherit(&section->settings, &parser->head);
	section->lines = memcpy(pages_allocate(pages, size), parser->lines, size);
	section->rows_hash = hash_rows(section);
	section->index = pages->section_count++;
	pages->sections = xrealloc(pages->sections, pages->section_count, sizeof(section));
	pages->sections[section->index] = section;

	return check_glyphs(section, pages->size.rows);
}

/* Empty lines at the end of a section are left out, so that they make no blank page. */
char *end_section(struct parser *parser, bool at_separator)
{
	struct section *section = parser->section;
	bool may_be_head = at_separator && !parser->is_past_the_head;

	parser->is_past_the_head = true;
	if (section->menu_name)
		return end_menu(parser) ?: add_section(parser);

	while (section->line_count && !parser->lines[section->line_count - 1])
		section->line_count--;
	if (section->line_count)
		return check_for_stray_items(parser) ?: check_directives(section) ?:
		       add_section(parser);
	if (!parser->has_directives)
		return NULL;
	if (may_be_head && section->latches && !section->conditions)
		return xstrdup("the head cannot have {latch}: put that beside each {alarm:}");
	if (!may_be_head || section->conditions)
		return xstrdup("the page that ends here has directives, and no text to show");

	parser->head = section->settings;
	parser->has_head = true;

	return NULL;
}
