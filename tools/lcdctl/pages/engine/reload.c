// SPDX-License-Identifier: GPL-2.0-only
/* After an edit of the file, each condition that is unchanged keeps its state. */

#include "private.h"

/* How well a condition of the old pages fits one of the new. Several may read the same. */
enum fit {
	FIT_NONE,
	FIT_SAME_LINE,
	FIT_SAME_LATCH,	/* both of their sections have a latch, or neither */
	FIT_SAME_ROWS,	/* their sections show the same */
	FIT_SAME_RULES,	/* their sections have the same conditions, latch and delay */
	FIT_SAME_SECTION,
};

struct matching {
	const struct engine *engine;
	const struct pages *pages;
	/* For each new condition, the old one whose state it takes, or NULL. */
	const struct condition **matches;
	/* For each old condition: a new one has taken its state. */
	bool *is_taken;
};

static enum fit fit_of(const struct condition *old, const struct condition *new)
{
	if (old->kind != new->kind || strcmp(old->spec, new->spec))
		return FIT_NONE;
	if (old->section->text_hash == new->section->text_hash)
		return FIT_SAME_SECTION;
	if (old->section->rules_hash == new->section->rules_hash)
		return FIT_SAME_RULES;
	if (old->section->rows_hash == new->section->rows_hash)
		return FIT_SAME_ROWS;

	return old->section->latches == new->section->latches ? FIT_SAME_LATCH : FIT_SAME_LINE;
}

/* The first old condition that is free and has at least that @fit, and with @must_ring rings. */
static const struct condition *take_old(struct matching *matching, const struct condition *new,
					enum fit fit, bool must_ring)
{
	const struct engine *engine = matching->engine;

	for (int i = 0; i < engine->pages->condition_count; i++) {
		if (matching->is_taken[i] || fit_of(engine->pages->conditions[i], new) < fit ||
		    (must_ring && engine->conditions[i].alarm != RINGING))
			continue;

		matching->is_taken[i] = true;
		return engine->pages->conditions[i];
	}

	return NULL;
}

/*
 * Pair the conditions in their order, the best fits first. If one of two that fit equally well has
 * been deleted, nothing tells which, so the one that is left takes the state that rings.
 */
static void match_conditions(struct matching *matching)
{
	const struct condition **matches = matching->matches, **new = matching->pages->conditions;
	int count = matching->pages->condition_count;

	for (enum fit fit = FIT_SAME_SECTION; fit > FIT_NONE; fit--)
		for (int i = 0; i < count; i++)
			matches[i] = matches[i] ?: take_old(matching, new[i], fit, false);

	for (int i = 0; i < count; i++)
		if (matches[i] && matching->engine->conditions[matches[i]->index].alarm != RINGING)
			matches[i] = take_old(matching, new[i], fit_of(matches[i], new[i]), true) ?:
				     matches[i];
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

	if (old_count)
		match_conditions(&(struct matching) { engine, pages, matches, is_taken });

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
