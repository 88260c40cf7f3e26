// SPDX-License-Identifier: GPL-2.0-only
/* When a field is read, and whether its value is news. */

#include "private.h"

#define QUICK_SECONDS	1
#define SLOW_SECONDS	3
#define COMMAND_MS	10000
/* A value that has not been renewed for this long past its period is not shown again. */
#define STALE_SECONDS	15
/* A command that prints more than this for one value floods, and its pipe is closed. */
#define FLOOD_BYTES	(1024 * 1024)
/* A command that keeps running and floods is read only this often. */
#define FLOOD_MS	50
/* A command that keeps running has had its first reading after this time, even with no line. */
#define FOLLOW_MS	3000
/* A child closes its pipe as it exits, just before it can be reaped. */
#define EXIT_MS		20
#define MAX_LOGGED	4

static bool is_slow(const struct field *field, const char *argument)
{
	return field->flags & FIELD_COMMAND || (field->flags & FIELD_SLOW && argument);
}

static long usual_period(const struct field *field, const char *argument)
{
	if (field->watch)
		return 0;

	return is_slow(field, argument) ? SLOW_SECONDS : QUICK_SECONDS;
}

/* Find or make the source for a use of a field. @period is 0 for the field's usual one. */
char *sources_add(struct sources *sources, const struct field *field, const char *argument,
		  long period, struct source **source)
{
	period = period ?: usual_period(field, argument);
	for (int i = 0; i < sources->count; i++) {
		*source = sources->all[i];
		if ((*source)->field == field &&
		    !strcmp((*source)->argument ?: "", argument ?: "")) {
			(*source)->period = min((*source)->period, period);
			return NULL;
		}
	}

	if (sources->count == MAX_SOURCES)
		return format("there are more than %d different fields", MAX_SOURCES);
	if (is_slow(field, argument) && ++sources->slow_count > MAX_SLOW_SOURCES)
		return format("there are more than %d commands, disks and sensors",
			      MAX_SLOW_SOURCES);

	*source = xcalloc(1, sizeof(**source));
	(*source)->field = field;
	(*source)->argument = argument ? xstrdup(argument) : NULL;
	(*source)->period = period;
	value_clear(&(*source)->value);
	sources->all[sources->count++] = *source;

	return NULL;
}

void sources_free(struct sources *sources)
{
	for (int i = 0; i < sources->count; i++) {
		struct source *source = sources->all[i];

		job_stop(&source->job);
		free(source->argument);
		free(source->news);
		free(source->logged);
		free(source);
	}
}

void source_make_due(struct source *source)
{
	source->again = true;
}

static bool is_due(const struct source *source, long long second)
{
	return source->again || !source->second || second < source->second ||
	       second - source->second >= source->period;
}

/* Take the first line of a command or, if it keeps running, the last. */
static void read_lines(struct source *source, struct loop *loop)
{
	bool follows = source->field->flags & FIELD_FOLLOWS;
	struct job *job = &source->job;
	const char *taken = NULL;
	size_t count;

	if (now_ms() < job->paused_ms) {
		loop_wake_at(loop, job->paused_ms);
		return;
	}

	count = input_read(&job->input);
	job->bytes_read += count;
	for (const char *line; (line = input_line(&job->input));)
		if (follows || (!taken && !source->has_printed))
			taken = line;
	if (taken) {
		value_set_line(&source->value, taken);
		source->has_printed = true;
		source->ready = true;
	}

	if (job->input.ended || (!follows && job->bytes_read > FLOOD_BYTES)) {
		job_close_output(job);
	} else if (follows && count > sizeof(job->input.raw) / 2) {
		job->paused_ms = now_ms() + FLOOD_MS;
		loop_wake_at(loop, job->paused_ms);
	} else {
		loop_watch(loop, job->output, POLLIN);
	}
}

static void read_value(struct source *source, struct loop *loop)
{
	struct value value;
	ssize_t count = read(source->job.output, &value, sizeof(value));

	if (count < 0) {
		loop_watch(loop, source->job.output, POLLIN);
		return;
	}

	if (count == sizeof(value)) {
		source->value = value;
		source->has_printed = true;
	}
	job_close_output(&source->job);
}

