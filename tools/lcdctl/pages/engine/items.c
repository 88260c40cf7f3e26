// SPDX-License-Identifier: GPL-2.0-only
/* Find the items of a menu, of which each {lines:} gives as many as it has lines now. */

#include "private.h"

/* Returns NULL unless that line of the @menu is a list, and has been read. */
static const struct list *list_at(const struct engine *engine, const struct section *menu, int line)
{
	if (line == menu->line_count || !is_list(menu->lines[line]))
		return NULL;

	return engine->terms[menu->lines[line]->term->index].list;
}

/* A list that has not been read, or cannot be, is one item of dashes. */
bool items_has_dashes(const struct engine *engine, const struct section *menu, int line)
{
	return line < menu->line_count && is_list(menu->lines[line]) &&
	       !list_at(engine, menu, line);
}

static int items_in_line(const struct engine *engine, const struct section *menu, int line)
{
	const struct list *list = list_at(engine, menu, line);

	return list ? list->count : 1;
}

/* The text of the item at a @place, if that is a line of a list; or else NULL. */
const char *items_line_at(const struct engine *engine, const struct section *menu,
			  const struct place *place)
{
	return list_line(list_at(engine, menu, place->line), place->list_index);
}

/* The position of a @place in the menu, counted from 0. */
int items_index(const struct engine *engine, const struct section *menu, const struct place *place)
{
	int index = clamp(items_in_line(engine, menu, place->line) - 1, 0, place->list_index);

	for (int line = 0; line < place->line; line++)
		index += items_in_line(engine, menu, line);

	return index;
}

/* The count includes the last item, which leads back. */
int items_count(const struct engine *engine, const struct section *menu)
{
	return items_index(engine, menu, &(struct place) { .line = menu->line_count }) + 1;
}

struct place items_place(const struct engine *engine, const struct section *menu, int index)
{
	struct place place = { .list_index = index };
	const char *text;

	while (place.list_index >= items_in_line(engine, menu, place.line))
		place.list_index -= items_in_line(engine, menu, place.line++);

	text = items_line_at(engine, menu, &place);
	place.text_hash = text ? hash_text(HASH_START, text) : 0;

	return place;
}

/* The index of the line with that @hash which is nearest to @index; or else @index itself. */
static int find_nearest(const struct list *list, unsigned long long hash, int index)
{
	for (int distance = 0; distance < MAX_LIST_LINES; distance++) {
		const int sides[] = { index + distance, max(index - distance, 0) };

		for (size_t i = 0; i < ARRAY_SIZE(sides); i++) {
			const char *line = list_line(list, sides[i]);

			if (line && hash_text(HASH_START, line) == hash)
				return sides[i];
		}
	}

	return index;
}

/*
 * Bring a @place up to date with its list. It goes with its text, or keeps its number if the text
 * has gone. While the list is dashes, the place waits for the lines.
 */
void items_follow(const struct engine *engine, const struct section *menu, struct place *place)
{
	const struct list *list = list_at(engine, menu, place->line);

	if (!list)
		return;

	place->list_index = find_nearest(list, place->text_hash, place->list_index);
	*place = items_place(engine, menu, items_index(engine, menu, place));
}
