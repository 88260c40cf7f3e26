// SPDX-License-Identifier: GPL-2.0-only
/* One step of the engine: take the inputs, apply each rule in its order, and choose the light. */

#include "private.h"

#define MINUTE_MS	60000
#define DAY_MINUTES	(24 * 60)
#define BLINK_MS	500
#define ALARM_COLOUR	0xff0000

struct engine *engine_new(const struct engine_options *options)
{
	struct engine *engine = xcalloc(1, sizeof(*engine));

	engine->options = *options;
	engine->rotation.page = NO_PAGE;
	engine->rotation.before_alarm = NO_PAGE;
	engine->keys.page = NO_PAGE;

	return engine;
}

/* An option counts for more than a directive. */
static struct darkness merge_darkness(const struct darkness *option,
				      const struct darkness *directive)
{
	struct darkness merged = option->dusk != option->dawn ? *option : *directive;

	merged.idle_seconds = option->idle_seconds ?: directive->idle_seconds;

	return merged;
}

/*
 * Take new pages, which were parsed with the present ones as script.former. The caller may free the
 * old pages afterwards, and must make a step before it uses any output but the requests.
 */
void engine_load(struct engine *engine, const struct pages *pages, const struct moment *now)
{
	engine->now = now->ms;
	readings_load(engine, pages);
	histories_load(engine, pages, now);
	menus_load(engine, pages);
	carry_alarms_over(engine, pages);
	terms_load(engine, pages);

	engine->pages = pages;
	engine->darkness = merge_darkness(&engine->options.darkness, &pages->darkness);
	engine->news_ms = engine->now;
	engine->is_just_loaded = true;
	paging_load(engine);
	rotation_load(engine);
	keys_load(engine);
}

/* The local time may be moved at the start of any minute, as for summer time, so wake at each. */
static bool is_night(struct engine *engine)
{
	const struct darkness *darkness = &engine->darkness;
	long long local_ms = engine->in.now.local_ms;
	int minute = local_ms / MINUTE_MS % DAY_MINUTES;

	if (darkness->dusk == darkness->dawn)
		return false;

	wake_at(engine, engine->now + MINUTE_MS - local_ms % MINUTE_MS);
	if (darkness->dusk < darkness->dawn)
		return minute >= darkness->dusk && minute < darkness->dawn;

	return minute >= darkness->dusk || minute < darkness->dawn;
}

/* A night with a level only lowers the light. */
static bool is_dark_night(struct engine *engine)
{
	return is_night(engine) && !engine->darkness.night_has_level;
}

static bool is_dark(struct engine *engine)
{
	long idle_seconds = engine->darkness.idle_seconds;
	bool is_idle = idle_seconds && has_come(engine, engine->news_ms + idle_seconds * 1000LL);

	return (is_dark_night(engine) || is_idle) && has_come(engine, engine->keys.awake_until_ms);
}

/* Whether the pages turn and scroll, and their fields are read. */
static bool is_running(struct engine *engine)
{
	if (any_alarm_rings(engine))
		return true;

	return engine->in.screen.cover == UNCOVERED && !has_own_screen(engine) && !is_dark(engine);
}

static enum demand demand_now(struct engine *engine)
{
	if (is_running(engine))
		return DEMAND_ALL;
	if (engine->darkness.idle_seconds && !is_dark_night(engine))
		return DEMAND_NEWS;

	return DEMAND_NOTHING;
}

static enum mode mode_now(struct engine *engine)
{
	if (shows_alarm(engine))
		return MODE_ALARM;
	if (has_own_screen(engine))
		return MODE_OWN;
	if (engine->in.screen.cover == UNDER_LOCK)
		return MODE_HIDDEN;
	if (engine->options.play != PLAY_LIVE)
		return MODE_PAGE;
	if (is_dark(engine))
		return MODE_DARK;
	if (is_night(engine) && has_come(engine, engine->keys.awake_until_ms))
		return MODE_DIM;

	return MODE_PAGE;
}

