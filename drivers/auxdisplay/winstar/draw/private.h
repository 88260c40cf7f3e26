/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_DRAW_PRIVATE_H
#define WINSTAR_DRAW_PRIVATE_H

#include "draw.h"

/**
 * struct wh_slots - the working state while the slots of one image are given out
 * @wanted: the image
 * @held: what the panel holds, so that glyphs can stay where they are
 * @free: a mask of the slots that have not been given out
 * @crowded: more characters have asked for a slot than there are slots
 * @chosen: the characters that are to get a slot, highest priority first
 * @chosen_count: how many there are
 */
struct wh_slots {
	struct wh_image *wanted;
	const struct wh_image *held;
	u8 free;
	bool crowded;
	struct wh_shape chosen[WH_SLOTS + 1];
	unsigned int chosen_count;
};

void wh_slots_init(struct wh_slots *slots, struct wh_image *wanted, const struct wh_image *held,
		   const struct wh_screen *screen, unsigned int count);
void wh_slots_ask(struct wh_slots *slots, struct wh_shape *shape);
void wh_slots_give(struct wh_slots *slots);
u8 wh_slots_code(struct wh_slots *slots, const struct wh_shape *shape);

void wh_render_shifted(struct wh_image *wanted, const struct wh_screen *screen,
		       const struct wh_panel_spec *spec, unsigned int chip,
		       const struct wh_image *held, u8 shift);
void wh_render_hidden(struct wh_image *wanted, const struct wh_screen *screen,
		      const struct wh_panel_spec *spec, unsigned int chip);

static inline bool wh_can_shift(const struct wh_panel_spec *spec, const struct wh_screen *screen)
{
	return !spec->controller->odd_shift && screen->modes & WH_MODE_TWO_LINES;
}

#endif
