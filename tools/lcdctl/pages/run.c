// SPDX-License-Identifier: GPL-2.0-only
/* The loop of "lcdctl status": take the keys, read the sources, and draw the page that is due. */

#include "private.h"

#include <time.h>

#define PAGE_MS		4000
/* After a key, the page stays and the panel is lit for at least this long. */
#define KEY_MS		15000
/* Pages turn at the passes that come each second, and two of those can be a little closer. */
#define JITTER_MS	50

struct player {
	struct session *session;
	const struct pages_options *options;
	struct loader loader;
	struct rotation rotation;
	struct stage stage;
	struct actions actions;
	/* The second of the wall clock in this pass. */
	long long second;
	long long news_ms, key_until_ms;
	/* Why the keys could not be opened the last time, or 0. */
	int keys_error;
};

/* A pass comes as each second of the wall clock starts, so that a clock is exact. */
static void begin_pass(struct player *player)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	player->second = now.tv_sec;
	loop_wake_at(&player->session->loop, now_ms() + 1001 - now.tv_nsec / 1000000);
}

static void take_pages(struct player *player, struct pages *pages)
{
	struct rotation *rotation = &player->rotation;
	int page = rotation->pages && rotation->page < pages->count ? rotation->page : NO_PAGE;

	pages_free(rotation->pages);
	*rotation = (struct rotation) { .pages = pages, .page = page, .page_ms = now_ms() };
	player->news_ms = now_ms();
}

/* An option counts for more than a directive. */
static struct darkness darkness_of(const struct player *player)
{
	struct darkness darkness = player->options->darkness;
	const struct darkness *asked = &player->rotation.pages->darkness;

	darkness.idle_seconds = darkness.idle_seconds ?: asked->idle_seconds;
	if (darkness.dusk == darkness.dawn) {
		darkness.dusk = asked->dusk;
		darkness.dawn = asked->dawn;
	}

	return darkness;
}

static bool is_night(const struct player *player)
{
	struct darkness darkness = darkness_of(player);
	time_t now = player->second;
	const struct tm *clock;
	int minute;

	if (darkness.dusk == darkness.dawn)
		return false;

	clock = localtime(&now);
	minute = clock->tm_hour * 60 + clock->tm_min;
	if (darkness.dusk < darkness.dawn)
		return minute >= darkness.dusk && minute < darkness.dawn;

	return minute >= darkness.dusk || minute < darkness.dawn;
}

static enum look look_now(const struct player *player)
{
	long idle_seconds = darkness_of(player).idle_seconds;
	bool is_idle = idle_seconds && now_ms() >= player->news_ms + idle_seconds * 1000LL;

	if (player->rotation.rings)
		return ALARM;

	return (is_idle || is_night(player)) && now_ms() >= player->key_until_ms ? DARK : LIT;
}

/* The command that a page binds to a key, or to a key that this one stands for; or NULL. */
static const char *command_for(const struct section *section, enum key key, bool held)
{
	for (; section && key && key != PRESS_OTHER; key = key_stands_for(key))
		if (section->commands[held][key])
			return section->commands[held][key];

	return NULL;
}

static void act_on_page(struct player *player, struct press press)
{
	const char *command = command_for(rotation_section(&player->rotation), press.key,
					  press.held);
	enum key direction = key_direction(press.key);

	if (command)
		actions_add(&player->actions, command);
	else if (direction == PRESS_UP || direction == PRESS_LEFT)
		rotation_turn(&player->rotation, -1);
	else if (direction == PRESS_DOWN || direction == PRESS_RIGHT)
		rotation_turn(&player->rotation, 1);
}

/* A key that brings the pages back, wakes the panel or answers an alarm does nothing else. */
static void take_press(struct player *player, struct press press)
{
	struct stage *stage = &player->stage;

	if (stage->alarm_is_seen && player->rotation.rings)
		rotation_answer(&player->rotation);
	else if (stage->cover == UNDER_TEXT)
		stage_take_back(stage);
	else if (stage->cover != UNCOVERED || stage->look == ALARM)
		return;
	else if (look_now(player) == LIT)
		act_on_page(player, press);

	player->news_ms = now_ms();
	player->key_until_ms = player->news_ms + KEY_MS;
}

