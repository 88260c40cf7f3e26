// SPDX-License-Identifier: GPL-2.0-only
/* Decide which page is shown. */

#include "private.h"

#define PAGE_SECONDS	4
/* An alarm that has not been seen yet waits for no longer than this. */
#define UNSEEN_MS	2000
/* While another alarm rings, no {stay:} counts for more than this, nor do further pages start. */
#define SHARED_SECONDS	10
/* New pages wait this long for their conditions, so that the first page is not passed over. */
#define CONDITIONS_MS	100

static const struct section_state *state_of(const struct engine *engine, int page)
{
	return &engine->sections[section_of(engine, page)->index];
}

bool takes_turn(const struct engine *engine, int page)
{
	const struct section_state *state = state_of(engine, page);

	return engine->rotation.alarms_only ? state->rings : state->qualifies;
}

/* Whether the page that is shown is a ringing alarm. */
bool shows_alarm(const struct engine *engine)
{
	return engine->rotation.page != NO_PAGE && state_of(engine, engine->rotation.page)->rings;
}

/* After an edit, stay on the page of the same number. */
void rotation_load(struct engine *engine)
{
	struct rotation *rotation = &engine->rotation;

	if (rotation->page >= engine->layout.count)
		rotation->page = NO_PAGE;
	if (rotation->before_alarm >= engine->layout.count)
		rotation->before_alarm = NO_PAGE;
	rotation->left_page = NO_PAGE;
	rotation->loaded_ms = engine->now;
	rotation->page_ms = engine->now;
	rotation->left_ms = 0;
	rotation->pinned_until_ms = 0;
}

static void go_to(struct engine *engine, int page)
{
	if (section_of(engine, page) != section_of(engine, engine->rotation.page))
		engine->rotation.section_ms = engine->now;
	if (page != engine->rotation.page)
		engine->rotation.page_ms = engine->now;
	engine->rotation.page = page;
	engine->rotation.left_ms = 0;
}

/* The page after @page that takes its turn, or with -1 the one before it; or NO_PAGE. */
static int next_page(const struct engine *engine, int page, int by)
{
	int count = engine->layout.count;

	for (int tried = 0; tried < count; tried++) {
		page = (page + by + count) % count;
		if (takes_turn(engine, page))
			return page;
	}

	return NO_PAGE;
}

/*
 * The first page of the next other alarm that rings, and is @unseen if that is asked;
 * or NO_PAGE.
 */
static int next_alarm(const struct engine *engine, bool unseen)
{
	const struct section *shown = section_of(engine, engine->rotation.page);
	int count = engine->pages->section_count, first = shown ? shown->index + 1 : 0;

	for (int i = 0; i < count; i++) {
		const struct section *section = engine->pages->sections[(first + i) % count];
		const struct section_state *state = &engine->sections[section->index];

		if (section != shown && state->rings && !(unseen && state->was_seen))
			return state->first_page;
	}

	return NO_PAGE;
}

/* A key turns from the page to which it belongs. */
void rotation_turn(struct engine *engine, int from, int by)
{
	go_to(engine, next_page(engine, from, by));
}

/*
 * Returns the page that is to come in place of the @next one. An alarm of many pages gives way to
 * another that rings, and goes on with its next page when its turn comes again.
 */
static int share_turns(struct engine *engine, int next)
{
	const struct section *shown = section_of(engine, engine->rotation.page);
	bool has_had_its_time = engine->now >= engine->rotation.section_ms + SHARED_SECONDS * 1000;
	struct section_state *state;

	if (section_of(engine, next) == shown) {
		if (!has_had_its_time || next_alarm(engine, false) == NO_PAGE)
			return next;

		state = &engine->sections[shown->index];
		state->pages_shown = next - state->first_page;
		next = next_alarm(engine, false);
	}

	state = &engine->sections[section_of(engine, next)->index];
	if (next + state->pages_shown < engine->layout.count &&
	    section_of(engine, next + state->pages_shown) == section_of(engine, next))
		next += state->pages_shown;
	state->pages_shown = 0;

	return next;
}

