// SPDX-License-Identifier: GPL-2.0-only
/* Choose the page of a still picture, for --once or a snapshot, and say when it is complete. */

#include "private.h"

/* A list anywhere in the section moves the rows below it. */
static bool page_is_read(const struct engine *engine, const struct page *page)
{
	for (const struct term *term = page->section->terms; term; term = term->next)
		if (term->shape == LIST && engine->terms[term->index].presence == UNREAD)
			return false;

	for (int row = 0; row < WH_MAX_ROWS; row++)
		for (const struct part *part = page->rows[row].line; part; part = part->next)
			if (part->term && engine->terms[part->term->index].presence == UNREAD)
				return false;

	return true;
}

/* In place of the rotation. For --once, a ringing alarm goes before the other pages. */
void still_step(struct engine *engine)
{
	const struct layout *layout = &engine->layout;
	struct rotation *rotation = &engine->rotation;
	struct motion motion;
	int page = 0;

	rotation->alarms_only = engine->options.play == PLAY_FIRST_PAGE && any_alarm_rings(engine);
	engine->out.is_complete = false;
	if (!conditions_are_read(engine))
		return;

	if (engine->options.play == PLAY_EACH_PAGE)
		page = max(rotation->page, 0) + engine->in.skips_page;
	while (page < layout->count && !takes_turn(engine, page))
		page++;
	engine->out.is_past_the_end = page == layout->count;
	if (engine->out.is_past_the_end)
		return;

	rotation->page = page;
	rotation->page_ms = engine->now;
	render_page(engine, &engine->out.frame, &motion);
	engine->out.is_complete = page_is_read(engine, &layout->all[page]);
}
