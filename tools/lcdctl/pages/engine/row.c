// SPDX-License-Identifier: GPL-2.0-only
/* Lay out the rows of a page, with what its terms show now. */

#include "private.h"

struct layout {
	const struct engine *engine;
	const struct row *row;
	struct frame *frame;
	struct motion *motion;
};

static bool stretches(const struct part *part)
{
	return part->shape == FILL || part->shape == BAR || part->shape == SCROLL;
}

static const struct term_state *state_of(const struct layout *layout, const struct part *part)
{
	return &layout->engine->terms[part->term->index];
}

static void add_text(const struct layout *layout, struct cells *cells, const struct part *part)
{
	const struct cells *own = part->term ? &state_of(layout, part)->cells : NULL;

	if (own)
		cells_add(cells, own->at, own->count);
	else
		cells_add_text(cells, part->text, layout->engine->pages->size.rom);
}

/* Text that scrolls starts again when its page comes, and when a field in it has new words. */
static void add_scrolling(const struct layout *layout, struct cells *cells,
			  const struct cells *text, int columns, long long reworded_ms)
{
	const struct engine *engine = layout->engine;
	long long since = max(engine->rotation.page_ms, reworded_ms);
	long long round_ms = marquee_ms(text, columns, STEP_MS);
	long long next_ms = round_ms ? marquee_next_move(round_ms, STEP_MS, since, engine->now) : 0;
	struct motion *motion = layout->motion;

	cells_add_marquee(cells, text, columns, STEP_MS, engine->now - since);
	motion->round_ms = max(motion->round_ms, round_ms);
	if (next_ms && (!motion->next_ms || next_ms < motion->next_ms))
		motion->next_ms = next_ms;
}

static void add_bar(struct cells *cells, double level, int columns)
{
	int dots = bar_dots(level, columns, BAR_RIGHT);

	for (int i = 0; i < columns; i++)
		cells_add(cells, &(u32) { isnan(level) ? '-' : bar_cell(dots, i, BAR_RIGHT) }, 1);
}

/* Add a part as it is in the top row of its line. One that stretches takes @columns. */
static void add_small(const struct layout *layout, struct cells *cells, const struct part *part,
		      int columns)
{
	struct cells text = { };

	if (part->shape == FILL) {
		cells_add_blanks(cells, columns);
	} else if (part->shape == BAR) {
		add_bar(cells, state_of(layout, part)->level, columns);
	} else if (part->shape == GLYPH) {
		cells_add(cells, &(u32) { frame_add_glyph(layout->frame, part->dots) }, 1);
	} else if (part->shape == SCROLL && columns > 0) {
		add_text(layout, &text, part);
		add_scrolling(layout, cells, &text, columns, state_of(layout, part)->reworded_ms);
		cells_free(&text);
	} else {
		/* A {scroll:} with no columns left takes its full length, and its row scrolls. */
		add_text(layout, cells, part);
	}
}

static void add_part(const struct layout *layout, struct cells *cells, const struct part *part,
		     int columns)
{
	const struct row *row = layout->row;
	struct cells small = { };

	if (row->height == 1 || (part->shape != BIG && !row->index)) {
		add_small(layout, cells, part, columns);
		return;
	}

	add_small(layout, &small, part, columns);
	if (part->shape == BIG)
		cells_add_big(cells, &small, row->index, row->height);
	else
		cells_add_blanks(cells, small.count);
	cells_free(&small);
}

/* Put the parts that do not stretch in @cells. Returns the columns that are left for the others. */
static int add_fixed_parts(const struct layout *layout, struct cells *cells, int *stretching)
{
	*stretching = 0;
	for (const struct part *part = layout->row->line; part; part = part->next) {
		if (stretches(part))
			++*stretching;
		else
			add_part(layout, cells, part, 0);
	}

	return max(layout->engine->pages->size.columns - (int)cells->count, 0);
}

/* Take the share of a @part out of the @room that is left for so many that are @stretching. */
static int take_share(const struct part *part, int *room, int *stretching)
{
	int share = stretches(part) ? *room / (*stretching)-- : 0;

	*room -= share;

	return share;
}

/* The width that a part which stretches has now in its line. */
int columns_of_part(const struct engine *engine, const struct part *line, const struct part *part)
{
	struct row row = { .line = line, .height = min(engine->pages->size.rows, 2) };
	struct frame unused = { };
	struct layout layout = { .engine = engine, .row = &row, .frame = &unused };
	struct cells fixed = { };
	int stretching, room = add_fixed_parts(&layout, &fixed, &stretching);

	cells_free(&fixed);
	for (; line != part; line = line->next)
		take_share(line, &room, &stretching);

	return take_share(part, &room, &stretching);
}

static void render_row(const struct layout *layout, int frame_row)
{
	const struct part *first = layout->row->line;
	struct cells line = { }, visible = { };
	int columns = layout->frame->columns, stretching;
	int room = add_fixed_parts(layout, &line, &stretching);
	long long reworded_ms = 0;

	if (stretching) {
		line.count = 0;
		for (const struct part *part = first; part; part = part->next)
			add_part(layout, &line, part, take_share(part, &room, &stretching));
	}
	for (const struct part *part = first; part; part = part->next)
		if (part->term && !stretches(part))
			reworded_ms = max(reworded_ms, state_of(layout, part)->reworded_ms);

	add_scrolling(layout, &visible, &line, columns, reworded_ms);
	frame_put(layout->frame, 0, frame_row, visible.at, visible.count);
	cells_free(&visible);
	cells_free(&line);
}

/* Draw the page of the rotation, or a blank frame if there is none. */
void render_page(const struct engine *engine, struct frame *frame, struct motion *motion)
{
	struct layout layout = { .engine = engine, .frame = frame, .motion = motion };
	const struct pages *pages = engine->pages;
	int page = engine->rotation.page;

	frame_init(frame, pages->size.columns, pages->size.rows);
	*motion = (struct motion) { };
	for (int row = 0; row < pages->size.rows && page != NO_PAGE; row++) {
		layout.row = &pages->all[page].rows[row];
		render_row(&layout, row);
	}
}
