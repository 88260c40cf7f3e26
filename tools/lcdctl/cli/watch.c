// SPDX-License-Identifier: GPL-2.0-only
/* Paths whose changes wake the loop. */

#include "cli.h"

/* A path that cannot be watched, as when inotify's limit is reached, is looked at this often. */
#define POLL_MS		1000

/* Returns the id of a watch on @path or, while that is missing, on the nearest folder above it. */
static int add_watch(int inotify, const char *path, unsigned int events)
{
	char *folder __free(string) = NULL;
	int id = inotify_add_watch(inotify, path, events | IN_MASK_ADD), folder_id;

	if (id >= 0 || errno != ENOENT)
		return id;

	folder = folder_of(path);
	if (!strcmp(folder, path))
		return -1;

	/* Try again afterwards, in case the path has appeared before its folder was watched. */
	folder_id = add_watch(inotify, folder, IN_CREATE | IN_MOVED_TO);
	id = inotify_add_watch(inotify, path, events | IN_MASK_ADD);

	return id >= 0 ? id : folder_id;
}

/*
 * Let @watch stand for @id, and remove its old watch, or one would be left on each file that has
 * been rotated away. Any other user of the old watch then sees it fire, and adds it again.
 */
void watch_replace(struct watch *watch, struct loop *loop, int id)
{
	if (id == watch->id)
		return;

	if (watch->id > 0)
		inotify_rm_watch(loop->inotify, watch->id);
	*watch = (struct watch) { .id = id };
}

/* Watch for inotify's @events. Call this before each look at the file. */
void watch_path(struct watch *watch, struct loop *loop, const char *path, unsigned int events)
{
	watch_replace(watch, loop, add_watch(loop_inotify(loop), path, events));
	if (watch->id < 0)
		loop_wake_at(loop, now_ms() + POLL_MS);
}

void watch_stored_value(struct watch *watch, struct loop *loop, enum store store, const char *name)
{
	char path[STORE_PATH_BYTES];

	store_path(store, name, path);
	watch_path(watch, loop, path, WATCH_CONTENT);
}

/* Whether the path may have changed in the last wait. Call this once after each wait. */
bool watch_has_fired(const struct watch *watch, const struct loop *loop)
{
	bool has_fired = watch->id < 0 || (watch->id && loop->mounts_changed);
	const struct inotify_event *event;

	for (size_t next = 0; watch->id && next < loop->event_bytes;
	     next += sizeof(*event) + event->len) {
		event = (const void *)(loop->events + next);
		has_fired |= event->wd == watch->id || event->mask & IN_Q_OVERFLOW;
	}

	return has_fired;
}
