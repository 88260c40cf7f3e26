// SPDX-License-Identifier: GPL-2.0-only
/* Which menu is open, and what a press does there. */

#include "private.h"

/* All menus close after so long with no key. */
#define CLOSING_MS	60000
/* A list that comes this soon after its menu has opened is seen as part of that menu. */
#define AT_ONCE_MS	100
/* For doubt_until_ms: the menu is hidden, so a change of its list has yet to be seen. */
#define UNTIL_SEEN	LLONG_MAX

static struct menu_state *state_of(const struct engine *engine, const struct section *menu)
{
	return &engine->menus.all[menu->index];
}

static void stop_activity(struct menus *menus)
{
	menus->activity = BROWSING;
	order_free(&menus->order);
}

/* Make a @menu the open one, or with NULL close all. */
static void go_to(struct engine *engine, const struct section *menu)
{
	stop_activity(&engine->menus);
	engine->menus.open = menu;
	engine->menus.key_ms = engine->now;
	engine->menus.moved_ms = engine->now;
	engine->menus.covered_ms = 0;
	engine->menus.doubt_until_ms = 0;
	engine->menus.opened_ms = engine->now;
	engine->menus.is_on_dashes = false;
}

/* A key that is on its way to the menu must not reach the page beneath. */
static void close_unasked(struct engine *engine)
{
	go_to(engine, NULL);
	ignore_keys_for(engine, REACTION_MS);
}

/* A menu that is open beneath is gone back to, so that Back never goes round in a circle. */
void menus_open(struct engine *engine, const struct section *menu)
{
	const struct section *beneath = engine->menus.open;
	struct menu_state *state = state_of(engine, menu);

	while (beneath && beneath != menu)
		beneath = state_of(engine, beneath)->parent;
	if (!beneath) {
		state->parent = engine->menus.open;
		state->mark = state->last_chosen;
		state->top = 0;
	}
	go_to(engine, menu);
}

static void start_editing(struct engine *engine, const struct item *item)
{
	struct value value;

	evaluate(engine, item->term, &value);
	if (value.presence != PRESENT)
		value_set_line(&value, item->first_value);
	editor_start(&engine->menus.editor, &item->scale, value.text, value.number);
	engine->menus.activity = EDITING;
}

/* Run the item's command, or keep it for the answer Yes. The dashes of a list do nothing. */
static void order_command(struct engine *engine, const struct item *item, const struct place *place)
{
	struct menus *menus = &engine->menus;
	const struct part *part = menus->open->lines[place->line];
	const char *line = items_line_at(engine, menus->open, place);

	if (items_has_dashes(engine, menus->open, place->line))
		return;

	menus->order.command = xstrdup(item->argument);
	if (line) {
		menus->order.list_name = xstrdup(part->term->source->name);
		menus->order.line = xstrdup(line);
		menus->order.line_number = place->list_index + 1;
	}

	if (item->action == ITEM_RUNS) {
		orders_add(engine, &menus->order);
	} else {
		menus->question = (struct menu) { .count = ANSWERS };
		menus->activity = CONFIRMING;
	}
}

static void choose(struct engine *engine, struct menu_state *state)
{
	const struct item *item = &engine->menus.open->items[state->mark.line];

	state->last_chosen = state->mark;
	if (item->action == ITEM_EDITS)
		start_editing(engine, item);
	else if (item->action == ITEM_OPENS)
		menus_open(engine, item->menu);
	else if (item->action != ITEM_RESTS)
		order_command(engine, item, &state->mark);
}

static void browse(struct engine *engine, struct press press, long long down_ms)
{
	const struct section *open = engine->menus.open;
	struct menu_state *state = state_of(engine, open);
	int marked = items_index(engine, open, &state->mark);
	struct menu menu = { .count = items_count(engine, open), .marked = marked };
	enum outcome outcome = menu_take_press(&menu, press);

	if (menu.marked != marked) {
		state->mark = items_place(engine, open, menu.marked);
		engine->menus.doubt_until_ms = 0;
		engine->menus.is_on_dashes = false;
	} else if (outcome == WAS_ACCEPTED && down_ms < engine->menus.doubt_until_ms) {
		notice_show(engine, LIST_HAS_CHANGED);
	} else if (outcome == WAS_ACCEPTED && state->mark.line < open->line_count) {
		choose(engine, state);
	} else if (outcome != GOES_ON) {
		go_to(engine, state->parent);
	}
}

/* The variable is read again at once, so the item never shows its old value in between. */
static void edit(struct engine *engine, struct press press)
{
	struct menus *menus = &engine->menus;
	const struct item *item = &menus->open->items[state_of(engine, menus->open)->mark.line];
	enum outcome outcome = editor_take_press(&menus->editor, press, engine->in.has_lone_button);

	if (outcome == WAS_ACCEPTED) {
		engine->out.actions.variable = item->argument;
		engine->out.actions.value = editor_text(&menus->editor);
		readings_renew_source(engine, item->term->source);
	}
	if (outcome != GOES_ON)
		stop_activity(menus);
}