static bool keys_have_a_use(const struct player *player)
{
	const struct section *section = rotation_section(&player->rotation);
	struct darkness darkness = darkness_of(player);
	int pages = 0;

	for (int page = 0; page < player->rotation.pages->count; page++)
		pages += rotation_has(&player->rotation, page);

	return pages > 1 || (section && section->has_directives) || darkness.idle_seconds ||
	       darkness.dusk != darkness.dawn || player->stage.cover == UNDER_TEXT;
}

/* Keys that are missing are opened when they come. Only a wrong kind of file is an error. */
static void keep_keys_open(struct player *player)
{
	struct session *session = player->session;
	const struct section *section = rotation_section(&player->rotation);
	int err;

	if (!keys_have_a_use(player)) {
		keys_close(&session->keys);
		return;
	}

	err = keys_open(&session->keys, &session->display);
	if (err && err != player->keys_error)
		warnx("%s: %s; going on without those keys", session->keys.failed, keys_fault(err));
	player->keys_error = err;

	session->keys.timer.holds = 0;
	for (enum key key = PRESS_UP; key < PRESS_OTHER; key++)
		if (player->stage.look == LIT && command_for(section, key, true))
			session->keys.timer.holds |= BIT(key);
}

static enum demand demand_now(const struct player *player)
{
	enum look look = look_now(player);

	if (look == ALARM || (look == LIT && player->stage.cover == UNCOVERED))
		return DEMAND_ALL;

	return darkness_of(player).idle_seconds && !is_night(player) ? DEMAND_NEWS : DEMAND_NOTHING;
}

/* Returns whether the pages are seen. */
static bool read_sources(struct player *player)
{
	struct pages *pages = player->rotation.pages;
	struct loop *loop = &player->session->loop;
	enum demand demand;

	read_conditions(pages, player->second, loop);
	rotation_check(&player->rotation);
	demand = demand_now(player);
	player->news_ms = max(player->news_ms, read_pages(pages, demand, player->second, loop));

	/* News has lit the panel, so read the other fields too before the page is drawn. */
	if (demand != demand_now(player))
		loop_wake_at(loop, now_ms());

	return demand == DEMAND_ALL;
}

/* A page stays until its text has scrolled once. */
static void render_page(struct player *player, struct frame *frame)
{
	struct rotation *rotation = &player->rotation;
	const struct section *section = rotation_section(rotation);
	long long stay_ms = section && section->stay_seconds ? section->stay_seconds * 1000LL :
							       PAGE_MS;
	struct motion motion;

	rotation_render(rotation, frame, &motion);
	if (now_ms() + JITTER_MS >=
	    max(rotation->page_ms + max(motion.round_ms, stay_ms), player->key_until_ms)) {
		int before = rotation->page;

		rotation_turn(rotation, 1);
		if (rotation->page != before)
			rotation_render(rotation, frame, &motion);
	}
	loop_wake_at(&player->session->loop, motion.next_ms);
}

static void draw(struct player *player, bool is_seen)
{
	const struct display *display = &player->session->display;
	struct stage *stage = &player->stage;
	enum look look = look_now(player);
	const struct section *section;
	struct frame frame = stage->frame;

	if (is_seen) {
		render_page(player, &frame);
	} else {
		player->rotation.page_ms = now_ms();
		/*
		 * A covered page keeps its last frame. A dark panel stays dark in this pass, even
		 * after news, because no page has been rendered.
		 */
		if (look == DARK || stage->look != LIT)
			frame_init(&frame, display->columns, display->rows);
		if (stage->look == DARK && stage->cover == UNCOVERED)
			look = DARK;
	}

	section = rotation_section(&player->rotation);
	stage_show(stage, look, &frame, section ? section->colour : NO_COLOUR);
}

