// SPDX-License-Identifier: GPL-2.0-only
/*
 * A second account of which alarms ring, kept by the manual's rules, and the checks of
 * each step.
 */

#include "checker.h"

/* An alarm is a section of the plan, the "No reading" of a source, or the typo. */
#define NO_READING	SECTIONS
#define TYPO		(NO_READING + SOURCES)
#define ALARMS		(TYPO + 1)
#define NOTHING		(-1)
#define MAX_PRESSES	1024

enum verdict { NOT_READ, NO_VERDICT, NAY, AYE };
enum bell { SILENT, SOUNDS, HEARD };

struct sample {
	bool exists, has_failed, has_text, has_number, is_open;
	double number;
	long long written_ms;
};

struct line_account {
	enum verdict verdict;
	/* When the line last had a verdict, or could not be blamed for having none. */
	long long excused_ms;
	/* Since when the line has said the opposite of what is in force, or 0. */
	long long contrary_ms;
	bool is_in_force;
	enum bell bell;
};

/* A key that has gone down, and the two pages to which it may belong. */
struct allowed_press {
	enum key key;
	int page, other_page;
};

static struct account {
	const struct plan *plan;
	struct sample last[SOURCES], early[SOURCES], good[SOURCES], numbered[SOURCES];
	struct line_account lines[SECTIONS][LINES];
	enum bell built_in[SOURCES + 1];
	bool could_not_judge[SOURCES], may_be_frozen[SECTIONS];
	int typo_line;
	bool was_saved;

	/*
	 * What was on the glass after the last step, and since when that has been seen
	 * as an alarm.
	 */
	int shown;
	enum mode mode;
	long long seen_ms, saved_ms, step_ms;
	/* The page before the last turn, and when that was; it may not have been by itself. */
	int left_page;
	long long left_ms;
	bool left_is_unsure, key_is_down;
	/* The presses whose commands may still be waiting, and that of the key which is down. */
	struct allowed_press presses[MAX_PRESSES], down;
	int press_count;
	bool command_runs;
	/* When a key or the end of a command could last have started another. */
	long long busy_ms;
} account;

static long long serial_written_ms[SERIALS];
struct tally tally;

void checker_begin(const struct plan *plan)
{
	account = (struct account) { .plan = plan, .shown = NOTHING };
	menu_checker_begin();
}

/* Call this just before the file is saved. */
void checker_note_save(const struct world *world)
{
	for (int i = 0; i < SECTIONS; i++)
		if (!account.plan->sections[i].is_in_file)
			memset(account.lines[i], 0, sizeof(account.lines[i]));
	if (account.typo_line != account.plan->typo_line)
		account.built_in[TYPO - NO_READING] = SILENT;
	account.typo_line = account.plan->typo_line;
	account.was_saved = true;
	account.saved_ms = world->now;
	account.left_ms = 0;
}

static int serial_of(const char *number)
{
	return atoi(strchr(number, '.') + 1);
}

static void note_reading(const struct world *world, const struct reading *reading)
{
	const char *name = world->pages->sources[reading->source]->name;
	const char *text = reading->value.text;
	struct sample sample = {
		.exists = true,
		.has_failed = reading->value.presence == FAILED,
		.has_text = *text && *text != '-',
		.has_number = isdigit(*text),
		.is_open = !strcmp(text, "open"),
		.number = atof(text),
		.written_ms = reading->value.written_ms,
	};
	int source = 0;

	while (source < SOURCES && strcmp(source_names[source], name))
		source++;
	if (source == SOURCES)
		return;

	if (sample.has_number)
		serial_written_ms[serial_of(text)] = sample.written_ms;
	account.early[source] = reading->kind == READING_EARLY ? sample : (struct sample) { };
	if (reading->kind == READING_EARLY)
		return;

	account.last[source] = sample;
	if (sample.has_number)
		account.numbered[source] = sample;
	sample.written_ms = min(sample.written_ms, world->now);
	if (!sample.has_failed)
		account.good[source] = sample;
}

static struct sample sample_for(const struct planned_line *line, long long now)
{
	bool compares = line->test == TEST_ABOVE || line->test == TEST_BELOW;
	struct sample sample = account.last[line->source];
	struct sample held = (compares ? account.numbered : account.good)[line->source];
	bool is_bad = compares ? !sample.has_number : sample.has_failed;
	long long fresh_ms = line->fresh_seconds * 1000;

