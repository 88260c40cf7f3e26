// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draw a history as a graph. Most ROMs lack the cells of a graph, so each height takes one of the
 * panel's few glyphs. A graph that took too many would spoil itself or the ° beside it, so its
 * heights are chosen last, once the rest of the frame is known.
 */

#include "private.h"

#define HEIGHTS		8
#define FLAT_HEIGHT	4
/* A cell of a graph whose height is not chosen yet. Its low bits are a level, up to FULL_LEVEL. */
#define CELL_GRAPH	BIT(30)
#define FULL_LEVEL	0xffff
/* Means that differ by less than this share of their size differ only by rounding. */
#define NOISE		0.000000000001

/* Add a graph of so many @columns. Returns when it may look different, or 0. */
long long graph_add(struct cells *cells, const struct history *history, int columns, long long now)
{
	double means[WH_MAX_COLUMNS], lowest = INFINITY, highest = -INFINITY;
	long long next_ms = columns ? history_means(history, now, means, columns) : 0;
	bool is_flat;

	for (int i = 0; i < columns; i++) {
		lowest = means[i] < lowest ? means[i] : lowest;
		highest = means[i] > highest ? means[i] : highest;
	}
	is_flat = highest - lowest <= NOISE * fabs(highest) || !isfinite(highest - lowest);

	for (int i = 0; i < columns; i++) {
		double share = (means[i] - lowest) / (highest - lowest);
		u32 cell;

		if (isnan(means[i]))
			cell = ' ';
		else if (is_flat)
			cell = bar_cell(FLAT_HEIGHT, 0, BAR_UP);
		else
			cell = CELL_GRAPH | (u32)(share * FULL_LEVEL);
		cells_add(cells, &cell, 1);
	}

	return next_ms;
}

/* The cell for a @level: the nearest of so many @heights, which are spread from ▁ to █. */
static u32 cell_for(int level, int heights)
{
	int nearest = (level * (heights - 1) + FULL_LEVEL / 2) / FULL_LEVEL;

	return bar_cell(1 + nearest * (HEIGHTS - 1) / (heights - 1), 0, BAR_UP);
}

static void choose_heights(struct frame *frame, int heights)
{
	for (unsigned int row = 0; row < frame->rows; row++) {
		u32 *cells = frame->cells[row];

		for (unsigned int i = 0; i < frame->columns; i++)
			if (cells[i] & CELL_GRAPH)
				cells[i] = cell_for(cells[i] & FULL_LEVEL, heights);
	}
}

/* Draw the graphs of a whole @frame with as many heights as its glyphs allow. */
void graph_finish(struct frame *frame, const struct glass_size *size)
{
	const struct frame unfinished = *frame;

	for (int heights = HEIGHTS; heights >= FEWEST_HEIGHTS; heights--) {
		*frame = unfinished;
		choose_heights(frame, heights);
		if (frame_count_glyphs(frame, size->rom) <= size->glyph_count)
			return;
	}
}
