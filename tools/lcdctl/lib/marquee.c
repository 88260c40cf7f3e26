// SPDX-License-Identifier: GPL-2.0-only
/* Text that is too long for its place rests, scrolls to its end, rests, and starts again. */

#include "lib.h"

/* The steps for which the text rests at each of its ends. */
#define PAUSE_STEPS	4

/* How long one round takes, or 0 if clean @text fits in @columns. */
long long marquee_ms(const char *text, int columns)
{
	int excess = text_width(text) - columns;

	return excess > 0 ? (excess + 2LL * PAUSE_STEPS) * STEP_MS : 0;
}

/* The @columns cells of clean @text that show now, if it started at the time @since. */
char *marquee(const char *text, int columns, long long since)
{
	long long steps = marquee_ms(text, columns) / STEP_MS, step = (now_ms() - since) / STEP_MS;

	if (steps) {
		text = text_skip(text, min(step % steps - PAUSE_STEPS, steps - 2 * PAUSE_STEPS));
		loop_reached(max(since + (step + 1) * STEP_MS, now_ms() + 2));
	}

	return text_fit(text, columns);
}
