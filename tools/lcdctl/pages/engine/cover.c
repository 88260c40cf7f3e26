// SPDX-License-Identifier: GPL-2.0-only
/* Decide when the text of another program has covered the pages for long enough. */

#include "private.h"

/* Text on the shared screen is cleared when nothing has been written there for so long. */
#define TEXT_MS		60000

/* Have the text cleared, with the next frame. */
void cover_take_back(struct engine *engine)
{
	engine->out.actions.clears_text = true;
	engine->in.screen.cover = UNCOVERED;
	engine->written_ms = 0;
}

void cover_update(struct engine *engine)
{
	const struct screen_state *screen = &engine->in.screen;

	/* The time runs on under an alarm, which may come and go each few seconds. */
	if (screen->cover != UNDER_TEXT && !screen->alarm_is_seen)
		engine->written_ms = 0;
	if (screen->cover != UNDER_TEXT)
		return;

	if (!engine->written_ms || screen->shared_writes != engine->shared_writes)
		engine->written_ms = engine->now;
	engine->shared_writes = screen->shared_writes;
	if (has_come(engine, engine->written_ms + TEXT_MS))
		cover_take_back(engine);
}
