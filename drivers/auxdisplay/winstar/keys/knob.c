// SPDX-License-Identifier: GPL-2.0-only
/* Count the clicks of a rotary encoder. Turned clockwise, its first contact closes first. */

#include <linux/bits.h>
#include <linux/math.h>

#include "decode.h"

#define WH_BOTH_CONTACTS	GENMASK(1, 0)

/* Follow the knob's contacts. Returns 1 for a click clockwise, -1 for one anticlockwise, or 0. */
int wh_knob_step(struct wh_knob *knob, const struct wh_debouncer *contacts)
{
	static const u8 phases[WH_KNOB_PHASES] = { 0, 1, 3, 2 };
	/* A move by two phases has no direction. */
	static const int moves[WH_KNOB_PHASES] = { 0, 1, 0, -1 };
	unsigned int phase = phases[contacts->closed & WH_BOTH_CONTACTS];
	unsigned int phases_per_click;
	int travel;

	if (!contacts->has_reading) {
		knob->has_phase = false;
		return 0;
	}
	if (!knob->has_rest)
		knob->rest = phase;
	if (!knob->has_phase) {
		knob->phase = phase;
		knob->travel = 0;
	}
	knob->has_rest = true;
	knob->has_phase = true;

	/* A contact that bounces moves the knob back and forth, which adds up to nothing. */
	knob->travel += moves[(phase - knob->phase) % WH_KNOB_PHASES];
	knob->phase = phase;
	phases_per_click = WH_KNOB_PHASES / knob->clicks;
	if ((phase - knob->rest) % phases_per_click)
		return 0;

	/* Half of the phases are enough for a click, since a fast turn can outrun the readings. */
	travel = knob->travel;
	knob->travel = 0;
	if (2 * abs(travel) < phases_per_click)
		return 0;

	return travel > 0 ? 1 : -1;
}
