// SPDX-License-Identifier: GPL-2.0-only
/* Decide which page is shown. */

#include "private.h"

#define PAGE_SECONDS	4

/* Returns NULL for NO_PAGE. */
const struct section *section_of(const struct engine *engine, int page)
{
	return page == NO_PAGE ? NULL : engine->pages->all[page].section;
}

bool takes_turn(const struct engine *engine, int page)
{
	const struct section_state *state = &engine->sections[section_of(engine, page)->index];

	return engine->rotation.alarms_only ? state->rings : state->qualifies;
}

/* Whether the page that is shown is a ringing alarm. */
bool shows_alarm(const struct engine *engine)
{
	const struct section *section = section_of(engine, engine->rotation.page);

	return section && engine->sections[section->index].rings;
}

/* After an edit, stay on the page of the same number. */
void rotation_load(struct engine *engine)
{
	struct rotation *rotation = &engine->rotation;

	if (rotation->page >= engine->pages->count)
		rotation->page = NO_PAGE;
	rotation->alarms_only = false;
	rotation->page_ms = engine->now;
}

static void go_to(struct engine *engine, int page)
{
	if (page != engine->rotation.page)
		engine->rotation.page_ms = engine->now;
	engine->rotation.page = page;
}

/* The next page that takes its turn, or with -1 the one before; or NO_PAGE. */
static int next_page(const struct engine *engine, int by)
{
	int count = engine->pages->count, page = engine->rotation.page;

	for (int tried = 0; tried < count; tried++) {
		page = (page + by + count) % count;
		if (takes_turn(engine, page))
			return page;
	}

	return NO_PAGE;
}

void rotation_turn(struct engine *engine, int by)
{
	go_to(engine, next_page(engine, by));
}

/* Go to an alarm, come back from one, and leave a page that no longer takes its turn. */
void rotation_update(struct engine *engine)
{
	struct rotation *rotation = &engine->rotation;
	bool were_alarms_only = rotation->alarms_only;

	rotation->alarms_only = any_alarm_rings(engine);
	if (rotation->alarms_only && !were_alarms_only)
		rotation->before_alarm = rotation->page;
	if (were_alarms_only && !rotation->alarms_only)
		go_to(engine, rotation->before_alarm);
	if (rotation->page == NO_PAGE || !takes_turn(engine, rotation->page))
		rotation_turn(engine, 1);
}

/* When the page has had its time. It stays until its text has scrolled once. */
static long long end_of_turn(const struct engine *engine, const struct motion *motion)
{
	const struct section *section = section_of(engine, engine->rotation.page);
	long long stay_ms = (section->settings.stay_seconds ?: PAGE_SECONDS) * 1000LL;
	long long end_ms = engine->rotation.page_ms + max(motion->round_ms, stay_ms);

	return max(end_ms, engine->keys.awake_until_ms);
}

/* Turn the page if its time is up, and draw the frame. Its time stands unless @is_running. */
void rotation_play(struct engine *engine, bool is_running)
{
	struct rotation *rotation = &engine->rotation;
	struct motion motion;

	if (!is_running || !rotation->was_running)
		rotation->page_ms = engine->now;
	rotation->was_running = is_running;

	render_page(engine, &engine->out.frame, &motion);
	if (!is_running)
		return;

	while (next_page(engine, 1) != rotation->page &&
	       has_come(engine, end_of_turn(engine, &motion))) {
		rotation_turn(engine, 1);
		render_page(engine, &engine->out.frame, &motion);
	}
	wake_at(engine, motion.next_ms);
}
