// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl light */

#include "commands.h"

/* The kernel applies a level from a workqueue, for which lcdctl can wait only by sleeping. */
#define LEVEL_MS	20

static int change_lights(struct call *call)
{
	struct session session = { };
	struct lights lights = { };
	const char *request;
	long percent, rgb;
	int err = 0;
	bool on;

	next_option(call);
	request = call->argc == 1 ? *call->argv : "";
	rgb = colour_parse(request);
	percent = parse_percent(request);
	if (*request && !request[strspn(request, "0123456789")])
		errx(EXIT_USAGE, "a level needs its per cent sign: try 'lcdctl light %s%%'",
		     request);
	if (rgb < 0 && percent < 0 && strcmp(request, "on") && strcmp(request, "off"))
		errx(EXIT_USAGE,
		     "give on, off, 0%% to 100%%, or a colour such as red or '#ff8000'");

	session.display = choose_display(call);
	session_open(&session);
	lights_find(&lights, &session.display);

	/* Going dark leaves the levels alone, so that "on" brings the colour back. */
	on = strcmp(request, "off") && percent != 0;
	if (rgb == 0 && lights.is_backlight[LIGHT_RED])
		on = false;
	session_send(&session, SEND_TO_SHARED);

	if (on && rgb >= 0)
		err = lights_set_colour(&lights, rgb);
	else if (on && percent > 0)
		err = lights_set_share(&lights, percent / 100.0);
	else
		err = lights_set_levels(&lights, lights.levels);
	if (err == -ENOENT)
		errx(EXIT_FAILURE, "%s has no coloured light: give on, off or a percentage",
		     session.display.node);
	if (err)
		errx(EXIT_FAILURE, "cannot set the light of %s: %s", session.display.node,
		     strerror(-err));

	sleep_ms(LEVEL_MS);
	session_send(&session, on ? SEND_LIGHT_ON : SEND_LIGHT_OFF);
	session_close(&session);

	return EXIT_SUCCESS;
}

const struct command light_command = {
	.name = "light",
	.summary = "switch, dim or colour the backlight",
	.usage = "[-d DISPLAY] on|off|N%|COLOUR\n\n"
		 "A percentage keeps the colour. COLOUR is '#rrggbb', or one of\n" COLOUR_NAMES
		 ".\n",
	.run = change_lights,
	.takes = TAKES_TEXT,
};
