// SPDX-License-Identifier: GPL-2.0-only
/* Debounce contacts. Each has its own time, so that one which chatters holds up no other. */

#include <linux/bits.h>
#include <linux/minmax.h>

#include "decode.h"

/*
 * Take a reading. @edges is a mask of the contacts whose interrupts say that they have changed,
 * even if they read as before. Returns when another reading is needed, or KTIME_MAX.
 */
ktime_t wh_debounce(struct wh_debouncer *debouncer, u16 reading, u16 edges, ktime_t now)
{
	ktime_t next = KTIME_MAX;

	if (!debouncer->has_reading)
		debouncer->closed = reading;
	edges |= reading ^ debouncer->reading;
	debouncer->reading = reading;
	debouncer->has_reading = true;

	for (unsigned int i = 0; i < WH_MAX_CONTACTS; i++) {
		u16 contact = BIT(i);
		ktime_t settles;

		if (edges & contact)
			debouncer->changed[i] = now;
		if (!((reading ^ debouncer->closed) & contact))
			continue;

		settles = ktime_add_ns(debouncer->changed[i], debouncer->settle_ns);
		if (settles > now) {
			next = min(next, settles);
			continue;
		}

		debouncer->closed ^= contact;
		debouncer->down = (debouncer->down | contact) & debouncer->closed;
	}

	return next;
}

/* Release every key. A contact that is closed at the next reading is then no press. */
void wh_debouncer_forget(struct wh_debouncer *debouncer)
{
	*debouncer = (struct wh_debouncer) { .settle_ns = debouncer->settle_ns };
}
