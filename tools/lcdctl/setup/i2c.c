// SPDX-License-Identifier: GPL-2.0-only
/* Find out what is at an I2C address, by trying what can be there and asking what it shows. */

#include "private.h"

#define MAX_CANDIDATES	64

/* Controllers with I2C built in use these addresses, and some of them hang if they are read. */
#define FIRST_SHARED	0x3c
#define LAST_SHARED	0x3f
#define MODULE_ADDRESS	0x3e

enum kind { NOT_A_PANEL, ON_AN_EXPANDER, BUILT_IN };

/* The controllers with I2C built in, in the order in which they are tried. */
static const struct guess {
	int first, last;
	const char *model, *size, *kind;
	/* If not NULL, ask for the supply first, and take this model at 5 V. */
	const char *model_at_5v;
} guesses[] = {
	/* An AiP31068 also says Hello as an ST7032, but then loses text, so it comes first. */
	{ 0x3e, 0x3e, "aip31068", "16x2", "an AiP31068" },
	{ 0x3e, 0x3e, "wo1602g", "16x2", "an ST7032", "st7032" },
	{ 0x3c, 0x3f, "wh1604a2", "16x4", "a WH1604A2" },
};

static bool is_shared(struct place at)
{
	return at.address >= FIRST_SHARED && at.address <= LAST_SHARED;
}

static const struct wh_board *first_board(unsigned long boards)
{
	return wh_boards + __builtin_ctzl(boards);
}

/* The boards that differ from @board only in their lights. */
static unsigned long twins(const struct wh_board *board)
{
	unsigned long boards = 0;

	for (const struct wh_board *other = wh_boards; other->name; other++)
		if (other != board && other->expander == board->expander &&
		    !memcmp(other->bits, board->bits, sizeof(board->bits)))
			boards |= BOARD_BIT(other);

	return boards;
}

/* The text is right. If the light is off, and a twin turns it on, the board is that twin. */
static void choose_light(const struct choices *choices, struct panel *panel)
{
	struct panel other = *panel;

	if (choices->agreed == YES || choices->board || !twins(panel->board) ||
	    light_is_active_high(panel) || confirm(UNANSWERED, "Is its backlight on?"))
		return;

	other.board = first_board(twins(panel->board));
	if (trial_show_hello(&other) && confirm(UNANSWERED, "Is its backlight on now?"))
		*panel = other;
	else if (!trial_show_hello(panel))
		exit(EXIT_FAILURE);
}

static bool try_board(const struct choices *choices, struct panel *panel,
		      const struct wh_board *board)
{
	char *kind = format("the board %s", board->name);
	bool right;

	panel->board = board;
	panel->model = model_for_board(choices, board, panel->model);
	right = trial_says_hello(choices, panel, kind);
	free(kind);

	return right;
}

static bool try_expanders(const struct choices *choices, struct panel *panel)
{
	unsigned long boards;

	panel_stop(panel->at);
	boards = possible_expanders(panel->at);
	if (!boards)
		puts("Its pins fit no known board. To try the usual ones, give --board pcf8574;\n"
		     "for others, see the manual's page on overlays.");

	/* With --yes nobody would see a wrong guess. The default is the one that is promised. */
	if (choices->agreed == YES && boards && first_board(boards) != wh_boards &&
	    boards & ~twins(first_board(boards)) & ~BOARD_BIT(first_board(boards)))
		errx(EXIT_USAGE, "several boards fit what is at %#x: with --yes, give --board",
		     panel->at.address);

	for (const struct wh_board *board = wh_boards; board->name; board++)
		if (boards & BOARD_BIT(board) && try_board(choices, panel, board))
			return true;

	return false;
}

static bool may_write(const struct choices *choices, struct place at, const char *what)
{
	char *question = format("Is %#x on bus %d %s? It will be written to.", at.address, at.bus,
				what);
	bool agreed = confirm(choices->agreed, question);

	free(question);

	return agreed;
}

static unsigned long boards_lit_from(int address)
{
	unsigned long boards = 0;

	for (const struct wh_board *board = wh_boards; board->name; board++)
		if (address && board->light_chip.address == address)
			boards |= BOARD_BIT(board);

	return boards;
}

/* The boards whose light chip answers beside @panel, and is confirmed by the user. */
static unsigned long recognise_module(const struct choices *choices, const struct panel *panel)
{
	for (struct place light = { WH_LINK_I2C, panel->at.bus }; light.address < 0x80;
	     light.address++) {
		unsigned long boards = boards_lit_from(light.address);
		char *device = device_folder(light);
		/* The display that is running has a device for its own light chip. */
		bool vacant = !exists(device) || (panel->board && boards & BOARD_BIT(panel->board));

		free(device);
		if (boards && vacant && acknowledges(light) &&
		    may_write(choices, light, "the module's light"))
			return boards;
	}

	return 0;
}

