// SPDX-License-Identifier: GPL-2.0-only
/*
 * Run the commands of the pages.
 *
 * The command of a field runs under a keeper, which lasts as long as that run. The keeper is a
 * subreaper, so even a daemon that the command starts stays its descendant, and ends with the run.
 */

#include "private.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

/* How long what a command has left in the background may run on. */
#define LINGER_MS	3000

/* In a child: run "sh -c @command" in a session of its own, with no input. */
void become_shell(const char *command)
{
	sigset_t none;

	setsid();
	dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);

	/* A service starts with SIGPIPE ignored, but that is what stops a command that floods. */
	signal(SIGPIPE, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);

	execl("/bin/sh", "sh", "-c", command, NULL);
	_exit(127);
}

/* Not every kernel lists a process's children, so look at the parent of each process. */
static int signal_children(int number)
{
	int count = 0;
	glob_t all;

	find_paths(&all, "/proc/[1-9]*");
	for (size_t i = 0; i < all.gl_pathc; i++) {
		char line[512] = "", *after_name;
		pid_t parent;

		read_bytes(all.gl_pathv[i], "stat", line, sizeof(line) - 1);
		after_name = strrchr(line, ')');
		if (after_name && sscanf(after_name, ") %*c %d", &parent) == 1 &&
		    parent == getpid())
			count += !kill(atoi(line), number);
	}
	globfree(&all);

	return count;
}

/* Reap the @shell and any orphans that have ended. Returns whether any child is left. */
static bool reap_children(struct child *shell)
{
	for (;;) {
		siginfo_t ended = { };

		if (waitid(P_ALL, 0, &ended, WEXITED | WNOHANG | WNOWAIT))
			return false;
		if (!ended.si_pid)
			return true;

		if (ended.si_pid == shell->pid)
			child_reap(shell);
		else
			waitpid(ended.si_pid, NULL, 0);
	}
}

/* Wait for a child to end, until @end_ms unless that is 0. Returns false then, or at SIGTERM. */
static bool await_child(long long end_ms)
{
	long long ms = max(end_ms - now_ms(), 0);
	struct timespec timeout = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000 };
	sigset_t awaited;

	sigemptyset(&awaited);
	sigaddset(&awaited, SIGCHLD);
	sigaddset(&awaited, SIGTERM);

	return sigtimedwait(&awaited, NULL, end_ms ? &timeout : NULL) == SIGCHLD;
}

/* Send SIGTERM to the shell's group and then to any orphans, and give them all a moment to end. */
static void end_gently(struct child *shell)
{
	long long end_ms = now_ms() + GRACE_MS;

	if (shell->pid)
		kill(-shell->pid, SIGTERM);
	while (reap_children(shell) && shell->pid && now_ms() < end_ms)
		await_child(end_ms);

	if (!shell->pid && reap_children(shell))
		signal_children(SIGTERM);
	while (reap_children(shell) && now_ms() < end_ms)
		await_child(end_ms);
}

/* In the keeper, which SIGTERM tells to end the command. Returns the command's exit status. */
int keep_command(const char *command)
{
	struct child shell = { .status = 127 };
	sigset_t all;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, NULL);
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	if (!child_fork(&shell))
		become_shell(command);

	while (reap_children(&shell) && await_child(shell.pid ? 0 : now_ms() + LINGER_MS))
		;

	end_gently(&shell);
	if (shell.pid)
		kill(-shell.pid, SIGKILL);
	while (reap_children(&shell) && signal_children(SIGKILL))
		await_child(0);

	return shell.status;
}
