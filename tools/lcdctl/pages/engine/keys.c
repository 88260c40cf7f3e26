// SPDX-License-Identifier: GPL-2.0-only
/* Decide whether a key is meant for an alarm, a menu or a page, and what it does on a page. */

#include "private.h"

/* After a key, the page stays and the panel is lit for at least this long. */
#define AWAKE_MS	15000
/*
 * A key answers an alarm, or ends a notice, only once that has been seen for so long. A knob must
 * also have rested as long.
 */
#define READING_MS	1000
/* Keys do nothing for so long after an alarm or a notice, so that a second press does no harm. */
#define DEAF_MS		500

/* The command that a page binds to a key, or to a key that this one stands for; or NULL. */
static const char *command_for(const struct section *section, enum key key, bool held)
{
	for (; section && key && key != PRESS_OTHER; key = key_stands_for(key))
		if (section->settings.commands[held][key])
			return section->settings.commands[held][key];

	return NULL;
}

/* A mask of the keys for which the page has a command for a long press. */
static unsigned int held_keys(const struct section *section)
{
	unsigned int mask = 0;

	for (enum key key = PRESS_UP; key < PRESS_OTHER; key++)
		if (command_for(section, key, true))
			mask |= BIT(key);

	return mask;
}

static void stay_awake(struct engine *engine)
{
	engine->news_ms = engine->now;
	engine->keys.awake_until_ms = engine->now + AWAKE_MS;
}

/* A step of the knob is a key of its own, which stands for Down or Up. */
static enum key key_to_bind(struct press press)
{
	if (!press.turned)
		return press.key;

	return press.key == PRESS_DOWN ? PRESS_CLOCKWISE : PRESS_ANTICLOCKWISE;
}

/* Do what a press means on the @page to which its key belongs. */
static void act_on_page(struct engine *engine, int page, struct press press)
{
	const char *command = command_for(section_of(engine, page), key_to_bind(press), press.held);
	int from = press.repeated ? engine->rotation.page : page;
	enum key direction = key_direction(press.key);
	const struct orders *orders = &engine->orders;

	if (!press.key)
		return;

	stay_awake(engine);
	if (command && !(press.repeated && (orders->one_runs || orders->count)))
		orders_add(engine, &(struct order) { .command = xstrdup(command) });
	if (command || engine->rotation.alarms_only)
		return;

	if (direction == PRESS_UP || direction == PRESS_LEFT)
		rotation_turn(engine, from, -1);
	else if (direction == PRESS_DOWN || direction == PRESS_RIGHT)
		rotation_turn(engine, from, 1);
	else if (direction == PRESS_SELECT && engine->pages->first_menu)
		menus_open(engine, engine->pages->first_menu);
}

static bool menu_is_seen(const struct engine *engine)
{
	return engine->menus.open && engine->out.mode == MODE_OWN && !engine->notice.shown_ms &&
	       !shows_alarm(engine) && engine->in.screen.cover == UNCOVERED;
}

/* Do what a press of the key that went down last means. */
static void act(struct engine *engine, struct press press)
{
	const struct keys_state *keys = &engine->keys;

	if (!keys->is_for_the_menu) {
		act_on_page(engine, keys->page, press);
	} else if (menu_is_seen(engine)) {
		stay_awake(engine);
		menus_take_press(engine, press, keys->down_ms);
	}
}

/* Only a person who could read an alarm answers it. */
static void try_to_answer(struct engine *engine, const struct key_event *event)
{
	const struct keys_state *keys = &engine->keys;

	if (!engine->in.screen.alarm_is_seen || !keys->seen_ms ||
	    event->ms < keys->seen_ms + READING_MS)
		return;
	if (event->action == KNOB_TURNED && event->ms < keys->step_ms + READING_MS)
		return;

	alarms_answer(engine, keys->alarm);
	stay_awake(engine);
}

/* A knob that is still being turned would end a notice unread, so only a press does that. */
static void try_to_end_notice(struct engine *engine, const struct key_event *event)
{
	if (event->action != KEY_WENT_DOWN || event->ms < engine->notice.shown_ms + READING_MS)
		return;

	notice_end(engine);
	ignore_keys_for(engine, DEAF_MS);
}

/*
 * Returns whether a new key, or a step of the knob, goes on to the menu or the page on the glass. A
 * key that answers an alarm, ends a notice, brings the pages back or lights the panel does not.
 */
static bool goes_on(struct engine *engine, const struct key_event *event)
{
	enum cover cover = engine->in.screen.cover;

	if (engine->keys.alarm) {
		try_to_answer(engine, event);
		return false;
	}
	if (engine->is_just_loaded || event->ms < engine->keys.deaf_until_ms)
		return false;
	if (cover != UNCOVERED && cover != UNDER_TEXT)
		return false;

	stay_awake(engine);
	if (cover == UNDER_TEXT) {
		cover_take_back(engine);
		return false;
	}
	if (engine->notice.shown_ms) {
		try_to_end_notice(engine, event);
		return false;
	}

	return engine->menus.open ||
	       (engine->rotation.was_running && engine->out.mode == MODE_PAGE);
}

