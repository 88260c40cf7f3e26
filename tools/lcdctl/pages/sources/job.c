// SPDX-License-Identifier: GPL-2.0-only
/* Children for the fields that may block. Each lasts for one reading, and writes to a pipe. */

#include "private.h"

#include <fcntl.h>
#include <pty.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#define LIMIT_SECONDS	10
/*
 * A command that keeps running may print this much at once. After that it is read only at the rate
 * below, with pauses, so that one which never stops takes little of the CPU.
 */
#define BURST_BYTES	(16 * 1024 * 1024)
#define BYTES_A_MS	100
#define PAUSE_MS	50
/* Lines that come faster than this are gathered, so that one pass takes several. */
#define GATHER_MS	3
/*
 * The highest rate of lines, even within the burst. At twice this rate the writer of a flood takes
 * so much of the CPU that a key's command is late. A lower rate delays the last line of a backlog.
 */
#define LINES_A_MS	100
/* A line costs as much time as so many bytes do, and counts as that many more. */
#define LINE_COST	100
/* One pass of the loop reads no more than this, so that a flood holds up no key. */
#define CHUNK_BYTES	4096
#define CHUNKS_A_PASS	4
/* A child that has ended has left no more than a pipe holds. */
#define CHUNKS_AT_END	32
/* A command that keeps running has had its first reading after this time, even with no line. */
#define FIRST_LINE_MS	3000
/* Wider than a value, so that no program folds or cuts its lines. */
#define TERMINAL_SIZE	4096

static bool follows(const struct source_spec *spec)
{
	return spec->field->flags & FIELD_FOLLOWS;
}

static void close_output(struct job *job)
{
	if (job->fd >= 0)
		close(job->fd);
	job->fd = -1;
}

/* Most programs hold their output back for a pipe, and write each line at once to a terminal. */
static bool open_terminal(int ends[2])
{
	struct winsize size = { .ws_row = TERMINAL_SIZE, .ws_col = TERMINAL_SIZE };
	struct termios raw;

	if (openpty(&ends[0], &ends[1], NULL, NULL, &size))
		return false;

	fcntl(ends[0], F_SETFD, FD_CLOEXEC);
	tcgetattr(ends[1], &raw);
	cfmakeraw(&raw);
	tcsetattr(ends[1], TCSANOW, &raw);

	return true;
}

/* Tell the programs that write to that terminal to use neither colours, a pager nor a buffer. */
static void ask_for_plain_output(void)
{
	setenv("TERM", "dumb", 1);
	setenv("PYTHONUNBUFFERED", "1", 1);
	setenv("NO_COLOR", "1", 1);
	setenv("PAGER", "cat", 1);
	setenv("GIT_PAGER", "cat", 1);
	setenv("SYSTEMD_PAGER", "cat", 1);
	unsetenv("COLUMNS");
	unsetenv("LINES");
}

/* In the child: make @output its standard output, and end with the process @parent. */
static void detach(int output, pid_t parent, struct reader *reader, int signal_at_its_end)
{
	int last_kept = STDERR_FILENO;

	dup2(output, STDOUT_FILENO);
	/*
	 * A reader keeps two more files. It has no use for its standard input, so one
	 * goes there.
	 */
	if (reader->waking_inotify >= 0) {
		reader->waking_inotify = dup2(reader->waking_inotify, STDIN_FILENO);
		reader->quiet_inotify = dup2(reader->quiet_inotify, last_kept + 1);
		last_kept = max(last_kept, reader->quiet_inotify);
	}
	/* Inherited files would keep the pages' screen and the devices of the keys open. */
	syscall(SYS_close_range, last_kept + 1, ~0U, 0);
	prctl(PR_SET_PDEATHSIG, signal_at_its_end);
	if (getppid() != parent)
		_exit(EXIT_FAILURE);
}

/* Only a command's first run may print errors, so that a mistake does not fill the log. */
static int run_command(const struct job *job, const char *command)
{
	if (job->has_run)
		dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDERR_FILENO);
	if (isatty(STDOUT_FILENO))
		ask_for_plain_output();

	return keep_command(command);
}

static int run_reader(const struct field *field, struct reader *reader)
{
	reader_begin(reader);
	field->read(reader);

	return write(STDOUT_FILENO, reader, sizeof(*reader)) < 0;
}

