// SPDX-License-Identifier: GPL-2.0-only
/* Decide from the conditions which sections take their turn, and which ring. */

#include "private.h"

void alarms_load(struct engine *engine, const struct pages *pages)
{
	free(engine->conditions);
	free(engine->sections);
	engine->conditions = xcalloc(pages->condition_count + 1, sizeof(*engine->conditions));
	engine->sections = xcalloc(pages->section_count, sizeof(*engine->sections));
}

bool conditions_are_read(const struct engine *engine)
{
	for (int i = 0; i < engine->pages->source_count; i++)
		if (engine->sources[i].is_condition && engine->sources[i].latest.presence == UNREAD)
			return false;

	return true;
}

/* An alarm whose comparison has lost its value goes on, so that a dead sensor does not end it. */
static bool condition_holds(struct engine *engine, const struct condition *condition)
{
	struct condition_state *state = &engine->conditions[condition->index];
	struct value value;

	evaluate(engine, condition->term, &value);
	if (condition->kind == CONDITION_IF ||
	    (value.presence != UNDECIDED && value.presence != UNREAD))
		state->holds = value.presence == PRESENT;

	return state->holds;
}

static void update_section(struct engine *engine, const struct section *section)
{
	struct section_state *state = &engine->sections[section->index];
	bool holds = true;

	for (const struct condition *each = section->conditions; each; each = each->next)
		holds &= condition_holds(engine, each);
	if (holds != state->qualifies)
		state->rings = holds && section->is_alarm;
	state->qualifies = holds;
}

/* The default pages wait until it is known that no page of the user's qualifies. */
void alarms_update(struct engine *engine)
{
	bool any = false;

	for (int i = 0; i < engine->pages->section_count; i++) {
		const struct section *section = engine->pages->sections[i];

		if (section->kind == SECTION_DEFAULT)
			engine->sections[i].qualifies = !any && conditions_are_read(engine);
		else
			update_section(engine, section);
		any |= engine->sections[i].qualifies;
	}
}

/* A key has answered the alarm. Its page now takes its turn like any other. */
void alarms_answer(struct engine *engine, const struct section *section)
{
	engine->sections[section->index].rings = false;
}

bool any_alarm_rings(const struct engine *engine)
{
	for (int i = 0; i < engine->pages->section_count; i++)
		if (engine->sections[i].rings)
			return true;

	return false;
}
