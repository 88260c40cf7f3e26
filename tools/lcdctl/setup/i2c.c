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
	const struct wh_controller *controller;
	const char *kind;
} guesses[] = {
	/* An AiP31068 also says Hello as an ST7032, but then loses text, so it comes first. */
	{ &wh_aip31068, "an AiP31068" },
	{ &wh_st7032, "an ST7032" },
	{ &wh_rw1063, "an RW1063" },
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
	const struct wh_board *board = board_of(panel);
	unsigned long boards = twins(board);
	bool is_lit;

	if (choices->agreed == YES || choices->board || choices->is_oled || !boards)
		return;

	is_lit = light_is_active_high(panel) || confirm(UNANSWERED, "Is its backlight on?");
	/* A plain backlight on the pin for red is lit too, while all colours are on. */
	if (is_lit && board == wh_board_find("adafruit-plate") &&
	    !confirm(UNANSWERED, "Is it the RGB kind, whose backlight can change its colour?"))
		set_board(panel, wh_board_find("adafruit-plate-mono"));

	for (; boards && !is_lit; boards &= boards - 1) {
		set_board(panel, first_board(boards));
		is_lit = trial_show_hello(panel) && confirm(UNANSWERED, "Is its backlight on now?");
	}
	if (!is_lit)
		set_board(panel, board);
	if (!trial_show_hello(panel))
		exit(EXIT_FAILURE);
}

static bool try_board(const struct choices *choices, struct panel *panel,
		      const struct wh_board *board)
{
	char *kind = format("the board %s", board->name);
	bool right;

	set_board(panel, board);
	set_parallel_model(choices, panel);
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
		     "for others, see backpack_pins in the manual.");

	/* With --yes nobody sees a wrong guess, so among several layouts take only the default. */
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

/* Let the user choose from a set of boards, by number or by name. Returns NULL for "none". */
static const struct wh_board *ask_for_board(unsigned long boards, bool may_be_none)
{
	for (;;) {
		int number = 0;
		char *answer;

		fputs("\nThese boards look alike on the bus. The maker's name is on the back:\n",
		      stderr);
		for (const struct wh_board *board = wh_boards; board->name; board++)
			if (boards & BOARD_BIT(board))
				fprintf(stderr, "    %d) %s\n", ++number, board->name);

		answer = ask("Which is it?", may_be_none ? "none" : "");
		number = 0;
		for (const struct wh_board *board = wh_boards; board->name; board++)
			if (boards & BOARD_BIT(board) &&
			    (++number == atoi(answer) || !strcasecmp(answer, board->name)))
				return board;
		if (may_be_none && !strcasecmp(answer, "none"))
			return NULL;
		free(answer);
	}
}

/* The boards whose light chip has that address, or for UNSET any. */
static unsigned long boards_lit_from(int address)
{
	unsigned long boards = 0;

	for (const struct wh_board *board = wh_boards; board->name; board++)
		if (board->light_chip.address &&
		    (address == UNSET || board->light_chip.address == address))
			boards |= BOARD_BIT(board);

	return boards;
}

