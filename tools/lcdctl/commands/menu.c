// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl menu */

#include "commands.h"

struct menu {
	struct dialog dialog;
	const char *title;
	bool runs, waits;
	char **items;
	int count;
	/* The item that has the mark, and the first one on the glass. */
	int chosen, top;
};

/* The chosen item has a mark, and scrolls if it is too long. Returns whether it does. */
static bool render(struct menu *menu, struct frame *frame)
{
	const struct display *display = &menu->dialog.session.display;
	long long elapsed_ms = menu->dialog.session.has_drawn ?
			       now_ms() - menu->dialog.last_press_ms : 0;
	int first_row = menu->title && display->rows > 1, room = display->rows - first_row;
	bool scrolls = false;

	frame_init(frame, display->columns, display->rows);
	if (first_row)
		frame_put_text(frame, 0, 0, menu->title, display->rom);

	menu->top = clamp(menu->top, menu->chosen - room + 1, menu->chosen);
	for (int item = menu->top; item < min(menu->count, menu->top + room); item++) {
		const char *word = menu->items[item];
		char *label = format("%.*s", (int)strcspn(word, menu->runs ? "=" : ""), word);
		bool is_chosen = item == menu->chosen;
		struct cells text = { }, row = { };

		cells_add_text(&text, label, display->rom);
		cells_add_text(&row, is_chosen ? ">" : " ", display->rom);
		cells_add_marquee(&row, &text, display->columns - 1, is_chosen ? elapsed_ms : 0);
		frame_put(frame, 0, first_row + item - menu->top, row.at, row.count);
		scrolls |= is_chosen && marquee_ms(&text, display->columns - 1);
		cells_free(&row);
		cells_free(&text);
		free(label);
	}

	return scrolls;
}

/* Returns whether an item was chosen. */
static bool choose(struct menu *menu)
{
	struct dialog *dialog = &menu->dialog;

	for (;;) {
		struct frame frame;

		if (render(menu, &frame))
			loop_wake_at(&dialog->session.loop,
				     marquee_next_step(dialog->last_press_ms, now_ms()));

		switch (key_direction(dialog_step(dialog, &frame).key)) {
		case PRESS_SELECT:
			return true;
		case PRESS_LEFT:
			return false;
		case PRESS_UP:
			menu->chosen = (menu->chosen + menu->count - 1) % menu->count;
			break;
		case PRESS_DOWN:
		case PRESS_RIGHT:
			menu->chosen = (menu->chosen + 1) % menu->count;
			break;
		default:
			break;
		}
	}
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

static void read_options(struct call *call, struct menu *menu)
{
	for (int option; (option = next_option(call)) != -1;) {
		switch (option) {
		case 'k':
			add_keys(&menu->dialog.session.keys, optarg);
			break;
		case 'r':
			menu->runs = true;
			break;
		case 'T':
			menu->title = optarg;
			break;
		case 't':
			menu->dialog.timeout = parse_number("--timeout", optarg, 10, 1,
							    MAX_SECONDS);
			break;
		case 'w':
			menu->waits = true;
			break;
		}
	}
	menu->items = call->argv;
	menu->count = call->argc;
	if (!menu->count)
		errx(EXIT_USAGE, "give the items of the menu");
}

static int offer(struct call *call)
{
	struct menu menu = { };
	const char *command;
	bool chosen;
	int status;

	read_options(call, &menu);
	dialog_open(&menu.dialog, call);
	if (menu.waits)
		wait_for_select(&menu.dialog.session);
	chosen = !interrupted && choose(&menu);
	status = dialog_close(&menu.dialog, chosen);

	command = strchr(menu.items[menu.chosen], '=');
	if (chosen && !menu.runs)
		puts(menu.items[menu.chosen]);
	if (chosen && menu.runs && command) {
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
	.run = offer,
	.takes = TAKES_TEXT,
};