/* The page to which a new key belongs, or NO_PAGE. */
static int page_of(const struct engine *engine, const struct key_event *event)
{
	const struct rotation *rotation = &engine->rotation;

	if (rotation->left_ms && event->ms < rotation->left_ms + REACTION_MS)
		return rotation->left_page;

	return rotation->page;
}

void keys_load(struct engine *engine)
{
	key_timer_cancel(&engine->keys.timer);
	engine->keys.page = NO_PAGE;
	engine->keys.alarm = NULL;
	engine->keys.seen_ms = 0;
}

static void take_key_down(struct engine *engine, const struct key_event *event)
{
	struct keys_state *keys = &engine->keys;

	key_timer_cancel(&keys->timer);
	engine->rotation.pinned_until_ms = 0;
	if (!goes_on(engine, event))
		return;

	keys->is_for_the_menu = engine->menus.open;
	keys->page = page_of(engine, event);
	keys->down_ms = event->ms;
	keys->timer.is_lone = engine->in.has_lone_button;
	if (keys->is_for_the_menu) {
		keys->timer.holds = BIT(PRESS_SELECT);
	} else if (keys->page != NO_PAGE) {
		keys->timer.holds = held_keys(section_of(engine, keys->page));
		engine->rotation.pinned_until_ms = event->ms + HOLD_MS;
	} else {
		return;
	}
	act(engine, key_timer_take(&keys->timer, event));
}

/* A knob often slips as it is pressed, so in a menu it does nothing while its button is down. */
static void take_step(struct engine *engine, const struct key_event *event)
{
	struct keys_state *keys = &engine->keys;
	struct press press = key_timer_take(&keys->timer, event);
	bool counts = goes_on(engine, event);

	keys->step_ms = event->ms;
	if (counts && engine->menus.open && !keys->timer.waits)
		menus_take_press(engine, press, event->ms);
	else if (counts && !engine->menus.open && page_of(engine, event) != NO_PAGE)
		act_on_page(engine, page_of(engine, event), press);
}

void keys_take_event(struct engine *engine)
{
	const struct key_event *event = &engine->in.key;
	struct keys_state *keys = &engine->keys;

	if (keys->seen_ms && engine->now >= keys->seen_ms + READING_MS)
		engine->sections[keys->alarm->index].was_seen = true;

	if (event->action == KEY_WENT_DOWN) {
		take_key_down(engine, event);
	} else if (event->action == KNOB_TURNED) {
		take_step(engine, event);
	} else if (event->action) {
		engine->rotation.pinned_until_ms = 0;
		if (keys->timer.down)
			act(engine, key_timer_take(&keys->timer, event));
	}
}

/*
 * Take a long press or a repeat. An alarm ends the repeats, and a repeat is dropped while anything
 * else covers the page. A key of a menu is forgotten as soon as that menu is not seen.
 */
void keys_update(struct engine *engine)
{
	bool is_covered = engine->in.screen.cover != UNCOVERED || has_own_screen(engine);
	struct keys_state *keys = &engine->keys;
	struct press press;

	if (shows_alarm(engine) && !keys->timer.waits)
		key_timer_cancel(&keys->timer);
	if (keys->is_for_the_menu && !menu_is_seen(engine))
		key_timer_cancel(&keys->timer);

	/* If the player is late, the release may be waiting behind the event of this step. */
	while (!engine->in.key.action && (press = key_timer_expire(&keys->timer, engine->now)).key)
		if (!press.repeated || keys->is_for_the_menu || !is_covered)
			act(engine, press);
	wake_at(engine, keys->timer.due_ms);
}

/* The kernel polls the keys of most boards while they are open, so idle keys are closed. */
static bool keys_have_a_use(const struct engine *engine)
{
	const struct section *section = section_of(engine, engine->rotation.page);
	const struct darkness *darkness = &engine->darkness;
	int pages = 0;

	for (int page = 0; page < engine->layout.count; page++)
		pages += takes_turn(engine, page);

	return pages > 1 || (section && section->settings.binds_keys) || darkness->idle_seconds ||
	       darkness->dusk != darkness->dawn || engine->pages->first_menu ||
	       engine->in.screen.cover == UNDER_TEXT || engine->keys.timer.down;
}

/* At the end of a step: note what the next key will have been pressed at. */
void keys_note_glass(struct engine *engine)
{
	const struct section *alarm = NULL;
	struct keys_state *keys = &engine->keys;
	struct outputs *out = &engine->out;
	bool is_seen = engine->in.screen.alarm_is_seen;

	if (shows_alarm(engine))
		alarm = section_of(engine, engine->rotation.page);
	else if (out->mode == MODE_ALARM && engine->in.has_keys)
		ignore_keys_for(engine, DEAF_MS);

	if (!alarm || alarm != keys->alarm || !is_seen || engine->sections[alarm->index].has_begun)
		keys->seen_ms = 0;
	if (alarm && is_seen && !keys->seen_ms)
		keys->seen_ms = engine->now;
	keys->alarm = alarm;

	out->keeps_keys = keys->seen_ms || !has_come(engine, keys->deaf_until_ms);
	out->keeps_keys |= !alarm && has_own_screen(engine) && engine->in.screen.cover == UNCOVERED;
	out->wants_keys = alarm || out->keeps_keys || keys_have_a_use(engine);
}
