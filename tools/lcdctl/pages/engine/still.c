// SPDX-License-Identifier: GPL-2.0-only
/* Choose the page of a still picture, for --once or a snapshot, and say when it is complete. */

#include "private.h"

static bool page_is_read(const struct engine *engine, const struct page *page)
{
	for (int row = 0; row < WH_MAX_ROWS; row++)
		for (const struct part *part = page->rows[row].line; part; part = part->next)
			if (part->term && engine->terms[part->term->index].presence == UNREAD)
				return false;

	return true;
}

/* In place of the rotation. For --once, a ringing alarm goes before the other pages. */
void still_step(struct engine *engine)
{
	const struct pages *pages = engine->pages;
	struct rotation *rotation = &engine->rotation;
	struct motion motion;
	int page = 0;

	rotation->alarms_only = engine->options.play == PLAY_FIRST_PAGE && any_alarm_rings(engine);
	engine->out.is_complete = false;
	if (!conditions_are_read(engine))
		return;

	if (engine->options.play == PLAY_EACH_PAGE)
		page = max(rotation->page, 0) + engine->in.skips_page;
	while (page < pages->count && !takes_turn(engine, page))
		page++;
	engine->out.is_past_the_end = page == pages->count;
	if (engine->out.is_past_the_end)
		return;

	rotation->page = page;
	rotation->page_ms = engine->now;
	render_page(engine, &engine->out.frame, &motion);
	engine->out.is_complete = page_is_read(engine, &pages->all[page]);
}