/* Of the boards with one light chip, the first in the table has the lowest current. */
static bool try_module(const struct choices *choices, struct panel *panel, unsigned long boards)
{
	bool known = panel->board && boards & BOARD_BIT(panel->board);

	if (!try_board(choices, panel, known ? panel->board : first_board(boards)))
		return false;
	if (boards != BOARD_BIT(panel->board))
		panel->board = ask_for_board(boards);

	return trial_show_hello(panel);
}

/* At 5 V, the booster that a 3.3 V ST7032 needs would overdrive the chip and its glass. */
static bool ask_whether_5v(void)
{
	for (;;) {
		char *answer = ask("\nIs the panel's supply 3.3 V or 5 V?", "");
		double volts = atof(answer);

		free(answer);
		if (volts == 5 || (volts >= 3 && volts <= 3.3))
			return volts == 5;
	}
}

static bool try_guess(const struct choices *choices, struct panel *panel, const struct guess *guess)
{
	const struct wh_model *sized = chosen_model(choices);

	if (panel->at.address < guess->first || panel->at.address > guess->last ||
	    (sized && sized != model_of_size(guess->size)))
		return false;

	panel->board = NULL;
	panel->model = model_named(guess->model_at_5v && ask_whether_5v() ? guess->model_at_5v :
									    guess->model);

	return trial_says_hello(choices, panel, guess->kind);
}

static bool try_built_in(const struct choices *choices, struct panel *panel)
{
	if (choices->agreed == YES)
		errx(EXIT_USAGE,
		     "several kinds of panel use %#x: with --yes, give --model or --board",
		     panel->at.address);

	if (panel->at.address == MODULE_ADDRESS) {
		unsigned long boards = recognise_module(choices, panel);

		if (!panel->model || panel->model->controller != &wh_aip31068) {
			panel_stop(panel->at);
			blank_st7032(panel->at);
		}
		if (boards)
			return try_module(choices, panel, boards);
	}

	for (const struct guess *guess = guesses; guess < guesses + ARRAY_SIZE(guesses); guess++)
		if (try_guess(choices, panel, guess))
			return true;

	return false;
}

/* Try what can be there until the panel says Hello. @panel starts as what is running, if any. */
static bool identify(const struct choices *choices, struct panel *panel, enum kind kind)
{
	const struct wh_model *model = choices->model;

	if (choices->board)
		return try_board(choices, panel, choices->board);
	if (model && !default_board(model)) {
		*panel = (struct panel) { panel->at, model };
		return trial_says_hello(choices, panel, model->name);
	}
	if (!model && kind == BUILT_IN)
		return try_built_in(choices, panel);

	if (panel->board && panel->board->expander && try_board(choices, panel, panel->board))
		return true;
	/* Telling the layouts apart takes a read, and nobody has said that this chip bears one. */
	if (is_shared(panel->at) && choices->agreed == YES)
		return try_board(choices, panel, wh_boards);

	return try_expanders(choices, panel);
}

/*
 * At a shared address no guess is harmless to both kinds. A backpack's bytes can turn an ST7032's
 * booster on, and a controller's can set a backpack's pins against the panel. So the user tells.
 */
static enum kind ask_for_kind(const struct choices *choices, struct place at)
{
	static const char *const words[] = {
		[ON_AN_EXPANDER] = "a panel with a backpack",
		[BUILT_IN] = "a panel with no backpack",
	};
	enum kind likely = is_shared(at) && at.address != LAST_SHARED ? BUILT_IN : ON_AN_EXPANDER;
	enum kind other = likely == BUILT_IN ? ON_AN_EXPANDER : BUILT_IN;

	if (!is_shared(at) || choices->board || choices->model || choices->agreed == YES)
		return may_write(choices, at, "the panel") ? likely : NOT_A_PANEL;

	puts("A backpack is a second, smaller board that is soldered to a panel's 16 pins.");
	if (may_write(choices, at, words[likely]))
		return likely;

	return may_write(choices, at, words[other]) ? other : NOT_A_PANEL;
}

struct panel setup_i2c(const struct choices *choices)
{
	struct place found[MAX_CANDIDATES];
	size_t count = scan(choices, found, ARRAY_SIZE(found));

	for (size_t i = 0; i < count; i++)
		printf("Something answers at %#x on bus %d.\n", found[i].address, found[i].bus);
	if (count > 1 && choices->agreed == YES)
		errx(EXIT_USAGE, "with --yes, choose one of them by --bus and --address");

	if (choices->agreed != YES)
		puts("If another kind of chip has such an address, a write can switch its pins.");

	for (size_t i = 0; i < count; i++) {
		enum kind kind = ask_for_kind(choices, found[i]);
		struct panel panel;

		if (kind == NOT_A_PANEL)
			continue;

		panel = trial_begin(found[i]);
		if (identify(choices, &panel, kind)) {
			if (panel.board && panel.board->expander) {
				choose_light(choices, &panel);
				trial_choose_size(choices, &panel);
			}
			trial_finish(choices, &panel);
			return panel;
		}
		trial_undo();
	}

	errx(EXIT_FAILURE,
	     "no panel was set up. If one stayed blank, check its contrast and its supply");
}
