// SPDX-License-Identifier: GPL-2.0-only
/* Give each {graph:}, {min:} and {max:} a history. Those of one field and one time share theirs. */

#include "private.h"

#define MAX_HISTORIES	32

static const struct history_spec *find_history(const struct pages *pages,
					       const struct history_spec *wanted)
{
	for (int i = 0; pages && i < pages->history_count; i++) {
		const struct history_spec *each = pages->histories[i];

		if (each->seconds == wanted->seconds &&
		    each->term->fresh_seconds == wanted->term->fresh_seconds &&
		    !strcmp(each->wrapping->inner_spec, wanted->wrapping->inner_spec))
			return each;
	}

	return NULL;
}

/* Call this once the whole @term is parsed, and for an inner @wrapping before an outer one. */
char *add_history(struct parser *parser, const struct term *term, struct wrapping *wrapping)
{
	struct pages *pages = parser->pages;
	struct history_spec *history = pages_allocate(pages, sizeof(*history));
	const struct history_spec *former;

	history->term = term;
	history->wrapping = wrapping;
	history->seconds = wrapping->seconds;
	pages->sources[term->source->index]->is_monitored = true;

	wrapping->history = find_history(pages, history);
	if (wrapping->history)
		return NULL;
	if (pages->history_count == MAX_HISTORIES)
		return format("there are more than %d histories", MAX_HISTORIES);

	former = find_history(parser->script->former, history);
	history->former_index = former ? former->index : -1;
	history->index = pages->history_count++;
	pages->histories = xrealloc(pages->histories, pages->history_count, sizeof(history));
	pages->histories[history->index] = history;
	wrapping->history = history;

	return NULL;
}
