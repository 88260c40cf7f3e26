/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_KEYS_DECODE_H
#define WINSTAR_KEYS_DECODE_H

/* Turn readings of contacts into presses and steps. This reads no clock and does no I/O. */

#include <linux/ktime.h>
#include <linux/types.h>

/* A reading is a mask of the contacts that are closed. */
#define WH_MAX_CONTACTS		16

/**
 * struct wh_debouncer - the state of some contacts; all zero at first, but for @settle_ns
 * @settle_ns: how long a contact must keep its state for that state to count
 * @has_reading: the other members are valid
 * @reading: the last reading
 * @closed: a mask of the contacts that have settled as closed, or were so at the first reading
 * @down: those of @closed that were seen to be open before, and so are presses
 * @changed: when each contact last changed
 */
struct wh_debouncer {
	u32 settle_ns;
	bool has_reading;
	u16 reading;
	u16 closed;
	u16 down;
	ktime_t changed[WH_MAX_CONTACTS];
};

ktime_t wh_debounce(struct wh_debouncer *debouncer, u16 reading, u16 edges, ktime_t now);
void wh_debouncer_forget(struct wh_debouncer *debouncer);

/* The two contacts of a knob go through this many states in a cycle. */
#define WH_KNOB_PHASES		4

/**
 * struct wh_knob - the state of a rotary encoder
 * @clicks: how many clicks it has in a cycle of its contacts: 1, 2 or 4
 * @has_rest: @rest is valid
 * @has_phase: @phase is valid, since the contacts have been read without a gap
 * @rest: the phase of the first reading, in which the knob is taken to be at a click
 * @phase: the state of the contacts, counted clockwise from 0, in which both are open
 * @travel: how many phases the knob has moved clockwise since it was last at a click
 */
struct wh_knob {
	u8 clicks;
	bool has_rest;
	bool has_phase;
	u8 rest;
	u8 phase;
	int travel;
};

int wh_knob_step(struct wh_knob *knob, const struct wh_debouncer *contacts);

#endif
