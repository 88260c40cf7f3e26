// SPDX-License-Identifier: GPL-2.0-only
/* Read the sources that are needed, and no others. */

#include "private.h"

static void mark_section(const struct section *section, enum demand demand)
{
	for (int i = 0; i < section->line_count; i++) {
		for (const struct part *part = section->lines[i]; part; part = part->next) {
			struct source *source = part->term ? part->term->source : NULL;

			if (source && (demand == DEMAND_ALL || source->field->flags & FIELD_NEWS))
				source->is_wanted = true;
		}
	}
}

/* The conditions are always read, since any of them may bring a page or an alarm. */
void read_conditions(struct pages *pages, long long second, struct loop *loop)
{
	for (const struct section *section = pages->sections; section; section = section->next)
		for (const struct condition *each = section->conditions; each; each = each->next)
			each->term->source->is_condition = true;

	for (int i = 0; i < pages->sources.count; i++)
		if (pages->sources.all[i]->is_condition)
			source_update(pages->sources.all[i], true, second, loop);
}

/* Read the fields of the pages that qualify. Returns the time of the latest news on those. */
long long read_pages(struct pages *pages, enum demand demand, long long second, struct loop *loop)
{
	long long news_ms = 0;

	for (const struct section *section = pages->sections; section; section = section->next)
		if (section->qualifies && demand != DEMAND_NOTHING)
			mark_section(section, demand);

	for (int i = 0; i < pages->sources.count; i++) {
		struct source *source = pages->sources.all[i];

		if (!source->is_condition)
			source_update(source, source->is_wanted, second, loop);
		if (source->is_wanted)
			news_ms = max(news_ms, source->news_ms);
		source->is_wanted = false;
	}

	return news_ms;
}

/* Whether each field of a page has its value, or is known to have none. */
bool page_is_ready(const struct page *page)
{
	for (int row = 0; row < WH_MAX_ROWS; row++)
		for (const struct part *part = page->rows[row].line; part; part = part->next)
			if (part->term && !part->term->source->ready)
				return false;

	return true;
}

/* Have the fields and the conditions of a section read again. */
void section_make_due(const struct section *section)
{
	for (const struct condition *each = section->conditions; each; each = each->next)
		source_make_due(each->term->source);
	for (int i = 0; i < section->line_count; i++)
		for (const struct part *part = section->lines[i]; part; part = part->next)
			if (part->term)
				source_make_due(part->term->source);
}
