// SPDX-License-Identifier: GPL-2.0-only
/* Draw the menu that is open. Only the item that has the mark scrolls. */

#include "private.h"

static const char *const answers[ANSWERS] = { [ANSWER_NO] = "No", [ANSWER_YES] = "Yes" };

static const struct place *mark_of(const struct menus *menus)
{
	return &menus->all[menus->open->index].mark;
}

static void add_item(void *context, int index, struct cells *cells, int columns)
{
	char *edited __free(string) = NULL;
	struct canvas canvas = *(struct canvas *)context;
	const struct engine *engine = canvas.engine;
	const struct menus *menus = &engine->menus;
	struct place place = items_place(engine, menus->open, index);
	struct row row = { .height = 1, .list_index = place.list_index };
	bool is_marked = index == items_index(engine, menus->open, mark_of(menus));

	if (place.line == menus->open->line_count) {
		cells_add_text(cells, "←", engine->pages->size.rom);
		return;
	}

	/* Each ROM has brackets, so the sign of an edit needs no glyph. */
	if (is_marked && menus->activity == EDITING) {
		char *value __free(string) = editor_text(&menus->editor);

		edited = format("[%s]", value);
		canvas.edited_term = menus->open->items[place.line].term;
		canvas.edited_text = edited;
	}
	canvas.stands_still = !is_marked;
	row.line = menus->open->lines[place.line];
	render_row(&canvas, &row, columns, cells);
}

static void add_answer(void *context, int index, struct cells *cells, int columns)
{
	const struct canvas *canvas = context;

	cells_add_text(cells, answers[index], canvas->engine->pages->size.rom);
}

/* The question about a line of a list shows the line that was chosen, even if that has gone. */
static void draw_question(struct canvas *canvas, struct menus *menus)
{
	const struct part chosen_line = { .text = menus->order.line };
	struct row row = { .line = &chosen_line, .height = 1 };
	struct frame *frame = canvas->frame;
	bool has_title = frame->rows > 1;
	struct cells title = { };

	if (!menus->order.line)
		row.line = menus->open->lines[mark_of(menus)->line];
	if (has_title)
		render_row(canvas, &row, frame->columns, &title);
	frame_put(frame, 0, 0, title.at, title.count);
	cells_free(&title);
	menu_draw(&menus->question, frame, has_title, add_answer, canvas);
}

static void draw_items(struct canvas *canvas, struct menus *menus)
{
	struct menu_state *state = &menus->all[menus->open->index];
	struct menu menu = {
		.count = items_count(canvas->engine, menus->open),
		.marked = items_index(canvas->engine, menus->open, &state->mark),
		.top = state->top,
	};

	menu_draw(&menu, canvas->frame, 0, add_item, canvas);
	state->top = menu.top;
}

/* Draw on a blank @frame. */
void menus_draw(struct engine *engine, struct frame *frame)
{
	struct menus *menus = &engine->menus;
	struct motion motion = { };
	struct canvas canvas = {
		.engine = engine,
		.section = menus->open,
		.frame = frame,
		.motion = &motion,
		.since_ms = menus->moved_ms,
	};

	if (menus->activity == CONFIRMING)
		draw_question(&canvas, menus);
	else
		draw_items(&canvas, menus);
	if (motion.graph_ms)
		graph_finish(frame, &engine->pages->size);
	wake_at(engine, motion.next_ms);
	wake_at(engine, motion.graph_ms);
}