	if (!compares && account.early[line->source].exists)
		sample = account.early[line->source];
	else if (fresh_ms && held.exists && is_bad)
		sample = held;
	if (fresh_ms && sample.exists && now - sample.written_ms > fresh_ms)
		return (struct sample) { .exists = true, .has_failed = true };

	return sample;
}

static enum verdict verdict_of(const struct planned_line *line, long long now)
{
	struct sample sample = sample_for(line, now);
	const bool can_judge[TESTS] = {
		[TEST_BARE] = true, [TEST_MISSING] = true,
		[TEST_ABOVE] = sample.has_number, [TEST_BELOW] = sample.has_number,
		[TEST_IS] = !sample.has_failed, [TEST_NOT] = sample.has_text,
	};
	const bool is_true[TESTS] = {
		[TEST_BARE] = sample.has_text, [TEST_MISSING] = !sample.has_text,
		[TEST_ABOVE] = sample.number > THRESHOLD, [TEST_BELOW] = sample.number < THRESHOLD,
		[TEST_IS] = sample.is_open, [TEST_NOT] = !sample.is_open,
	};

	if (!sample.exists)
		return NOT_READ;
	if (!can_judge[line->test])
		return NO_VERDICT;

	return is_true[line->test] ? AYE : NAY;
}

/* Returns whether the line has come into force just now. */
static bool follow_line(struct line_account *line, const struct planned_line *planned,
			int after_seconds, long long now)
{
	bool is_command = !strncmp(source_names[planned->source], "cmd", 3);
	bool is_first_run = is_command && line->verdict == NOT_READ;
	bool had_verdict = line->verdict >= NAY;

	line->verdict = verdict_of(planned, now);
	if (had_verdict || !line->excused_ms || (is_first_run && line->verdict != NOT_READ))
		line->excused_ms = now;

	if (line->verdict == (line->is_in_force ? AYE : NAY))
		line->contrary_ms = 0;
	else if (line->verdict >= NAY && !line->contrary_ms)
		line->contrary_ms = now;
	if (!line->contrary_ms || now - line->contrary_ms < after_seconds * 1000)
		return false;

	line->contrary_ms = 0;
	line->is_in_force = !line->is_in_force;

	return line->is_in_force;
}

/* What the sections of one step have found out about a source. */
struct findings {
	bool cannot_judge[SOURCES], is_missed[SOURCES];
	/* Which alarms have begun. */
	bool has_begun[ALARMS];
};

static void follow_section(const struct world *world, int number, struct findings *findings)
{
	const struct planned_section *section = &account.plan->sections[number];
	bool may_latch = section->latches && (world->has_keys || !account.was_saved);
	bool is_barred = false, must_wait = false, is_true = false, is_new[LINES];
	struct line_account *lines = account.lines[number];
	long long now = world->now;

	for (int i = 0; i < section->line_count; i++) {
		is_new[i] = follow_line(&lines[i], &section->lines[i], section->after_seconds, now);
		if (section->lines[i].is_alarm)
			continue;
		is_barred |= lines[i].verdict == NAY && !lines[i].is_in_force;
		must_wait |= lines[i].verdict == AYE && !lines[i].is_in_force;
		must_wait |= lines[i].verdict == NOT_READ && now - lines[i].excused_ms < 10000;
	}

	for (int i = 0; i < section->line_count; i++) {
		const struct planned_line *planned = &section->lines[i];
		struct line_account *line = &lines[i];
		bool is_armed = planned->is_alarm && !is_barred && !must_wait;

		if (is_armed && !line->bell && line->is_in_force &&
		    (line->verdict >= NAY || is_new[i])) {
			line->bell = SOUNDS;
			findings->has_begun[number] = true;
			tally.rang++;
		}
		if ((is_barred || !line->is_in_force) && !(may_latch && line->bell == SOUNDS))
			line->bell = SILENT;

		is_true |= line->bell && line->verdict == AYE && !is_barred;
		if (!planned->is_alarm || is_barred)
			continue;

		if ((is_armed || account.could_not_judge[planned->source]) &&
		    line->verdict == NO_VERDICT &&
		    world->now - line->excused_ms >= max(60, planned->fresh_seconds) * 1000)
			findings->cannot_judge[planned->source] = true;
		if ((is_armed || line->bell) && planned->test == TEST_MISSING &&
		    line->verdict == AYE)
			findings->is_missed[planned->source] = true;
	}
	account.may_be_frozen[number] = section->latches && !is_true;
}

