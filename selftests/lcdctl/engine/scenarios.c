// SPDX-License-Identifier: GPL-2.0-only
/*
 * scenarios FILE...: play the scenarios in those files, and report in KTAP. README.rst has the
 * format.
 */

#include "world.h"

#include <time.h>

#define DAY_MS		(24 * 60 * 60 * 1000LL)
/* Wednesday, 2 January 2030, at noon. */
#define FIRST_WALL_MS	(21916 * DAY_MS + DAY_MS / 2)

struct scenario {
	struct world world;
	char *name;
	/* The lines of a pages file that is yet to be saved, or NULL. */
	char *unsaved;
	/* The commands that have started since they were last checked. */
	char *ran;
	long last_ticket;
	enum key down;
	/* Where the present line is, and how many checks have been made and have failed. */
	const char *path;
	int line_number, checks, failures;
};

static void note_commands(struct world *world, const struct inputs *inputs)
{
	struct scenario *scenario = (struct scenario *)world;
	const struct actions *actions = &world->out->actions;
	const struct order *order = &actions->order;

	if (order->command)
		append(&scenario->ran, "%s%s", scenario->ran ? "; " : "", order->command);
	if (order->line)
		append(&scenario->ran, " <%d %s>", order->line_number, order->line);
	if (actions->variable)
		append(&scenario->ran, "%skeep %s=%s", scenario->ran ? "; " : "", actions->variable,
		       actions->value);
	if (!actions->then)
		return;

	append(&scenario->ran, "%s%s <%s>", scenario->ran ? "; " : "", actions->then,
	       actions->then_text);
	for (char *newline; (newline = strchr(scenario->ran, '\n'));)
		*newline = '|';
	scenario->last_ticket = actions->then_ticket;
}

static void __noreturn reject(const struct scenario *scenario, const char *word)
{
	errx(EXIT_USAGE, "%s:%d: cannot make sense of '%s'", scenario->path,
	     scenario->line_number, word);
}

/* The place of @word in a list that ends with NULL. */
static int choose(const struct scenario *scenario, const char *word, const char *const *list)
{
	for (int i = 0; list[i]; i++)
		if (!strcmp(list[i], word))
			return i;

	reject(scenario, word);
}

#define CHOOSE(word, ...)	choose(scenario, word, (const char *const[]) { __VA_ARGS__, NULL })

static long long to_ms(const char *seconds)
{
	return atof(seconds) * 1000 + 0.5;
}

/* Cut "NAME = TEXT" in two, and return the text. The text may have line ends, or be "". */
static char *split_pair(const struct scenario *scenario, char *pair)
{
	char *text = strstr(pair, " = ");

	if (!text)
		reject(scenario, pair);

	*text = '\0';
	text += strlen(" = ");
	for (char *end; (end = strstr(text, "\\n"));) {
		*end = '\n';
		memmove(end + 1, end + 2, strlen(end + 1));
	}

	return strcmp(text, "\"\"") ? text : "";
}

/* What is to be set before the pages are saved. */

static void set_size(struct scenario *scenario, char *size)
{
	unsigned int columns, rows;

	if (!scan_size(size, &columns, &rows))
		reject(scenario, size);
	scenario->world.size.columns = columns;
	scenario->world.size.rows = rows;
}

static void set_rom(struct scenario *scenario, char *name)
{
	scenario->world.size.rom = wh_rom_find(name);
	if (!scenario->world.size.rom)
		reject(scenario, name);
}

static void set_glyphs(struct scenario *scenario, char *count)
{
	scenario->world.size.glyph_count = atoi(count);
}

static void set_keys(struct scenario *scenario, char *kind)
{
	scenario->world.has_keys = CHOOSE(kind, "none", "lone");
	scenario->world.has_lone_button = scenario->world.has_keys;
}

static void set_backlight(struct scenario *scenario, char *kind)
{
	scenario->world.can_be_red = CHOOSE(kind, "plain", "coloured");
}

