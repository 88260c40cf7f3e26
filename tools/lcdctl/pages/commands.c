// SPDX-License-Identifier: GPL-2.0-only
/* Run the commands that the engine asks for. They have no time limit. */

#include "private.h"

#include <fcntl.h>
#include <signal.h>

/* How long a command that has been killed may take to end. */
#define KILL_MS		20

/* Let the commands of the pages act on their display, and find this lcdctl. */
void commands_prepare(const struct display *display)
{
	char *program __free(string) = realpath("/proc/self/exe", NULL);
	char *folder __free(string) = folder_of(program ?: "/usr/bin/");
	char *usual __free(string) = xstrdup(getenv("PATH") ?: "/usr/bin:/bin");
	char *entries __free(string) = format(":%s:", usual);
	char *entry __free(string) = format(":%s:", folder);

	setenv(DEVICE_VARIABLE, display->node, 1);
	if (strstr(entries, entry))
		return;

	append(&folder, ":%s", usual);
	setenv("PATH", folder, 1);
}

/* Returns true in the child. A @command that cannot be started has ended and failed. */
static bool fork_for(struct child *child, const char *command)
{
	pid_t pid = child_fork(child);

	if (pid < 0) {
		warnx("cannot start '%s': %s", command, strerror(-pid));
		*child = (struct child) { .status = 127 };
	}

	return !pid;
}

/* The line of a list reaches the command only in its environment, and so stays text. */
static void start_order(struct commands *commands, const struct order *order)
{
	int errors[2] = { -1, -1 };

	commands->key_command_runs = true;
	commands->has_pipe = !pipe2(errors, O_CLOEXEC);
	commands->pipe = errors[0];
	if (commands->error)
		commands->error[0] = '\0';
	if (!fork_for(&commands->key_command, order->command)) {
		close(errors[1]);
		return;
	}

	if (order->line) {
		setenv("LCDCTL_LINE", order->line, 1);
		setenv("LCDCTL_NUMBER", format("%d", order->line_number), 1);
	}
	dup2(errors[1], STDERR_FILENO);
	become_shell(order->command);
}

/* Hand the pipe of a key's errors to a relay, unless it is closed and empty. */
static void hand_over_pipe(struct commands *commands)
{
	struct pollfd file = { .fd = commands->pipe, .events = POLLIN };

	poll(&file, 1, 0);
	if (file.revents != POLLHUP) {
		commands->error = commands->error ?: xshare(VALUE_BYTES + 1);
		if (!child_fork(&commands->relay))
			relay_errors(commands->pipe, &commands->key_command, commands->error);
	}
	close(commands->pipe);
	commands->has_pipe = false;
}

static void start_then(struct commands *commands, const struct actions *actions)
{
	struct then_run *run = &commands->thens[actions->then_ticket % MAX_THENS];

	if (run->child.pid) {
		warnx("killing a {then:} that has outlasted %d later ones", MAX_THENS);
		kill(-run->child.pid, SIGKILL);
		child_wait(&run->child, KILL_MS);
	}

	commands->running_thens += !run->ticket;
	run->ticket = actions->then_ticket;
	if (!fork_for(&run->child, actions->then))
		return;

	setenv("LCDCTL_TEXT", actions->then_text, 1);
	become_shell(actions->then);
}

void commands_start(struct commands *commands, const struct actions *actions)
{
	if (actions->dropped_press)
		warnx("too many presses wait for the command of a key, so this one is dropped");
	if (actions->order.command)
		start_order(commands, &actions->order);
	if (actions->then)
		start_then(commands, actions);
}

/* Returns the ticket of a {then:} that has failed, or 0. */
static long collect_then(struct commands *commands)
{
	for (int i = 0; i < MAX_THENS && commands->running_thens; i++) {
		struct then_run *run = &commands->thens[i];
		long ticket = run->ticket;

		if (!ticket || !child_reap(&run->child))
			continue;

		run->ticket = 0;
		commands->running_thens--;
		if (run->child.status) {
			warnx("a {then:} ended with status %d: trying again in a minute",
			      run->child.status);
			return ticket;
		}
	}

	return 0;
}

static void collect_key_command(struct commands *commands, struct inputs *inputs)
{
	bool has_ended = child_reap(&commands->key_command);

	/* Most commands print no error, and are spared the relay's process by this wait. */
	if (commands->has_pipe && (has_ended || is_readable(commands->pipe)))
		hand_over_pipe(commands);
	if (!child_reap(&commands->relay) || !has_ended)
		return;

	inputs->command_has_ended = true;
	commands->key_command_runs = false;
	if (!commands->key_command.status)
		return;

	if (commands->error && !text_is_blank(commands->error))
		inputs->error = commands->error;
	else
		warnx("the command of a key ended with status %d", commands->key_command.status);
}

/* Tell @inputs of commands that have ended. Returns whether there is anything to tell. */
bool commands_collect(struct commands *commands, struct inputs *inputs)
{
	if (commands->key_command_runs)
		collect_key_command(commands, inputs);
	inputs->failed_ticket = collect_then(commands);

	return inputs->command_has_ended || inputs->failed_ticket;
}

void commands_watch(const struct commands *commands, struct loop *loop)
{
	child_watch(&commands->key_command, loop);
	child_watch(&commands->relay, loop);
	if (commands->has_pipe)
		loop_watch(loop, commands->pipe, POLLIN);
	for (int i = 0; i < MAX_THENS && commands->running_thens; i++)
		child_watch(&commands->thens[i].child, loop);
}

/* A menu or an edit that a key has opened ends with the pages. A {then:} may finish its work. */
void commands_stop(struct commands *commands)
{
	if (commands->has_pipe)
		hand_over_pipe(commands);
	if (commands->key_command.pid)
		kill(-commands->key_command.pid, SIGTERM);
}