/* The boards whose light chip answers beside @panel, and is confirmed by the user. */
static unsigned long recognise_module(const struct choices *choices, const struct panel *panel)
{
	/* On an adapter that cannot send an address alone, no chip can be looked for. */
	if (!can_probe(panel->at.bus)) {
		const struct wh_board *board = ask_for_board(boards_lit_from(UNSET), true);

		return board ? BOARD_BIT(board) : 0;
	}

	for (struct place light = { WH_LINK_I2C, panel->at.bus }; light.address < 0x80;
	     light.address++) {
		unsigned long boards = boards_lit_from(light.address);
		char *device = device_folder(light);
		bool vacant = !exists(device);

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
	const struct wh_board *board = board_of(panel);

	board = board && boards & BOARD_BIT(board) ? board : first_board(boards);
	if (!try_board(choices, panel, board))
		return false;
	if (boards != BOARD_BIT(board))
		set_board(panel, ask_for_board(boards, false));

	return trial_show_hello(panel);
}

/* At 5 V, the booster that a 3.3 V ST7032 needs would overdrive the chip and its glass. */
static bool ask_whether_5v(const char *given)
{
	for (;; given = NULL) {
		char *answer = given ? xstrdup(given) :
				       ask("\nIs the panel's supply (--supply) 3.3 V or 5 V?", "");
		double volts = atof(answer);

		free(answer);
		if (volts == 5 || (volts >= 3 && volts <= 3.3))
			return volts == 5;
	}
}

/*
 * Give an ST7032 the booster that its supply needs. A saved ratio and contrast stay only if the
 * booster does. An unnamed panel on 3.3 V gets those of the wo1602g.
 *
 * A panel on 5 V is never described as a wo1602g. The driver of release 2.0, which stays loaded
 * after an upgrade until the next boot, would turn that model's booster on.
 */
static void set_st7032(const struct choices *choices, struct panel *panel, struct size size)
{
	const struct wh_model *wo1602g = wh_model_find("wo1602g");
	bool booster = !ask_whether_5v(choices->supply);
	bool is_wo1602g = booster && choices->model == wo1602g;

	set_model(panel, is_wo1602g ? wo1602g : wh_model_find("st7032"), size);
	if (booster == atoi(panel->values[WH_ATTR_BOOSTER]))
		return;

	panel_set(panel, WH_ATTR_BOOSTER, "%d", booster);
	*panel->values[WH_ATTR_RATIO] = '\0';
	*panel->values[WH_ATTR_CONTRAST] = '\0';
	if (booster && !is_wo1602g) {
		panel_set(panel, WH_ATTR_RATIO, "%d", wo1602g->boosted.follower_ratio);
		panel_set(panel, WH_ATTR_CONTRAST, "%d", wo1602g->boosted.contrast);
	}
}

static bool try_controller(const struct choices *choices, struct panel *panel,
			   const struct wh_controller *controller, const char *kind)
{
	struct size size = choices->size.rows ? choices->size : size_of(panel);

	set_board(panel, NULL);
	if (controller == &wh_st7032)
		set_st7032(choices, panel, size);
	else
		set_model(panel, choices->model ?: find_model(choices, controller, size), size);

	return trial_says_hello(choices, panel, kind);
}

static bool try_built_in(const struct choices *choices, struct panel *panel)
{
	const struct panel before = *panel;

	if (choices->agreed == YES)
		errx(EXIT_USAGE,
		     "several kinds of panel use %#x: with --yes, give --model or --board",
		     panel->at.address);

	if (panel->at.address == MODULE_ADDRESS) {
		unsigned long boards = recognise_module(choices, panel);

		if (!model_of(panel) || model_of(panel)->controller != &wh_aip31068) {
			panel_stop(panel->at);
			blank_st7032(panel->at);
		}
		if (boards)
			return try_module(choices, panel, boards);
	}

	for (const struct guess *guess = guesses; guess < guesses + ARRAY_SIZE(guesses); guess++) {
		/* A wrong guess must not cost the right one its saved settings. */
		*panel = before;
		if (panel->at.address >= guess->controller->i2c.first &&
		    panel->at.address <= guess->controller->i2c.last &&
		    try_controller(choices, panel, guess->controller, guess->kind))
			return true;
	}

	return false;
}

/* Try what can be there until the panel says Hello. @panel starts as what is running, if any. */
static bool identify(const struct choices *choices, struct panel *panel, enum kind kind)
{
	const struct wh_model *model = choices->model;
	const struct wh_board *known = board_of(panel);

	if (choices->board)
		return try_board(choices, panel, choices->board);
	if (model && !default_board(model))
		return try_controller(choices, panel, model->controller, model->name);
	if (!model && kind == BUILT_IN)
		return try_built_in(choices, panel);

	/* A backpack that the saved file describes by its pins is no board of the table. */
	if (!known && *panel->values[WH_ATTR_PINS]) {
		set_parallel_model(choices, panel);
		return trial_says_hello(choices, panel, "the saved backpack");
	}
	if (known && known->expander && try_board(choices, panel, known))
		return true;
	/* Finding the layout takes a read, which can hang a controller with I2C built in. */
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

void setup_i2c(const struct choices *choices, struct panel *panel)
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

		if (kind == NOT_A_PANEL)
			continue;

		trial_begin(choices, found[i], panel);
		if (identify(choices, panel, kind)) {
			if (board_of(panel) && board_of(panel)->expander)
				choose_light(choices, panel);
			trial_choose_size(choices, panel);
			return;
		}
		trial_undo();
	}

	errx(EXIT_FAILURE,
	     "no panel was set up. If one stayed blank, check its contrast and its supply");
}