static void set_option(struct scenario *scenario, char *text)
{
	struct engine_options *options = &scenario->world.options;

	switch (CHOOSE(strsep(&text, " "), "--once", "snapshot", "--idle", "--night")) {
	case 0:
		options->play = PLAY_FIRST_PAGE;
		break;
	case 1:
		options->play = PLAY_EACH_PAGE;
		break;
	case 2:
		options->darkness.idle_seconds = atol(text);
		break;
	default:
		assert(parse_night(text, &options->darkness));
	}
}

/* Events */

static void give_value(struct scenario *scenario, char *pair)
{
	const char *text = split_pair(scenario, pair);

	world_write(&scenario->world, pair, text, false);
}

static void unset_value(struct scenario *scenario, char *name)
{
	world_write(&scenario->world, name, NULL, false);
}

static void fail_reading(struct scenario *scenario, char *name)
{
	world_write(&scenario->world, name, NULL, true);
}

static void set_duration(struct scenario *scenario, char *pair)
{
	long long ms = to_ms(split_pair(scenario, pair));

	world_feed(&scenario->world, pair)->takes_ms = ms;
}

static void state_fact(struct scenario *scenario, char *pair)
{
	const char *text = split_pair(scenario, pair);

	machine_set(pair, text);
}

static void set_clock(struct scenario *scenario, char *time)
{
	struct world *world = &scenario->world;
	int hours, minutes;
	double seconds;

	if (sscanf(time, "%d:%d:%lf", &hours, &minutes, &seconds) != 3)
		reject(scenario, time);
	world->wall_offset_ms = FIRST_WALL_MS - DAY_MS / 2 - world->now +
				(hours * 60 + minutes) * 60000LL + seconds * 1000 + 0.5;
	if (world->engine)
		world_step(world, (struct inputs) { });
}

static void send_key(struct scenario *scenario, int action, enum key key, long long late_ms)
{
	struct key_event event = { action, key, scenario->world.now - late_ms };

	/* The player reads the keys only while the engine wants them. */
	if (scenario->world.out->wants_keys)
		world_step(&scenario->world, (struct inputs) { .key = event });
}

static void press_key(struct scenario *scenario, const char *name, long long late_ms)
{
	for (scenario->down = PRESS_UP; strcmp(key_names[scenario->down], name);)
		if (++scenario->down == PRESS_OTHER)
			reject(scenario, name);
	send_key(scenario, KEY_WENT_DOWN, scenario->down, late_ms);
}

static void key_down(struct scenario *scenario, char *name)
{
	press_key(scenario, name, 0);
}

static void key_up(struct scenario *scenario, char *unused)
{
	send_key(scenario, KEY_WENT_UP, scenario->down, 0);
}

/* After the key's name may come the seconds by which the player is late in reading both events. */
static void tap_key(struct scenario *scenario, char *text)
{
	const char *name = strsep(&text, " ");
	long long late_ms = to_ms(text ?: "0");

	press_key(scenario, name, late_ms);
	if (!late_ms)
		world_settle(&scenario->world);
	send_key(scenario, KEY_WENT_UP, scenario->down, late_ms);
	world_settle(&scenario->world);
}

static void tap_keys(struct scenario *scenario, char *names)
{
	while (names)
		tap_key(scenario, strsep(&names, " "));
}

static void turn_knob(struct scenario *scenario, char *way)
{
	send_key(scenario, KNOB_TURNED, PRESS_UP + CHOOSE(way, "anticlockwise", "clockwise"), 0);
}

static void cover(struct scenario *scenario, char *kind)
{
	world_cover(&scenario->world, CHOOSE(kind, "none", "text", "lock", "notice", "urgent"));
}

static void end_command(struct scenario *scenario, char *error)
{
	struct inputs inputs = { .command_has_ended = true, .error = *error ? error : NULL };

	world_step(&scenario->world, inputs);
}

