// SPDX-License-Identifier: GPL-2.0-only
/*
 * Child processes for the fields that may block. Each lasts for one reading, and writes to a pipe.
 *
 * A command runs under a keeper, which lasts as long as that run. The keeper is a subreaper, so
 * even a daemon that the command starts stays its descendant, and is ended with the run.
 */

#include "private.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>

/* How long what a command has left in the background may run on. */
#define LINGER_SECONDS	3
/* How long a child has to end, once it is told to. */
#define STOP_MS		1000

/* Not every kernel lists a process's children, so look at the parent of each process. */
static int kill_children(void)
{
	int killed = 0;
	glob_t all;

	find_paths(&all, "/proc/[1-9]*");
	for (size_t i = 0; i < all.gl_pathc; i++) {
		char line[512] = "", *after_name;
		pid_t parent;

		read_bytes(all.gl_pathv[i], "stat", line, sizeof(line) - 1);
		after_name = strrchr(line, ')');
		if (after_name && sscanf(after_name, ") %*c %d", &parent) == 1 &&
		    parent == getpid())
			killed += !kill(atoi(line), SIGKILL);
	}
	globfree(&all);

	return killed;
}

/* Reap what has ended, and note the status of the @shell. Returns whether any child is left. */
static bool reap_children(pid_t *shell, int *shell_status)
{
	int status;
	pid_t pid;

	while ((pid = waitpid(-1, &status, WNOHANG)) > 0) {
		if (pid != *shell)
			continue;
		*shell = 0;
		*shell_status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
	}

	return !pid;
}

/*
 * Start "sh -c @command" in a session of its own, with no blocked signals and no input. Returns the
 * shell's pid, or 0 after a failure.
 */
pid_t spawn_shell(const char *command, bool quiet)
{
	char *const words[] = { "sh", "-c", (char *)command, NULL };
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t signals;
	pid_t pid = 0;

	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	if (quiet)
		posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);

	/* A service starts with SIGPIPE ignored, but that is what stops a command that floods. */
	posix_spawnattr_init(&attributes);
	sigemptyset(&signals);
	posix_spawnattr_setsigmask(&attributes, &signals);
	sigaddset(&signals, SIGPIPE);
	posix_spawnattr_setsigdefault(&attributes, &signals);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK |
						      POSIX_SPAWN_SETSIGDEF);

	if (posix_spawn(&pid, "/bin/sh", &files, &attributes, words, environ))
		pid = 0;
	posix_spawnattr_destroy(&attributes);
	posix_spawn_file_actions_destroy(&files);

	return pid;
}

/* In the keeper, whose signals are blocked. Returns the exit status of the command. */
static int keep(const char *command, bool quiet)
{
	const struct timespec linger = { .tv_sec = LINGER_SECONDS };
	int status = 127;
	sigset_t awaited;
	pid_t shell;

	sigemptyset(&awaited);
	sigaddset(&awaited, SIGCHLD);
	sigaddset(&awaited, SIGTERM);
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	shell = spawn_shell(command, quiet);

	while (reap_children(&shell, &status))
		if (sigtimedwait(&awaited, NULL, shell ? NULL : &linger) != SIGCHLD)
			break;

	if (shell)
		kill(-shell, SIGKILL);
	while (reap_children(&shell, &status) && kill_children())
		wait(NULL);

	return status;
}

/*
 * Returns true in the child, whose standard output is the pipe. job->pid stays 0 after a failure.
 */
static bool fork_job(struct job *job, bool runs_command)
{
	pid_t parent = getpid(), pid;
	sigset_t all, usual;
	int ends[2];

	if (pipe2(ends, O_CLOEXEC))
		return false;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &usual);
	pid = fork();
	if (!pid) {
		/*
		 * Close inherited files, which would keep the pages' screen and key devices open.
		 */
		dup2(ends[1], STDOUT_FILENO);
		syscall(SYS_close_range, STDERR_FILENO + 1, ~0U, 0);
		prctl(PR_SET_PDEATHSIG, runs_command ? SIGTERM : SIGKILL);
		if (getppid() != parent)
			_exit(EXIT_FAILURE);
		return true;
	}

	sigprocmask(SIG_SETMASK, &usual, NULL);
	close(ends[1]);
	if (pid < 0) {
		close(ends[0]);
		return false;
	}

	*job = (struct job) {
		.pid = pid,
		.runs_command = runs_command,
		.output = ends[0],
		.started_ms = now_ms(),
	};
	fcntl(job->output, F_SETFL, O_NONBLOCK);
	input_open(&job->input, job->output, NULL);
	job->input.zero_ends_line = true;
	job->input.drops_rest = true;

	return false;
}

/* With @quiet, the command's standard error is dropped. */
void job_start_command(struct job *job, const char *command, bool quiet)
{
	if (fork_job(job, true))
		_exit(keep(command, quiet));
}

/* Have a child read the field of @source, and send its struct value. */
void job_start_reader(struct job *job, struct source *source)
{
	if (!fork_job(job, false))
		return;

	value_clear(&source->value);
	source->field->read(source);
	_exit(write(STDOUT_FILENO, &source->value, sizeof(source->value)) < 0);
}

void job_close_output(struct job *job)
{
	if (job->output >= 0)
		close(job->output);
	job->output = -1;
}

/* Tell the child to end, and with it all that it has started. */
void job_cancel(const struct job *job)
{
	kill(job->pid, job->runs_command ? SIGTERM : SIGKILL);
}

/*
 * Returns whether the child has ended, and then sets its exit @status. A reader that hangs in the
 * kernel, as on a dead network disk, cannot be ended, so this waits for at most @ms.
 */
bool job_reap(struct job *job, int ms, int *status)
{
	int process = ms ? syscall(SYS_pidfd_open, job->pid, 0) : -1;

	if (process >= 0) {
		poll(&(struct pollfd) { .fd = process, .events = POLLIN }, 1, ms);
		close(process);
	}
	*status = 0;
	if (!waitpid(job->pid, status, WNOHANG))
		return false;

	*status = WEXITSTATUS(*status);
	job_close_output(job);
	input_close(&job->input);
	job->pid = 0;

	return true;
}

void job_stop(struct job *job)
{
	int status;

	if (!job->pid)
		return;

	job_cancel(job);
	if (job_reap(job, STOP_MS, &status))
		return;

	job_close_output(job);
	input_close(&job->input);
}
