// SPDX-License-Identifier: GPL-2.0-only
/* The sources of the pages: start the readings that the engine asks for, and collect them. */

#include "private.h"

#include <sys/mman.h>

/* The counters of a rate are dropped if they have not been read for this long past their period. */
#define STALE_SECONDS	15
#define MAX_LOGGED	4
/*
 * A child is started at most this often for one file, and at most so many at a time for
 * all files.
 */
#define FILE_GAP_MS	20
#define FILES_AT_ONCE	16

struct source {
	const struct source_spec *spec;
	struct reader reader;
	struct job job;
	/* A variable has a running file and a kept one. A file uses only the first watch. */
	struct watch watches[2];
	/* A watch has fired since the last reading began. */
	bool has_changed;
	/* For a file: its writers, and when to see whether it is still empty or missing, or 0. */
	struct rewrite rewrite;
	long long look_again_ms;
	/* When the last reading began, and the earliest time for the next. */
	long long started_ms, not_before_ms;
	/* The remark that was last logged, and how many have been. */
	char *logged;
	int log_count;
	/* The next one in sources.retired. */
	struct source *next;
};

static void retire(struct sources *sources, struct source *source, struct loop *loop)
{
	for (size_t i = 0; i < ARRAY_SIZE(source->watches); i++)
		watch_replace(&source->watches[i], loop, 0);
	rewrite_watch(&source->rewrite, sources->quiet_inotify, 0);
	job_cancel(&source->job);
	source->next = sources->retired;
	sources->retired = source;
}

/* Free the retired sources whose children have ended, or with @all every one. */
static void free_retired(struct sources *sources, bool all)
{
	for (struct source **link = &sources->retired, *source; (source = *link);) {
		if (!child_reap(&source->job.child) && !all) {
			link = &source->next;
			continue;
		}

		*link = source->next;
		job_free(&source->job);
		if (source->reader.list)
			munmap(source->reader.list, LIST_BYTES);
		free(source->logged);
		free(source);
	}
}

/* Take the sources of new pages. One that the old pages had too goes on undisturbed. */
void sources_load(struct sources *sources, struct source_spec *const *specs, int count,
		  struct loop *loop)
{
	struct source **all = xcalloc(count + 1, sizeof(*all));

	for (int i = 0; i < count; i++) {
		int former = specs[i]->former_index;

		if (former >= 0) {
			all[i] = sources->all[former];
			sources->all[former] = NULL;
		} else {
			all[i] = xcalloc(1, sizeof(*all[i]));
			all[i]->job.fd = -1;
			all[i]->reader.list = specs[i]->has_list ? xshare(LIST_BYTES) : NULL;
		}
		all[i]->spec = specs[i];
		all[i]->reader.argument = specs[i]->argument;
	}

	for (int i = 0; i < sources->count; i++)
		if (sources->all[i])
			retire(sources, sources->all[i], loop);
	free(sources->all);
	sources->all = all;
	sources->count = count;
	sources->readings = xrealloc(sources->readings, count + 1, sizeof(*sources->readings));
}

static void follow_writers(struct sources *sources)
{
	char events[4096] __attribute((__aligned__(sizeof(int))));
	const struct inotify_event *event;
	ssize_t length = sizeof(events);

	while (sources->quiet_inotify > 0 && length == sizeof(events)) {
		length = read(sources->quiet_inotify, events, sizeof(events));
		for (ssize_t next = 0; next < length; next += sizeof(*event) + event->len) {
			event = (const void *)(events + next);
			for (int i = 0; i < sources->count; i++)
				rewrite_note_event(&sources->all[i]->rewrite, event);
		}
	}
}

