// SPDX-License-Identifier: GPL-2.0-only
/* Stand in for the player, its sources and the display, with a clock that the test moves. */

#include "world.h"

/* A {follow:} with no line has had its first reading after this time. */
#define FIRST_LINE_MS	3000

struct feed *world_feed(struct world *world, const char *name)
{
	for (int i = 0; i < world->feed_count; i++)
		if (!strcmp(world->feeds[i].name, name))
			return &world->feeds[i];

	assert(world->feed_count < MAX_FEEDS);
	world->feeds[world->feed_count].name = xstrdup(name);

	return &world->feeds[world->feed_count++];
}

/* From now on the field gives @text, or with NULL no value, unless it @fails. */
void world_write(struct world *world, const char *name, const char *text, bool fails)
{
	struct feed *feed = world_feed(world, name);

	free(feed->text);
	feed->text = text ? xstrdup(text) : NULL;
	feed->fails = fails;
	feed->has_changed = true;
	feed->written_ms = world->now;
}

void world_cover(struct world *world, enum other other)
{
	world->other = other;
	world->alarm_is_on_top = false;
	world->menu_is_on_top = false;
	world->shared_writes += other == OTHER_TEXT;
}

static struct moment moment_of(const struct world *world)
{
	long long wall_ms = world->now + world->wall_offset_ms;

	return (struct moment) { .ms = world->now, .utc_ms = wall_ms, .local_ms = wall_ms };
}

static struct feed *feed_of_variable(struct world *world, const char *name)
{
	char *field __free(string) = format("var:%s", name);

	return world_feed(world, field);
}

static void set_variable(struct world *world, const char *name, const char *text)
{
	world_write(world, feed_of_variable(world, name)->name, text, false);
}

static void set_first_values(struct world *world, const struct section *section)
{
	for (int i = 0; section->items && i < section->line_count; i++) {
		const struct item *item = &section->items[i];

		if (item->action == ITEM_EDITS && !feed_of_variable(world, item->argument)->text)
			set_variable(world, item->argument, item->first_value);
	}
}

/* Save the pages file. After a fault, the last good text goes on under an alarm. */
void world_save(struct world *world, const char *text)
{
	char *place __free(string) = NULL;
	struct script script = { .size = world->size, .text = text, .former = world->pages };
	struct moment now = moment_of(world);
	struct pages *pages;

	free(world->fault.cause);
	pages = pages_parse(&script, &world->fault);
	if (pages) {
		free(world->good_text);
		world->good_text = xstrdup(text);
	} else {
		place = format("lcd.pages:%d", world->fault.line);
		script.text = world->good_text;
		script.fault_place = place;
		script.fault_cause = world->fault.cause;
		pages = pages_parse(&script, &(struct fault) { });
	}

	for (int i = 0; i < pages->section_count; i++)
		set_first_values(world, pages->sections[i]);
	world->engine = world->engine ?: engine_new(&world->options);
	world->out = engine_outputs(world->engine);
	engine_load(world->engine, pages, &now);
	pages_free(world->pages);
	world->pages = pages;
	world_step(world, (struct inputs) { });
}

/* The code of the fields reads a temperature from a real file, and the machine from machine.c. */
static void read_really(struct feed *feed, const struct source_spec *source)
{
	struct reader *reader = &feed->reader;
	bool is_first = !reader->counted_of;

	if (source->field->flags & FIELD_FILE && source->argument) {
		unlink(source->argument);
		assert(!feed->text || !replace_file(source->argument, feed->text, 0600, false));
	}

	reader->argument = source->argument;
	reader->waking_inotify = -1;
	reader->quiet_inotify = -1;
	source->field->read(reader);
	if (is_first && source->field->flags & FIELD_RATE && reader->value.presence == ABSENT)
		value_clear(&reader->value, UNREAD);
}

static void make_value(struct world *world, struct feed *feed, const struct source_spec *source,
		       struct value *value)
{
	unsigned int flags = source->field->flags;
	bool is_written = flags & (FIELD_FILE | FIELD_VARIABLE) && source->argument;

	feed->reader.now = moment_of(world);
	reader_begin(&feed->reader);
	if (source->has_list) {
		feed->reader.list = feed->reader.list ?: xcalloc(1, LIST_BYTES);
		list_clear(feed->reader.list);
	}
	if (source->has_list && flags & FIELD_COMMAND && feed->text)
		list_add(feed->reader.list, feed->text, strlen(feed->text));

	if (feed->fails)
		value_fail(&feed->reader.value, "it fails");
	else if (!(flags & (FIELD_COMMAND | FIELD_VARIABLE)))
		read_really(feed, source);
	else if (feed->text)
		value_set_line(&feed->reader.value, feed->text);

	*value = feed->reader.value;
	if (is_written)
		value->written_ms = feed->text ? feed->written_ms : AGELESS;
}

/* When a reading of the source starts or gives something next, or 0. */
static long long next_event_of(struct world *world, const struct source_spec *source)
{
	const struct request *request = &world->out->requests[source->index];
	const struct feed *feed = world_feed(world, source->name);
	bool follows = source->field->flags & FIELD_FOLLOWS;

	if (!feed->started_ms && !request->is_wanted)
		return 0;
	if (!feed->started_ms)
		return feed->has_changed && source->is_watched ? world->now : request->read_ms;
	if (follows && feed->has_changed)
		return world->now;
	if (follows)
		return feed->has_printed ? 0 : feed->started_ms + FIRST_LINE_MS;
	if (source->field->flags & FIELD_COMMAND && feed->text && !feed->has_printed)
		return world->now;

	return feed->started_ms + feed->takes_ms;
}

