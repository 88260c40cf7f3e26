// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl run */

#include "commands.h"

#include <fcntl.h>
#include <pty.h>
#include <sys/stat.h>
#include <utmp.h>

#define CHUNK		4096
#define RETRY_MS	20

struct terminal {
	struct session session;
	struct console console;
	struct child program;
	/* The master side of the pseudo-terminal. */
	int fd;
	/* What has been read from standard input, and how much of that the program has got. */
	char typed[CHUNK];
	ssize_t typed_count, sent_count;
	char last_typed;
	bool input_ended;
};

/* restore_keyboard() needs this at exit. */
static struct tty keyboard;

static void restore_keyboard(void)
{
	tty_give_back(&keyboard);
}

/* Pass each key on as it is typed. Returns false for a background job, which may not read them. */
static bool take_keyboard(void)
{
	atexit(restore_keyboard);

	return !isatty(STDIN_FILENO) || tty_take(&keyboard, STDIN_FILENO, false);
}

/* In the child: run the program on the pseudo-terminal @slave. */
static void __noreturn become_program(char **words, int slave)
{
	/* The child's standard error becomes the panel, so keep lcdctl's for a failure. */
	int report = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
	struct termios settings;

	login_tty(slave);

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

static void start_program(struct terminal *terminal, char **words)
{
	const struct display *display = &terminal->session.display;
	struct winsize size = { .ws_row = display->rows, .ws_col = display->columns };
	pid_t pid;
	int slave;

	if (openpty(&terminal->fd, &slave, NULL, NULL, &size))
		err(EXIT_FAILURE, "cannot make a pseudo-terminal");
	fcntl(terminal->fd, F_SETFD, FD_CLOEXEC);
	fcntl(terminal->fd, F_SETFL, O_NONBLOCK);

	pid = child_fork(&terminal->program);
	if (pid < 0)
		errx(EXIT_FAILURE, "cannot start %s: %s", *words, strerror(-pid));
	if (!pid)
		become_program(words, slave);
	close(slave);
}

static void read_input(struct terminal *terminal)
{
	char last = terminal->last_typed;
	struct stat input;

	terminal->typed_count = max(read(STDIN_FILENO, terminal->typed, CHUNK), 0);
	terminal->sent_count = 0;
	if (terminal->typed_count) {
		terminal->last_typed = terminal->typed[terminal->typed_count - 1];
		return;
	}

	/*
	 * Ctrl-D ends the program's input, and takes two after an unfinished line.
	 * A service's /dev/null gets none, or top would quit at once.
	 */
	terminal->input_ended = true;
	if (last || (!fstat(STDIN_FILENO, &input) && !S_ISCHR(input.st_mode))) {
		snprintf(terminal->typed, sizeof(terminal->typed), "%s",
			 last && last != '\n' ? "\4\4" : "\4");
		terminal->typed_count = strlen(terminal->typed);
	}
}

/* Pass standard input to the program, and have the loop wake when more can be passed. */
static void pass_input(struct terminal *terminal)
{
	ssize_t left = terminal->typed_count - terminal->sent_count;

	if (!left && !terminal->input_ended && is_readable(STDIN_FILENO)) {
		/* In a preview, what is typed while the program has a menu open is for the menu. */
		if (keyboard.is_taken &&
		    max(display_state(&terminal->session.display), 0) & DISPLAY_READS_KEYBOARD) {
			loop_wake_at(&terminal->session.loop, now_ms() + RETRY_MS);
			return;
		}
		read_input(terminal);
		left = terminal->typed_count;
	}
	if (left)
		terminal->sent_count +=
			max(write(terminal->fd, terminal->typed + terminal->sent_count, left), 0);

	if (terminal->sent_count < terminal->typed_count)
		loop_wake_at(&terminal->session.loop, now_ms() + RETRY_MS);
	else if (!terminal->input_ended)
		loop_watch(&terminal->session.loop, STDIN_FILENO, POLLIN);
}

/* Draw what the program has written. Returns the bytes read, 0 for none yet, or -1 at its end. */
static ssize_t pass_output(struct terminal *terminal)
{
	char bytes[CHUNK], *translated;
	ssize_t count = read(terminal->fd, bytes, sizeof(bytes));

	if (count <= 0)
		return count < 0 && errno != EAGAIN ? -1 : 0;

	translated = console_translate(&terminal->console, bytes, count);
	session_write(&terminal->session, translated);
	free(translated);

	return count;
}

/* Go on until the program has ended, even if its children keep the terminal. */
static void relay(struct terminal *terminal)
{
	struct loop *loop = &terminal->session.loop;
	bool typing = take_keyboard();

	while (!interrupted) {
		bool ended = child_reap(&terminal->program);
		ssize_t count = pass_output(terminal);

		if (count < 0 || (ended && !count))
			break;
		if (typing)
			pass_input(terminal);
		loop_watch(loop, terminal->fd, POLLIN);
		child_watch(&terminal->program, loop);
		loop_wake_at(loop, ended ? now_ms() : 0);
		loop_wait(loop);
	}

	/* A program may close its files before it ends, and closing ours would send it SIGHUP. */
	while (!interrupted && !child_reap(&terminal->program)) {
		child_watch(&terminal->program, loop);
		loop_wait(loop);
	}
}

static int supervise(struct call *call)
{
	struct terminal terminal = { };
	struct session *session = &terminal.session;
	struct frame blank;

	next_option(call);
	if (!call->argc)
		errx(EXIT_USAGE, "give a command to run");

	session->display = choose_display(call);
	session_open(session);
	frame_init(&blank, session->display.columns, session->display.rows);
	session_draw(session, SEND_RESET, &blank);
	session_write(session, console_modes);

	catch_signals();
	start_program(&terminal, call->argv);
	relay(&terminal);
	close(terminal.fd);
	if (interrupted)
		child_signal(&terminal.program, interrupted);
	if (!child_wait(&terminal.program, -1))
		errx(EXIT_FAILURE, "%s has not ended", *call->argv);

	session_write(session, console_end);
	session_close(session);

	return terminal.program.status;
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