static void follow_alarms(const struct world *world, struct findings *findings)
{
	for (int i = 0; i < SECTIONS; i++)
		if (account.plan->sections[i].is_in_file)
			follow_section(world, i, findings);

	for (int i = 0; i <= SOURCES; i++) {
		bool is_due = i == SOURCES ? account.typo_line :
					     findings->cannot_judge[i] && !findings->is_missed[i];

		findings->has_begun[NO_READING + i] = is_due && !account.built_in[i];
		tally.no_readings += i < SOURCES && findings->has_begun[NO_READING + i];
		account.built_in[i] = is_due ? account.built_in[i] ?: SOUNDS : SILENT;
	}
	memcpy(account.could_not_judge, findings->cannot_judge, sizeof(account.could_not_judge));
	account.was_saved = false;
}

static bool sounds(int alarm)
{
	if (alarm >= NO_READING)
		return account.built_in[alarm - NO_READING] == SOUNDS;

	for (int i = 0; i < LINES && alarm != NOTHING; i++)
		if (account.lines[alarm][i].bell == SOUNDS)
			return true;

	return false;
}

static void mark_heard(int alarm)
{
	if (alarm >= NO_READING)
		account.built_in[alarm - NO_READING] = HEARD;
	for (int i = 0; i < LINES && alarm < NO_READING; i++)
		if (account.lines[alarm][i].bell == SOUNDS)
			account.lines[alarm][i].bell = HEARD;
}

static int identify(const char *glass)
{
	for (int i = 0; i < SOURCES && !strncmp(glass, "No reading|", 11); i++)
		if (!strcmp(glass + 11, source_names[i]))
			return NO_READING + i;
	if (!strncmp(glass, "lcd.pages:", 10))
		return TYPO;

	return *glass == 'S' ? atoi(glass + 1) : NOTHING;
}

/* A key comes in a step of its own, so an alarm that leaves the glass in that step was answered. */
static void check_answer(const struct world *world, const struct inputs *inputs, int shown)
{
	const struct key_event *key = &inputs->key;
	bool is_answered = world->out->mode != MODE_ALARM || shown != account.shown;
	bool is_fit = key->action == KEY_WENT_DOWN ||
		      (key->action == KNOB_TURNED && key->ms - account.step_ms >= 1000);
	bool was_read = account.seen_ms && key->ms - account.seen_ms >= 1000;

	if (account.mode != MODE_ALARM || !key->action)
		return;

	if (is_answered) {
		require(world, is_fit && was_read, "a key has answered an alarm that was not read");
		mark_heard(account.shown);
	} else if (key->ms - account.saved_ms >= 1000) {
		require(world, !is_fit || !was_read, "an alarm that was read was not answered");
	}
	tally.answered += is_answered;
	tally.not_answered += !is_answered;
}

static void check_top(const struct world *world, int shown, const struct findings *findings)
{
	const struct outputs *out = world->out;
	bool must_be_on_top = false, has_begun = false;

	for (int i = 0; i < ALARMS; i++) {
		must_be_on_top |= sounds(i) && (world->has_keys || i < NO_READING);
		has_begun |= findings->has_begun[i];
	}

	require(world, !must_be_on_top || out->mode == MODE_ALARM,
		"an alarm rings, and is not on top");
	if (out->mode != MODE_ALARM)
		return;

	require(world, sounds(shown), "what is on top is no ringing alarm");
	require(world, !has_begun || findings->has_begun[shown], "a new alarm is not shown");
	require(world, world->can_be_red ? out->light_is_on && out->colour == 0xff0000 :
					   out->light_is_on || out->wake_ms <= world->now + 500,
		"an alarm is not lit");
}

static void note_press(const struct inputs *inputs)
{
	const struct key_event *key = &inputs->key;
	bool is_late = account.left_ms && key->ms - account.left_ms < 300;
	struct allowed_press press = { key->key, account.shown, account.shown };

	if (account.mode != MODE_PAGE || inputs->screen.cover != UNCOVERED)
		press.key = PRESS_NONE;
	if (is_late)
		press.page = account.left_page;
	if (is_late && !account.left_is_unsure)
		press.other_page = account.left_page;

	assert(account.press_count < MAX_PRESSES);
	account.presses[account.press_count++] = press;
	if (key->action == KEY_WENT_DOWN)
		account.down = press;
}

static bool has_allowed_press(const char *command)
{
	const char *name = (strchr(command, '-') ?: strchr(command, ' ')) + 1;
	int page = atoi(command);

	for (const struct allowed_press *press = account.presses;
	     press < account.presses + account.press_count; press++)
		if (press->key && !strcmp(key_names[press->key], name) &&
		    (page == press->page || page == press->other_page))
			return true;

	return false;
}

