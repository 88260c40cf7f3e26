// SPDX-License-Identifier: GPL-2.0-only
/* Lay the colour of a page or an alarm over the user's light, and make sure that it comes off. */

#include "private.h"

#include <signal.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

static void take_off(struct colour *colour)
{
	lights_find(&colour->lights, colour->display);
	lights_untint(&colour->lights);
}

/* In the guard: wait for the end of the process @player, which would leave the colour on. */
static void __noreturn guard(struct colour *colour, pid_t player)
{
	sigset_t all;

	/* An inherited file would keep the pages' screen on the display. */
	syscall(SYS_close_range, STDERR_FILENO + 1, ~0U, 0);
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, NULL);
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	while (getppid() == player)
		sigwaitinfo(&all, NULL);

	take_off(colour);
	_exit(EXIT_SUCCESS);
}

/* If the guard was killed too, the colour of an earlier player is still on. */
void colour_open(struct colour *colour, const struct display *display)
{
	*colour = (struct colour) { .display = display, .rgb = NO_COLOUR };
	lights_find(&colour->lights, display);
	lights_set_levels(&colour->lights, colour->lights.levels);
}

/* With NO_COLOUR, the user's light comes back as the user has last set it. */
void colour_set(struct colour *colour, long rgb)
{
	pid_t player;

	if (rgb == colour->rgb)
		return;

	colour->rgb = rgb;
	if (rgb == NO_COLOUR) {
		take_off(colour);
		child_signal(&colour->guard, SIGKILL);
		child_wait(&colour->guard, -1);
		return;
	}

	lights_find(&colour->lights, colour->display);
	colour->has_failed = lights_tint(&colour->lights, rgb);
	player = getpid();
	if (!colour->has_failed && !colour->guard.pid && !child_fork(&colour->guard))
		guard(colour, player);
}

bool colour_can_be_red(const struct colour *colour)
{
	return colour->lights.is_backlight[LIGHT_RED] && !colour->has_failed;
}