/* After a {follow:} has ended once, its reading stays failed until a line comes. */
static long long time_limit(const struct job *job, const struct source_spec *spec, long long now)
{
	if (follows(spec))
		return job->has_run ? 0 : now + FIRST_LINE_MS;
	if (spec->field->flags & FIELD_COMMAND)
		return now + max(spec->period, LIMIT_SECONDS) * 1000LL;

	return now + LIMIT_SECONDS * 1000;
}

/* Returns a negative errno if no child can be started. */
int job_start(struct job *job, const struct source_spec *spec, struct reader *reader)
{
	bool is_command = spec->field->flags & FIELD_COMMAND;
	pid_t parent = getpid(), pid;
	int ends[2];

	if (!(follows(spec) && open_terminal(ends)) && pipe2(ends, O_CLOEXEC))
		return -errno;

	pid = child_fork(&job->child);
	if (!pid) {
		detach(ends[1], parent, reader, is_command ? SIGTERM : SIGKILL);
		_exit(is_command ? run_command(job, spec->argument) :
				   run_reader(spec->field, reader));
	}
	close(ends[1]);
	if (pid < 0) {
		close(ends[0]);
		return pid;
	}

	job_free(job);
	*job = (struct job) {
		.child = job->child,
		.fd = ends[0],
		.list = reader->list,
		.started_ms = reader->now.ms,
		.limit_ms = time_limit(job, spec, reader->now.ms),
		.allowance = follows(spec) ? BURST_BYTES : FLOOD_BYTES,
		.allowed_ms = reader->now.ms,
		.state = JOB_RUNNING,
		.has_run = true,
	};
	fcntl(job->fd, F_SETFL, O_NONBLOCK);
	if (is_command) {
		job->output = xcalloc(1, sizeof(*job->output));
		job->output->room = FEW_LINES;
		job->output->keeps_only_first = !follows(spec);
	}

	return 0;
}

/* Read once from a command, or close its pipe if it floods. Returns whether more may be waiting. */
static bool read_output(struct job *job, const struct source_spec *spec, long long now)
{
	char bytes[CHUNK_BYTES];
	ssize_t count = read(job->fd, bytes, sizeof(bytes));
	bool floods = job->allowance < BURST_BYTES / 2;
	int lines = 0;

	if (count < 0 && errno == EAGAIN)
		return false;

	if (!job->output->count)
		job->output->room = spec->is_monitored && !floods ? MANY_LINES : FEW_LINES;
	output_add(job->output, bytes, max(count, 0), now);
	if (job->list)
		list_add(job->list, bytes, max(count, 0));
	job->allowance -= max(count, 0);
	if (count <= 0 || (!follows(spec) && job->allowance < 0)) {
		output_end(job->output);
		close_output(job);
		return false;
	}
	if (!follows(spec))
		return true;

	for (ssize_t i = 0; i < count; i++)
		lines += bytes[i] == '\n';
	job->allowance -= lines * LINE_COST;
	job->allowance = min(job->allowance + (now - job->allowed_ms) * BYTES_A_MS, BURST_BYTES);
	job->allowed_ms = now;
	job->paused_ms = now + (job->allowance < 0 ? PAUSE_MS : lines / LINES_A_MS);

	return true;
}

/* Read what the child has sent, see whether it has ended, and stop it if its time is up. */
void job_check(struct job *job, const struct source_spec *spec, long long now)
{
	bool has_ended = child_reap(&job->child);
	int chunks = has_ended ? CHUNKS_AT_END : CHUNKS_A_PASS;
	long long read_before_ms = job->allowed_ms, allowance_before = job->allowance;

	if (job->state != JOB_RUNNING)
		return;

	for (int i = 0; i < chunks && (has_ended || now >= job->paused_ms); i++)
		if (!job->output || job->fd < 0 || !read_output(job, spec, now))
			break;
	if (follows(spec) && job->allowance < allowance_before && now <= read_before_ms + GATHER_MS)
		job->paused_ms = max(job->paused_ms, now + GATHER_MS);

	if (has_ended) {
		job->state = JOB_ENDED;
	} else if (!follows(spec) && now >= job->limit_ms) {
		job->state = JOB_LATE;
		if (job->output)
			output_end(job->output);
		job_cancel(job);
	}
}

