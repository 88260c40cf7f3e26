// SPDX-License-Identifier: GPL-2.0-only
/* Lay out a row of a page or of a menu, with what its terms show now. */

#include "private.h"

/* A row that is being drawn. */
struct drawing {
	const struct canvas *canvas;
	const struct row *row;
	int columns;
};

static bool stretches(const struct part *part)
{
	return part->shape == FILL || part->shape == BAR || part->shape == SCROLL ||
	       part->shape == GRAPH;
}

static bool is_edited(const struct canvas *canvas, const struct part *part)
{
	return part->term && part->term == canvas->edited_term;
}

static const struct term_state *state_of(const struct drawing *drawing, const struct part *part)
{
	return &drawing->canvas->engine->terms[part->term->index];
}

static void add_text(const struct drawing *drawing, struct cells *cells, const struct part *part)
{
	const struct term_state *state = part->term ? state_of(drawing, part) : NULL;
	const struct wh_rom *rom = drawing->canvas->engine->pages->size.rom;
	int list_index = drawing->row->list_index;

	if (!state)
		cells_add_text(cells, part->text, rom);
	else if (is_edited(drawing->canvas, part))
		cells_add_text(cells, drawing->canvas->edited_text, rom);
	else if (part->shape == LIST)
		cells_add_text(cells, list_line(state->list, list_index) ?: DASHES, rom);
	else
		cells_add(cells, state->cells.at, state->cells.count);
}

/* Text that scrolls starts again when its page comes, and when a field in it has new words. */
static void add_scrolling(const struct canvas *canvas, struct cells *cells,
			  const struct cells *text, int columns, long long reworded_ms)
{
	long long now = canvas->engine->now;
	long long since = canvas->stands_still ? now : max(canvas->since_ms, reworded_ms);
	int step_ms = canvas->section->settings.step_ms ?: STEP_MS;
	long long round_ms = marquee_ms(text, columns, step_ms);

	cells_add_marquee(cells, text, columns, step_ms, now - since);
	if (!round_ms || canvas->stands_still)
		return;

	canvas->motion->round_ms = max(canvas->motion->round_ms, round_ms);
	keep_earliest(&canvas->motion->next_ms, marquee_next_move(round_ms, step_ms, since, now));
}

static void add_bar(struct cells *cells, double level, int columns)
{
	int dots = bar_dots(level, columns, BAR_RIGHT);

	for (int i = 0; i < columns; i++)
		cells_add(cells, &(u32) { isnan(level) ? '-' : bar_cell(dots, i, BAR_RIGHT) }, 1);
}

static void add_graph(const struct canvas *canvas, struct cells *cells, const struct term *term,
		      int columns)
{
	const struct engine *engine = canvas->engine;
	const struct wrapping *graph = term->wrappings;
	const struct history *history;

	while (graph->recall != RECALLS_MEANS)
		graph = graph->outer;
	history = engine->histories[graph->history->index];
	keep_earliest(&canvas->motion->graph_ms, graph_add(cells, history, columns, engine->now));
}

/* Add a part as it is in the top row of its line. One that stretches takes @columns. */
static void add_small(const struct drawing *drawing, struct cells *cells, const struct part *part,
		      int columns)
{
	const struct canvas *canvas = drawing->canvas;
	struct cells text = { };

	if (part->shape == FILL) {
		cells_add_blanks(cells, columns);
	} else if (part->shape == BAR) {
		add_bar(cells, state_of(drawing, part)->level, columns);
	} else if (part->shape == GRAPH) {
		add_graph(canvas, cells, part->term, columns);
	} else if (part->shape == GLYPH) {
		cells_add(cells, &(u32) { frame_add_glyph(canvas->frame, part->dots) }, 1);
	} else if (part->shape == SCROLL && columns > 0) {
		add_text(drawing, &text, part);
		add_scrolling(canvas, cells, &text, columns, state_of(drawing, part)->reworded_ms);
		cells_free(&text);
	} else {
		/* A {scroll:} with no columns left takes its full length, and its row scrolls. */
		add_text(drawing, cells, part);
	}
}

