// SPDX-License-Identifier: GPL-2.0-only
/* Lay the colour of a page or an alarm over the user's light. */

#include "private.h"

void colour_open(struct colour *colour, const struct display *display)
{
	*colour = (struct colour) { .display = display, .rgb = NO_COLOUR };
	lights_find(&colour->lights, display);
}

/* The user's levels come back with NO_COLOUR, unless the user has set others meanwhile. */
void colour_set(struct colour *colour, long rgb)
{
	struct lights *lights = &colour->lights;
	long ours[LIGHTS];

	if (rgb == colour->rgb)
		return;

	memcpy(ours, lights->levels, sizeof(ours));
	lights_find(lights, colour->display);
	if (colour->rgb == NO_COLOUR || memcmp(ours, lights->levels, sizeof(ours)))
		memcpy(colour->usual_levels, lights->levels, sizeof(ours));

	colour->rgb = rgb;
	if (rgb == NO_COLOUR)
		lights_set_levels(lights, colour->usual_levels);
	else
		lights_set_colour(lights, rgb);
}

bool colour_can_be_red(const struct colour *colour)
{
	return colour->lights.is_backlight[LIGHT_RED];
}
