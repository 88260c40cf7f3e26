// SPDX-License-Identifier: GPL-2.0-only
/* Work out the value of a term: from the reading of its field, its $NAMEs and its histories. */

#include "private.h"

/* The reading that a term works on. {fresh:} holds the last good one through any that fail. */
static const struct value *reading_for(const struct source_state *state, const struct term *term)
{
	const struct value *good = term->needs_number ? &state->last_number : &state->last_good;

	if (!term->needs_number && term->shape != LIST && state->early.presence != UNREAD)
		return &state->early;
	if (term->fresh_seconds && reading_has_failed(&state->latest, term->needs_number) &&
	    good->presence != UNREAD)
		return good;

	return &state->latest;
}

/* Put the number of a $NAME in *@number. Until the variable has been read, the @value waits too. */
static void take_variable(const struct engine *engine, const struct source_spec *variable,
			  double *number, struct value *value)
{
	if (!variable)
		return;

	*number = engine->sources[variable->index].latest.number;
	if (engine->sources[variable->index].latest.presence == UNREAD)
		value_clear(value, UNREAD);
}

static void apply(struct engine *engine, struct wrapping wrapping, struct value *value)
{
	take_variable(engine, wrapping.low_variable, &wrapping.low, value);
	take_variable(engine, wrapping.high_variable, &wrapping.high, value);
	wrapping_apply(&wrapping, value);

	if (wrapping.recall == RECALLS_LOWEST || wrapping.recall == RECALLS_HIGHEST)
		wake_at(engine, history_recall(engine->histories[wrapping.history->index],
					       wrapping.recall, engine->now, value));
}

/* The value of what stands inside the wrapping @end, or with NULL that of the whole term. */
static void evaluate_inside(struct engine *engine, const struct term *term,
			    const struct wrapping *end, struct value *value)
{
	bool can_age;

	*value = *reading_for(&engine->sources[term->source->index], term);
	can_age = (value->presence == PRESENT || value->presence == ABSENT) &&
		  value->written_ms != AGELESS;
	if (term->fresh_seconds && can_age &&
	    has_come(engine, value->written_ms + term->fresh_seconds * 1000LL + 1))
		value_clear(value, FAILED);

	for (const struct wrapping *each = term->wrappings; each != end; each = each->outer)
		apply(engine, *each, value);
}

/* Work out the value of a term now. The engine asks to be woken when that value grows too old. */
void evaluate(struct engine *engine, const struct term *term, struct value *value)
{
	evaluate_inside(engine, term, NULL, value);
}

/* Whether a comparison has only a history to go by: on the present value it would be unknown. */
bool lives_on_history(struct engine *engine, const struct term *term)
{
	bool has_history = false;
	struct value value;

	evaluate_inside(engine, term, term->wrappings, &value);
	for (const struct wrapping *each = term->wrappings; each; each = each->outer) {
		if (!each->history) {
			apply(engine, *each, &value);
			continue;
		}

		has_history = true;
		if (value.presence == PRESENT && isnan(value.number))
			value_clear(&value, FAILED);
	}

	return has_history && value.presence == UNDECIDED;
}

/* The source that has left a comparison unknown: a $NAME with no number, or else the field. */
const struct source_spec *source_to_blame(const struct engine *engine, const struct term *term)
{
	for (const struct wrapping *each = term->wrappings; each; each = each->outer)
		if (each->low_variable &&
		    isnan(engine->sources[each->low_variable->index].latest.number))
			return each->low_variable;

	return term->source;
}

void histories_free(struct engine *engine)
{
	for (int i = 0; engine->pages && i < engine->pages->history_count; i++)
		free(engine->histories[i]);
	free(engine->histories);
}

/* A history that the old pages had too goes on. A new one starts with a second, as readings do. */
void histories_load(struct engine *engine, const struct pages *pages, const struct moment *now)
{
	struct history **all = xcalloc(pages->history_count + 1, sizeof(*all));

	for (int i = 0; i < pages->history_count; i++) {
		const struct history_spec *spec = pages->histories[i];

		if (spec->former_index < 0) {
			all[i] = history_new(spec->seconds, now->ms - now->utc_ms % 1000);
		} else {
			all[i] = engine->histories[spec->former_index];
			engine->histories[spec->former_index] = NULL;
		}
	}
	histories_free(engine);
	engine->histories = all;
}

/* A history inside another comes first, so the outer one sees its new value. */
void histories_update(struct engine *engine)
{
	for (int i = 0; i < engine->pages->history_count; i++) {
		const struct history_spec *spec = engine->pages->histories[i];
		struct value value;

		evaluate_inside(engine, spec->term, spec->wrapping, &value);
		history_note(engine->histories[i], &value, engine->now);
	}
}
