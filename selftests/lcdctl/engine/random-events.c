// SPDX-License-Identifier: GPL-2.0-only
/*
 * random-events SEED STEPS: give the engine random files, readings, keys, edits and jumps of the
 * clock, for at least that many steps. checker.c and menu-checker.c judge each step.
 */

#include "checker.h"

#define EVENTS_A_FILE	600
#define HOUR_MS		(60 * 60 * 1000LL)
#define DAY_MS		(24 * HOUR_MS)

const char *const source_names[SOURCES] = { "var:a", "var:b", "cmd:c", "follow:d" };

static const enum key used_keys[] = { PRESS_UP, PRESS_DOWN, PRESS_SELECT, PRESS_3, PRESS_BACK };

struct episode {
	struct world world;
	struct plan plan;
	/* The directives of each section that the checker need not know, and those of the file. */
	char *extras[SECTIONS], *head;
	int first_section;
	bool has_menus;
	enum key down;
	bool command_runs;
	long ticket;
	int serial;
};

static int pick(int count)
{
	return random() % count;
}

static bool one_in(int count)
{
	return !pick(count);
}

#define PICK_OF(...)	({ const int _all[] = { __VA_ARGS__ }; _all[pick(ARRAY_SIZE(_all))]; })

static char *plan_extras(int number, bool is_alarm)
{
	char *extras = xstrdup("");

	for (size_t i = 0; i < ARRAY_SIZE(used_keys); i++) {
		const char *name = key_names[used_keys[i]];

		if (one_in(2))
			append(&extras, "{key:%s:%d %s}", name, number, name);
		if (one_in(4))
			append(&extras, "{key:hold-%s:%d hold-%s}", name, number, name);
	}
	if (one_in(3))
		append(&extras, "{stay:%d}", PICK_OF(1, 2, 600));
	if (one_in(4))
		append(&extras, "{light:blue}");
	if (is_alarm && one_in(3))
		append(&extras, "{then:tell}");

	return extras;
}

static void plan_section(struct episode *episode, int number, int alarm_odds)
{
	struct planned_section *section = &episode->plan.sections[number];
	bool is_alarm = one_in(alarm_odds);

	section->line_count = is_alarm ? 1 + pick(LINES) : pick(2);
	for (int i = 0; i < section->line_count; i++) {
		section->lines[i] = (struct planned_line) {
			.is_alarm = is_alarm && (!i || one_in(2)),
			.test = pick(TESTS),
			.source = pick(SOURCES),
			.fresh_seconds = PICK_OF(0, 0, 0, 5, 90),
		};
	}
	section->is_in_file = one_in(2);
	section->latches = is_alarm && one_in(4);
	section->after_seconds = section->line_count ? PICK_OF(0, 0, 0, 1, 30) : 0;
	section->shown_source = pick(SOURCES);
	section->shown_fresh_seconds = PICK_OF(0, 2, 20);
	episode->extras[number] = plan_extras(number, is_alarm);
}

static void write_field(char **text, int source, int fresh_seconds)
{
	if (fresh_seconds)
		append(text, "fresh:%d:", fresh_seconds);
	append(text, "%s}", source_names[source]);
}

/* A format that changes no truth makes each line's text its own, so an edit cannot confuse two. */
static void write_section(char **text, const struct episode *episode, int number)
{
	static const char *const tests[TESTS] = {
		"", "above:5:", "below:5:", "is:open:", "not:open:", "missing:",
	};
	static const char *const histories[] = { "", "{graph:90:var:a}", "", "{%d:max:7:var:b}" };
	const struct planned_section *section = &episode->plan.sections[number];

	append(text, "---\n%s", episode->extras[number]);
	for (int i = 0; i < section->line_count; i++) {
		const struct planned_line *line = &section->lines[i];

		append(text, "{%s:%s%%%ds:", line->is_alarm ? "alarm" : "if", tests[line->test],
		       1 + number * LINES + i);
		write_field(text, line->source, line->fresh_seconds);
	}
	if (section->after_seconds)
		append(text, "{after:%d}", section->after_seconds);
	append(text, "%sS%d ", section->latches ? "{latch}" : "", number);
	append(text, "%s\n{", histories[number % ARRAY_SIZE(histories)]);
	write_field(text, section->shown_source, section->shown_fresh_seconds);
	append(text, "\n");
}

