// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decide from the conditions which sections take their turn, and which ring. Each {alarm:} is
 * quiet, ringing or answered, as on an industrial panel.
 */

#include "private.h"

/* An alarm that has been unknown for this long, or for its {fresh:} if longer, has no reading. */
#define NO_READING_SECONDS	60
/* An {if:} whose first reading takes longer than this counts as unknown, so it hides no alarm. */
#define FIRST_READING_MS	10000

/* What the {if:} lines of a section say together. The lowest of their gates counts. */
enum gate {
	GATE_CLOSED,
	/* A line awaits its first reading, or its {after:}, so all alarms stay as they are. */
	GATE_WAITING,
	GATE_OPEN,
};

/* An unknown {if:} holds beside an alarm, and does not hold on an ordinary page. */
static enum gate gate_of_line(struct engine *engine, const struct condition *line)
{
	const struct condition_state *state = &engine->conditions[line->index];
	bool is_alarm = line->section->is_alarm;

	if (is_alarm && state->truth == TRUTH_UNREAD &&
	    !has_come(engine, state->unknown_ms + FIRST_READING_MS))
		return GATE_WAITING;
	if (state->unknown_ms)
		return is_alarm ? GATE_OPEN : GATE_CLOSED;
	if (state->holds)
		return GATE_OPEN;

	return state->truth == TRUTH_TRUE ? GATE_WAITING : GATE_CLOSED;
}

static enum gate update_gate(struct engine *engine, const struct section *section)
{
	enum gate gate = GATE_OPEN;

	for (const struct condition *line = section->conditions; line; line = line->next) {
		if (line->kind != CONDITION_IF)
			continue;

		condition_update(engine, line, judge(engine, line->term));
		gate = min(gate, gate_of_line(engine, line));
	}

	return gate;
}

static enum truth truth_of_alarm(struct engine *engine, const struct condition *line)
{
	const struct source_state *source;

	if (line->kind == CONDITION_ALARM)
		return judge(engine, line->term);
	if (line->kind == CONDITION_FAULT)
		return TRUTH_TRUE;

	source = &engine->sources[line->source->index];

	return source->lacks_reading && !source->has_missing_alarm ? TRUTH_TRUE : TRUTH_FALSE;
}

/* Note for "No reading" what an {alarm:} knows of its source. A gate that waits changes nothing. */
static void note_reading(struct engine *engine, const struct condition *line, enum gate gate)
{
	const struct condition_state *state = &engine->conditions[line->index];
	struct source_state *source = &engine->sources[line->source->index];
	struct source_state *blamed = &engine->sources[source_to_blame(engine, line->term)->index];
	long seconds = max(line->term->fresh_seconds, NO_READING_SECONDS);
	long long lost_ms = state->history_only_ms;

	if (state->truth == TRUTH_UNKNOWN)
		keep_earliest(&lost_ms, state->unknown_ms);
	if (lost_ms && (gate == GATE_OPEN || blamed->lacked_reading) &&
	    has_come(engine, lost_ms + seconds * 1000LL))
		blamed->lacks_reading = true;
	if (state->truth == TRUTH_TRUE && line->term->is_missing_test &&
	    (gate == GATE_OPEN || state->alarm != QUIET))
		source->has_missing_alarm = true;
}

/* With no keys nobody could answer a latch, so saving the file ends it. */
static bool is_latched(const struct engine *engine, const struct condition *line)
{
	return line->section->latches && engine->conditions[line->index].alarm == RINGING &&
	       (engine->in.has_keys || !engine->is_just_loaded);
}

static void update_alarm(struct engine *engine, const struct condition *line, enum gate gate)
{
	struct condition_state *state = &engine->conditions[line->index];
	struct section_state *section = &engine->sections[line->section->index];
	bool is_due;

	condition_update(engine, line, truth_of_alarm(engine, line));
	/* An unknown line starts no alarm, unless the count of its {after:} has just run out. */
	is_due = state->holds && (!state->unknown_ms || state->has_started);

	if (state->alarm == QUIET && is_due && gate == GATE_OPEN) {
		state->alarm = RINGING;
		section->has_begun = true;
		section->was_seen = false;
		section->pages_shown = 0;
	} else if ((!state->holds || gate == GATE_CLOSED) && !is_latched(engine, line)) {
		state->alarm = QUIET;
	}

	/* A {min:} or {max:} of a day would otherwise hide a dead sensor for that day. */
	if (line->term && lives_on_history(engine, line->term))
		state->history_only_ms = state->history_only_ms ?: engine->now;
	else
		state->history_only_ms = 0;
	if (line->kind == CONDITION_ALARM && gate != GATE_CLOSED)
		note_reading(engine, line, gate);
}

static void update_alarm_section(struct engine *engine, const struct section *section)
{
	struct section_state *state = &engine->sections[section->index];
	enum gate gate = update_gate(engine, section);
	bool is_true = false;

	state->qualifies = false;
	state->rings = false;
	state->has_begun = false;
	for (const struct condition *line = section->conditions; line; line = line->next) {
		const struct condition_state *each = &engine->conditions[line->index];

		if (line->kind == CONDITION_IF)
			continue;

		update_alarm(engine, line, gate);
		state->qualifies |= each->alarm != QUIET;
		state->rings |= each->alarm == RINGING;
		is_true |= each->alarm != QUIET && each->truth == TRUTH_TRUE && gate != GATE_CLOSED;
	}

	/*
	 * Once no line is true, a latch keeps its last text. So does an alarm that has ended while
	 * its {then:} waits, since that command must tell of the alarm and not of its end.
	 */
	state->is_frozen = !is_true && (state->rings ? section->latches : !state->qualifies);
}

/*
 * The built-in alarms are the last sections, so they see what the user's alarms have noted. The
 * default pages wait until it is known that no page of the user's qualifies.
 */
void alarms_update(struct engine *engine)
{
	const struct pages *pages = engine->pages;
	struct section_state *defaults = NULL;
	bool any_qualifies = false;

	for (int i = 0; i < pages->source_count; i++) {
		engine->sources[i].lacked_reading = engine->sources[i].lacks_reading;
		engine->sources[i].lacks_reading = false;
		engine->sources[i].has_missing_alarm = false;
	}

	for (int i = 0; i < pages->section_count; i++) {
		const struct section *section = pages->sections[i];
		struct section_state *state = &engine->sections[i];

		if (section->kind == SECTION_DEFAULT)
			defaults = state;
		else if (section->is_alarm)
			update_alarm_section(engine, section);
		else if (!section->menu_name)
			state->qualifies = update_gate(engine, section) == GATE_OPEN;
		any_qualifies |= section->kind == SECTION_USER && state->qualifies;
	}
	defaults->qualifies = !any_qualifies && conditions_are_read(engine);
}

/* A key answers each line of the section that rings. Its page then takes its turn as any other. */
void alarms_answer(struct engine *engine, const struct section *section)
{
	for (const struct condition *line = section->conditions; line; line = line->next)
		if (engine->conditions[line->index].alarm == RINGING)
			engine->conditions[line->index].alarm = ANSWERED;
}

bool any_alarm_rings(const struct engine *engine)
{
	for (int i = 0; i < engine->pages->section_count; i++)
		if (engine->sections[i].rings)
			return true;

	return false;
}
