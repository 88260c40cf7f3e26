// SPDX-License-Identifier: GPL-2.0-only
/* The loop of "lcdctl status": gather the inputs, make a step of the engine, do what it says. */

#include "private.h"

#include <time.h>

/* Keys that cannot be opened are tried again this often. */
#define KEYS_RETRY_MS	1000
/* A menu that an alarm has just covered needs a moment to let go of the keys. */
#define GRAB_RETRY_MS	100
/* The machine's time zone is looked up again this often, which takes several system calls. */
#define ZONE_MS		10000

struct player {
	struct session *session;
	struct loader loader;
	struct pages *pages;
	struct sources sources;
	struct engine *engine;
	const struct outputs *outputs;
	struct screen screen;
	struct commands commands;
	struct settings_store settings;
	/* The time of this pass, and when the time zone was last looked up. */
	struct moment now;
	long long zone_ms;
	/* Why the keys could not be opened the last time, or 0. */
	int keys_error;
	/* For the devices of a display's keys, which may come after the display. */
	struct watch input_folder;
	bool has_grab;
	/* A picture for --once or a snapshot, which has no screen of its own and no keys. */
	bool is_still, skips_page;
};

/*
 * Both clocks run at one rate, so their difference is the same at each pass until the
 * date is set.
 */
static void read_clocks(struct player *player)
{
	struct timespec steady, wall;
	long long difference_ns;
	struct tm local;

	clock_gettime(STEADY_CLOCK, &steady);
	clock_gettime(CLOCK_REALTIME, &wall);
	difference_ns = (wall.tv_sec - steady.tv_sec) * 1000000000LL;
	difference_ns += wall.tv_nsec - steady.tv_nsec;
	player->now.ms = steady.tv_sec * 1000LL + steady.tv_nsec / 1000000;
	player->now.utc_ms = player->now.ms + difference_ns / 1000000;

	if (!player->zone_ms || player->now.ms >= player->zone_ms + ZONE_MS) {
		tzset();
		player->zone_ms = player->now.ms;
	}
	wall.tv_sec = player->now.utc_ms / 1000;
	localtime_r(&wall.tv_sec, &local);
	player->now.local_ms = player->now.utc_ms + local.tm_gmtoff * 1000LL;
}

static void take_pages(struct player *player, struct pages *pages)
{
	settings_set_first_values(pages);
	sources_load(&player->sources, pages->sources, pages->source_count, &player->session->loop);
	engine_load(player->engine, pages, &player->now);
	pages_free(player->pages);
	player->pages = pages;
}

/* Keys that are closed because they are idle count too. */
static bool keys_can_be_read(const struct player *player)
{
	const struct keys *keys = &player->session->keys;

	for (size_t i = 0; i < keys->count; i++)
		if (keys->devices[i].is_open || !player->keys_error)
			return true;

	return false;
}

/* Returns whether there is any news for the engine. */
static bool gather(struct player *player, struct inputs *inputs)
{
	struct session *session = player->session;
	bool has_ended;

	*inputs = (struct inputs) {
		.now = player->now,
		.key = keys_next_event(&session->keys, player->now.ms),
		.has_keys = keys_can_be_read(player),
		.has_lone_button = session->keys.timer.is_lone,
		.screen = player->screen.state,
		.skips_page = player->skips_page,
		.readings = player->sources.readings,
		.reading_count = sources_read(&player->sources, player->outputs->requests,
					      &player->now, &session->loop),
	};
	has_ended = commands_collect(&player->commands, inputs);
	inputs->error = inputs->error ?: settings_collect(&player->settings);
	player->skips_page = false;

	return inputs->key.action || inputs->reading_count || has_ended || inputs->error;
}

/* Step until all that has happened is taken in. Only the last frame is drawn, so none flickers. */
static void make_steps(struct player *player)
{
	struct loop *loop = &player->session->loop;
	struct inputs inputs;

	sources_check(&player->sources, &player->now, loop);
	gather(player, &inputs);
	do {
		engine_step(player->engine, &inputs);
		screen_act(&player->screen, &player->outputs->actions);
		commands_start(&player->commands, &player->outputs->actions);
		settings_store(&player->settings, &player->outputs->actions);
	} while (gather(player, &inputs));

	sources_watch(&player->sources, player->outputs->requests, &player->now, loop);
	commands_watch(&player->commands, loop);
	child_watch(&player->settings.keeper, loop);
	loop_wake_at(loop, player->outputs->wake_ms);
}

static void look_for_keys(struct player *player)
{
	struct session *session = player->session;
	struct watch *folder = &player->input_folder;

	if (session->keys.count || (folder->id && !watch_has_fired(folder, &session->loop)))
		return;

	watch_path(folder, &session->loop, "/dev/input", IN_CREATE);
	keys_find(&session->keys, &session->display);
	if (session->keys.count)
		watch_replace(folder, &session->loop, 0);
}

