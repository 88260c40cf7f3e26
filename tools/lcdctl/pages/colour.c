// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lay a colour, or the level for the night, over the user's light, and make sure that
 * it comes off.
 */

#include "private.h"

#include <signal.h>
#include <sys/prctl.h>

static void take_off(struct colour *colour)
{
	lights_find(&colour->lights, colour->display);
	lights_untint(&colour->lights);
}

/* In the guard: wait for the end of the process @player, which would leave the colour on. */
static void __noreturn guard(struct colour *colour, pid_t player)
{
	sigset_t all;

	child_let_go();
	sigfillset(&all);
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	while (getppid() == player)
		sigwaitinfo(&all, NULL);

	take_off(colour);
	_exit(EXIT_SUCCESS);
}

/* If the guard was killed too, the colour of an earlier player is still on. */
void colour_open(struct colour *colour, const struct display *display)
{
	*colour = (struct colour) { .display = display, .rgb = NO_COLOUR, .percent = 100 };
	lights_find(&colour->lights, display);
	lights_set_levels(&colour->lights, colour->lights.levels);
}

/* With NO_COLOUR and 100 @percent, the user's light comes back as the user has last set it. */
void colour_set(struct colour *colour, long rgb, int percent)
{
	pid_t player;

	if (rgb == colour->rgb && percent == colour->percent)
		return;

	colour->rgb = rgb;
	colour->percent = percent;
	if (rgb == NO_COLOUR && percent == 100) {
		take_off(colour);
		child_signal(&colour->guard, SIGKILL);
		child_wait(&colour->guard, -1);
		return;
	}

	lights_find(&colour->lights, colour->display);
	colour->has_failed = lights_tint(&colour->lights, rgb, percent);
	player = getpid();
	if (!colour->has_failed && !colour->guard.pid && !child_fork(&colour->guard))
		guard(colour, player);
}

bool colour_can_be_red(const struct colour *colour)
{
	return colour->lights.is_backlight[LIGHT_RED] && !colour->has_failed;
}

bool colour_can_be_dim(const struct colour *colour)
{
	return lights_share(&colour->lights) >= 0 && !colour->has_failed;
}
