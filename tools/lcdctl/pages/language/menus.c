// SPDX-License-Identifier: GPL-2.0-only
/* Read the directives of menus and of their items, and check that each has a place to act in. */

#include "private.h"

#define EDIT_ADVICE	"write {edit:NAME=FIRST:LOW..HIGH:STEP} or {edit:NAME=FIRST:a,b,c}"

static const char *const action_names[] = {
	[ITEM_EDITS] = "edit", [ITEM_OPENS] = "open", [ITEM_RUNS] = "run",
	[ITEM_CONFIRMS] = "confirm",
};

static const struct section *find_menu(const struct pages *pages, const char *name)
{
	for (int i = 0; i < pages->section_count; i++)
		if (pages->sections[i]->menu_name && !strcmp(pages->sections[i]->menu_name, name))
			return pages->sections[i];

	return NULL;
}

char *parse_menu(struct parser *parser, const char *name)
{
	if (parser->section->menu_name)
		return xstrdup("this section is a menu already: put --- before the next one");
	if (find_menu(parser->pages, name))
		return format("there is a menu '%s' already: give this one another name", name);

	parser->section->menu_name = name;
	parser->section->menu_line = parser->line_number;
	for (int i = 0; i < parser->section->line_count; i++)
		if (parser->lines[i])
			add_remark(parser, parser->line_number,
				   "the rows above are items of this menu too: is a --- missing?");

	return NULL;
}

static struct item *present_item(struct parser *parser)
{
	return &parser->items[parser->section->line_count];
}

static char *set_action(struct parser *parser, enum item_action action, const char *argument)
{
	struct item *item = present_item(parser);

	if (item->action)
		return format("this item has {%s:} already: Select can do only one thing",
			      action_names[item->action]);

	*item = (struct item) {
		.action = action,
		.argument = argument,
		.line_number = parser->line_number,
	};

	return NULL;
}

char *parse_open(struct parser *parser, const char *name)
{
	return set_action(parser, ITEM_OPENS, name);
}

char *parse_run(struct parser *parser, const char *command)
{
	return set_action(parser, ITEM_RUNS, command);
}

char *parse_confirm(struct parser *parser, const char *command)
{
	return set_action(parser, ITEM_CONFIRMS, command);
}

/* As in "lcdctl edit", a range with no step moves by 1. */
static char *parse_range_of_edit(struct item *item, char *text)
{
	const char *range = strsep(&text, ":"), *step = text ?: "1";

	if (!scale_parse_range(&item->scale, range))
		return format("'%s' is no range: " RANGE_ADVICE, range);
	if (!scale_parse_step(&item->scale, step))
		return format("'%s' is no step: " STEP_ADVICE, step);
	if (!scale_has(&item->scale, item->first_value))
		return format("the first value '%s' is outside its range: give a number in %s",
			      item->first_value, range);

	return NULL;
}

static char *parse_choices_of_edit(struct item *item, const char *choices)
{
	if (!scale_parse_choices(&item->scale, choices))
		return xstrdup("these choices cannot be offered: give " CHOICES_ADVICE);
	if (!scale_has(&item->scale, item->first_value))
		return format("the first value '%s' is no choice: give one of %s%s",
			      item->first_value, choices,
			      strchr(choices, ',') ? "" : ", or a range such as 0..10");

	return NULL;
}

/* Text that has two dots before any comma is a range, and any other text is a list of choices. */
static char *parse_scale(struct item *item, char *text)
{
	const char *dots = strstr(text, "..");

	if (dots && dots < strchrnul(text, ','))
		return parse_range_of_edit(item, text);

	return parse_choices_of_edit(item, text);
}

/* The item shows its variable where the directive stands. */
char *parse_edit(struct parser *parser, const char *text)
{
	char *spec __free(string) = NULL;
	char *rest = pages_copy(parser->pages, text, strlen(text));
	char *name = strsep(&rest, "="), *first = strsep(&rest, ":"), *fault;
	struct item *item = present_item(parser);

	if (!rest)
		return xstrdup("this {edit:} lacks a part: " EDIT_ADVICE);

	spec = format("var:%s", name);
	fault = set_action(parser, ITEM_EDITS, name) ?: add_field_part(parser, spec);
	if (fault)
		return fault;

	item->first_value = trim(first);
	item->term = parser->section->terms;

	return parse_scale(item, rest);
}