static void make_pass(struct player *player)
{
	struct session *session = player->session;
	struct pages *edited = loader_update(&player->loader, session, player->options);
	struct press press;

	begin_pass(player);
	if (edited)
		take_pages(player, edited);

	stage_check(&player->stage);
	while (!edited && (press = keys_next(&session->keys, now_ms())).key)
		take_press(player, press);
	if (actions_update(&player->actions, &session->loop) && rotation_section(&player->rotation))
		section_make_due(rotation_section(&player->rotation));

	draw(player, read_sources(player));
	keep_keys_open(player);
}

static void keep_playing(struct player *player)
{
	struct session *session = player->session;

	if (session->keys.are_named && keys_open(&session->keys, &session->display) == -ENOTTY)
		errx(EXIT_FAILURE, "%s: %s", session->keys.failed, keys_fault(-ENOTTY));

	stage_open(&player->stage, session);
	for (; !interrupted; session_wait(session))
		make_pass(player);
	actions_stop(&player->actions);
	keys_close(&session->keys);
	stage_close(&player->stage);
}

/* Read until the conditions, and then the page that is chosen, have their values. */
static void wait_for_values(struct player *player, int page)
{
	struct rotation *rotation = &player->rotation;
	struct loop *loop = &player->session->loop;

	for (; !interrupted; loop_wait(loop)) {
		begin_pass(player);
		read_conditions(rotation->pages, player->second, loop);
		rotation_check(rotation);
		read_pages(rotation->pages, DEMAND_ALL, player->second, loop);
		if (conditions_are_ready(rotation->pages) &&
		    (page == NO_PAGE || !rotation->pages->all[page].section->qualifies ||
		     page_is_ready(&rotation->pages->all[page])))
			break;
	}
	loop_forget(loop);
}

/* Draw the first page that qualifies on the shared screen; or for a snapshot, each such page. */
static void draw_once(struct player *player)
{
	struct rotation *rotation = &player->rotation;
	struct session *session = player->session;
	bool only_first = player->options->once;

	session_open(session);
	wait_for_values(player, NO_PAGE);
	for (int page = 0; page < rotation->pages->count && !interrupted; page++) {
		struct motion motion;
		struct frame frame;

		wait_for_values(player, page);
		if (only_first ? !rotation_has(rotation, page) :
				 !rotation->pages->all[page].section->qualifies)
			continue;

		rotation->page = page;
		rotation->page_ms = now_ms();
		rotation_render(rotation, &frame, &motion);
		session_draw(session, SEND_RESET, &frame);
		check_display(&session->display, display_sync(&session->display));
		if (only_first)
			break;
	}
	session_close(session);
}

/* The commands of a page get its display, and find this lcdctl. */
static void prepare_environment(const struct display *display)
{
	char *program = realpath("/proc/self/exe", NULL);
	char *folder = folder_of(program ?: "/usr/bin/");
	char *path = format(":%s:", getenv("PATH") ?: "/usr/bin:/bin");
	char *entry = format(":%s:", folder);

	setenv(DEVICE_VARIABLE, display->node, 1);
	if (!strstr(path, entry)) {
		path[strlen(path) - 1] = '\0';
		append(&folder, "%s", path);
		setenv("PATH", folder, 1);
	}
	free(entry);
	free(path);
	free(folder);
	free(program);
}

/* Show the pages on session->display, until a signal comes. */
void pages_run(struct session *session, const struct pages_options *options)
{
	struct player player = { .session = session, .options = options };

	take_pages(&player, loader_start(&player.loader, session, options));
	prepare_environment(&session->display);
	catch_signals();
	if (options->once || session->display.is_snapshot)
		draw_once(&player);
	else
		keep_playing(&player);
	pages_free(player.rotation.pages);
	free(player.loader.path);
}
