// SPDX-License-Identifier: GPL-2.0-only
/*
 * A file is empty while "command >file" runs, and missing for a moment while "install" replaces it.
 * It keeps its value meanwhile, or an alarm on it would end and ring again.
 */

#include "private.h"

/* With no writer, a file must be empty or missing for this long before that counts. */
#define SETTLE_MS	200
/* A file that has had no text for this long loses its value, even if a writer has it open. */
#define OPEN_MS		60000

/* Take an event of the inotify that reports writes and closes. */
void rewrite_note_event(struct rewrite *rewrite, const struct inotify_event *event)
{
	if (event->wd == rewrite->watch_id)
		rewrite->is_open = event->mask == IN_MODIFY;
}

/* Let @rewrite follow the watch @id of that inotify, or with 0 none. */
void rewrite_watch(struct rewrite *rewrite, int inotify, int id)
{
	if (id == rewrite->watch_id)
		return;

	if (rewrite->watch_id)
		inotify_rm_watch(inotify, rewrite->watch_id);
	rewrite->watch_id = id;
	rewrite->is_open = false;
}

/*
 * Put the old value back into @reader if its file is probably being written anew. Returns when the
 * file is to be looked at again, or 0 for at the usual time.
 */
long long rewrite_bridge(struct rewrite *rewrite, struct reader *reader)
{
	long long now = reader->now.ms, lost_ms = rewrite->lost_ms ?: now;
	long long closed_ms = rewrite->is_open ? 0 : rewrite->closed_ms ?: now;
	bool is_settled = now >= lost_ms + OPEN_MS || (closed_ms && now >= closed_ms + SETTLE_MS);

	if (!reader->found_nothing || rewrite->value.presence != PRESENT || is_settled) {
		rewrite->value = reader->value;
		rewrite->lost_ms = 0;
		rewrite->closed_ms = 0;
		return 0;
	}

	reader->value = rewrite->value;
	rewrite->lost_ms = lost_ms;
	rewrite->closed_ms = closed_ms;

	return closed_ms ? closed_ms + SETTLE_MS : 0;
}