/* Find out what has happened during the last wait. Call this once after each. */
void sources_check(struct sources *sources, const struct moment *now, struct loop *loop)
{
	free_retired(sources, false);
	follow_writers(sources);
	sources->files_started = 0;
	for (int i = 0; i < sources->count; i++) {
		struct source *source = sources->all[i];

		job_check(&source->job, source->spec, now->ms);
		for (size_t j = 0; j < ARRAY_SIZE(source->watches); j++)
			source->has_changed |= watch_has_fired(&source->watches[j], loop);
		source->reader.is_local &= !loop->mounts_changed;
	}
}

/* When the next reading is to start, or 0 for not yet. */
static long long start_time(const struct source *source, const struct request *request)
{
	long long ms = request->read_ms;

	if (!request->is_wanted || source->job.state)
		return 0;
	if (source->look_again_ms)
		ms = min(ms, source->look_again_ms);
	if (source->spec->is_watched && source->has_changed)
		ms = source->started_ms;
	/* A child that was stopped at its time limit is taken to hang only after its grace. */
	if (ms && source->job.child.pid)
		ms = max(ms, source->job.limit_ms + 2 * GRACE_MS);

	return ms ? max(ms, source->not_before_ms) : 0;
}

static bool is_file(const struct source_spec *spec)
{
	return spec->field->flags & FIELD_FILE && spec->argument;
}

/* Read a field that never blocks. A rate has no value until its second reading. */
static void read_at_once(struct source *source, struct loop *loop)
{
	const struct source_spec *spec = source->spec;
	struct reader *reader = &source->reader;
	long long stale_ms = source->started_ms + (spec->period + STALE_SECONDS) * 1000LL;
	bool is_first = !source->started_ms || reader->now.ms > stale_ms;

	if (spec->is_watched && spec->field->flags & FIELD_VARIABLE) {
		watch_stored_value(&source->watches[0], loop, STORE_RUNNING, spec->argument);
		watch_stored_value(&source->watches[1], loop, STORE_KEPT, spec->argument);
	}
	if (is_first)
		reader->counted_of = 0;

	reader_begin(reader);
	spec->field->read(reader);
	if (is_first && spec->field->flags & FIELD_RATE && reader->value.presence == ABSENT)
		value_clear(&reader->value, UNREAD);
}

/* Any file may be on a network disk that is dead, until a child has found that it is not. */
static bool may_block(const struct source *source)
{
	const struct source_spec *spec = source->spec;

	return spec->is_slow ||
	       (is_file(spec) && (!source->reader.is_local || is_link(spec->argument)));
}

/* Returns true if the reading is complete already. */
static bool start_reading(struct sources *sources, struct source *source, struct loop *loop)
{
	const struct source_spec *spec = source->spec;
	struct reader *reader = &source->reader;
	bool needs_child = may_block(source);
	int err = 0;

	if (needs_child && is_file(spec)) {
		source->not_before_ms = reader->now.ms + FILE_GAP_MS;
		if (++sources->files_started > FILES_AT_ONCE)
			return false;
	}

	if (is_file(spec) && sources->quiet_inotify <= 0)
		sources->quiet_inotify = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	reader->waking_inotify = is_file(spec) ? loop_inotify(loop) : -1;
	reader->quiet_inotify = is_file(spec) ? sources->quiet_inotify : -1;
	if (reader->list)
		list_clear(reader->list);
	if (source->job.child.pid)
		value_fail(&reader->value, "its last reading hangs, and cannot be stopped");
	else if (needs_child)
		err = job_start(&source->job, spec, reader);
	else
		read_at_once(source, loop);
	if (err)
		value_fail(&reader->value, "no process can be started: %s", strerror(-err));
	source->started_ms = reader->now.ms;
	source->has_changed = false;

	return !source->job.state;
}

static void finish_file(const struct sources *sources, struct source *source, struct loop *loop)
{
	struct reader *reader = &source->reader;

	watch_replace(&source->watches[0], loop, reader->waking_watch);
	rewrite_watch(&source->rewrite, sources->quiet_inotify, reader->quiet_watch);
	source->look_again_ms = rewrite_bridge(&source->rewrite, reader);
	reader->found_nothing = false;
}

