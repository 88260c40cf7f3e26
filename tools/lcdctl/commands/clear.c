// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl clear */

#include "private.h"

static int clear(struct call *call)
{
	struct session session = { };
	const char *id = NULL;

	while (next_option(call) != -1)
		id = optarg;

	session.display = choose_display(call);
	session_open(&session);
	/* With --id, write no text: a file that is closed with no write clears the boot message. */
	session_send(&session, id ? SEND_TO_SHARED : SEND_RESET);
	if (id)
		claim_end_any(&session.display, NOTICE_CLAIM, id);
	session_close(&session);

	return EXIT_SUCCESS;
}

const struct command clear_command = {
	.name = "clear",
	.summary = "clear the screen, or end a notice",
	.usage = "[-d DISPLAY] [--id NAME]\n\n"
		 "Clear the screen, and undo any modes that a program left. The light stays.\n\n"
		 "  --id NAME  end the notice of that name instead\n",
	.options = (const struct option[]) {
		{ "id", required_argument, NULL, 'i' },
		{ }
	},
	.run = clear,
};