/* Returns true if the source has a @reading now. */
static bool read_source(struct world *world, const struct source_spec *source,
			struct reading *reading)
{
	struct feed *feed = world_feed(world, source->name);
	bool follows = source->field->flags & FIELD_FOLLOWS;
	long long ms = next_event_of(world, source);

	if (!ms || ms > world->now)
		return false;
	if (!feed->started_ms) {
		feed->started_ms = world->now;
		feed->has_printed = follows && feed->reads;
		feed->reads++;
		return read_source(world, source, reading);
	}

	*reading = (struct reading) { .source = source->index, .started_ms = feed->started_ms };
	make_value(world, feed, source, &reading->value);
	if (follows && !feed->fails)
		reading->kind = READING_LINE;
	else if (!follows && world->now < feed->started_ms + feed->takes_ms)
		reading->kind = READING_EARLY;
	else
		feed->started_ms = 0;
	if (source->has_list && reading->kind == READING_WHOLE &&
	    reading->value.presence != FAILED) {
		list_end(feed->reader.list);
		reading->list = feed->reader.list;
	}
	feed->has_printed = true;
	feed->has_changed = false;

	return true;
}

static struct screen_state look_at_display(const struct world *world)
{
	static const enum cover covers[] = {
		[OTHER_TEXT] = UNDER_TEXT,
		[OTHER_LOCK] = UNDER_LOCK,
		[OTHER_NOTICE] = UNDER_SCREEN,
		[OTHER_URGENT] = UNDER_SCREEN,
	};
	struct screen_state screen = {
		.cover = covers[world->other],
		.shared_writes = world->shared_writes,
		.can_be_red = world->can_be_red,
	};

	screen.alarm_is_seen = world->out->mode == MODE_ALARM &&
			       (world->other != OTHER_URGENT || world->alarm_is_on_top);
	if (screen.alarm_is_seen && screen.cover != UNDER_LOCK)
		screen.cover = UNCOVERED;
	if (world->out->mode == MODE_OWN && world->other != OTHER_URGENT &&
	    (world->other != OTHER_NOTICE || world->menu_is_on_top))
		screen.cover = UNCOVERED;

	return screen;
}

/* Make one step with those @inputs, and with the time and the display as they are. */
void world_step(struct world *world, struct inputs inputs)
{
	const struct actions *actions = &world->out->actions;
	enum mode mode_before = world->out->mode;

	world->screen = look_at_display(world);
	inputs.now = moment_of(world);
	inputs.screen = world->screen;
	inputs.has_keys = world->has_keys;
	inputs.has_lone_button = world->has_lone_button;
	engine_step(world->engine, &inputs);

	if (actions->clears_text)
		world->other = OTHER_NONE;
	if (actions->variable)
		set_variable(world, actions->variable, actions->value);
	world->alarm_is_on_top |= actions->raises_alarm;
	world->menu_is_on_top |= world->out->mode == MODE_OWN && mode_before != MODE_OWN;
	if (world->after_step)
		world->after_step(world, &inputs);
}

static bool display_has_changed(const struct world *world)
{
	struct screen_state screen = look_at_display(world);

	return screen.cover != world->screen.cover ||
	       screen.alarm_is_seen != world->screen.alarm_is_seen ||
	       screen.shared_writes != world->screen.shared_writes;
}

/* Make steps until the engine has had all that there is at this time. */
void world_settle(struct world *world)
{
	static struct reading readings[MAX_FEEDS];

	for (;;) {
		bool is_due = world->out->wake_ms && world->out->wake_ms <= world->now;
		int count = 0;

		for (int i = 0; i < world->pages->source_count; i++)
			count += read_source(world, world->pages->sources[i], &readings[count]);
		if (!count && !is_due && !display_has_changed(world))
			return;

		world_step(world, (struct inputs) { .readings = readings, .reading_count = count });
	}
}

/* When the player would wake next by itself, or 0 for never. */
long long world_next_event(struct world *world)
{
	long long next = world->out->wake_ms;

	for (int i = 0; i < world->pages->source_count; i++) {
		long long ms = next_event_of(world, world->pages->sources[i]);

		if (ms && (!next || ms < next))
			next = ms;
	}

	return next;
}

/* The engine makes a step only when it has asked for one, or has an input. */
void world_run_until(struct world *world, long long ms)
{
	for (;;) {
		long long next;

		world_settle(world);
		next = world_next_event(world);
		if (world->now == ms)
			return;
		world->now = next && next < ms ? next : ms;
	}
}

/* The text of the frame, with | between rows and no blanks at their ends. A glyph is its number. */
char *world_glass(const struct world *world)
{
	const struct frame *frame = &world->out->frame;
	char text[WH_TEXT_MAX + 1], *end = text;

	for (unsigned int row = 0; row < frame->rows; row++) {
		for (unsigned int column = 0; column < frame->columns; column++) {
			u32 cell = frame->cells[row][column];

			if (cell & CELL_GLYPH)
				cell = UNKNOWN_GLYPH(cell % WH_SLOTS);
			end += wh_utf8_encode((u8 *)end, cell);
		}
		while (end > text && end[-1] == ' ')
			end--;
		*end++ = '|';
	}
	while (end > text && end[-1] == '|')
		end--;

	return format("%.*s", (int)(end - text), text);
}

void world_free(struct world *world)
{
	if (world->engine)
		engine_free(world->engine);
	pages_free(world->pages);
	for (int i = 0; i < world->feed_count; i++) {
		free(world->feeds[i].name);
		free(world->feeds[i].text);
		free(world->feeds[i].reader.list);
	}
	free(world->good_text);
	free(world->fault.cause);
}