/* An alarm blinks a backlight that cannot be red. Returns whether the light is on now. */
static bool blink(struct engine *engine)
{
	long long elapsed_ms = engine->now - engine->blink_ms;

	if (engine->in.screen.can_be_red || engine->options.play != PLAY_LIVE)
		return true;

	wake_at(engine, engine->now + BLINK_MS - elapsed_ms % BLINK_MS);

	return elapsed_ms / BLINK_MS % 2 == 0;
}

static void choose_light(struct engine *engine)
{
	const struct section *page = section_of(engine, engine->rotation.page);
	const struct section *section = engine->menus.open ?: page;
	struct outputs *out = &engine->out;
	bool is_seen = engine->in.screen.cover == UNCOVERED;

	if (out->mode != MODE_ALARM || out->actions.raises_alarm)
		engine->blink_ms = engine->now;
	out->mode = mode_now(engine);
	out->light_is_on = out->mode == MODE_ALARM && blink(engine);
	out->light_percent = out->mode == MODE_DIM ? engine->darkness.night_percent : 100;

	out->colour = NO_COLOUR;
	if (out->mode == MODE_ALARM)
		out->colour = ALARM_COLOUR;
	else if (section && is_seen && out->mode != MODE_DARK)
		out->colour = section->settings.colour;
}

/* The frame has the page so far. Other modes show something else, or nothing. */
static void finish_frame(struct engine *engine)
{
	const struct glass_size *size = &engine->pages->size;
	struct outputs *out = &engine->out;

	if (out->mode == MODE_PAGE || out->mode == MODE_DIM || out->mode == MODE_ALARM)
		return;

	frame_init(&out->frame, size->columns, size->rows);
	if (engine->notice.shown_ms)
		notice_draw(engine, &out->frame);
	else if (engine->menus.open)
		menus_draw(engine, &out->frame);
}

/* What the command of a key or of an item has changed is to be seen at once. */
static void renew_what_is_seen(struct engine *engine)
{
	const struct section *page = section_of(engine, engine->rotation.page);

	if (page)
		readings_renew(engine, page);
	if (engine->menus.open)
		readings_renew(engine, engine->menus.open);
}

/* A key comes first, since it was pressed at what the last step has put on the glass. */
static void live_step(struct engine *engine)
{
	keys_take_event(engine);
	cover_update(engine);
	readings_take(engine);
	histories_update(engine);
	alarms_update(engine);
	rotation_update(engine);

	if (engine->in.command_has_ended)
		renew_what_is_seen(engine);
	keys_update(engine);
	menus_update(engine, shows_alarm(engine));
	orders_update(engine);
	notice_update(engine, shows_alarm(engine));
	then_update(engine);

	terms_update(engine);
	if (readings_request(engine, demand_now(engine)))
		terms_update(engine);
	paging_update(engine);
	menus_follow_lists(engine);
	then_start(engine);

	rotation_play(engine, is_running(engine));
	keys_note_glass(engine);
}

static void free_actions(struct actions *actions)
{
	order_free(&actions->order);
	free(actions->value);
	free(actions->then_text);
	*actions = (struct actions) { };
}

void engine_step(struct engine *engine, const struct inputs *inputs)
{
	free_actions(&engine->out.actions);
	engine->out.wake_ms = 0;
	engine->in = *inputs;
	engine->now = inputs->now.ms;

	if (engine->options.play == PLAY_LIVE) {
		live_step(engine);
	} else {
		readings_take(engine);
		histories_update(engine);
		alarms_update(engine);
		readings_request(engine, DEMAND_ALL);
		terms_update(engine);
		paging_update(engine);
		still_step(engine);
	}
	choose_light(engine);
	finish_frame(engine);
	engine->is_just_loaded = false;
}

/* The result stays at its address for as long as the engine lasts. */
const struct outputs *engine_outputs(const struct engine *engine)
{
	return &engine->out;
}

/* The engine's pages must still be there. */
void engine_free(struct engine *engine)
{
	orders_free(engine);
	menus_free(engine);
	notice_end(engine);
	terms_free(engine);
	histories_free(engine);
	readings_free(engine);
	free_actions(&engine->out.actions);
	free(engine->layout.all);
	free(engine->conditions);
	free(engine->sections);
	free(engine);
}
