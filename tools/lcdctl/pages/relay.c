// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pass the errors of a key's command on to the log, and note the first for a notice.
 *
 * A child of the player does this, so a command that floods holds up no alarm. If the command
 * leaves a program in the background, the relay stays too, since a closed pipe would kill that.
 */

#include "private.h"

/* A command that has ended has left no more in its pipe than so many reads take. */
#define READS_AT_END	16
/* The relay keeps two files: the pipe, and the pidfd of the command. */
#define PIPE_FD		STDIN_FILENO
#define COMMAND_FD	STDOUT_FILENO

/* The first line that is not blank, as far as it has come. */
struct first_line {
	char text[VALUE_BYTES + 1];
	size_t length;
	bool is_whole;
};

static void note_byte(struct first_line *line, char byte)
{
	if (byte == '\n' || byte == '\r') {
		text_clean(line->text);
		line->is_whole = !text_is_blank(line->text);
		line->length = 0;
	} else if (byte && line->length < VALUE_BYTES) {
		line->text[line->length++] = byte;
		line->text[line->length] = '\0';
	}
}

/* Read once, which may block. Returns false once no program can write to the pipe any more. */
static bool pass_on(struct first_line *line)
{
	char bytes[4096];
	ssize_t count = read(PIPE_FD, bytes, sizeof(bytes));

	for (ssize_t i = 0; i < count && !line->is_whole; i++)
		note_byte(line, bytes[i]);
	if (count > 0)
		fwrite(bytes, 1, count, stderr);

	return count > 0;
}

/* Returns whether the pipe is still open once the command has ended. */
static bool pass_on_until_end(struct first_line *line, bool command_runs)
{
	struct pollfd files[] = { { PIPE_FD, POLLIN }, { COMMAND_FD, POLLIN } };
	bool is_open = true;

	while (is_open && command_runs && poll(files, ARRAY_SIZE(files), -1) > 0) {
		command_runs = !files[1].revents;
		if (command_runs)
			is_open = pass_on(line);
	}
	for (int i = 0; i < READS_AT_END && is_open && is_readable(PIPE_FD); i++)
		is_open = pass_on(line);

	return is_open;
}

/* In a child: read the pipe @fd of a @command, and put its first line in @error. */
void relay_errors(int fd, const struct child *command, char error[VALUE_BYTES + 1])
{
	struct first_line line = { };
	struct child rest;

	dup2(fd, PIPE_FD);
	if (command->pid)
		dup2(command->pidfd, COMMAND_FD);
	child_let_go();

	if (pass_on_until_end(&line, command->pid) && !child_fork(&rest)) {
		while (pass_on(&line))
			;
		_exit(EXIT_SUCCESS);
	}

	text_clean(line.text);
	memcpy(error, line.text, sizeof(line.text));
	_exit(EXIT_SUCCESS);
}
