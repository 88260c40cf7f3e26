// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl run */

#include "commands.h"

#include <fcntl.h>
#include <pty.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#define CHUNK		4096
#define RETRY_MS	20

static struct display display;
static struct termios usual_settings;

static void restore_terminal(void)
{
	tcsetattr(STDIN_FILENO, TCSADRAIN, &usual_settings);
}

/* Pass each key on as it is typed. Returns false for a background job, which may not read them. */
static bool take_keyboard(void)
{
	struct termios raw;

	if (tcgetattr(STDIN_FILENO, &usual_settings))
		return true;
	if (tcgetpgrp(STDIN_FILENO) != getpgrp())
		return false;

	raw = usual_settings;
	cfmakeraw(&raw);
	raw.c_oflag = usual_settings.c_oflag;
	atexit(restore_terminal);
	tcsetattr(STDIN_FILENO, TCSADRAIN, &raw);

	return true;
}

/* In the child. @report is lcdctl's own standard error, since the child's is the panel. */
static void start(char **words, int report)
{
	struct termios settings;

	/* The driver has no tab stops, so the kernel expands tabs. Curses then sends none. */
	tcgetattr(STDIN_FILENO, &settings);
	settings.c_oflag |= XTABS;
	settings.c_iflag |= IUTF8;
	tcsetattr(STDIN_FILENO, TCSANOW, &settings);

	setenv("TERM", "linux", 1);
	unsetenv("COLUMNS");
	unsetenv("LINES");
	execvp(words[0], words);
	dprintf(report, "lcdctl: %s: %s\n", words[0], strerror(errno));
	_exit(errno == ENOENT ? 127 : 126);
}

/* Pass standard input to the program. Returns false after its end. */
static bool pass_input(int terminal)
{
	static char bytes[CHUNK], last;
	static ssize_t count, sent;
	static bool ended;
	struct stat input;

	if (sent == count && !ended && loop_readable(STDIN_FILENO)) {
		count = max(read(STDIN_FILENO, bytes, sizeof(bytes)), 0);
		sent = 0;
		ended = !count;
		/*
		 * Ctrl-D ends the program's input, and takes two after an unfinished line.
		 * A service's /dev/null gets none, or top would quit at once.
		 */
		if (ended && (last || (!fstat(STDIN_FILENO, &input) && !S_ISCHR(input.st_mode))))
			count = stpcpy(bytes, last && last != '\n' ? "\4\4" : "\4") - bytes;
		last = count ? bytes[count - 1] : 0;
	}

	if (sent < count)
		sent += max(write(terminal, bytes + sent, count - sent), 0);
	if (sent < count)
		loop_reached(now_ms() + RETRY_MS);
	else if (!ended)
		loop_readable(STDIN_FILENO);

	return !ended || sent < count;
}

/* Draw what the program has written. Returns the bytes read, 0 for none yet, or -1 at its end. */
static ssize_t pass_output(int terminal)
{
	char bytes[CHUNK], *translated;
	ssize_t count = loop_readable(terminal) ? read(terminal, bytes, sizeof(bytes)) : 0;

	if (count <= 0)
		return count < 0 && errno != EAGAIN ? -1 : 0;

	translated = console_translate(bytes, count);
	display_send(&display, translated);
	free(translated);

	return count;
}

static int supervise(int argc, char **argv)
{
	int terminal, report, process, status;
	struct winsize size = { };
	bool typing;
	pid_t pid;

	next_option(argc, argv, &(struct option) { });
	if (optind == argc)
		errx(EXIT_USAGE, "give a command to run");

	display = display_choose();
	display_open(&display, O_WRONLY | O_NONBLOCK);
	display.ignore_bus_errors = true;
	display_begin(&display, false);
	display_send(&display, console_modes);

	catch_signals();
	size.ws_row = display.rows;
	size.ws_col = display.columns;
	report = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
	pid = forkpty(&terminal, NULL, NULL, &size);
	if (pid < 0)
		err(EXIT_FAILURE, "cannot make a pseudo-terminal");
	if (!pid)
		start(argv + optind, report);

	fcntl(terminal, F_SETFL, O_NONBLOCK);
	/* This is readable once the program has ended, even if its children keep the terminal. */
	process = syscall(SYS_pidfd_open, pid, 0);
	for (typing = take_keyboard(); !interrupted; loop_wait()) {
		bool ended = loop_readable(process);
		ssize_t count = pass_output(terminal);

		if (count < 0 || (ended && !count))
			break;
		typing = typing && pass_input(terminal);
	}

	/* A program may close its files before it ends, and closing ours would send it SIGHUP. */
	while (!interrupted && !loop_readable(process))
		loop_wait();
	close(terminal);
	if (interrupted)
		kill(pid, interrupted);
	if (waitpid(pid, &status, 0) < 0)
		err(EXIT_FAILURE, "%s has not ended", argv[optind]);

	display_send(&display, console_end);
	display_close(&display);

	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

const struct command run_command = {
	.name = "run",
	.summary = "run a program with the panel as its terminal",
	.usage = "[-d DISPLAY] COMMAND [ARGUMENT...]\n\n"
		 "Run COMMAND on a pseudo-terminal of the panel's size. It reads the keyboard, or\n"
		 "standard input. The exit status is that of COMMAND.\n",
	.run = supervise,
	.takes = TAKES_COMMAND,
};
