// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl keys */

#include "commands.h"

static int print_keys(struct call *call)
{
	struct session session = { };
	struct press press;

	while (next_option(call) != -1)
		add_keys(&session.keys, optarg);

	session.display = choose_display(call);
	open_keys(&session);
	catch_signals();
	/* A key that is pressed under an alarm or an urgent notice is meant for that. */
	while ((press = wait_for_key(&session)).key)
		if (press.key != PRESS_OTHER && display_top(&session.display) != WH_LAYER_URGENT)
			puts(key_names[press.key]);

	return EXIT_SUCCESS;
}

const struct command keys_command = {
	.name = "keys",
	.summary = "print the name of each key as it is pressed",
	.usage = "[-d DISPLAY] [--keys DEVICE]\n\n"
		 "The names are up, down, left, right, select, back and 1 to 5. A knob's steps are\n"
		 "down for clockwise, and up.\n",
	.options = (const struct option[]) {
		{ "keys", required_argument, NULL, 'k' },
		{ }
	},
	.run = print_keys,
};
