// SPDX-License-Identifier: GPL-2.0-only
/* What a key does on the pages. The commands of the keys run one after another. */

#include "private.h"

/* After a key, the page stays and the panel is lit for at least this long. */
#define AWAKE_MS	15000
/*
 * A key answers an alarm only once that has been seen for so long, and a knob has
 * rested as long.
 */
#define READING_MS	1000
/* Keys do nothing for so long after an alarm has left, so that a second press reaches no page. */
#define DEAF_MS		500
/* For so long after a page has turned by itself, a key was meant for the page before. */
#define REACTION_MS	300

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

static void queue_command(struct engine *engine, const char *command)
{
	struct keys_state *keys = &engine->keys;

	if (keys->count == MAX_WAITING_PRESSES)
		engine->out.actions.dropped_press = true;
	else
		keys->queue[(keys->first + keys->count++) % MAX_WAITING_PRESSES] = xstrdup(command);
}

static char *next_command(struct keys_state *keys)
{
	char *command = keys->queue[keys->first];

	keys->first = (keys->first + 1) % MAX_WAITING_PRESSES;
	keys->count--;

	return command;
}

static void stay_awake(struct engine *engine)
{
	engine->news_ms = engine->now;
	engine->keys.awake_until_ms = engine->now + AWAKE_MS;
}

/* Do what a press means on the @page to which its key belongs. */
static void act_on_page(struct engine *engine, int page, struct press press)
{
	const char *command = command_for(section_of(engine, page), press.key, press.held);
	int from = press.repeated ? engine->rotation.page : page;
	enum key direction = key_direction(press.key);
	struct keys_state *keys = &engine->keys;

	if (!press.key)
		return;

	stay_awake(engine);
	if (command && !(press.repeated && (keys->command_runs || keys->count)))
		queue_command(engine, command);
	if (command || engine->rotation.alarms_only)
		return;

	if (direction == PRESS_UP || direction == PRESS_LEFT)
		rotation_turn(engine, from, -1);
	else if (direction == PRESS_DOWN || direction == PRESS_RIGHT)
		rotation_turn(engine, from, 1);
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

/*
 * Returns the page to which a new key or a step of the knob belongs, or NO_PAGE. A key that answers
 * an alarm, brings the pages back or lights the panel does nothing else.
 */
static int route(struct engine *engine, const struct key_event *event)
{
	const struct rotation *rotation = &engine->rotation;
	enum cover cover = engine->in.screen.cover;

	if (engine->is_just_loaded || event->ms < engine->keys.deaf_until_ms)
		return NO_PAGE;
	if (engine->keys.alarm) {
		try_to_answer(engine, event);
		return NO_PAGE;
	}
	if (cover != UNCOVERED && cover != UNDER_TEXT)
		return NO_PAGE;

	stay_awake(engine);
	if (cover == UNDER_TEXT)
		cover_take_back(engine);
	if (cover == UNDER_TEXT || !rotation->was_running)
		return NO_PAGE;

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
	keys->page = route(engine, event);
	if (keys->page == NO_PAGE)
		return;

	engine->rotation.pinned_until_ms = event->ms + HOLD_MS;
	keys->timer.is_lone = engine->in.has_lone_button;
	keys->timer.holds = held_keys(section_of(engine, keys->page));
	act_on_page(engine, keys->page, key_timer_take(&keys->timer, event));
}

void keys_take_event(struct engine *engine)
{
	const struct key_event *event = &engine->in.key;
	struct keys_state *keys = &engine->keys;
	int page;

	if (keys->seen_ms && engine->now >= keys->seen_ms + READING_MS)
		engine->sections[keys->alarm->index].was_seen = true;

	if (event->action == KEY_WENT_DOWN) {
		take_key_down(engine, event);
	} else if (event->action == KNOB_TURNED) {
		page = route(engine, event);
		keys->step_ms = event->ms;
		if (page != NO_PAGE)
			act_on_page(engine, page, key_timer_take(&keys->timer, event));
	} else if (event->action) {
		engine->rotation.pinned_until_ms = 0;
		act_on_page(engine, keys->page, key_timer_take(&keys->timer, event));
	}
}

/* An alarm ends the repeats, and a repeat is dropped while anything else covers the page. */
static void take_held_key(struct engine *engine)
{
	struct keys_state *keys = &engine->keys;
	struct press press;

	if (shows_alarm(engine) && !keys->timer.waits)
		key_timer_cancel(&keys->timer);

	while ((press = key_timer_expire(&keys->timer, engine->now)).key)
		if (!press.repeated || engine->in.screen.cover == UNCOVERED)
			act_on_page(engine, keys->page, press);
	wake_at(engine, keys->timer.due_ms);
}

/* Take a long press or a repeat, and start the next command if none runs. */
void keys_update(struct engine *engine)
{
	const struct section *section = section_of(engine, engine->rotation.page);
	struct keys_state *keys = &engine->keys;

	if (engine->in.command_has_ended && section)
		readings_renew(engine, section);
	keys->command_runs &= !engine->in.command_has_ended;

	take_held_key(engine);
	if (!keys->command_runs && keys->count) {
		engine->out.actions.command = next_command(keys);
		keys->command_runs = true;
	}
}

/* The kernel polls the keys of most boards while they are open, so idle keys are closed. */
static bool keys_have_a_use(const struct engine *engine)
{
	const struct section *section = section_of(engine, engine->rotation.page);
	const struct darkness *darkness = &engine->darkness;
	int pages = 0;

	for (int page = 0; page < engine->pages->count; page++)
		pages += takes_turn(engine, page);

	return pages > 1 || (section && section->settings.binds_keys) || darkness->idle_seconds ||
	       darkness->dusk != darkness->dawn ||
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
		keys->deaf_until_ms = engine->now + DEAF_MS;

	if (!alarm || alarm != keys->alarm || !is_seen || engine->sections[alarm->index].has_begun)
		keys->seen_ms = 0;
	if (alarm && is_seen && !keys->seen_ms)
		keys->seen_ms = engine->now;
	keys->alarm = alarm;

	out->keeps_keys = keys->seen_ms || !has_come(engine, keys->deaf_until_ms);
	out->wants_keys = alarm || out->keeps_keys || keys_have_a_use(engine);
}

void keys_free(struct engine *engine)
{
	while (engine->keys.count)
		free(next_command(&engine->keys));
}
