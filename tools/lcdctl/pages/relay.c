// SPDX-License-Identifier: GPL-2.0-only
/*
 * Run the command of a key, pass its errors on to the log, and note the first for a notice.
 *
 * A child of the player does this, so a command that floods holds up no alarm. If the command
 * leaves a program in the background, the relay stays too, since a closed pipe would kill that.
 */

#include "private.h"

#include <fcntl.h>
#include <signal.h>

/* A command that has ended has left no more in its pipe than so many reads take. */
#define READS_AT_END	16

struct relay {
	int fd;
	/* The first line that is not blank, as far as it has come; and whether it is whole. */
	char line[VALUE_BYTES + 1];
	size_t length;
	bool has_line;
};

static void note_byte(struct relay *relay, char byte)
{
	if (byte == '\n' || byte == '\r') {
		text_clean(relay->line);
		relay->has_line = !text_is_blank(relay->line);
		relay->length = 0;
	} else if (byte && relay->length < VALUE_BYTES) {
		relay->line[relay->length++] = byte;
		relay->line[relay->length] = '\0';
	}
}

/* Read once, which may block. Returns false once no program can write to the pipe any more. */
static bool pass_on(struct relay *relay)
{
	char bytes[4096];
	ssize_t count = read(relay->fd, bytes, sizeof(bytes));

	for (ssize_t i = 0; i < count && !relay->has_line; i++)
		note_byte(relay, bytes[i]);
	if (count > 0)
		fwrite(bytes, 1, count, stderr);

	return count > 0;
}

/* Returns whether the pipe is still open once the @shell has ended. */
static bool pass_on_until_end(struct relay *relay, struct child *shell)
{
	struct pollfd files[] = { { relay->fd, POLLIN }, { shell->pidfd, POLLIN } };
	bool is_open = true;

	while (is_open && !child_reap(shell))
		if (poll(files, ARRAY_SIZE(files), -1) > 0 && files[0].revents)
			is_open = pass_on(relay);
	while (!child_wait(shell, -1))
		;

	for (int i = 0; i < READS_AT_END && is_open && is_readable(relay->fd); i++)
		is_open = pass_on(relay);

	return is_open;
}

/*
 * In a child: run @command in this child's process group, and put its first line of errors in
 * @error. Returns the command's exit status.
 */
int relay_command(const char *command, char error[VALUE_BYTES + 1])
{
	struct relay relay = { };
	struct child shell, rest;
	int ends[2];
	pid_t pid;

	child_let_go();
	setsid();
	pid = pipe2(ends, O_CLOEXEC) ? -errno : child_fork(&shell);
	if (!pid) {
		dup2(ends[1], STDERR_FILENO);
		become_shell(command);
	}
	if (pid < 0) {
		warnx("cannot start '%s': %s", command, strerror(-pid));
		return 127;
	}

	close(ends[1]);
	relay.fd = ends[0];
	if (pass_on_until_end(&relay, &shell) && !child_fork(&rest)) {
		while (pass_on(&relay))
			;
		_exit(EXIT_SUCCESS);
	}

	text_clean(relay.line);
	memcpy(error, relay.line, sizeof(relay.line));

	return shell.status;
}
