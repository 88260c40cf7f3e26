// SPDX-License-Identifier: GPL-2.0-only
/* The commands of the keys. They run one after another, with no time limit. */

#include "private.h"

#include <signal.h>
#include <sys/syscall.h>
#include <sys/wait.h>

void actions_add(struct actions *actions, const char *command)
{
	if (actions->count == MAX_ACTIONS)
		warnx("%d presses wait for the command of a key, so this one is dropped",
		      MAX_ACTIONS);
	else
		actions->queue[(actions->first + actions->count++) % MAX_ACTIONS] =
			xstrdup(command);
}

static char *take_next(struct actions *actions)
{
	char *command = actions->queue[actions->first];

	actions->first = (actions->first + 1) % MAX_ACTIONS;
	actions->count--;

	return command;
}

/* Start the next command if none runs. Returns whether one has ended since the last call. */
bool actions_update(struct actions *actions, struct loop *loop)
{
	bool ended = actions->pid && waitpid(actions->pid, NULL, WNOHANG);

	if (ended) {
		close(actions->process);
		actions->pid = 0;
	}

	while (!actions->pid && actions->count) {
		char *command = take_next(actions);

		actions->pid = spawn_shell(command, false);
		if (actions->pid)
			actions->process = syscall(SYS_pidfd_open, actions->pid, 0);
		else
			warnx("cannot start '%s'", command);
		free(command);
	}
	if (actions->pid)
		loop_watch(loop, actions->process, POLLIN);

	return ended;
}

/* A menu or an edit that a key has opened ends with the pages. */
void actions_stop(struct actions *actions)
{
	if (actions->pid)
		kill(-actions->pid, SIGTERM);
	while (actions->count)
		free(take_next(actions));
}
