/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_SOURCES_PRIVATE_H
#define LCDCTL_SOURCES_PRIVATE_H

#include <sys/stat.h>

#include "sources.h"

/* No more than this is read of a file or of a command for one reading. */
#define FLOOD_BYTES		(1024 * 1024)

/* What the function of a field works on. A child that reads a field sends all of this back. */
struct reader {
	/* What follows the colon of the field, or NULL. */
	const char *argument;
	struct moment now;
	struct value value;
	/* Where all of the lines go, or NULL. A child shares this memory with the player. */
	struct list *list;

	/* For a rate: two counters at the last reading. The second is 0 if there was none. */
	double counted, counted_of;

	/* For a file: what tells whether it has been written since the last look, and when. */
	struct file_age {
		ino_t inode;
		struct timespec modified;
		long long written_ms, looked_ms;
	} age;
	/*
	 * The file that is read gets a watch in each of these, unless they are -1. One wakes the
	 * loop. The other also reports each write, and is read only when the loop is awake.
	 */
	int waking_inotify, quiet_inotify;
	int waking_watch, quiet_watch;
	/* The file was missing, or is an ordinary one and was empty. */
	bool found_nothing;
	/* The path cannot block, so the next reading needs no child. */
	bool is_local;

	/* For a sensor: the folder of the device that was read first, or an empty string. */
	char device[PATH_BYTES];
	/* Two DS18B20s have fitted the sensor's name, so neither is ever read. */
	bool is_ambiguous;
};

/* Start a reading with no value. */
static inline void reader_begin(struct reader *reader)
{
	value_clear(&reader->value, ABSENT);
	reader->value.written_ms = reader->now.ms;
	reader->waking_watch = 0;
	reader->quiet_watch = 0;
	reader->found_nothing = false;
}

/* trust.c */

int open_trusted(const char *path, int flags);
const char *open_fault(int err);

/* sensors.c */

char *find_sensor(struct reader *reader);
bool is_one_wire(const char *path);

/* files.c, temperature.c, disk.c and network.c */

int read_start_of_file(struct reader *reader, const char *path, char text[VALUE_BYTES + 1]);
bool is_link(const char *path);
void read_text_file(struct reader *reader);
void read_variable(struct reader *reader);
void read_temperature(struct reader *reader);
void read_disk(struct reader *reader);
void read_free_space(struct reader *reader);
void read_address(struct reader *reader);
void read_received(struct reader *reader);
void read_sent(struct reader *reader);

/* rewrite.c */

/* What is known of a file's writers; all zero at first. */
struct rewrite {
	/* The last value that was given out, or UNREAD if the file is not being read. */
	struct value value;
	/* Since when the file has been found empty or missing, and since when also closed; or 0. */
	long long lost_ms, closed_ms;
	int watch_id;
	/* The file has been changed, and has not been closed since. */
	bool is_open;
};

void rewrite_note_event(struct rewrite *rewrite, const struct inotify_event *event);
void rewrite_watch(struct rewrite *rewrite, int inotify, int id);
long long rewrite_bridge(struct rewrite *rewrite, struct reader *reader);

/* shell.c */

/* How long a command has to end once it is told to, before it is killed. */
#define GRACE_MS		1000

int keep_command(const char *command);

/* output.c */

/* So many lines may wait to be taken. If a condition must judge each, it is the larger number. */
#define FEW_LINES		8
#define MANY_LINES		256

/* The lines that a command has printed, and that have not been taken yet. */
struct output {
	/* A ring of allocated lines. With more than @room of them, the oldest are dropped. */
	char *lines[MANY_LINES];
	int first, count, room;
	bool has_dropped;
	/* The line that is being printed. */
	char open_line[VALUE_BYTES + 1];
	size_t length;
	/* Only the first line counts, as for {cmd:}. */
	bool keeps_only_first;
	/* The command has printed a line, which may have been empty. */
	bool has_line;
	/* When the bytes came that were added last, and the last line that was not empty. */
	long long added_ms, line_ms;
};

void output_add(struct output *output, const char *bytes, size_t count, long long now);
void output_end(struct output *output);
char *output_take(struct output *output);

/* job.c */

/* A child that runs the command of a field, or reads a field that may block. */
struct job {
	struct child child;
	/* The file from which the child's output is read, or -1. */
	int fd;
	/* NULL unless the child runs a command. */
	struct output *output;
	/* Where all of the command's lines go as well, or NULL. */
	struct list *list;
	long long started_ms;
	/* When the child is stopped, or a {follow:} is taken to have no line; or 0 for never. */
	long long limit_ms;
	/* How many more bytes may be read, and when that was worked out. */
	long long allowance, allowed_ms;
	/* Until when the file is left alone, because the command floods. */
	long long paused_ms;
	/* A reading is under way, or has ended and is yet to be taken. */
	enum { JOB_IDLE, JOB_RUNNING, JOB_ENDED, JOB_LATE } state;
	/* The command's last line was not empty. */
	bool has_value;
	/* A child has been started for this source before. */
	bool has_run;
};

int job_start(struct job *job, const struct source_spec *spec, struct reader *reader);
void job_check(struct job *job, const struct source_spec *spec, long long now);
bool job_take(struct job *job, const struct source_spec *spec, struct reader *reader,
	      struct reading *reading);
void job_watch(const struct job *job, long long now, struct loop *loop);
void job_cancel(struct job *job);
void job_free(struct job *job);

#endif
