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

static void place_line(struct page *page, int first_row, const struct part *line, int height)
{
	for (int i = 0; i < height; i++)
		page->rows[first_row + i] =
			(struct row) { .line = line, .index = i, .height = height };
}

static char *check_glyphs(const struct page *page)
{
	struct frame frame = { };

	for (int row = 0; row < WH_MAX_ROWS; row++)
		for (const struct part *part = page->rows[row].line; part; part = part->next)
			if (part->shape == GLYPH && frame_add_glyph(&frame, part->dots) == '?')
				return format("a page has more than %d different glyphs", WH_SLOTS);

	return NULL;
}

/* Add a page with the lines from *@next on that fit, and step over those. */
static char *add_page(struct pages *pages, struct section *section, int *next)
{
	int rows = pages->size.rows, used = 0, first = *next;
	struct page *page;

	pages->all = xrealloc(pages->all, pages->count + 1, sizeof(*page));
	page = &pages->all[pages->count++];
	*page = (struct page) { .section = section };

	for (; *next < section->line_count; ++*next) {
		int height = line_height(section->lines[*next], rows);

		if (used + height > rows)
			break;
		place_line(page, used, section->lines[*next], height);
		used += height;
	}

	/* Large digits that are alone on a page of four rows take all four. */
	if (*next == first + 1 && used == BIG_ROWS && rows == 2 * BIG_ROWS)
		place_line(page, 0, section->lines[first], rows);

	return check_glyphs(page);
}

char *lay_out_section(struct pages *pages, struct section *section)
{
	char *fault = NULL;

	section->first_page = pages->count;
	for (int next = 0; next < section->line_count && !fault;)
		fault = add_page(pages, section, &next);

	return fault;
}