static bool has_large_digits(const struct part *line)
{
	while (line && line->shape != BIG)
		line = line->next;

	return line;
}

static const char *fault_of_menu(const struct parser *parser)
{
	const struct section *section = parser->section;
	const struct settings *settings = &section->settings;

	if (section->conditions || section->latches || settings->then ||
	    settings->after_seconds != NO_DELAY)
		return "a menu cannot have a condition or an alarm: put a line --- before those";
	if (settings->binds_keys || settings->stay_seconds)
		return "a menu cannot have {key:} or {stay:}: it may have {light:} and {speed:}";
	for (int i = 0; i <= section->line_count; i++)
		if (has_large_digits(parser->lines[i]))
			return "a menu cannot have large digits";

	return NULL;
}

/* Call this at the end of every line, since a {menu:} may yet follow. */
char *check_line_of_menu(struct parser *parser, bool has_text)
{
	const struct item *item = present_item(parser);
	const struct part *line = parser->lines[parser->section->line_count];
	const char *fault = parser->section->menu_name ? fault_of_menu(parser) : NULL;

	if (item->action && !has_text)
		return format("{%s:} has no item: write the item's text in the same line",
			      action_names[item->action]);
	if (item->action == ITEM_OPENS && is_list(line))
		return xstrdup(LIST_STANDS_ALONE);

	return fault ? xstrdup(fault) : NULL;
}

/* For a section that is no menu. */
char *check_for_stray_items(struct parser *parser)
{
	for (int i = 0; i < parser->section->line_count; i++) {
		const struct item *item = &parser->items[i];

		if (!item->action)
			continue;

		parser->line_number = item->line_number;
		return format("{%s:} is outside a menu: add {menu:NAME} to its section, or use %s",
			      action_names[item->action], "{key:KEY:COMMAND} on a page");
	}

	return NULL;
}

/* Empty lines only set the items apart in the file, so they are left out. */
char *end_menu(struct parser *parser)
{
	struct section *section = parser->section;
	int count = 0;

	for (int i = 0; i < section->line_count; i++) {
		parser->items[count] = parser->items[i];
		parser->lines[count] = parser->lines[i];
		count += !!parser->lines[i];
	}
	section->line_count = count;
	if (!count) {
		parser->line_number = section->menu_line;
		return xstrdup("this menu has no items");
	}
	if (parser->doubtful_line)
		add_remark(parser, parser->doubtful_line,
			   "this is an item of the menu: to end the menu, write ---");

	section->items = pages_allocate(parser->pages, count * sizeof(*section->items));
	memcpy(section->items, parser->items, count * sizeof(*section->items));
	parser->pages->first_menu = parser->pages->first_menu ?: section;

	return NULL;
}

static char *report_unknown_menu(struct parser *parser, const struct item *item)
{
	char *fault = format("no menu '%s': use", item->argument);
	const struct pages *pages = parser->pages;

	for (int i = 0; i < pages->section_count; i++)
		if (pages->sections[i]->menu_name)
			append(&fault, " '%s'", pages->sections[i]->menu_name);
	parser->line_number = item->line_number;

	return fault;
}

static char *link_items(struct parser *parser, struct section *menu, bool *is_opened)
{
	for (struct item *item = menu->items; item < menu->items + menu->line_count; item++) {
		if (item->action != ITEM_OPENS)
			continue;

		item->menu = find_menu(parser->pages, item->argument);
		if (!item->menu)
			return report_unknown_menu(parser, item);
		is_opened[item->menu->index] = true;
	}

	return NULL;
}

/* An {open:} may name a later menu, so call this once the whole file has been read. */
char *link_menus(struct parser *parser)
{
	const struct pages *pages = parser->pages;
	bool is_opened[MAX_LINES] = { };
	char *fault = NULL;

	for (int i = 0; i < pages->section_count && !fault; i++)
		if (pages->sections[i]->menu_name)
			fault = link_items(parser, pages->sections[i], is_opened);

	for (int i = 0; i < pages->section_count; i++) {
		const struct section *section = pages->sections[i];

		if (section->menu_name && section != pages->first_menu && !is_opened[i])
			add_remark(parser, section->menu_line,
				   "no {open:} names this menu, and Select opens only the first");
	}

	return fault;
}
