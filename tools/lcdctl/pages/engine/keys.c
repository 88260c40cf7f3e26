// SPDX-License-Identifier: GPL-2.0-only
/* What a key does on the pages. The commands of the keys run one after another. */

#include "private.h"

/* After a key, the page stays and the panel is lit for at least this long. */
#define AWAKE_MS	15000

/* The command that a page binds to a key, or to a key that this one stands for; or NULL. */
static const char *command_for(const struct section *section, enum key key, bool held)
{
	for (; section && key && key != PRESS_OTHER; key = key_stands_for(key))
		if (section->settings.commands[held][key])
			return section->settings.commands[held][key];

	return NULL;
}

/* A mask of the keys for which the page has a command: for a press, or if @held for a long one. */
static unsigned int bound_keys(const struct section *section, bool held)
{
	unsigned int mask = 0;

	for (enum key key = PRESS_UP; key < PRESS_OTHER; key++)
		if (command_for(section, key, held))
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

static void act_on_page(struct engine *engine, struct press press)
{
	const struct section *section = section_of(engine, engine->rotation.page);
	const char *command = command_for(section, press.key, press.held);
	enum key direction = key_direction(press.key);

	if (command)
		queue_command(engine, command);
	else if (direction == PRESS_UP || direction == PRESS_LEFT)
		rotation_turn(engine, -1);
	else if (direction == PRESS_DOWN || direction == PRESS_RIGHT)
		rotation_turn(engine, 1);
}

/* A key that brings the pages back, wakes the panel or answers an alarm does nothing else. */
static void take_press(struct engine *engine, struct press press)
{
	const struct screen_state *screen = &engine->in.screen;

	if (!press.key)
		return;

	if (screen->alarm_is_seen && shows_alarm(engine))
		alarms_answer(engine, section_of(engine, engine->rotation.page));
	else if (screen->cover == UNDER_TEXT)
		cover_take_back(engine);
	else if (screen->cover != UNCOVERED || engine->out.mode == MODE_ALARM)
		return;
	else if (engine->out.mode == MODE_PAGE)
		act_on_page(engine, press);
	stay_awake(engine);
}

void keys_load(struct engine *engine)
{
	key_timer_cancel(&engine->keys.timer);
}

void keys_take_event(struct engine *engine)
{
	struct key_timer *timer = &engine->keys.timer;

	timer->is_lone = engine->in.has_lone_button;
	timer->holds = 0;
	if (engine->out.mode == MODE_PAGE)
		timer->holds = bound_keys(section_of(engine, engine->rotation.page), true);
	take_press(engine, key_timer_take(timer, &engine->in.key));
	take_press(engine, key_timer_expire(timer, engine->now));
}

bool keys_have_a_use(const struct engine *engine)
{
	const struct section *section = section_of(engine, engine->rotation.page);
	const struct darkness *darkness = &engine->darkness;
	int pages = 0;

	for (int page = 0; page < engine->pages->count; page++)
		pages += takes_turn(engine, page);

	return pages > 1 || (section && section->has_directives) || darkness->idle_seconds ||
	       darkness->dusk != darkness->dawn || engine->in.screen.cover == UNDER_TEXT;
}

/* Start the next command if none runs. */
void keys_update(struct engine *engine)
{
	const struct section *section = section_of(engine, engine->rotation.page);
	struct keys_state *keys = &engine->keys;

	if (engine->in.command_has_ended && section)
		readings_renew(engine, section);
	keys->command_runs &= !engine->in.command_has_ended;
	if (!keys->command_runs && keys->count) {
		engine->out.actions.command = next_command(keys);
		keys->command_runs = true;
	}

	wake_at(engine, keys->timer.due_ms);
}

void keys_free(struct engine *engine)
{
	while (engine->keys.count)
		free(next_command(&engine->keys));
}
