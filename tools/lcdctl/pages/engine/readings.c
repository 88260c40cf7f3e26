// SPDX-License-Identifier: GPL-2.0-only
/* Keep the readings of the sources, and say which source is to be read when. */

#include "private.h"

/* A value that has not been renewed for this long past its period is not shown again. */
#define STALE_MS	15000
/* The two readings of a rate are at least this far apart, or the rate would be mostly noise. */
#define RATE_GAP_MS	300
/* A reading that fails is tried again after this time, and then after twice as long each time. */
#define RETRY_SECONDS	3
#define MAX_DOUBLINGS	24

static void forget_values(struct source_state *state)
{
	value_clear(&state->latest, UNREAD);
	value_clear(&state->early, UNREAD);
}

void readings_free(struct engine *engine)
{
	for (int i = 0; engine->pages && i < engine->pages->source_count; i++)
		free(engine->sources[i].list);
	free(engine->sources);
	free(engine->out.requests);
}

/* A source that the old pages had too keeps its values. */
void readings_load(struct engine *engine, const struct pages *pages)
{
	struct source_state *states = xcalloc(pages->source_count, sizeof(*states));
	struct request *requests = xcalloc(pages->source_count, sizeof(*requests));

	for (int i = 0; i < pages->source_count; i++) {
		const struct source_spec *source = pages->sources[i];
		int former = source->former_index;

		if (former >= 0) {
			states[i] = engine->sources[former];
			requests[i] = engine->out.requests[former];
			engine->sources[former].list = NULL;
		}

		/* No alarm may ring for a value that has not been kept up to date. */
		if (former < 0 || (source->is_monitored && !requests[i].is_wanted)) {
			forget_values(&states[i]);
			states[i].due_ms = engine->now;
		} else if (source->period != engine->pages->sources[former]->period) {
			states[i].due_ms = engine->now;
		}
	}

	readings_free(engine);
	engine->sources = states;
	engine->out.requests = requests;
}

/* When the second of the wall clock began in which the time @ms lies. */
static long long start_of_second(const struct engine *engine, long long ms)
{
	return ms - (engine->in.now.utc_ms - (engine->now - ms)) % 1000;
}

/* Readings start with a second of the wall clock, so a clock is exact, and they share wake-ups. */
static long long next_due(const struct engine *engine, const struct reading *reading, long seconds)
{
	long long started_ms = start_of_second(engine, reading->started_ms);
	long long ended_ms = start_of_second(engine, engine->now);

	if (reading->value.presence == UNREAD)
		return start_of_second(engine, engine->now + RATE_GAP_MS) + 1000;
	if (!seconds)
		return 0;

	/* After a reading that has outlasted the next second, the period counts from its end. */
	return (ended_ms > started_ms + 1000 ? ended_ms : started_ms) + seconds * 1000LL;
}

bool reading_has_failed(const struct value *value, bool needs_number)
{
	if (value->presence == UNREAD)
		return false;

	return value->presence == FAILED || (needs_number && isnan(value->number));
}

static void keep_value(struct engine *engine, struct source_state *state, const struct value *value)
{
	state->latest = *value;
	state->early.presence = UNREAD;
	if (!isnan(value->number))
		state->last_number = *value;
	if (value->presence != FAILED) {
		state->last_good = *value;
		state->last_good.written_ms = min(value->written_ms, engine->now);
	}
}

static long seconds_to_next(const struct source_spec *source, const struct source_state *state)
{
	if (!state->failures)
		return source->period;

	return min(source->period, (long)RETRY_SECONDS << (state->failures - 1));
}

static void take_reading(struct engine *engine, const struct reading *reading)
{
	const struct source_spec *source = engine->pages->sources[reading->source];
	struct source_state *state = &engine->sources[reading->source];
	bool failed = reading_has_failed(&reading->value, source->needs_number);

	if (reading->kind == READING_EARLY) {
		state->early = reading->value;
		return;
	}

	keep_value(engine, state, &reading->value);
	state->list_is_current = reading->list;
	if (reading->list)
		list_keep(&state->list, reading->list);
	state->is_outdated = reading->value.presence == UNREAD;
	if (!failed)
		state->failures = 0;
	if (reading->kind == READING_LINE)
		return;

	state->failures = min(state->failures + failed, MAX_DOUBLINGS);
	state->due_ms = next_due(engine, reading, seconds_to_next(source, state));
	if (reading->started_ms < state->renew_ms) {
		state->due_ms = engine->now;
		state->is_outdated = true;
	}
}

void readings_take(struct engine *engine)
{
	for (int i = 0; i < engine->in.reading_count; i++)
		take_reading(engine, &engine->in.readings[i]);
}

/* Have a source read again. It counts as outdated until a reading that starts now has ended. */
void readings_renew_source(struct engine *engine, const struct source_spec *source)
{
	struct source_state *state = &engine->sources[source->index];

	if (source->field->flags & (FIELD_RATE | FIELD_FOLLOWS))
		return;

	state->due_ms = engine->now;
	state->renew_ms = engine->now;
	state->is_outdated = true;
}

/* Have the fields and the conditions of a section read again. */
void readings_renew(struct engine *engine, const struct section *section)
{
	for (const struct condition *each = section->conditions; each; each = each->next)
		if (each->term)
			readings_renew_source(engine, each->source);
	for (const struct term *term = section->terms; term; term = term->next)
		readings_renew_source(engine, term->source);
}

static void mark_needs(struct engine *engine, const struct section *section, enum demand demand)
{
	for (const struct term *term = section->terms; term; term = term->next)
		if (demand == DEMAND_ALL ||
		    (demand == DEMAND_NEWS && term->source->field->flags & FIELD_NEWS))
			engine->sources[term->source->index].is_needed = true;
}

/* A source is needed after a pause. Its old value is shown meanwhile, unless that is too old. */
static void resume(struct engine *engine, const struct source_spec *source)
{
	struct source_state *state = &engine->sources[source->index];
	bool is_stale = state->due_ms && engine->now > state->due_ms + STALE_MS;

	if (source->is_watched)
		state->due_ms = engine->now;
	state->is_outdated = state->due_ms <= engine->now;
	if (is_stale)
		forget_values(state);
}

/*
 * Fill in the requests. A monitored source is always read, since it may bring an alarm, and so
 * is {follow:}, which would miss lines. Returns whether any source is needed anew.
 */
bool readings_request(struct engine *engine, enum demand demand)
{
	const struct pages *pages = engine->pages;
	bool has_resumed = false;

	for (int i = 0; i < pages->section_count; i++)
		if (engine->sections[i].then.waiting_ms || pages->sections[i] == engine->menus.open)
			mark_needs(engine, pages->sections[i], DEMAND_ALL);
		else if (engine->sections[i].qualifies)
			mark_needs(engine, pages->sections[i], demand);

	for (int i = 0; i < pages->source_count; i++) {
		const struct source_spec *source = pages->sources[i];
		struct source_state *state = &engine->sources[i];
		struct request *request = &engine->out.requests[i];
		bool follows = source->field->flags & FIELD_FOLLOWS;
		bool is_wanted = state->is_needed || source->is_monitored || follows;

		if (is_wanted && !request->is_wanted) {
			resume(engine, source);
			has_resumed = true;
		}
		*request = (struct request) {
			.is_wanted = is_wanted,
			.read_ms = state->due_ms,
			.is_awaited = source->is_monitored || state->is_outdated || follows ||
				      source->is_watched,
		};
		state->is_needed = false;
	}

	return has_resumed;
}
