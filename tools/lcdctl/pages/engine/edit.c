// SPDX-License-Identifier: GPL-2.0-only
/* After an edit of the file, each condition that is unchanged keeps its state. */

#include "private.h"

/* How well a condition of the old pages fits one of the new, where several read the same. */
enum fit { FIT_NONE, FIT_ANY, FIT_RINGING, FIT_SAME_SECTION };

/* In doubt, the state that rings is taken, so that an edit cannot answer an alarm. */
static enum fit fit_of(const struct engine *engine, const struct condition *old,
		       const struct condition *new)
{
	if (old->kind != new->kind || strcmp(old->spec, new->spec))
		return FIT_NONE;
	if (old->section->fingerprint == new->section->fingerprint)
		return FIT_SAME_SECTION;

	return engine->conditions[old->index].alarm == RINGING ? FIT_RINGING : FIT_ANY;
}

/* Give each new condition that has no match an old one that fits @well, and is still free. */
static void match(const struct engine *engine, const struct pages *pages, enum fit well,
		  const struct condition **matches, bool *is_taken)
{
	for (int new = 0; new < pages->condition_count; new++) {
		for (int old = 0; !matches[new] && old < engine->pages->condition_count; old++) {
			const struct condition *candidate = engine->pages->conditions[old];

			if (is_taken[old] ||
			    fit_of(engine, candidate, pages->conditions[new]) < well)
				continue;

			matches[new] = candidate;
			is_taken[old] = true;
		}
	}
}

/* Make the states of the conditions and sections for new @pages, from those of engine->pages. */
void carry_alarms_over(struct engine *engine, const struct pages *pages)
{
	int old_count = engine->pages ? engine->pages->condition_count : 0;
	int count = pages->condition_count;
	struct condition_state *conditions = xcalloc(count + 1, sizeof(*conditions));
	struct section_state *sections = xcalloc(pages->section_count, sizeof(*sections));
	const struct condition **matches = xcalloc(count + 1, sizeof(*matches));
	bool *is_taken = xcalloc(old_count + 1, sizeof(*is_taken));

	for (enum fit well = FIT_SAME_SECTION; well > FIT_NONE && old_count; well--)
		match(engine, pages, well, matches, is_taken);

	for (int i = 0; i < pages->section_count; i++)
		sections[i].former_index = -1;
	for (int i = 0; i < count; i++) {
		struct section_state *section = &sections[pages->conditions[i]->section->index];

		if (!matches[i])
			continue;

		conditions[i] = engine->conditions[matches[i]->index];
		if (matches[i]->kind != CONDITION_IF &&
		    (section->former_index < 0 || conditions[i].alarm == RINGING)) {
			*section = engine->sections[matches[i]->section->index];
			section->former_index = matches[i]->section->index;
		}
	}

	free(is_taken);
	free(matches);
	free(engine->conditions);
	free(engine->sections);
	engine->conditions = conditions;
	engine->sections = sections;
}
