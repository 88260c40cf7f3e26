// SPDX-License-Identifier: GPL-2.0-only
/*
 * How a command takes the place of an older one, as a notice with --id does. It stores a token
 * under that name, and the older command ends when the token there is no longer its own.
 */

#include "cli.h"

/* A name may be any text, so the store gets its FNV-1a hash. */
static void name_turn(struct turn *turn, const struct display *display, const char *kind,
		      const char *name)
{
	unsigned long long hash = 0xcbf29ce484222325;

	while (*name)
		hash = (hash ^ (u8)*name++) * 0x100000001b3;
	snprintf(turn->name, sizeof(turn->name), ".%.8s-%s-%llx", kind, display->name, hash);
}

void turn_take(struct turn *turn, const struct display *display, const char *kind, const char *name)
{
	int err;

	name_turn(turn, display, kind, name);
	snprintf(turn->token, sizeof(turn->token), "%d %lld", getpid(), now_ms());
	err = store_write(STORE_RUNNING, turn->name, turn->token);
	if (!err)
		return;

	warnx("a later lcdctl cannot replace this %s: %s", kind, strerror(-err));
	*turn->token = '\0';
}

/* A turn that was never taken is never over. */
bool turn_is_over(const struct turn *turn)
{
	char token[VALUE_BYTES + 1];

	if (!*turn->token)
		return false;

	store_read(turn->name, token);

	return strcmp(token, turn->token);
}

/* Have the loop wake when a turn may be over. Call turn_is_over() after this. */
void turn_watch(const struct turn *turn, struct loop *loop)
{
	char folder[PATH_BYTES], *path;

	if (!*turn->token)
		return;

	store_folder(STORE_RUNNING, folder);
	path = format("%s/%s", folder, turn->name);
	loop_watch_content(loop, path);
	free(path);
}

void turn_end(struct turn *turn)
{
	if (*turn->token && !turn_is_over(turn))
		store_remove(turn->name);
	*turn->token = '\0';
}

/* End the turn of whoever has that name. */
void turn_end_any(const struct display *display, const char *kind, const char *name)
{
	struct turn turn;

	name_turn(&turn, display, kind, name);
	store_remove(turn.name);
}
