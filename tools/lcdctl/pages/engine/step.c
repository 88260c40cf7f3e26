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
static struct darkness merge_darkness(struct darkness option, const struct darkness *directive)
{
	option.idle_seconds = option.idle_seconds ?: directive->idle_seconds;
	if (option.dusk == option.dawn) {
		option.dusk = directive->dusk;
		option.dawn = directive->dawn;
	}

	return option;
}

/*
 * Take new pages, which were parsed with the present ones as script.former. The caller may free the
 * old pages afterwards, and must make a step before it uses any output but the requests.
 */
void engine_load(struct engine *engine, const struct pages *pages, const struct moment *now)
{
	engine->now = now->ms;
	readings_load(engine, pages);
	carry_alarms_over(engine, pages);
	terms_load(engine, pages);

	engine->pages = pages;
	engine->darkness = merge_darkness(engine->options.darkness, &pages->darkness);
	engine->news_ms = engine->now;
	engine->is_just_loaded = true;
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

static bool is_dark(struct engine *engine)
{
	long idle_seconds = engine->darkness.idle_seconds;
	bool is_idle = idle_seconds && has_come(engine, engine->news_ms + idle_seconds * 1000LL);

	return (is_night(engine) || is_idle) && has_come(engine, engine->keys.awake_until_ms);
}

/* Whether the pages turn and scroll, and their fields are read. */
static bool is_running(struct engine *engine)
{
	if (any_alarm_rings(engine))
		return true;

	return engine->in.screen.cover == UNCOVERED && !is_dark(engine);
}

static enum demand demand_now(struct engine *engine)
{
	if (is_running(engine))
		return DEMAND_ALL;

	return engine->darkness.idle_seconds && !is_night(engine) ? DEMAND_NEWS : DEMAND_NOTHING;
}

static enum mode mode_now(struct engine *engine)
{
	if (shows_alarm(engine))
		return MODE_ALARM;
	if (engine->in.screen.cover == UNDER_LOCK)
		return MODE_HIDDEN;

	return engine->options.play == PLAY_LIVE && is_dark(engine) ? MODE_DARK : MODE_PAGE;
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
	const struct section *section = section_of(engine, engine->rotation.page);
	const struct glass_size *size = &engine->pages->size;
	struct outputs *out = &engine->out;

	if (out->mode != MODE_ALARM || out->actions.raises_alarm)
		engine->blink_ms = engine->now;
	out->mode = mode_now(engine);
	out->light_is_on = out->mode == MODE_ALARM && blink(engine);

	out->colour = NO_COLOUR;
	if (out->mode == MODE_ALARM)
		out->colour = ALARM_COLOUR;
	else if (out->mode != MODE_PAGE)
		frame_init(&out->frame, size->columns, size->rows);
	else if (section && engine->in.screen.cover == UNCOVERED)
		out->colour = section->settings.colour;
}

/* A key comes first, since it was pressed at what the last step has put on the glass. */
static void live_step(struct engine *engine)
{
	keys_take_event(engine);
	cover_update(engine);
	readings_take(engine);
	alarms_update(engine);
	rotation_update(engine);
	keys_update(engine);
	then_update(engine);

	terms_update(engine);
	if (readings_request(engine, demand_now(engine)))
		terms_update(engine);
	then_start(engine);

	rotation_play(engine, is_running(engine));
	keys_note_glass(engine);
}

void engine_step(struct engine *engine, const struct inputs *inputs)
{
	free(engine->out.actions.command);
	free(engine->out.actions.then_text);
	engine->out.actions = (struct actions) { };
	engine->out.wake_ms = 0;
	engine->in = *inputs;
	engine->now = inputs->now.ms;

	if (engine->options.play == PLAY_LIVE) {
		live_step(engine);
	} else {
		readings_take(engine);
		alarms_update(engine);
		readings_request(engine, DEMAND_ALL);
		terms_update(engine);
		still_step(engine);
	}
	choose_light(engine);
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
	keys_free(engine);
	terms_free(engine);
	free(engine->out.actions.command);
	free(engine->out.actions.then_text);
	free(engine->out.requests);
	free(engine->sources);
	free(engine->conditions);
	free(engine->sections);
	free(engine);
}
