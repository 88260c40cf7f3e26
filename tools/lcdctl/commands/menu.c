// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl menu */

#include "commands.h"
#include "../widgets/widgets.h"

struct offer {
	struct dialog dialog;
	const char *title;
	bool runs, waits;
	char **items;
	struct menu menu;
};

/* The item that has the mark scrolls if it is too long. */
static void add_item(void *context, int item, struct cells *row, int columns)
{
	char *label __free(string) = NULL;
	struct offer *offer = context;
	struct session *session = &offer->dialog.session;
	const char *word = offer->items[item];
	long long now = now_ms(), since = now;
	struct cells text = { };

	label = format("%.*s", (int)strcspn(word, offer->runs ? "=" : ""), word);
	cells_add_text(&text, label, session->display.rom);
	if (item == offer->menu.marked && session->has_drawn)
		since = offer->dialog.last_press_ms;
	if (item == offer->menu.marked && marquee_ms(&text, columns, STEP_MS))
		loop_wake_at(&session->loop, marquee_next_step(STEP_MS, since, now));

	cells_add_marquee(row, &text, columns, STEP_MS, now - since);
	cells_free(&text);
}

/* Returns whether an item was chosen. */
static bool choose(struct offer *offer)
{
	const struct display *display = &offer->dialog.session.display;
	bool has_title = offer->title && display->rows > 1;
	enum outcome outcome = GOES_ON;

	while (outcome == GOES_ON) {
		struct frame frame;

		frame_init(&frame, display->columns, display->rows);
		if (has_title)
			frame_put_text(&frame, 0, 0, offer->title, display->rom);
		menu_draw(&offer->menu, &frame, has_title, add_item, offer);
		outcome = menu_take_press(&offer->menu, dialog_step(&offer->dialog, &frame));
	}

	return outcome == WAS_ACCEPTED;
}

/* A Select that is pressed under a notice or another menu is meant for that. */
static void wait_for_select(struct session *session)
{
	struct press press;

	do
		press = wait_for_key(session);
	while (press.key &&
	       (press.key != PRESS_SELECT || display_top(&session->display) >= WH_LAYER_OWN));
}

static void read_options(struct call *call, struct offer *offer)
{
	for (int option; (option = next_option(call)) != -1;) {
		switch (option) {
		case 'k':
			add_keys(&offer->dialog.session.keys, optarg);
			break;
		case 'r':
			offer->runs = true;
			break;
		case 'T':
			offer->title = optarg;
			break;
		case 't':
			offer->dialog.timeout = parse_number("--timeout", optarg, 10, 1,
							     MAX_SECONDS);
			break;
		case 'w':
			offer->waits = true;
			break;
		}
	}
	offer->items = call->argv;
	offer->menu.count = call->argc;
	if (!offer->menu.count)
		errx(EXIT_USAGE, "give the items of the menu");
}

static int offer_menu(struct call *call)
{
	struct offer offer = { };
	const char *command;
	bool chosen;
	int status;

	read_options(call, &offer);
	dialog_open(&offer.dialog, call);
	if (offer.waits)
		wait_for_select(&offer.dialog.session);
	chosen = !interrupted && choose(&offer);
	status = dialog_close(&offer.dialog, chosen);

	command = strchr(offer.items[offer.menu.marked], '=');
	if (chosen && !offer.runs)
		puts(offer.items[offer.menu.marked]);
	if (chosen && offer.runs && command) {
		execl("/bin/sh", "sh", "-c", command + 1, NULL);
		err(127, "/bin/sh");
	}

	return status;
}

const struct command menu_command = {
	.name = "menu",
	.summary = "let the keys choose an item, and print it or run it",
	.usage = "[-d DISPLAY] [OPTION...] [--] ITEM...\n\n"
		 "Up and Down move, Select chooses, and Left ends with exit status 1.\n\n"
		 "  --run              each item is TEXT=COMMAND, or TEXT to do nothing\n"
		 "  --title TEXT       keep this on the first row\n"
		 "  --timeout SECONDS  end like Left when no key is pressed for so long\n"
		 "  --wait             show nothing until Select is pressed\n"
		 "  --keys DEVICE      in place of the display's keys; may be repeated\n",
	.options = (const struct option[]) {
		{ "keys", required_argument, NULL, 'k' },
		{ "run", no_argument, NULL, 'r' },
		{ "timeout", required_argument, NULL, 't' },
		{ "title", required_argument, NULL, 'T' },
		{ "wait", no_argument, NULL, 'w' },
		{ }
	},
	.run = offer_menu,
	.takes = TAKES_TEXT,
};