static void turn_by_itself(struct engine *engine)
{
	struct rotation *rotation = &engine->rotation;
	int page = next_alarm(engine, true), left = rotation->page;

	if (page == NO_PAGE && rotation->alarms_only)
		page = share_turns(engine, next_page(engine, left, 1));
	go_to(engine, page != NO_PAGE ? page : next_page(engine, left, 1));
	rotation->left_page = left;
	if (left != NO_PAGE && rotation->was_running && engine->out.mode == MODE_PAGE &&
	    !rotation->alarms_only)
		rotation->left_ms = engine->now;
}

/* Nobody could answer a built-in alarm with no keys, so there it takes turns with the pages. */
static bool alarm_covers_pages(const struct engine *engine)
{
	for (int i = 0; i < engine->pages->section_count; i++)
		if (engine->sections[i].rings &&
		    (engine->in.has_keys || engine->pages->sections[i]->kind != SECTION_BUILT_IN))
			return true;

	return false;
}

static void show_new_alarm(struct engine *engine)
{
	for (int i = 0; i < engine->pages->section_count; i++) {
		if (!engine->sections[i].has_begun)
			continue;

		go_to(engine, engine->sections[i].first_page);
		engine->rotation.page_ms = engine->now;
		engine->out.actions.raises_alarm = true;
		return;
	}
}

static bool awaits_conditions(struct engine *engine)
{
	const struct section *section = section_of(engine, engine->rotation.page);

	if (engine->rotation.alarms_only || (section && section->is_alarm))
		return false;

	return !conditions_are_read(engine) &&
	       !has_come(engine, engine->rotation.loaded_ms + CONDITIONS_MS);
}

/* Go to an alarm, come back from one, and leave a page that no longer takes its turn. */
void rotation_update(struct engine *engine)
{
	struct rotation *rotation = &engine->rotation;
	bool were_alarms_only = rotation->alarms_only;

	rotation->alarms_only = alarm_covers_pages(engine);
	if (rotation->alarms_only)
		rotation->pinned_until_ms = 0;
	if (rotation->alarms_only && !were_alarms_only)
		rotation->before_alarm = rotation->page;
	if (were_alarms_only && !rotation->alarms_only)
		go_to(engine, rotation->before_alarm);
	show_new_alarm(engine);

	if (rotation->page != NO_PAGE && takes_turn(engine, rotation->page))
		return;
	if (!awaits_conditions(engine) && has_come(engine, rotation->pinned_until_ms))
		turn_by_itself(engine);
	/* The page that has left was not on the glass, so no key can have been meant for it. */
	if (were_alarms_only || engine->is_just_loaded)
		rotation->left_ms = 0;
}

/* When the page has had its time. It stays until its text has scrolled once. */
static long long end_of_turn(const struct engine *engine, const struct motion *motion)
{
	const struct rotation *rotation = &engine->rotation;
	const struct section *section = section_of(engine, rotation->page);
	long stay_seconds = section->settings.stay_seconds ?: PAGE_SECONDS;
	long long end_ms;

	if (next_alarm(engine, false) != NO_PAGE)
		stay_seconds = min(stay_seconds, SHARED_SECONDS);
	end_ms = rotation->page_ms + max(motion->round_ms, stay_seconds * 1000LL);

	/* Neither a long stay nor a key keeps an alarm waiting. */
	if (next_alarm(engine, true) != NO_PAGE)
		return rotation->page_ms + UNSEEN_MS;
	/* A short stay would leave no time to read a ringing alarm and to answer it. */
	if (shows_alarm(engine))
		return max(end_ms, rotation->page_ms + PAGE_SECONDS * 1000);

	return max(end_ms, engine->keys.awake_until_ms);
}

/* Turn the page if its time is up, and draw the frame. Its time stands unless @is_running. */
void rotation_play(struct engine *engine, bool is_running)
{
	struct rotation *rotation = &engine->rotation;
	struct motion motion;

	if (!is_running || !rotation->was_running)
		rotation->page_ms = engine->now;
	if (!is_running)
		rotation->left_ms = 0;
	rotation->was_running = is_running;

	render_page(engine, &engine->out.frame, &motion);
	while (is_running && rotation->page != NO_PAGE &&
	       next_page(engine, rotation->page, 1) != rotation->page &&
	       has_come(engine, end_of_turn(engine, &motion))) {
		turn_by_itself(engine);
		render_page(engine, &engine->out.frame, &motion);
	}

	if (is_running)
		wake_at(engine, motion.next_ms);
	wake_at(engine, motion.graph_ms);
}