/* Keys that are missing are opened when they come. */
static void open_or_close_keys(struct player *player)
{
	struct session *session = player->session;
	struct keys *keys = &session->keys;
	bool had_keys = keys_can_be_read(player);
	int err;

	if (!player->outputs->wants_keys || !keys->count) {
		keys_close(keys);
		return;
	}

	player->has_grab &= keys_are_open(keys);
	err = keys_open(keys, &session->display);
	if (err && err != player->keys_error)
		warnx("%s: %s; going on without those keys", keys->failed, keys_fault(err));
	if (err)
		loop_wake_at(&session->loop, player->now.ms + KEYS_RETRY_MS);
	player->keys_error = err;
	if (had_keys != keys_can_be_read(player))
		loop_wake_at(&session->loop, player->now.ms);
}

/*
 * A press for an alarm or a menu must reach no other program, which could learn too late what was
 * on top. A keyboard that --keys names is never kept from the console.
 */
static void update_grab(struct player *player)
{
	struct keys *keys = &player->session->keys;
	bool wants_grab = player->outputs->keeps_keys && !keys->are_named && keys_are_open(keys);

	if (wants_grab == player->has_grab)
		return;

	if (!keys_grab(keys, wants_grab))
		player->has_grab = wants_grab;
	else
		loop_wake_at(&player->session->loop, player->now.ms + GRAB_RETRY_MS);
}

static void play_live(struct player *player)
{
	struct pages *edited = loader_update(&player->loader, player->pages, player->now.ms,
					     &player->session->loop);

	if (edited)
		take_pages(player, edited);
	look_for_keys(player);
	screen_check(&player->screen, player->now.ms);
	make_steps(player);
	screen_show(&player->screen, player->outputs, player->now.ms);
	open_or_close_keys(player);
	update_grab(player);
}

/* Draw a page on the shared screen once it is complete. Returns false after the last one. */
static bool play_still(struct player *player)
{
	struct session *session = player->session;

	make_steps(player);
	if (!player->outputs->is_complete)
		return !player->outputs->is_past_the_end;

	/* The picture of --once stays after lcdctl has ended, and a colour must not. */
	if (session->display.is_snapshot)
		colour_set(&player->screen.colour, player->outputs->colour, 100);
	session_draw(session, SEND_RESET, &player->outputs->frame);
	check_display(&session->display, display_sync(&session->display));
	player->skips_page = true;
	loop_wake_at(&session->loop, player->now.ms);

	return !player->loader.options->once;
}

static void open_display_and_keys(struct player *player)
{
	struct session *session = player->session;
	struct keys *keys = &session->keys;

	if (player->is_still) {
		session_open(session);
		player->screen.colour = (struct colour) { &session->display, NO_COLOUR, 100 };
		return;
	}

	if (keys->are_named && keys_open(keys, &session->display) == -ENOTTY)
		errx(EXIT_FAILURE, "%s: %s", keys->failed, keys_fault(-ENOTTY));
	screen_open(&player->screen, session);
	loop_watch_machine(&session->loop);
}

static void play(struct player *player)
{
	for (; !interrupted; read_clocks(player)) {
		if (!player->is_still) {
			play_live(player);
			session_wait(player->session);
		} else if (play_still(player)) {
			loop_wait(&player->session->loop);
		} else {
			break;
		}
	}
}

/* Show the pages on session->display: until a signal comes, or once as a still picture. */
void pages_play(struct session *session, const struct pages_options *options)
{
	struct engine_options engine_options = { .darkness = options->darkness };
	struct player player = { .session = session };
	struct pages *pages = loader_start(&player.loader, session, options);

	if (options->once)
		engine_options.play = PLAY_FIRST_PAGE;
	else if (session->display.is_snapshot)
		engine_options.play = PLAY_EACH_PAGE;
	player.is_still = engine_options.play != PLAY_LIVE;
	player.engine = engine_new(&engine_options);
	player.outputs = engine_outputs(player.engine);

	commands_prepare(&session->display);
	catch_signals();
	open_display_and_keys(&player);
	read_clocks(&player);
	take_pages(&player, pages);
	play(&player);

	commands_stop(&player.commands);
	keys_close(&session->keys);
	colour_set(&player.screen.colour, NO_COLOUR, 100);
	if (!player.is_still)
		screen_close(&player.screen);
	settings_stop(&player.settings);
	sources_stop(&player.sources, &session->loop);
	display_close(&session->display);
	engine_free(player.engine);
	pages_free(player.pages);
	loader_stop(&player.loader);
}