/* Returns the lines of a whole reading, or NULL if it has failed or its file is being written. */
static const struct list *finish_list(struct source *source)
{
	struct value *value = &source->reader.value;
	struct list *list = source->reader.list;

	if (!list || value->presence == FAILED || source->rewrite.lost_ms)
		return NULL;

	list_end(list);
	if (list->has_inner_cr)
		value_remark(value, "a line has a CR in it: only LF or CR LF ends a line");
	if (list->has_cut_line)
		value_remark(value, "a line is cut at %d bytes", VALUE_BYTES);
	if (list->has_more_lines)
		value_remark(value, "the lines after the first %d are left out", list->count);

	return list;
}

/* Say once why a reading is of no use. */
static void log_remark(struct source *source, const struct reading *reading)
{
	const struct value *value = &reading->value;
	const char *remark = value->remark;

	if (!*remark && source->spec->needs_number && reading->kind != READING_EARLY &&
	    value->presence == PRESENT && isnan(value->number))
		remark = "its text has no clear number: pick the number out with awk or jq";
	if (!*remark || source->log_count == MAX_LOGGED || !strcmp(remark, source->logged ?: ""))
		return;

	warnx("{%s}: %s", source->spec->name, remark);
	free(source->logged);
	source->logged = xstrdup(remark);
	source->log_count++;
}

static bool read_source(struct sources *sources, struct source *source,
			const struct request *request, struct reading *reading, struct loop *loop)
{
	struct reader *reader = &source->reader;
	long long start_ms = start_time(source, request);

	if (!request->is_wanted)
		source->rewrite.value.presence = UNREAD;

	if (start_ms && reader->now.ms >= start_ms) {
		if (!start_reading(sources, source, loop))
			return false;
		reading->kind = READING_WHOLE;
		reading->started_ms = source->started_ms;
	} else if (!job_take(&source->job, source->spec, reader, reading)) {
		return false;
	}

	if (is_file(source->spec))
		finish_file(sources, source, loop);
	reading->source = source->spec->index;
	reading->list = reading->kind == READING_WHOLE ? finish_list(source) : NULL;
	reading->value = reader->value;
	log_remark(source, reading);

	return true;
}

/*
 * Start the readings that are due, and put up to one result of each source in sources->readings.
 * Returns how many there are. Call this again until there are none.
 */
int sources_read(struct sources *sources, const struct request *requests, const struct moment *now,
		 struct loop *loop)
{
	int count = 0;

	for (int i = 0; i < sources->count; i++) {
		sources->all[i]->reader.now = *now;
		count += read_source(sources, sources->all[i], &requests[i],
				     &sources->readings[count], loop);
	}

	return count;
}

/* Have the loop wake when a reading is to start or can be taken. */
void sources_watch(const struct sources *sources, const struct request *requests,
		   const struct moment *now, struct loop *loop)
{
	long long second_ms = now->ms - now->utc_ms % 1000;

	for (int i = 0; i < sources->count; i++) {
		const struct source *source = sources->all[i];

		loop_wake_at(loop, start_time(source, &requests[i]));
		/* Most pages wake each second anyway, so a routine reading is collected then. */
		if (source->job.state && !requests[i].is_awaited &&
		    source->started_ms >= second_ms)
			loop_wake_at(loop, second_ms + 1000);
		else
			job_watch(&source->job, now->ms, loop);
	}
	for (const struct source *source = sources->retired; source; source = source->next)
		child_watch(&source->job.child, loop);
}

/* End all children, and wait a little for them. */
void sources_stop(struct sources *sources, struct loop *loop)
{
	long long end_ms = now_ms() + 2 * GRACE_MS;

	sources_load(sources, NULL, 0, loop);
	for (struct source *source = sources->retired; source; source = source->next)
		child_wait(&source->job.child, max(end_ms - now_ms(), 0));
	free_retired(sources, true);
	free(sources->all);
	free(sources->readings);
}