/*
 * A page that never comes has all sources as conditions, so the checker need not know
 * what is read.
 */
static void save(struct episode *episode)
{
	char *text __free(string) = format("%s\n---\n{if:var:never}", episode->head);

	for (int i = 0; i < SOURCES; i++)
		append(&text, "{if:%s}", source_names[i]);
	append(&text, "never\n");
	for (int i = 0; i < SECTIONS; i++) {
		int number = (episode->first_section + i) % SECTIONS;

		if (episode->plan.sections[number].is_in_file)
			write_section(&text, episode, number);
	}
	if (episode->has_menus)
		append(&text, "%s", menus_text);

	checker_note_save(&episode->world);
	if (episode->plan.typo_line)
		world_save(&episode->world, &"\n\n{tmep}"[3 - episode->plan.typo_line]);
	else
		world_save(&episode->world, text);
}

static void edit(struct episode *episode)
{
	episode->plan.typo_line = one_in(4) ? 1 + pick(3) : 0;
	if (!episode->plan.typo_line && one_in(2))
		episode->plan.sections[pick(SECTIONS)].is_in_file ^= true;
	if (one_in(4))
		episode->first_section = pick(SECTIONS);
	save(episode);
}

static void change_value(struct episode *episode)
{
	char *number __free(string) = format("%d.%06d", PICK_OF(2, 8), ++episode->serial);
	static const char *const words[] = { "open", "error", "", NULL };
	const char *name = source_names[pick(SOURCES)];

	if (one_in(8))
		world_write(&episode->world, name, NULL, true);
	else
		world_write(&episode->world, name, one_in(3) ? words[pick(4)] : number, false);
}

static void change_list(struct episode *episode)
{
	char *text __free(string) = xstrdup("");
	const char *name = one_in(2) ? "cmd:l" : "cmd:k";

	for (int count = pick(4); count; count--)
		append(&text, "%c%d\n", name[strlen("cmd:")], pick(4));
	world_write(&episode->world, name, text, one_in(10));
}

static void tap(struct episode *episode, enum key key)
{
	struct world *world = &episode->world;
	struct key_event event = { .action = KEY_WENT_DOWN, .key = key, .ms = world->now };

	if (!world->has_keys || !world->out->wants_keys)
		return;

	world_step(world, (struct inputs) { .key = event });
	world_settle(world);
	event.action = KEY_WENT_UP;
	world_step(world, (struct inputs) { .key = event });
	world_settle(world);
	episode->down = PRESS_NONE;
}

/* Single keys at random seldom get deep into a menu, or all the way out. */
static void walk_through_menus(struct episode *episode)
{
	bool goes_back = one_in(4);

	for (int taps = 0; taps < 8 && episode->has_menus; taps++) {
		tap(episode, goes_back ? PRESS_BACK : PICK_OF(PRESS_SELECT, PRESS_DOWN));
		world_run_until(&episode->world, episode->world.now + PICK_OF(0, 600));
	}
}

static void use_keys(struct episode *episode)
{
	struct world *world = &episode->world;
	struct key_event event = { .key = episode->down, .ms = world->now };

	if (!world->has_keys || !world->out->wants_keys)
		return;

	if (one_in(4)) {
		event.action = KNOB_TURNED;
		event.key = one_in(2) ? PRESS_UP : PRESS_DOWN;
	} else if (episode->down && !one_in(8)) {
		event.action = one_in(8) ? KEY_WAS_LOST : KEY_WENT_UP;
		episode->down = PRESS_NONE;
	} else {
		event.action = KEY_WENT_DOWN;
		event.key = used_keys[pick(ARRAY_SIZE(used_keys))];
		episode->down = event.key;
	}
	world_step(world, (struct inputs) { .key = event });
}

static void end_commands(struct episode *episode)
{
	struct inputs inputs = {
		.command_has_ended = episode->command_runs,
		.error = episode->command_runs && one_in(8) ? "Error" : NULL,
		.failed_ticket = one_in(4) ? episode->ticket : 0,
	};

	episode->command_runs = false;
	world_step(&episode->world, inputs);
}