static void end_reading(struct source *source, long long second, int status)
{
	bool follows = source->field->flags & FIELD_FOLLOWS;

	if (follows || !source->has_printed)
		value_clear(&source->value);
	if (status && !source->job.is_late && (follows || !source->has_printed))
		value_fail(&source->value, "it ended with status %d", status);
	source->ready = true;
	/* The period counts from the end of a reading that has outlasted a pass. */
	if (second > source->second + 1)
		source->second = second;
}

static void tend_job(struct source *source, long long second, struct loop *loop)
{
	bool follows = source->field->flags & FIELD_FOLLOWS, was_open = source->job.output >= 0;
	struct job *job = &source->job;
	int status;

	if (was_open && job->runs_command)
		read_lines(source, loop);
	else if (was_open)
		read_value(source, loop);

	if (job->output < 0 && job_reap(job, was_open ? EXIT_MS : 0, &status)) {
		end_reading(source, second, status);
	} else if (follows) {
		source->ready |= now_ms() >= job->started_ms + FOLLOW_MS;
	} else if (!job->is_late && now_ms() >= job->started_ms + COMMAND_MS) {
		job->is_late = true;
		job_cancel(job);
		end_reading(source, second, 0);
		value_fail(&source->value, "it was stopped after %d s", COMMAND_MS / 1000);
	}
}

/*
 * Only a command's first run may print errors, so that a mistake is seen but does not fill the log.
 */
static void start_job(struct source *source)
{
	if (source->field->flags & FIELD_COMMAND)
		job_start_command(&source->job, source->argument, source->has_run);
	else
		job_start_reader(&source->job, source);
	source->has_printed = false;
	source->has_run = true;

	if (source->job.pid)
		return;

	end_reading(source, source->second, 0);
	value_fail(&source->value, "no process can be started");
}

static void start_reading(struct source *source, long long second, struct loop *loop)
{
	const struct field *field = source->field;
	bool is_first = !source->second || second - source->second > source->period + STALE_SECONDS;
	bool is_awaited = is_first || source->again || field->flags & FIELD_FOLLOWS;

	source->second = second;
	source->again = false;
	if (is_first) {
		value_clear(&source->value);
		source->counted_of = 0;
		source->ready = false;
	}

	if (is_slow(field, source->argument)) {
		start_job(source);
		/* A routine reading is taken in the next second's pass, which saves a wake-up. */
		if (source->job.pid && is_awaited)
			loop_watch(loop, source->job.output, POLLIN);
		return;
	}

	if (field->watch && !source->period)
		field->watch(source, loop);
	value_clear(&source->value);
	field->read(source);
	source->ready = !(field->flags & FIELD_RATE && is_first);
}

static void log_fault(struct source *source)
{
	const char *fault = source->value.fault;

	if (!*fault || source->log_count == MAX_LOGGED || !strcmp(fault, source->logged ?: ""))
		return;

	warnx("{%s:%s}: %s", source->field->name, source->argument ?: "", fault);
	free(source->logged);
	source->logged = xstrdup(fault);
	source->log_count++;
}

/* Whether two texts differ in more than their numbers. */
static bool differ_in_words(const char *one, const char *other)
{
	static const char numerals[] = "0123456789.-";

	for (;; one++, other++) {
		one += strspn(one, numerals);
		other += strspn(other, numerals);
		if (!*one || *one != *other)
			return *one != *other;
	}
}

/* A file is empty while a command writes it anew, so only a text that is there can be news. */
static void note_news(struct source *source)
{
	const struct value *value = &source->value;

	if (!(source->field->flags & FIELD_NEWS) || value->presence != PRESENT || !*value->text ||
	    !strcmp(value->text, source->news ?: ""))
		return;

	/* Only new words restart scrolling: a number may change each second, before a row ends. */
	source->news_ms = now_ms();
	if (differ_in_words(value->text, source->news ?: ""))
		source->changed_ms = source->news_ms;
	free(source->news);
	source->news = xstrdup(value->text);
}

/*
 * Take what the source's job has sent, and start a reading if the source is @wanted and due in this
 * @second of the wall clock. Call this once in a pass: it names what is to end the loop's next
 * wait.
 */
void source_update(struct source *source, bool wanted, long long second, struct loop *loop)
{
	if (source->job.pid)
		tend_job(source, second, loop);
	log_fault(source);

	wanted |= !!(source->field->flags & FIELD_FOLLOWS);
	if (wanted && !source->job.pid && is_due(source, second))
		start_reading(source, second, loop);
	log_fault(source);
	note_news(source);
}
