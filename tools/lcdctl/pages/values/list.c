// SPDX-License-Identifier: GPL-2.0-only
/*
 * The lines of a file or of a command, for {lines:}. A line keeps its bytes, since a command may
 * need it as a file's name. Only LF ends a line, so the lines have the numbers that sed gives them.
 */

#include "values.h"

void list_clear(struct list *list)
{
	*list = (struct list) { };
}

static void end_line(struct list *list)
{
	size_t start = list->starts[list->count];

	while (list->length > start && list->text[list->length - 1] == '\r')
		list->length--;
	list->has_inner_cr |= !!memchr(list->text + start, '\r', list->length - start);
	list->text[list->length++] = '\0';
	list->starts[++list->count] = list->length;

	if (list->count == 1)
		list->starts[0] = text_mark_length(list->text);
}

/* The @list must have LIST_BYTES of memory. */
void list_add(struct list *list, const char *bytes, size_t count)
{
	for (size_t i = 0; i < count && !list->has_more_lines; i++) {
		if (list->count == MAX_LIST_LINES)
			list->has_more_lines = !isspace((u8)bytes[i]);
		else if (bytes[i] == '\n')
			end_line(list);
		else if (list->length - list->starts[list->count] < VALUE_BYTES)
			list->text[list->length++] = bytes[i] ?: '?';
		else if (bytes[i] != '\r')
			list->has_cut_line = true;
	}
}

/* The last line needs no line end. Blank lines at the end would only make blank pages or items. */
void list_end(struct list *list)
{
	if (list->length > list->starts[list->count])
		end_line(list);
	while (list->count && !list->has_more_lines &&
	       text_is_blank(list_line(list, list->count - 1)))
		list->length = list->starts[--list->count];
}

/* For input that was broken off: half of a line could name another thing than the whole. */
void list_drop_unfinished_line(struct list *list)
{
	list->length = list->starts[list->count];
}

/* The line at @index, counted from 0; or NULL if there is none. The @list may be NULL. */
const char *list_line(const struct list *list, int index)
{
	return list && index < list->count ? list->text + list->starts[index] : NULL;
}

/* Make *@kept an allocated copy of @list. Either may be NULL. Returns whether the two differed. */
bool list_keep(struct list **kept, const struct list *list)
{
	size_t size = list ? sizeof(*list) + list->length : 0;
	struct list *old = *kept;

	if (!old && !list)
		return false;
	if (old && list && old->length == list->length &&
	    !memcmp(old->text, list->text, old->length))
		return false;

	free(old);
	*kept = list ? memcpy(xcalloc(1, size), list, size) : NULL;

	return true;
}