static void change_surroundings(struct episode *episode)
{
	struct world *world = &episode->world;

	if (one_in(4)) {
		/* Mostly to just before the night starts or ends. */
		world->wall_offset_ms = (20000 + pick(2)) * DAY_MS - world->now - pick(5000) +
					PICK_OF(7, 22, 12) * HOUR_MS;
		world_step(world, (struct inputs) { });
	} else if (one_in(4)) {
		world_feed(world, "cmd:c")->takes_ms = PICK_OF(0, 50, 2500, 12000);
	} else {
		world_cover(world, one_in(3) ? pick(OTHER_URGENT + 1) : OTHER_NONE);
	}
}

/* The lengths lie around the edges of the rules. On the way, some steps are made for no reason. */
static void pass_time(struct world *world)
{
	long long end_ms = world->now;

	if (one_in(40))
		end_ms += pick(100000);
	else if (one_in(2))
		end_ms += pick(1500);
	else
		end_ms += PICK_OF(0, 1, 50, 299, 300, 499, 500, 600, 999, 1000, 3900);

	while (world->now < end_ms) {
		long long next_ms = min(world_next_event(world) ?: LLONG_MAX, end_ms + 1);

		if (next_ms > world->now + 1 && one_in(3)) {
			world->now = next_ms - 1 - (one_in(2) ? 0 : pick(next_ms - world->now));
			checker_check_idle_step(world);
		}
		world_run_until(world, min(next_ms, end_ms));
	}
}

static void after_step(struct world *world, const struct inputs *inputs)
{
	struct episode *episode = (struct episode *)world;

	checker_check_step(world, inputs);
	episode->command_runs |= !!world->out->actions.order.command;
	episode->ticket = world->out->actions.then_ticket ?: episode->ticket;
}

static void play_episode(void)
{
	static void (*const events[])(struct episode *episode) = {
		use_keys, use_keys, use_keys, use_keys, use_keys, use_keys,
		end_commands, end_commands, change_value, change_value, change_value,
		change_surroundings, change_list, change_list,
		walk_through_menus, walk_through_menus,
	};
	static const char *const nights[] = { "{night:22:00-07:00}", "{night:22:00-07:00:9%}" };
	static struct episode episode;
	struct world *world = &episode.world;
	int alarm_odds = PICK_OF(2, 4, 10);

	episode = (struct episode) {
		.world.size = { 20, 2, wh_rom_find("ascii"), WH_SLOTS },
		.world.has_keys = !one_in(6),
		.world.can_be_red = !one_in(3),
		.world.after_step = after_step,
		.world.now = START_MS,
		.world.wall_offset_ms = 20000 * DAY_MS + pick(DAY_MS),
		.has_menus = one_in(2),
		.head = format("%s%s%s", one_in(4) ? "{idle:20}" : "",
			       one_in(3) ? nights[pick(2)] : "",
			       one_in(4) ? "{then:all}" : ""),
	};
	for (int i = 0; i < SECTIONS; i++)
		plan_section(&episode, i, alarm_odds);
	checker_begin(&episode.plan);
	save(&episode);

	for (int i = 0; i < EVENTS_A_FILE; i++) {
		world_settle(world);
		pass_time(world);
		(one_in(40) ? edit : events[pick(ARRAY_SIZE(events))])(&episode);
	}

	world_free(world);
	for (int i = 0; i < SECTIONS; i++)
		free(episode.extras[i]);
	free(episode.head);
}

int main(int argc, char **argv)
{
	assert(argc == 3);
	srandom(atoi(argv[1]));
	while (tally.steps < atol(argv[2]))
		play_episode();

	printf("%ld steps, of which %ld were idle; %ld alarms and %ld with no reading; ",
	       tally.steps, tally.idle_steps, tally.rang, tally.no_readings);
	printf("%ld keys answered and %ld did not; %ld commands; %ld frames hid an old value\n",
	       tally.answered, tally.not_answered, tally.commands, tally.old_values);
	printf("%ld keys did not reach a menu; %ld values, %ld Yes and %ld lines; %ld ways back\n",
	       tally.kept_from_menu, tally.kept_values, tally.confirmed, tally.lines_run,
	       tally.ways_back);

	/* A run in which a rule had nothing to judge proves nothing. */
	return !(tally.idle_steps && tally.rang && tally.no_readings && tally.answered &&
		 tally.not_answered && tally.commands && tally.old_values && tally.kept_from_menu &&
		 tally.kept_values && tally.confirmed && tally.lines_run && tally.ways_back);
}
