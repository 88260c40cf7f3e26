// SPDX-License-Identifier: GPL-2.0-only
/* Divide the lines of a section into pages of the display's height. */

#include "private.h"

#define BIG_ROWS	2

static int line_height(const struct part *line, int rows)
{
	for (; line; line = line->next)
		if (line->shape == BIG && rows >= BIG_ROWS)
			return BIG_ROWS;

	return 1;
}

static void place_line(struct page *page, int first_row, struct row row)
{
	for (row.index = 0; row.index < row.height; row.index++)
		page->rows[first_row + row.index] = row;
}

/*
 * Put a line below the @used rows of the last page, or on a new page. Returns the rows
 * used then.
 */
static int add_line(struct layout *layout, const struct section *section, int used, struct row row)
{
	if (used + row.height > layout->rows) {
		layout->all = xrealloc(layout->all, ++layout->count, sizeof(*layout->all));
		layout->all[layout->count - 1] = (struct page) { .section = section };
		used = 0;
	}
	place_line(&layout->all[layout->count - 1], used, row);

	return used + row.height;
}

/* Add the pages of a @section. Each list takes the rows that @list_rows has at its term's index. */
void layout_add_section(struct layout *layout, const struct section *section, const int *list_rows)
{
	int used = layout->rows;
	struct row *top;

	for (int i = 0; i < section->line_count; i++) {
		const struct part *line = section->lines[i];
		struct row row = { .line = line, .height = line_height(line, layout->rows) };
		int count = list_rows && is_list(line) ? max(list_rows[line->term->index], 1) : 1;

		for (; row.list_index < count; row.list_index++)
			used = add_line(layout, section, used, row);
	}

	/* Large digits that are alone on a page of four rows take all four. */
	top = layout->all[layout->count - 1].rows;
	if (top->height == BIG_ROWS && used == BIG_ROWS && layout->rows == 2 * BIG_ROWS) {
		top->height = layout->rows;
		place_line(&layout->all[layout->count - 1], 0, *top);
	}
}

/* Check the @count lines that are on the glass together. */
static char *check_lines(const struct part *const *lines, int count)
{
	struct frame frame = { };
	bool has_graph = false;

	for (int i = 0; i < count; i++) {
		for (const struct part *part = lines[i]; part; part = part->next) {
			has_graph |= part->shape == GRAPH;
			if (part->shape == GLYPH && frame_add_glyph(&frame, part->dots) == '?')
				return format("a page has more than %d different glyphs", WH_SLOTS);
		}
	}
	if (has_graph && frame.glyph_count > WH_SLOTS - FEWEST_HEIGHTS)
		return format("a page with a graph has more than %d different glyphs",
			      WH_SLOTS - FEWEST_HEIGHTS);

	return NULL;
}

static char *check_page(const struct page *page)
{
	const struct part *lines[WH_MAX_ROWS];

	for (int row = 0; row < WH_MAX_ROWS; row++)
		lines[row] = page->rows[row].line;

	return check_lines(lines, WH_MAX_ROWS);
}

/*
 * A menu scrolls, and a list moves the lines below it, so there any neighbours may be seen
 * together.
 */
static bool has_moving_lines(const struct section *section)
{
	for (int i = 0; i < section->line_count; i++)
		if (is_list(section->lines[i]))
			return true;

	return section->menu_name;
}

/* A panel can show only a few glyphs at once. */
char *check_glyphs(const struct section *section, int rows)
{
	struct layout layout = { .rows = rows };
	char *fault = NULL;

	for (int i = 0; has_moving_lines(section) && i < section->line_count && !fault; i++)
		fault = check_lines((const struct part **)section->lines + i,
				    min(rows, section->line_count - i));

	layout_add_section(&layout, section, NULL);
	for (int i = 0; i < layout.count && !fault; i++)
		fault = check_page(&layout.all[i]);
	free(layout.all);

	return fault;
}
