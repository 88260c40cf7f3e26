// SPDX-License-Identifier: GPL-2.0-only
/*
 * How a command takes the place of an older one, as a notice with --id does. It stores a token
 * under that name, and the older command ends when the token there is no longer its own.
 */

#include "cli.h"

/* A name may be any text, so the store gets its hash. */
static void name_claim(struct claim *claim, const struct display *display, const char *kind,
		       const char *name)
{
	snprintf(claim->name, sizeof(claim->name), ".%.8s-%s-%llx", kind, display->name,
		 hash_text(HASH_START, name));
}

void claim_take(struct claim *claim, const struct display *display, const char *kind,
		const char *name)
{
	int err;

	name_claim(claim, display, kind, name);
	snprintf(claim->token, sizeof(claim->token), "%d %lld", getpid(), now_ms());
	err = store_write(STORE_RUNNING, claim->name, claim->token);
	if (!err)
		return;

	warnx("a later lcdctl cannot replace this %s: %s", kind, strerror(-err));
	*claim->token = '\0';
}

/* A claim that was never taken is never lost. */
bool claim_is_lost(const struct claim *claim)
{
	char token[VALUE_BYTES + 1];

	if (!*claim->token)
		return false;

	store_read(claim->name, token);

	return strcmp(token, claim->token);
}

/* Have the loop wake when a claim may be lost. Call claim_is_lost() after this. */
void claim_watch(struct claim *claim, struct loop *loop)
{
	if (*claim->token)
		watch_stored_value(&claim->watch, loop, STORE_RUNNING, claim->name);
}

void claim_end(struct claim *claim)
{
	if (*claim->token && !claim_is_lost(claim))
		store_remove(claim->name);
	*claim->token = '\0';
}

/* End the claim of whoever has that name. */
void claim_end_any(const struct display *display, const char *kind, const char *name)
{
	struct claim claim;

	name_claim(&claim, display, kind, name);
	store_remove(claim.name);
}
