// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fields that may block, such as shell commands. Each has a child process, its reader, that reads
 * it every few seconds and sends the page each new value. So the page never waits for one.
 */

#include "private.h"

#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#define RENEW_MS	3000
#define COMMAND_MS	10000
/* How long a reader has to end its command, before it is killed itself. */
#define STOP_MS		1000

/* In a reader, the shell that runs its command, or 0. It leads a process group. */
static pid_t shell;

static void exec_shell(const char *line, int output, bool quiet)
{
	int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);

	setsid();
	/* A service starts with SIGPIPE ignored, but that is what stops a command that floods. */
	signal(SIGPIPE, SIG_DFL);
	dup2(nothing, STDIN_FILENO);
	dup2(output, STDOUT_FILENO);
	if (quiet)
		dup2(nothing, STDERR_FILENO);
	execl("/bin/sh", "sh", "-c", line, NULL);
	err(127, "/bin/sh");
}

/* Only the first run may print errors, so that a mistake is seen but does not fill the log. */
void read_command(struct source *source)
{
	long long end = now_ms() + COMMAND_MS;
	char text[VALUE_BYTES + 1] = "";
	size_t length = 0;
	int output[2];

	if (pipe2(output, O_CLOEXEC))
		return;

	shell = fork();
	if (!shell)
		exec_shell(source->argument, output[1], source->ready);
	close(output[1]);

	while (length < VALUE_BYTES && !strpbrk(text, "\r\n") && !interrupted &&
	       !loop_reached(end)) {
		ssize_t count;

		if (!loop_readable(output[0])) {
			loop_wait();
			continue;
		}

		count = read(output[0], text + length, VALUE_BYTES - length);
		if (count <= 0)
			break;
		length += count;
	}
	close(output[0]);

	if (length)
		value_set_line(&source->value, text);
}

/* The reader is a subreaper, so even a process that left the shell's group becomes its child. */
static void end_descendants(void)
{
	if (shell > 0)
		kill(-shell, SIGKILL);
	shell = 0;

	do {
		char *children = read_line("/proc/thread-self", "children"), *rest = children;

		/* Each number ends in a space; one without it has been cut short. */
		for (pid_t pid; (pid = strtol(rest, &rest, 10)) > 0 && *rest == ' ';)
			kill(pid, SIGKILL);
		free(children);
	} while (wait(NULL) > 0 || errno == EINTR);
}

static void keep_reading(struct source *source, int socket, pid_t page)
{
	/* Close all but the socket: inherited files would hold the page's locks and keys. */
	socket = dup2(socket, STDERR_FILENO + 1);
	syscall(SYS_close_range, socket + 1, ~0U, 0);
	fcntl(socket, F_SETFD, FD_CLOEXEC);
	loop_reset();
	signal(SIGTERM, SIG_DFL);
	catch_signals();
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	prctl(PR_SET_PDEATHSIG, SIGTERM);

	for (source->ready = false; !interrupted && getppid() == page; source->ready = true) {
		struct value before = source->value;
		long long next;

		value_set(&source->value, NAN, DASHES);
		source->field->read(source);
		if (!source->ready || strcmp(before.text, source->value.text))
			send(socket, &source->value, sizeof(source->value), 0);

		for (next = now_ms() + RENEW_MS; !interrupted && !loop_reached(next);)
			loop_wait();
		end_descendants();
	}
	_exit(EXIT_SUCCESS);
}

static void start_reader(struct source *source)
{
	pid_t page = getpid(), reader;
	int sockets[2];

	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, sockets))
		return;

	reader = fork();
	if (!reader)
		keep_reading(source, sockets[1], page);
	close(sockets[1]);
	if (reader < 0) {
		close(sockets[0]);
		return;
	}

	source->reader = reader;
	source->socket = sockets[0];
}

/* Take the reader's latest value. A reader is started first, and again if it has died. */
void background_update(struct source *source)
{
	if (!source->reader && source->second != loop_second())
		start_reader(source);
	source->second = loop_second();

	while (source->reader && loop_readable(source->socket)) {
		if (recv(source->socket, &source->value, sizeof(source->value), 0) <= 0) {
			background_stop(source);
			value_set(&source->value, NAN, DASHES);
		}
		source->ready = true;
	}
}

void background_stop(struct source *source)
{
	if (!source->reader)
		return;

	/* Wait for the socket to hang up, which it does when the reader ends. */
	kill(source->reader, SIGTERM);
	poll(&(struct pollfd) { source->socket }, 1, STOP_MS);
	kill(source->reader, SIGKILL);
	waitpid(source->reader, NULL, 0);
	close(source->socket);
	source->reader = 0;
}