/* A command of a list waits for a reading, which takes no time here. */
static bool is_idle(const struct world *world)
{
	return !account.command_runs && world->now > account.busy_ms;
}

/* Once no command runs or waits, only the key that is down can still start one. */
static void check_command(const struct world *world, const struct inputs *inputs)
{
	const char *command = world->out->actions.order.command;

	require(world, !command || *command == 'm' || has_allowed_press(command),
		"a key has run the command of another page");
	tally.commands += !!command;

	account.command_runs = command || (account.command_runs && !inputs->command_has_ended);
	if (inputs->command_has_ended || inputs->key.action)
		account.busy_ms = world->now;
	if (!is_idle(world))
		return;

	account.presses[0] = account.down;
	account.press_count = account.key_is_down;
}

static void check_age(const struct world *world, int shown, const char *glass)
{
	const char *row = strchr(glass, '|');
	const struct planned_section *section;

	if (shown == NOTHING || shown >= SECTIONS || !row)
		return;

	section = &account.plan->sections[shown];
	if (!section->shown_fresh_seconds || (account.may_be_frozen[shown] && sounds(shown)))
		return;

	tally.old_values += !isdigit(row[1]);
	require(world, !isdigit(row[1]) || world->now - serial_written_ms[serial_of(row)] <=
					   section->shown_fresh_seconds * 1000,
		"a value is older than its fresh");
}

static void note_glass(const struct world *world, const struct inputs *inputs, int shown,
		       const struct findings *findings)
{
	enum mode mode = world->out->mode;
	bool is_seen = mode == MODE_ALARM && inputs->screen.alarm_is_seen;

	if (!is_seen || shown != account.shown || findings->has_begun[shown])
		account.seen_ms = 0;
	if (is_seen && !account.seen_ms)
		account.seen_ms = world->now;

	if (shown != account.shown || mode != account.mode) {
		account.left_page = account.shown;
		account.left_ms = mode == MODE_PAGE && account.mode == MODE_PAGE ? world->now : 0;
		account.left_is_unsure = inputs->key.action || account.key_is_down ||
					 inputs->screen.cover != UNCOVERED ||
					 account.shown == NOTHING ||
					 world->now <= account.saved_ms + 100;
	} else if (inputs->key.action) {
		account.left_is_unsure = true;
	}
	account.shown = shown;
	account.mode = mode;
}

void checker_check_step(struct world *world, const struct inputs *inputs)
{
	char *glass __free(string) = world_glass(world);
	const struct key_event *key = &inputs->key;
	struct findings findings = { };
	int shown = identify(glass);

	tally.steps++;
	check_answer(world, inputs, shown);
	if (key->action == KEY_WENT_DOWN || key->action == KNOB_TURNED)
		note_press(inputs);
	if (key->action == KNOB_TURNED)
		account.step_ms = key->ms;
	else if (key->action)
		account.key_is_down = key->action == KEY_WENT_DOWN;

	for (int i = 0; i < inputs->reading_count; i++)
		note_reading(world, &inputs->readings[i]);
	follow_alarms(world, &findings);

	check_top(world, shown, &findings);
	check_age(world, shown, glass);
	check_command(world, inputs);
	note_glass(world, inputs, shown, &findings);
	menu_checker_check_step(world, inputs, is_idle(world));
}

/* Make a step with no input before the engine's time to wake. It must change nothing. */
void checker_check_idle_step(struct world *world)
{
	const struct outputs before = *world->out, *after = world->out;
	struct request requests[MAX_FEEDS];
	int count = world->pages->source_count;
	bool is_same;

	memcpy(requests, before.requests, count * sizeof(*requests));
	world_step(world, (struct inputs) { });

	is_same = !memcmp(&before.frame, &after->frame, sizeof(before.frame)) &&
		  before.mode == after->mode && before.colour == after->colour &&
		  before.light_is_on == after->light_is_on &&
		  before.light_percent == after->light_percent &&
		  before.wants_keys == after->wants_keys &&
		  before.keeps_keys == after->keeps_keys;
	is_same &= !after->actions.order.command && !after->actions.then &&
		   !after->actions.variable && !after->actions.clears_text &&
		   !after->actions.raises_alarm;
	for (int i = 0; i < count; i++)
		is_same &= requests[i].is_wanted == after->requests[i].is_wanted &&
			   requests[i].read_ms == after->requests[i].read_ms;
	require(world, is_same, "something has changed before the time to wake");
	tally.idle_steps++;
}
