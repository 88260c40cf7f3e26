/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_SOURCES_PRIVATE_H
#define LCDCTL_SOURCES_PRIVATE_H

#include <sys/stat.h>

#include "sources.h"

/* What the function of a field works on. A child that reads a field sends all of this back. */
struct reader {
	/* What follows the colon of the field, or NULL. */
	const char *argument;
	struct moment now;
	struct value value;

	/* For a rate: two counters at the last reading. The second is 0 if there was none. */
	double counted, counted_of;
};

/* trust.c */

int open_trusted(const char *path, int flags);
const char *open_fault(int err);

/* files.c, temperature.c, disk.c and network.c */

void read_text_file(struct reader *reader);
void read_variable(struct reader *reader);
void read_temperature(struct reader *reader);
void read_disk(struct reader *reader);
void read_free_space(struct reader *reader);
void read_address(struct reader *reader);
void read_received(struct reader *reader);
void read_sent(struct reader *reader);

/* shell.c */

/* How long a command has to end once it is told to, before it is killed. */
#define GRACE_MS		1000

int keep_command(const char *command);

/* output.c */

#define KEPT_LINES		8

/* The lines that a command has printed, and that have not been taken yet. */
struct output {
	/* A ring. The line after the whole ones is the one that is being printed. */
	char lines[KEPT_LINES + 1][VALUE_BYTES + 1];
	int first, count;
	size_t length;
	/* Only the first line counts; that line has come. */
	bool keeps_only_first, has_line;
};

void output_add(struct output *output, const char *bytes, size_t count);
void output_end(struct output *output);
const char *output_take(struct output *output);

/* job.c */

/* A child that runs the command of a field, or reads a field that may block. */
struct job {
	struct child child;
	/* The file from which the child's output is read, or -1. */
	int fd;
	/* NULL unless the child runs a command. */
	struct output *output;
	long long started_ms;
	/* When the child is stopped, or 0 for never. */
	long long limit_ms;
	/* How much more may be read, and until when the file is left alone because it floods. */
	long long allowance, paused_ms;
	/* A reading is under way, or has ended and is yet to be taken. */
	enum { JOB_IDLE, JOB_RUNNING, JOB_ENDED, JOB_LATE } state;
	/* The child has given a line or a value; a child has run before. */
	bool has_value, has_run;
};

int job_start(struct job *job, const struct source_spec *spec, struct reader *reader);
void job_check(struct job *job, const struct source_spec *spec, long long now);
bool job_take(struct job *job, const struct source_spec *spec, struct reader *reader,
	      struct reading *reading);
void job_watch(const struct job *job, long long now, struct loop *loop);
void job_cancel(struct job *job);
void job_free(struct job *job);

#endif
