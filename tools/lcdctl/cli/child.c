// SPDX-License-Identifier: GPL-2.0-only
/* Child processes. Each has a pidfd, so the loop can wait for a child as it does for a file. */

#include "cli.h"

#include <signal.h>
#include <sys/syscall.h>
#include <sys/wait.h>

/* As fork(), but return a negative errno after a failure. The child catches no signals. */
pid_t child_fork(struct child *child)
{
	sigset_t all, usual;
	int err, pidfd;
	pid_t pid;

	/* If lcdctl's own parent has left SIGCHLD ignored, the kernel would drop the status. */
	signal(SIGCHLD, SIG_DFL);

	/* A signal for the child must not reach the handler that the child has inherited. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &usual);
	pid = fork();
	err = -errno;
	if (!pid)
		release_signals();
	sigprocmask(SIG_SETMASK, &usual, NULL);
	if (pid <= 0)
		return pid ? err : 0;

	pidfd = syscall(SYS_pidfd_open, pid, 0);
	if (pidfd < 0) {
		err = -errno;
		kill(pid, SIGKILL);
		waitpid(pid, NULL, 0);
		return err;
	}

	*child = (struct child) { .pid = pid, .pidfd = pidfd };

	return pid;
}

/*
 * In a child that has work to finish: close the inherited files, which would keep a screen on the
 * display and the keys open, and block all signals.
 */
void child_let_go(void)
{
	sigset_t all;

	syscall(SYS_close_range, STDERR_FILENO + 1, ~0U, 0);
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, NULL);
}

/* Reap the child if it has ended. Returns false while it runs. */
bool child_reap(struct child *child)
{
	int status = 0;

	if (!child->pid)
		return true;
	if (!waitpid(child->pid, &status, WNOHANG))
		return false;

	close(child->pidfd);
	child->pid = 0;
	child->status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);

	return true;
}

/* As child_reap(), after a wait of up to @ms, or with -1 of any length. A signal ends the wait. */
bool child_wait(struct child *child, int ms)
{
	if (child->pid)
		poll(&(struct pollfd) { .fd = child->pidfd, .events = POLLIN }, 1, ms);

	return child_reap(child);
}

/* Have the loop wake when the child ends. */
void child_watch(const struct child *child, struct loop *loop)
{
	if (child->pid)
		loop_watch(loop, child->pidfd, POLLIN);
}

void child_signal(const struct child *child, int number)
{
	if (child->pid)
		kill(child->pid, number);
}

/* Returns whether the program has run and succeeded. */
bool run_program(char *const argv[])
{
	struct child child;
	pid_t pid = child_fork(&child);

	if (!pid) {
		execvp(argv[0], argv);
		_exit(127);
	}
	if (pid < 0)
		warnx("cannot start %s: %s", argv[0], strerror(-pid));

	return pid > 0 && child_wait(&child, -1) && !child.status;
}