static void fail_then(struct scenario *scenario, char *unused)
{
	world_step(&scenario->world, (struct inputs) { .failed_ticket = scenario->last_ticket });
}

static void skip_page(struct scenario *scenario, char *unused)
{
	world_step(&scenario->world, (struct inputs) { .skips_page = true });
}

/* Checks. Each returns what it finds, as a scenario would write that. */

static char *find_glass(struct scenario *scenario, const char *expected)
{
	const struct outputs *out = scenario->world.out;

	if (scenario->world.options.play != PLAY_LIVE && !out->is_complete)
		return xstrdup(out->is_past_the_end ? "(no more)" : "(waiting)");

	return world_glass(&scenario->world);
}

static char *find_light(struct scenario *scenario, const char *expected)
{
	static const char *const modes[] = { "hidden", "page", "dim", "dark", "own", "alarm" };
	const struct outputs *out = scenario->world.out;
	char *light;

	if (out->mode == MODE_ALARM && out->colour == 0xff0000)
		return xstrdup(out->light_is_on ? "alarm" : "alarm, off");

	light = xstrdup(modes[out->mode]);
	if (out->light_percent != 100)
		append(&light, ", %d%%", out->light_percent);
	if (out->colour != NO_COLOUR)
		append(&light, ", #%06lx", out->colour);

	return light;
}

static char *find_commands(struct scenario *scenario, const char *expected)
{
	char *ran = scenario->ran ?: xstrdup("nothing");

	scenario->ran = NULL;

	return ran;
}

static char *find_reads(struct scenario *scenario, const char *expected)
{
	char *name __free(string) = xstrdup(expected);

	split_pair(scenario, name);

	return format("%s = %d", name, world_feed(&scenario->world, name)->reads);
}

static char *find_wake(struct scenario *scenario, const char *expected)
{
	long long ms = world_next_event(&scenario->world);

	return ms ? format("%.10g", (ms - START_MS) / 1000.0) : xstrdup("never");
}

static char *find_keys(struct scenario *scenario, const char *expected)
{
	const struct outputs *out = scenario->world.out;

	if (out->keeps_keys)
		return xstrdup("grabbed");

	return xstrdup(out->wants_keys ? "open" : "closed");
}

static char *find_cover(struct scenario *scenario, const char *expected)
{
	return xstrdup(scenario->world.other ? "yes" : "no");
}

/* A scenario need give only the start of a message. */
static char *find_fault(struct scenario *scenario, const char *expected)
{
	const struct fault *fault = &scenario->world.fault;
	char *message;

	if (!fault->cause)
		return xstrdup("none");

	message = format("%d: %s", fault->line, fault->cause);
	if (!strncmp(message, expected, strlen(expected)))
		message[strlen(expected)] = '\0';

	return message;
}

static char *find_remarks(struct scenario *scenario, const char *expected)
{
	const char *const *remarks = scenario->world.pages->remarks;

	for (int i = 0; i < MAX_LINES; i++)
		if (remarks[i])
			return format("%d: %s", i + 1, remarks[i]);

	return xstrdup("none");
}

static const struct verb {
	const char *name;
	void (*act)(struct scenario *scenario, char *argument);
	char *(*find)(struct scenario *scenario, const char *expected);
} verbs[] = {
	{ "size", set_size }, { "keys", set_keys }, { "backlight", set_backlight },
	{ "rom", set_rom }, { "glyphs", set_glyphs }, { "option", set_option },

	{ "value", give_value }, { "unset", unset_value }, { "fail", fail_reading },
	{ "takes", set_duration }, { "machine", state_fact }, { "clock", set_clock },
	{ "hold", key_down }, { "release", key_up }, { "tap", tap_key }, { "taps", tap_keys },
	{ "turn", turn_knob }, { "cover", cover }, { "command-ends", end_command },
	{ "then-fails", fail_then }, { "next-page", skip_page },

	{ "glass", .find = find_glass }, { "light", .find = find_light },
	{ "ran", .find = find_commands }, { "reads", .find = find_reads },
	{ "wakes", .find = find_wake }, { "devices", .find = find_keys },
	{ "covered", .find = find_cover }, { "fault", .find = find_fault },
	{ "remark", .find = find_remarks },
};