static void confirm_order(struct engine *engine, struct press press)
{
	struct menus *menus = &engine->menus;
	enum outcome outcome = menu_take_press(&menus->question, press);

	if (outcome == WAS_ACCEPTED && menus->question.marked == ANSWER_YES)
		orders_add(engine, &menus->order);
	if (outcome != GOES_ON)
		stop_activity(menus);
}

/*
 * Take a @press, whose key went down at @down_ms. It is PRESS_NONE for a key that has yet to become
 * a short press or a long one. Only Select can be held, which then means Back.
 */
void menus_take_press(struct engine *engine, struct press press, long long down_ms)
{
	struct menus *menus = &engine->menus;

	menus->key_ms = engine->now;
	if (!press.key)
		return;

	menus->moved_ms = engine->now;
	if (press.held)
		press.key = PRESS_BACK;

	if (menus->activity == EDITING)
		edit(engine, press);
	else if (menus->activity == CONFIRMING)
		confirm_order(engine, press);
	else
		browse(engine, press, down_ms);
}

/* Close the menus if they have been left alone. Time under an alarm does not count. */
void menus_update(struct engine *engine, bool is_under_alarm)
{
	struct menus *menus = &engine->menus;

	if (menus->covered_ms)
		menus->key_ms += engine->now - menus->covered_ms;
	menus->covered_ms = is_under_alarm ? engine->now : 0;
	if (menus->open && !is_under_alarm && has_come(engine, menus->key_ms + CLOSING_MS))
		close_unasked(engine);
}

static bool is_hidden(const struct engine *engine)
{
	return engine->in.screen.cover != UNCOVERED || shows_alarm(engine) ||
	       engine->notice.shown_ms;
}

/* Until when a Select is meant for the item that a list has just taken from under the mark. */
static long long end_of_doubt(const struct engine *engine)
{
	const struct menus *menus = &engine->menus;
	long long open_ms = engine->now - menus->opened_ms;

	if (is_hidden(engine))
		return UNTIL_SEEN;
	if (!open_ms || (menus->is_on_dashes && open_ms < AT_ONCE_MS))
		return engine->now;

	return engine->now + REACTION_MS;
}

/* Call this after terms_update(). */
void menus_follow_lists(struct engine *engine)
{
	struct menus *menus = &engine->menus;
	struct place *mark, before;
	bool is_on_dashes;

	if (!menus->open)
		return;

	mark = &state_of(engine, menus->open)->mark;
	before = *mark;
	items_follow(engine, menus->open, mark);
	is_on_dashes = items_has_dashes(engine, menus->open, mark->line);

	if (mark->line != before.line || mark->list_index != before.list_index ||
	    mark->text_hash != before.text_hash || (menus->is_on_dashes && !is_on_dashes) ||
	    menus->doubt_until_ms == UNTIL_SEEN ||
	    (engine->now < menus->doubt_until_ms && is_hidden(engine)))
		menus->doubt_until_ms = end_of_doubt(engine);
	menus->is_on_dashes = is_on_dashes;
}

/* Returns the menu of the new @pages whose text is that of an @old one, or NULL. */
static const struct section *find_again(const struct pages *pages, const struct section *old)
{
	for (int i = 0; old && old->menu_name && i < pages->section_count; i++) {
		const struct section *section = pages->sections[i];

		if (section->menu_name && section->text_hash == old->text_hash)
			return section;
	}

	return NULL;
}

/* After an edit of the file, the menus stay as they are, unless one that is open has changed. */
void menus_load(struct engine *engine, const struct pages *pages)
{
	struct menu_state *all = xcalloc(pages->section_count, sizeof(*all));
	struct menus *menus = &engine->menus;

	for (const struct section *old = menus->open; old; old = state_of(engine, old)->parent)
		if (!find_again(pages, old))
			close_unasked(engine);

	for (int i = 0; engine->pages && i < engine->pages->section_count; i++) {
		const struct section *new = find_again(pages, engine->pages->sections[i]);

		if (!new)
			continue;

		all[new->index] = menus->all[i];
		all[new->index].parent = find_again(pages, menus->all[i].parent);
	}

	free(menus->all);
	menus->all = all;
	menus->open = find_again(pages, menus->open);
	if (menus->activity == EDITING)
		menus->editor.scale.choices =
			menus->open->items[all[menus->open->index].mark.line].scale.choices;
}

void menus_free(struct engine *engine)
{
	order_free(&engine->menus.order);
	free(engine->menus.all);
}
