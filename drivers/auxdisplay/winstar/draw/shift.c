// SPDX-License-Identifier: GPL-2.0-only
/* Choose between shifting the controller and drawing the picture in its new place. */

#include "private.h"

static u32 wh_price(struct wh_plan *plan, struct wh_image *wanted, const struct wh_screen *screen,
		    unsigned int chip, const struct wh_image *held, u8 shift)
{
	wh_render_shifted(wanted, screen, plan->spec, chip, held, shift);
	wh_plan_update(plan, held, wanted);

	return plan->cost_ns;
}

/* Render one controller's part of a screen as @wanted, and plan the cheapest way to show that. */
void wh_plan_screen(struct wh_plan *plan, struct wh_image *wanted, const struct wh_screen *screen,
		    unsigned int chip, const struct wh_image *held)
{
	u8 followed = (held->shift + WH_LONG_LINE_CELLS + screen->shift - held->screen_shift) %
		      WH_LONG_LINE_CELLS;
	u32 redrawn_ns;

	/*
	 * Once a clear has reset the screen's shift, reset the controller's too. Otherwise the
	 * next refresh would, and the new text would jump.
	 */
	if (!wh_can_shift(plan->spec, screen) ||
	    wh_function_for(screen, plan->spec) != held->function ||
	    (!screen->shift && wh_screen_frame(screen) != held->frame)) {
		wh_price(plan, wanted, screen, chip, held, 0);
		return;
	}

	redrawn_ns = wh_price(plan, wanted, screen, chip, held, held->shift);
	if (followed == held->shift)
		return;

	if (wh_price(plan, wanted, screen, chip, held, followed) >= redrawn_ns) {
		wh_price(plan, wanted, screen, chip, held, held->shift);
	} else if (held->shift && plan->batch.count > 1) {
		/* A second step suggests a marquee, so write all hidden cells in one run. */
		wh_render_hidden(wanted, screen, plan->spec, chip);
		wh_plan_update(plan, held, wanted);
	}
}