static void check(struct scenario *scenario, const struct verb *verb, const char *expected)
{
	char *found __free(string) = verb->find(scenario, expected);

	scenario->checks++;
	if (!strcmp(found, expected))
		return;

	printf("# %s:%d: %s is '%s', not '%s'\n", scenario->path, scenario->line_number, verb->name,
	       found, expected);
	scenario->failures++;
}

/* A line is a verb and its argument, after the time if that moves on. */
static void play_line(struct scenario *scenario, char *line)
{
	struct world *world = &scenario->world;
	const struct verb *verb = verbs;
	long long ms = world->now;
	const char *word;

	if (scenario->unsaved) {
		world_save(world, scenario->unsaved);
		free(scenario->unsaved);
		scenario->unsaved = NULL;
	}
	if (isdigit(*line))
		ms = START_MS + to_ms(strsep(&line, "\t"));
	if (ms < world->now || (ms > world->now && !world->engine))
		reject(scenario, "that time");
	if (world->engine)
		world_run_until(world, ms);
	if (!line)
		return;

	line = trim(line);
	word = strsep(&line, " ");
	while (strcmp(verb->name, word))
		if (++verb == verbs + ARRAY_SIZE(verbs))
			reject(scenario, word);
	if (verb->find)
		check(scenario, verb, line ?: "");
	else
		verb->act(scenario, line ?: "");
}

static void begin(struct scenario *scenario, const char *name)
{
	*scenario = (struct scenario) {
		.world.size.columns = 16,
		.world.size.rows = 2,
		.world.size.rom = wh_rom_find("ascii"),
		.world.size.glyph_count = WH_SLOTS,
		.world.has_keys = true,
		.world.can_be_red = true,
		.world.after_step = note_commands,
		.world.now = START_MS,
		.world.wall_offset_ms = FIRST_WALL_MS - START_MS,
		.name = xstrdup(name),
		.path = scenario->path,
		.line_number = scenario->line_number,
	};
}

/* Returns whether the scenario has failed. One that checks nothing has. */
static bool finish(struct scenario *scenario, int *count)
{
	bool has_failed = scenario->failures || !scenario->checks;

	if (!scenario->name)
		return false;

	printf("%s %d %s\n", has_failed ? "not ok" : "ok", ++*count, scenario->name);
	world_free(&scenario->world);
	machine_reset();
	free(scenario->unsaved);
	free(scenario->ran);
	free(scenario->name);

	return has_failed;
}

/* Returns how many scenarios have failed. */
static int play_file(const char *path, int *count)
{
	char *line __free(string) = NULL;
	struct scenario scenario = { .path = path };
	FILE *file = fopen(path, "re");
	int failed = 0;
	size_t size;

	if (!file)
		err(EXIT_USAGE, "%s", path);

	while (getline(&line, &size, file) > 0) {
		scenario.line_number++;
		line[strcspn(line, "\n")] = '\0';
		if (!strncmp(line, "== ", 3)) {
			failed += finish(&scenario, count);
			begin(&scenario, line + 3);
		} else if (*line == '|') {
			append(&scenario.unsaved, "%s\n", line + 1 + (line[1] == ' '));
		} else if (*line && *line != '#') {
			play_line(&scenario, line);
		}
	}
	fclose(file);

	return failed + finish(&scenario, count);
}

int main(int argc, char **argv)
{
	int count = 0, failed = 0;

	setenv("TZ", "UTC", 1);
	tzset();
	puts("KTAP version 1");
	for (int i = 1; i < argc; i++)
		failed += play_file(argv[i], &count);
	printf("1..%d\n", count);

	return failed || !count;
}