/* An error message often has numbers in it, so after a failure only a bare number counts. */
static void end_command(const struct job *job, const struct source_spec *spec, struct value *value)
{
	int status = job->state == JOB_ENDED ? job->child.status : 0;

	if (follows(spec) || (job->state == JOB_LATE && !job->has_value))
		value_clear(value, FAILED);
	else if (!job->output->has_line)
		value_clear(value, ABSENT);

	if (status && value->presence != PRESENT) {
		value_fail(value, "it ended with status %d", status);
	} else if (status && !text_is_a_number(value->text)) {
		value->number = NAN;
		value->level = NAN;
		if (spec->needs_number)
			value_remark(value, "it ended with status %d, so its number does not count",
				     status);
	}
}

static void end_reader(const struct job *job, struct reader *reader)
{
	struct reader sent;

	if (job->state != JOB_ENDED || read(job->fd, &sent, sizeof(sent)) != sizeof(sent)) {
		value_clear(&reader->value, FAILED);
	} else {
		sent.argument = reader->argument;
		sent.now = reader->now;
		*reader = sent;
	}
}

/* Returns true if a command has a new line that counts, which is then in reader->value. */
static bool take_line(struct job *job, const struct source_spec *spec, struct reader *reader)
{
	char *line __free(string) = output_take(job->output);
	bool has_waited = job->limit_ms && reader->now.ms >= job->limit_ms;

	if (!line && !(follows(spec) && has_waited))
		return false;

	reader_begin(reader);
	if (line)
		value_set_line(&reader->value, line);
	else
		value_remark(&reader->value,
			     "no line yet: a command before a | may hold its lines back");
	if (job->output->has_dropped && spec->is_monitored)
		value_remark(&reader->value, "its lines come too fast, so some are not judged");
	job->has_value = reader->value.presence == PRESENT;
	if (follows(spec))
		job->limit_ms = 0;

	/* An empty line of a {cmd:} may yet turn out to be a failure. */
	return follows(spec) || job->has_value;
}

static bool was_broken_off(const struct job *job)
{
	int signal = job->child.status - 128;

	return job->state == JOB_LATE || (signal > 0 && signal < NSIG);
}

/* Returns true if there is a new reading of any kind, whose value is then reader->value. */
bool job_take(struct job *job, const struct source_spec *spec, struct reader *reader,
	      struct reading *reading)
{
	struct value *value = &reader->value;

	reading->kind = follows(spec) ? READING_LINE : READING_EARLY;
	reading->started_ms = job->started_ms;
	if (job->state && job->output && take_line(job, spec, reader))
		return true;
	if (job->state != JOB_ENDED && job->state != JOB_LATE)
		return false;

	if (job->list && job->output && was_broken_off(job))
		list_drop_unfinished_line(job->list);
	if (job->output) {
		end_command(job, spec, value);
		value->written_ms = reader->now.ms;
	} else {
		end_reader(job, reader);
	}
	if (job->state == JOB_LATE)
		value_remark(value, "it was stopped after %lld s",
			     (job->limit_ms - job->started_ms) / 1000);
	else
		close_output(job);
	reading->kind = READING_WHOLE;
	job->state = JOB_IDLE;

	return true;
}

/* Have the loop wake for a command's output, for the child's end, and when its time is up. */
void job_watch(const struct job *job, long long now, struct loop *loop)
{
	child_watch(&job->child, loop);
	if (job->state != JOB_RUNNING)
		return;

	loop_wake_at(loop, job->limit_ms);
	if (now < job->paused_ms)
		loop_wake_at(loop, job->paused_ms);
	else if (job->output && job->fd >= 0)
		loop_watch(loop, job->fd, POLLIN);
}

/*
 * Tell the child to end, and with it all that it has started. A reader that hangs in the kernel, as
 * on a dead network disk, may never end, so nothing waits for that.
 */
void job_cancel(struct job *job)
{
	child_signal(&job->child, job->output ? SIGTERM : SIGKILL);
}

void job_free(struct job *job)
{
	close_output(job);
	while (job->output && job->output->count)
		free(output_take(job->output));
	free(job->output);
}
