// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl menu */

#include "commands.h"

#include <fcntl.h>

static struct display display;
static char **items;
static int count, chosen;
static long long last_press_ms;

/* The chosen item has a mark, and scrolls if it is too long. Returns whether the menu is seen. */
static bool draw(void)
{
	char *rows[WH_MAX_ROWS] = { };
	static int top;
	bool seen;

	top = min(max(top, chosen - display.rows + 1), chosen);
	for (int row = 0, item = top; row < display.rows; row++, item++) {
		char *text = text_clean(item < count ? items[item] : "", display.rom);
		char *part = item == chosen ? marquee(text, display.columns - 1, last_press_ms) :
					      xstrdup(text);

		rows[row] = format("%c%s", item == chosen ? '>' : ' ', part);
		free(part);
		free(text);
	}
	seen = notice_draw(&display, false, "", rows);
	free_rows(rows);

	return seen && !claim_is_held(&display, CLAIM_URGENT);
}

static enum press next_press(void)
{
	enum press press = keys_next();

	if (!press && keys_are_gone())
		errx(EXIT_USAGE, "the device of the keys is gone");

	return press;
}

static void wait_for_select(void)
{
	for (enum press press; !interrupted && (press = next_press()) != PRESS_SELECT;)
		if (!press)
			loop_wait();
}

/* Returns whether an item was chosen. Keys do nothing while an urgent notice hides the menu. */
static bool choose(long timeout)
{
	for (last_press_ms = now_ms(); !interrupted;) {
		bool seen = draw();
		enum press press = next_press();

		if (press && seen) {
			if (press == PRESS_SELECT || press == PRESS_LEFT)
				return press == PRESS_SELECT;
			chosen += count + (press == PRESS_DOWN) - (press == PRESS_UP);
			chosen %= count;
			last_press_ms = now_ms();
		} else if (timeout && loop_reached(last_press_ms + timeout * 1000LL)) {
			break;
		} else if (!press) {
			loop_wait();
		}
	}

	return false;
}

static void add_keys(const char *path)
{
	const char *fault = keys_add(path);

	if (fault)
		errx(EXIT_USAGE, "%s: %s", path, fault);
}

static int offer(int argc, char **argv)
{
	static const struct option options[] = {
		{ "keys", required_argument, NULL, 'k' },
		{ "timeout", required_argument, NULL, 't' },
		{ "wait", no_argument, NULL, 'w' },
		{ }
	};
	bool has_keys = false, wait = false, made;
	long timeout = 0;

	for (int option; (option = next_option(argc, argv, options)) != -1;) {
		has_keys |= option == 'k';
		wait |= option == 'w';
		if (option == 'k')
			add_keys(optarg);
		if (option == 't')
			timeout = parse_number("--timeout", optarg, 10, 1, MAX_SECONDS);
	}
	items = argv + optind;
	count = argc - optind;
	if (!count)
		errx(EXIT_USAGE, "give the items of the menu");

	display = display_choose();
	if (!has_keys && !keys_of_board(&display))
		errx(EXIT_USAGE, "%s has no keys: name an input device with --keys", display.node);
	if (!has_keys)
		add_keys(keys_of_board(&display));

	catch_signals();
	display_open(&display, O_WRONLY | O_NONBLOCK);
	display.ignore_bus_errors = true;
	if (wait)
		wait_for_select();
	/* Otherwise a status page would turn with each press. */
	if (!keys_grab())
		errx(EXIT_USAGE, "another menu or program has taken the keys");

	made = choose(timeout);
	notice_end(&display);
	if (made)
		puts(items[chosen]);

	return made ? EXIT_SUCCESS : interrupted ? 128 + interrupted : EXIT_FAILURE;
}

const struct command menu_command = {
	.name = "menu",
	.summary = "let the keys choose an item, and print it",
	.usage = "[-d DISPLAY] [OPTION...] [--] ITEM...\n\n"
		 "Up and Down move, Select chooses, and Left ends with exit status 1.\n\n"
		 "  --timeout SECONDS  end like Left when no key is pressed for so long\n"
		 "  --wait             show nothing until Select is pressed\n"
		 "  --keys DEVICE      in place of the board's keys; may be repeated\n",
	.run = offer,
	.takes = TAKES_TEXT,
};
