// SPDX-License-Identifier: GPL-2.0-only
/* Lay out one row of a page, with the values that its fields have now. */

#include "private.h"

struct layout {
	const struct row *row;
	const struct wh_rom *rom;
	struct frame *frame;
	struct motion *motion;
	/* When the page came, and the time of this frame. */
	long long since, now;
};

static bool stretches(const struct part *part)
{
	return part->shape == FILL || part->shape == BAR || part->shape == SCROLL;
}

static void add_value(struct cells *cells, const struct part *part, const struct wh_rom *rom)
{
	struct value value;

	if (!part->term) {
		cells_add(cells, part->cells.at, part->cells.count);
		return;
	}

	term_evaluate(part->term, &value);
	cells_add_text(cells, value.text, rom);
}

/* Text that scrolls starts again when a field in it has new words. */
static void add_scrolling(const struct layout *layout, struct cells *cells,
			  const struct cells *text, int columns, long long changed_ms)
{
	long long since = max(layout->since, changed_ms), round_ms = marquee_ms(text, columns);
	struct motion *motion = layout->motion;
	long long next_ms = marquee_next_step(since, layout->now);

	cells_add_marquee(cells, text, columns, layout->now - since);
	motion->round_ms = max(motion->round_ms, round_ms);
	if (round_ms && (!motion->next_ms || next_ms < motion->next_ms))
		motion->next_ms = next_ms;
}

static void add_bar(struct cells *cells, const struct part *part, int columns)
{
	struct value value;
	int dots;

	term_evaluate(part->term, &value);
	dots = bar_dots(value.level, columns, BAR_RIGHT);
	for (int i = 0; i < columns; i++)
		cells_add(cells, &(u32) { isnan(value.level) ? '-' : bar_cell(dots, i, BAR_RIGHT) },
			  1);
}

/* Add a part as it is in the top row of its line. One that stretches takes @columns. */
static void add_small(const struct layout *layout, struct cells *cells, const struct part *part,
		      int columns)
{
	struct cells text = { };

	if (part->shape == FILL) {
		cells_add_blanks(cells, columns);
	} else if (part->shape == BAR) {
		add_bar(cells, part, columns);
	} else if (part->shape == GLYPH) {
		cells_add(cells, &(u32) { frame_add_glyph(layout->frame, part->dots) }, 1);
	} else if (part->shape == SCROLL && columns > 0) {
		add_value(&text, part, layout->rom);
		add_scrolling(layout, cells, &text, columns, part->term->source->changed_ms);
		cells_free(&text);
	} else {
		/*
		 * A {scroll:} with no columns left takes its full length, and the whole row
		 * scrolls.
		 */
		add_value(cells, part, layout->rom);
	}
}

static void add_part(const struct layout *layout, struct cells *cells, const struct part *part,
		     int columns)
{
	const struct row *row = layout->row;
	struct cells small = { };

	add_small(layout, &small, part, columns);
	if (part->shape == BIG && row->height > 1)
		cells_add_big(cells, &small, row->index, row->height);
	else if (row->index)
		cells_add_blanks(cells, small.count);
	else
		cells_add(cells, small.at, small.count);
	cells_free(&small);
}

/* Fill one row of @frame, for a page that has been shown @since that time. */
void row_render(const struct row *row, const struct wh_rom *rom, long long since,
		struct frame *frame, int frame_row, struct motion *motion)
{
	const struct layout layout = {
		.row = row,
		.rom = rom,
		.frame = frame,
		.motion = motion,
		.since = since,
		.now = now_ms(),
	};
	struct cells line = { }, visible = { };
	long long changed_ms = 0;
	int stretching = 0, room;

	for (const struct part *part = row->line; part; part = part->next) {
		if (stretches(part)) {
			stretching++;
			continue;
		}
		add_part(&layout, &line, part, 0);
		if (part->term)
			changed_ms = max(changed_ms, part->term->source->changed_ms);
	}

	room = max((int)frame->columns - (int)line.count, 0);
	if (stretching) {
		line.count = 0;
		for (const struct part *part = row->line; part; part = part->next) {
			int share = stretches(part) ? room / stretching-- : 0;

			add_part(&layout, &line, part, share);
			room -= share;
		}
	}

	add_scrolling(&layout, &visible, &line, frame->columns, changed_ms);
	frame_put(frame, 0, frame_row, visible.at, visible.count);
	cells_free(&visible);
	cells_free(&line);
}
