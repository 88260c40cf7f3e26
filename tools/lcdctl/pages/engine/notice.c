// SPDX-License-Identifier: GPL-2.0-only
/* A notice tells the person at the keys, who sees no log, that a key has not done its work. */

#include "private.h"

#define NOTICE_MS	3000

void notice_show(struct engine *engine, const char *text)
{
	notice_end(engine);
	cells_add_text(&engine->notice.text, text, engine->pages->size.rom);
	engine->notice.shown_ms = engine->now;
}

void notice_end(struct engine *engine)
{
	cells_free(&engine->notice.text);
	engine->notice.shown_ms = 0;
}

/* A notice has its whole time once no alarm is above it. */
void notice_update(struct engine *engine, bool is_under_alarm)
{
	struct notice *notice = &engine->notice;

	if (engine->in.error)
		notice_show(engine, engine->in.error);
	if (notice->shown_ms && notice->was_covered)
		notice->shown_ms = engine->now;
	notice->was_covered = is_under_alarm;
	if (!notice->shown_ms || is_under_alarm || !has_come(engine, notice->shown_ms + NOTICE_MS))
		return;

	notice_end(engine);
	ignore_keys_for(engine, REACTION_MS);
}

/* How many of the @count cells of a text go in one row, if so many @rows_below are left. */
static size_t length_of_row(const u32 *text, size_t count, size_t columns, size_t rows_below)
{
	if (count <= columns)
		return count;

	for (size_t blank = columns; blank && count - blank - 1 <= columns * rows_below; blank--)
		if (text[blank] == ' ')
			return blank;

	return columns;
}

/* Three seconds are too few to scroll, so the text is wrapped: between words, if it then fits. */
void notice_draw(const struct engine *engine, struct frame *frame)
{
	const struct cells *text = &engine->notice.text;
	size_t next = 0;

	for (unsigned int row = 0; row < frame->rows; row++) {
		size_t length;

		while (next < text->count && text->at[next] == ' ')
			next++;
		length = length_of_row(text->at + next, text->count - next, frame->columns,
				       frame->rows - 1 - row);
		frame_put(frame, 0, row, text->at + next, length);
		next += length;
	}
}
