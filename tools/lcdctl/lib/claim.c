// SPDX-License-Identifier: GPL-2.0-only
/*
 * Claims: how a newer lcdctl takes a row or a named notice over from an older one.
 *
 * A claim is an advisory lock on one byte of the display's node. The high bits of the byte's
 * offset say what is claimed, and the low bits say when, so a holder can see that there is a later
 * claim. Such a lock needs no folder, works between users, and ends with its process.
 */

#include "lib.h"

#include <fcntl.h>

/* Forty bits hold 34 years of uptime in milliseconds, and leave 22 for the subject. */
#define TIME_BITS	40
#define SUBJECTS	BIT(22)
#define TIES		16
/* An older process that is stopped cannot give way, so it is waited for no longer than this. */
#define GIVE_WAY_MS	1000

/* The offset of each claim that this process holds, or 0. */
static off_t held[CLAIMS];

/* The first offset of a subject. The range below that of subject 0 is for other locks. */
static off_t start_of(unsigned int subject)
{
	return (off_t)(subject + 1) << TIME_BITS;
}

static off_t start_of_range(off_t offset)
{
	return offset >> TIME_BITS << TIME_BITS;
}

static bool set_lock(const struct display *display, off_t offset, short type)
{
	struct flock lock = { .l_type = type, .l_start = offset, .l_len = 1 };

	return !fcntl(display->fd, F_OFD_SETLK, &lock);
}

/* Whether another process has a claim in this range. A lock on the whole node is not a claim. */
static bool is_claimed(const struct display *display, off_t start, off_t end)
{
	struct flock lock = { .l_type = F_WRLCK, .l_start = start, .l_len = end - start };

	return start < end && !fcntl(display->fd, F_OFD_GETLK, &lock) &&
	       lock.l_type != F_UNLCK && lock.l_len == 1;
}

/* Each name is a subject of its own, after those of enum claim. This is the FNV-1a hash. */
static unsigned int subject_of(const char *name)
{
	u32 hash = 2166136261;

	while (*name)
		hash = (hash ^ (u8)*name++) * 16777619;

	return CLAIMS + hash % (SUBJECTS - CLAIMS);
}

void claim_drop(const struct display *display, enum claim claim)
{
	if (held[claim])
		set_lock(display, held[claim], F_UNLCK);
	held[claim] = 0;
}

/* Take or renew a claim. @name is that of a notice, for CLAIM_NAME, and otherwise NULL. */
void claim_take(const struct display *display, enum claim claim, const char *name)
{
	off_t offset = start_of(name ? subject_of(name) : claim) + now_ms();

	claim_drop(display, claim);
	/* Another process may have taken the byte of this millisecond. */
	for (int i = 0; i < TIES && !held[claim]; i++)
		if (set_lock(display, offset + i, F_WRLCK))
			held[claim] = offset + i;
}

/* Whether another process has made the same claim since. The loop wakes when one announces it. */
bool claim_is_lost(const struct display *display, enum claim claim)
{
	loop_watch_closes(display->node);

	return held[claim] &&
	       is_claimed(display, held[claim] + 1, start_of_range(held[claim]) + start_of(0));
}

/* Whether another process holds this claim. */
bool claim_is_held(const struct display *display, enum claim claim)
{
	return is_claimed(display, start_of(claim), start_of(claim + 1));
}

/* If an older process holds the same claim, wake it, and wait until it has given way. */
void claim_announce(const struct display *display, enum claim claim)
{
	long long end = now_ms() + GIVE_WAY_MS;
	off_t start = start_of_range(held[claim]);

	if (is_claimed(display, start, held[claim]))
		close(open(display->node, O_RDONLY));
	while (is_claimed(display, start, held[claim]) && now_ms() < end)
		sleep_ms(2);
}
