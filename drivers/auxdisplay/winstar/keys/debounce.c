// SPDX-License-Identifier: GPL-2.0-only
/* Debounce contacts. Each has its own time, so that one which chatters holds up no other. */

#include <linux/bits.h>
#include <linux/minmax.h>

#include "decode.h"

static void wh_settle(struct wh_debouncer *debouncer, u16 contact)
{
	u16 closed = debouncer->reading & contact;

	debouncer->closed = (debouncer->closed & ~contact) | closed;
	debouncer->down = (debouncer->down & ~contact) | (closed & debouncer->known);
	debouncer->known |= contact;
}

/*
 * Take a reading. @edges is a mask of the contacts whose interrupts say that they have changed,
 * even if they read as before. Returns when another reading is needed, or KTIME_MAX.
 */
ktime_t wh_debounce(struct wh_debouncer *debouncer, u16 reading, u16 edges, ktime_t now)
{
	u16 unsettled = (reading ^ debouncer->closed) | ~debouncer->known;
	ktime_t next = KTIME_MAX;

	edges |= debouncer->has_reading ? reading ^ debouncer->reading : U16_MAX;
	debouncer->reading = reading;
	debouncer->has_reading = true;

	for (unsigned int i = 0; i < WH_MAX_CONTACTS; i++) {
		ktime_t settles;

		if (edges & BIT(i))
			debouncer->changed[i] = now;
		if (!(unsettled & BIT(i)))
			continue;

		settles = ktime_add_ns(debouncer->changed[i], debouncer->settle_ns);
		if (settles <= now)
			wh_settle(debouncer, BIT(i));
		else
			next = min(next, settles);
	}

	return next;
}

/* Release every key. A contact that is closed at the next readings is then no press. */
void wh_debouncer_forget(struct wh_debouncer *debouncer)
{
	*debouncer = (struct wh_debouncer) { .settle_ns = debouncer->settle_ns };
}
