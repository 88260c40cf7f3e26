// SPDX-License-Identifier: GPL-2.0-only
/* Run the commands that the engine asks for. They have no time limit. */

#include "private.h"

#include <signal.h>

/* Let the commands of the pages act on their display, and find this lcdctl. */
void commands_prepare(const struct display *display)
{
	char *program __free(string) = realpath("/proc/self/exe", NULL);
	char *folder __free(string) = folder_of(program ?: "/usr/bin/");
	const char *usual = getenv("PATH") ?: "/usr/bin:/bin";
	char *entries __free(string) = format(":%s:", usual);
	char *entry __free(string) = format(":%s:", folder);

	setenv(DEVICE_VARIABLE, display->node, 1);
	if (strstr(entries, entry))
		return;

	append(&folder, ":%s", usual);
	setenv("PATH", folder, 1);
}

static void start(struct child *child, const char *command)
{
	pid_t pid = child_fork(child);

	if (!pid)
		become_shell(command);
	if (pid < 0)
		warnx("cannot start '%s': %s", command, strerror(-pid));
}

void commands_start(struct commands *commands, const struct actions *actions)
{
	if (actions->dropped_press)
		warnx("too many presses wait for the command of a key, so this one is dropped");
	if (actions->command) {
		start(&commands->key_command, actions->command);
		commands->key_command_runs = true;
	}
}

/* Tell @inputs of a command that has ended. Returns whether there was any. */
bool commands_collect(struct commands *commands, struct inputs *inputs)
{
	inputs->command_has_ended = commands->key_command_runs && child_reap(&commands->key_command);
	commands->key_command_runs &= !inputs->command_has_ended;

	return inputs->command_has_ended;
}

void commands_watch(const struct commands *commands, struct loop *loop)
{
	child_watch(&commands->key_command, loop);
}

/* A menu or an edit that a key has opened ends with the pages. */
void commands_stop(struct commands *commands)
{
	if (commands->key_command.pid)
		kill(-commands->key_command.pid, SIGTERM);
}
