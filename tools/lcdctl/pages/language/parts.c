// SPDX-License-Identifier: GPL-2.0-only
/* Add the parts of the line that is being read. */

#include "private.h"

static struct part *add_part(struct parser *parser)
{
	struct part *part = pages_allocate(parser->pages, sizeof(*part));

	part->text = "";
	*parser->end_of_line = part;
	parser->end_of_line = &part->next;

	return part;
}

/* @text must last as long as the pages. */
void add_text_part(struct parser *parser, const char *text)
{
	add_part(parser)->text = text;
}

/* @spec is what stands between the braces. A term that it has becomes the section's first. */
char *add_field_part(struct parser *parser, const char *spec)
{
	const struct field *field = field_find(spec);
	const char *dots = strchrnul(spec, ':');
	struct part *part = add_part(parser);
	struct term *term;
	char *fault;

	if (field && field->shape) {
		part->shape = field->shape;
		fault = field_check(field, spec);
		for (int row = 0; !fault && *dots && dots[1 + 2 * row]; row++)
			part->dots[row] = hex_to_bin(dots[1 + 2 * row]) << 4 |
					  hex_to_bin(dots[2 + 2 * row]);
		return fault;
	}

	term = pages_allocate(parser->pages, sizeof(*term));
	fault = term_parse(parser, spec, term);
	term->index = parser->pages->term_count++;
	term->next = parser->section->terms;
	parser->section->terms = term;
	part->term = term;
	part->shape = term->shape;

	return fault;
}

bool part_is_blank(const struct part *part)
{
	return !part->term && part->shape == PLAIN && text_is_blank(part->text);
}

/* If *@line has a list, make that list its only part. Blanks beside a list are dropped. */
char *isolate_list(struct part **line)
{
	struct part *list = NULL;
	int shown = 0;

	for (struct part *part = *line; part; part = part->next) {
		shown += !part_is_blank(part);
		if (part->shape == LIST)
			list = part;
	}
	if (!list)
		return NULL;
	if (shown > 1)
		return xstrdup(LIST_STANDS_ALONE);

	list->next = NULL;
	*line = list;

	return NULL;
}
