// SPDX-License-Identifier: GPL-2.0-only
/* Whether a condition is true, false or unknown, and the delay of {after:}. */

#include "private.h"

enum truth judge(struct engine *engine, const struct term *term)
{
	static const enum truth truths[] = {
		[UNREAD] = TRUTH_UNREAD,
		[ABSENT] = TRUTH_FALSE,
		[FAILED] = TRUTH_FALSE,
		[PRESENT] = TRUTH_TRUE,
		[REJECTED] = TRUTH_FALSE,
		[UNDECIDED] = TRUTH_UNKNOWN,
	};
	struct value value;

	evaluate(engine, term, &value);

	return truths[value.presence];
}

/* A still picture cannot wait, so it goes by what is true now. */
static long long delay_ms(const struct engine *engine, const struct section *section)
{
	if (engine->options.play != PLAY_LIVE || section->settings.after_seconds == NO_DELAY)
		return 0;

	return section->settings.after_seconds * 1000LL;
}

/* The first run of a {cmd:} may take long, and does not count as time with no reading. */
static bool is_first_run_over(const struct condition *condition,
			      const struct condition_state *state, enum truth truth)
{
	unsigned int flags = condition->term ? condition->source->field->flags : 0;

	return flags & FIELD_COMMAND && !(flags & FIELD_FOLLOWS) && state->truth == TRUTH_UNREAD &&
	       truth != TRUTH_UNREAD;
}

/* An unknown @truth neither restarts nor stops the count of {after:}. */
void condition_update(struct engine *engine, const struct condition *condition, enum truth truth)
{
	struct condition_state *state = &engine->conditions[condition->index];
	bool is_true = truth == TRUTH_TRUE, is_known = is_true || truth == TRUTH_FALSE;

	if (is_known || is_first_run_over(condition, state, truth))
		state->unknown_ms = 0;
	if (!is_known && !state->unknown_ms)
		state->unknown_ms = engine->now;
	state->truth = truth;

	if (is_known && state->last_known != is_true) {
		state->last_known = is_true;
		state->changed_ms = engine->now;
	}

	state->has_started = false;
	if (state->holds != state->last_known &&
	    has_come(engine, state->changed_ms + delay_ms(engine, condition->section))) {
		state->holds = state->last_known;
		state->has_started = state->holds;
	}
}

bool conditions_are_read(const struct engine *engine)
{
	for (int i = 0; i < engine->pages->condition_count; i++)
		if (engine->conditions[i].truth == TRUTH_UNREAD)
			return false;

	return true;
}