static void add_part(const struct drawing *drawing, struct cells *cells, const struct part *part,
		     int columns)
{
	const struct row *row = drawing->row;
	struct cells small = { };

	if (row->height == 1 || (part->shape != BIG && !row->index)) {
		add_small(drawing, cells, part, columns);
		return;
	}

	add_small(drawing, &small, part, columns);
	if (part->shape == BIG)
		cells_add_big(cells, &small, row->index, row->height);
	else
		cells_add_blanks(cells, small.count);
	cells_free(&small);
}

/* Put the parts that do not stretch in @cells. Returns the columns that are left for the others. */
static int add_fixed_parts(const struct drawing *drawing, struct cells *cells, int *stretching)
{
	*stretching = 0;
	for (const struct part *part = drawing->row->line; part; part = part->next) {
		if (stretches(part))
			++*stretching;
		else
			add_part(drawing, cells, part, 0);
	}

	return max(drawing->columns - (int)cells->count, 0);
}

/* Take the share of a @part out of the @room that is left for so many that are @stretching. */
static int take_share(const struct part *part, int *room, int *stretching)
{
	int share = stretches(part) ? *room / (*stretching)-- : 0;

	*room -= share;

	return share;
}

/* The width that a part which stretches has now in its line of a page. */
int columns_of_part(const struct engine *engine, const struct part *line, const struct part *part)
{
	struct row row = { .line = line, .height = min(engine->pages->size.rows, 2) };
	struct frame unused = { };
	struct canvas canvas = { .engine = engine, .frame = &unused };
	struct drawing drawing = { &canvas, &row, engine->pages->size.columns };
	struct cells fixed = { };
	int stretching, room = add_fixed_parts(&drawing, &fixed, &stretching);

	cells_free(&fixed);
	for (; line != part; line = line->next)
		take_share(line, &room, &stretching);

	return take_share(part, &room, &stretching);
}

/* A value that is being edited must stay in sight, so the text around it gives way. */
static void show_edited_value(struct cells *line, size_t start, size_t columns)
{
	size_t length = line->count - start;
	size_t kept = min(start, columns - min(length, columns));

	memmove(line->at + kept, line->at + start, length * sizeof(*line->at));
	line->count = kept + length;
}

static void add_all_parts(const struct drawing *drawing, struct cells *line, int room,
			  int stretching)
{
	size_t longest = SIZE_MAX;

	for (const struct part *part = drawing->row->line; part; part = part->next) {
		size_t start = line->count;

		add_part(drawing, line, part, take_share(part, &room, &stretching));
		if (is_edited(drawing->canvas, part)) {
			show_edited_value(line, start, drawing->columns);
			longest = max_t(size_t, line->count, drawing->columns);
		}
	}
	line->count = min(line->count, longest);
}

/* Add the @columns cells of a @row that are to be seen now to @visible. */
void render_row(const struct canvas *canvas, const struct row *row, int columns,
		struct cells *visible)
{
	const struct drawing drawing = { canvas, row, columns };
	struct cells line = { };
	int stretching, room = add_fixed_parts(&drawing, &line, &stretching);
	long long reworded_ms = 0;

	if (stretching || canvas->edited_term) {
		line.count = 0;
		add_all_parts(&drawing, &line, room, stretching);
	}
	for (const struct part *part = row->line; part; part = part->next)
		if (part->term && !stretches(part) && part->shape != LIST)
			reworded_ms = max(reworded_ms, state_of(&drawing, part)->reworded_ms);

	add_scrolling(canvas, visible, &line, columns, reworded_ms);
	cells_free(&line);
}

/* Draw the page of the rotation, or a blank frame if there is none. */
void render_page(const struct engine *engine, struct frame *frame, struct motion *motion)
{
	const struct glass_size *size = &engine->pages->size;
	int page = engine->rotation.page;
	const struct canvas canvas = {
		.engine = engine,
		.section = section_of(engine, page),
		.frame = frame,
		.motion = motion,
		.since_ms = engine->rotation.page_ms,
	};

	frame_init(frame, size->columns, size->rows);
	*motion = (struct motion) { };
	for (int row = 0; row < size->rows && page != NO_PAGE; row++) {
		struct cells visible = { };

		render_row(&canvas, &engine->layout.all[page].rows[row], size->columns, &visible);
		frame_put(frame, 0, row, visible.at, visible.count);
		cells_free(&visible);
	}
	if (motion->graph_ms)
		graph_finish(frame, size);
}
