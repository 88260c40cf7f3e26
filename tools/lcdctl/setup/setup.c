// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl setup */

#include "private.h"

#include <pwd.h>

enum action { FIND, START, REMOVE };

static const struct option options[] = {
	{ "address", required_argument, NULL, 'a' },
	{ "board", required_argument, NULL, 'B' },
	{ "bus", required_argument, NULL, 'b' },
	{ "button", required_argument, NULL, 'k' },
	{ "chip", required_argument, NULL, 'c' },
	{ "gpio", no_argument, NULL, 'g' },
	{ "keys-chip", required_argument, NULL, 'C' },
	{ "knob", required_argument, NULL, 'K' },
	{ "label", required_argument, NULL, 'l' },
	{ "model", required_argument, NULL, 'm' },
	{ "pins", required_argument, NULL, 'p' },
	{ "remove", no_argument, NULL, 'R' },
	{ "rom", required_argument, NULL, 'r' },
	{ "size", required_argument, NULL, 'z' },
	{ "start", no_argument, NULL, 'T' },
	{ "supply", required_argument, NULL, 'U' },
	{ "user", required_argument, NULL, 'u' },
	{ "yes", no_argument, NULL, 'y' },
	{ "save", no_argument, NULL, 's' },
	{ "no-save", no_argument, NULL, 'S' },
	{ "service", no_argument, NULL, 'v' },
	{ "no-service", no_argument, NULL, 'V' },
	{ }
};

/* Returns the argument of an option, or exits if the attribute @id cannot have that value. */
static char *checked(const char *option, enum wh_attribute_id id, char *value)
{
	char *advice = *value ? check_value(id, value) : NULL;

	if (advice)
		errx(EXIT_USAGE, "%s is '%s': %s", option, value, advice);

	return value;
}

static void take_button(struct choices *choices, char *text)
{
	size_t length = strcspn(text, "=");
	char *names = NULL;

	for (enum wh_attribute_id id = WH_ATTR_UP; id < WH_ATTRIBUTES; id++) {
		const char *name = wh_attributes[id].name + strlen("button_");

		if (text[length] && length == strlen(name) && !strncasecmp(text, name, length)) {
			choices->keys[id] = checked("--button", id, text + length + 1);
			free(names);
			return;
		}
		append(&names, " %s", name);
	}
	errx(EXIT_USAGE, "--button is '%s': give KEY=LINE, with one of%s", text, names);
}

static void take_model(struct choices *choices, char *text)
{
	if (!take_part_number(choices, text))
		errx(EXIT_USAGE,
		     "there is no model '%s': give --size, a Winstar part number, or %s", text,
		     check_value(WH_ATTR_MODEL, text) + strlen("give "));
}

static enum action parse_options(struct call *call, struct choices *choices)
{
	const char *address = NULL;
	enum action action = FIND;

	for (int option; (option = next_option(call)) != -1;) {
		switch (option) {
		case 'a':
			address = optarg;
			break;
		case 'B':
			choices->board = wh_board_find(checked("--board", WH_ATTR_BOARD, optarg));
			break;
		case 'b':
			choices->bus = parse_number("--bus", optarg, 10, 0, 0xfffff);
			break;
		case 'c':
			choices->chip = optarg;
			break;
		case 'C':
			choices->keys_chip = optarg;
			break;
		case 'g':
			choices->link = WH_LINK_4BIT;
			break;
		case 'k':
			take_button(choices, optarg);
			break;
		case 'K':
			choices->keys[WH_ATTR_KNOB] = checked("--knob", WH_ATTR_KNOB, optarg);
			break;
		case 'l':
			choices->label = checked("--label", WH_ATTR_LABEL, trim(optarg));
			break;
		case 'm':
			take_model(choices, optarg);
			break;
		case 'p':
			choices->pins = optarg;
			break;
		case 'R':
		case 'T':
			action = option == 'R' ? REMOVE : START;
			break;
		case 'r':
			choices->rom = checked("--rom", WH_ATTR_ROM, optarg);
			break;
		case 'U':
			choices->supply = optarg;
			break;
		case 'u':
			choices->user = optarg;
			break;
		case 'z':
			if (!parse_size(optarg, &choices->size))
				exit(EXIT_USAGE);
			break;
		case 'y':
			choices->agreed = YES;
			break;
		case 's':
		case 'S':
			choices->save = option == 's' ? YES : NO;
			break;
		case 'v':
		case 'V':
			choices->service = option == 'v' ? YES : NO;
			break;
		}
	}

	if (choices->chip || choices->pins)
		choices->link = WH_LINK_4BIT;
	if (choices->link == WH_LINK_4BIT && (choices->bus != UNSET || address || choices->board))
		errx(EXIT_USAGE, "--bus, --address and --board are for I2C and SPI, not for GPIO");
	if (choices->board)
		choices->link = wh_board_link(choices->board);
	if (address)
		choices->address = choices->link == WH_LINK_SPI ?
				   parse_number("--address", address, 16, 0, 0x7f) :
				   parse_number("--address", address, 16, 0x08, 0x77);

	return action;
}

static void check_choices(const struct choices *choices)
{
	const struct wh_model *model = choices->model;
	struct panel panel = { .at.link = WH_LINK_I2C };

	if (model && model->geometry.rows && choices->size.rows)
		errx(EXIT_USAGE, "a %s has its own size: give --model or --size", model->name);
	if (choices->user && strcmp(choices->user, "none") && !getpwnam(choices->user))
		errx(EXIT_USAGE, "there is no user '%s'", choices->user);

	/* Find out whether the model fits before any line is driven. */
	set_board(&panel, choices->board);
	if (choices->board || choices->link == WH_LINK_4BIT)
		set_parallel_model(choices, &panel);
	if (model && choices->rom &&
	    wh_font_bits(model->controller, WH_LINK_4BIT, wh_rom_find(choices->rom)) < 0)
		errx(EXIT_USAGE, "a %s on four data lines has no ROM '%s'", model->name,
		     choices->rom);
}

/* What a rule of release 1.2 runs: start the panel that the options describe, and ask nothing. */
static bool start_panel(const struct choices *choices)
{
	struct panel panel = { { choices->link, choices->bus, choices->address } }, running;
	const struct wh_model *model = choices->model;

	if (!(model || choices->size.rows || (choices->board && choices->board->model)) ||
	    (choices->link == WH_LINK_4BIT ? !choices->pins :
					     choices->bus == UNSET || choices->address == UNSET))
		errx(EXIT_USAGE, "--start needs a model, and either --pins or --bus and --address");

	if (choices->link == WH_LINK_4BIT) {
		panel.at = gpio_place(choices->chip);
		read_pins(choices->pins, &panel);
	} else {
		set_board(&panel, choices->board ?: model ? default_board(model) : wh_boards);
	}
	if (choices->link == WH_LINK_4BIT || board_of(&panel))
		set_parallel_model(choices, &panel);
	else
		set_model(&panel, model, choices->size);

	panel_set(&panel, WH_ATTR_ROM, "%s", choices->rom ?: "");
	if (panel_running(panel.at, &running))
		panel_set(&panel, WH_ATTR_NODE, "%s", running.values[WH_ATTR_NODE]);

	return panel_start(&panel);
}

/* The part number gives the size and the ROM, and tells an OLED, which needs other timing. */
static void ask_for_part_number(struct choices *choices)
{
	bool known = choices->model || choices->is_winstar || choices->agreed == YES ||
		     (choices->board && choices->board->model);

	if (!known)
		puts("A Winstar module has a part number on its back, such as WH1602B-YYH-JT.\n"
		     "For another make, press Enter; or if its letters glow with no backlight, type OLED.");
	while (!known) {
		char *answer = ask("Part number?", "none");

		choices->is_oled = !strcasecmp(answer, "oled");
		known = choices->is_oled || !strcasecmp(answer, "none") ||
			take_part_number(choices, answer);
		if (!known)
			warnx("'%s' is no part number of a character module of Winstar's", answer);
		free(answer);
	}
}

static void find(struct choices *choices)
{
	struct panel panel;

	ask_for_part_number(choices);
	atexit(trial_undo);
	if (choices->link == WH_LINK_I2C)
		setup_i2c(choices, &panel);
	else if (choices->link == WH_LINK_SPI)
		setup_spi(choices, &panel);
	else
		setup_gpio(choices, &panel);

	trial_finish(choices, &panel);
	offer_to_save(choices, &panel);
	offer_service(choices, panel.values[WH_ATTR_NODE]);
}

static int set_up(struct call *call)
{
	struct choices choices = { WH_LINK_I2C, .bus = UNSET, .address = UNSET };
	enum action action = parse_options(call, &choices);

	if (call->device && action != REMOVE)
		errx(EXIT_USAGE, "setup makes a new display: give --bus and --address, not -d");
	check_choices(&choices);
	prepare_root("setup");
	remove_ended_displays();
	if (action == START)
		return start_panel(&choices) ? EXIT_SUCCESS : EXIT_FAILURE;

	/* Two setups at once could choose the same node, and so the same file. */
	take_lock("setup", "Waiting for another lcdctl setup to end.");
	catch_signals();
	if (action == REMOVE)
		remove_panel(&choices, call->device);
	else
		find(&choices);

	return EXIT_SUCCESS;
}

const struct command setup_command = {
	.name = "setup",
	.summary = "find a panel and set it up; start here",
	.usage = "[OPTION...]\n\n"
		 "Find a panel on I2C, or try one on GPIO lines, and start it with no reboot.\n"
		 "Each option answers a question.\n\n"
		 "  --model NAME             its part number, such as WH1602B-YYH-JT, or its model\n"
		 "  --size 20x4              its columns and rows\n"
		 "  --rom NAME               a00, a02, cyrillic, european, or ascii if unsure\n"
		 "  --bus N, --address HEX   where the panel is on I2C\n"
		 "  --board NAME             its board, such as adafruit-plate or piface-cad\n"
		 "  --supply 3.3|5           the supply of an ST7032, in volts\n"
		 "  --gpio                   it is on GPIO lines\n"
		 "  --pins RS,E,D4,D5,D6,D7  those lines; a seventh switches the backlight\n"
		 "  --chip /dev/gpiochipN    their chip, if it is not a Raspberry Pi's\n"
		 "  --button KEY=LINE        a button to ground: up, down, left, right, select,\n"
		 "                           back, or 1 to 5\n"
		 "  --knob A,B               the lines of a rotary encoder\n"
		 "  --keys-chip CHIP         the chip of those, if it is not the usual one\n"
		 "  --label NAME             a name for -d and /dev/lcd-by-label\n"
		 "  --yes                    write to it, and take the picture to be right\n"
		 "  --save, --no-save        keep the result in " SAVED " for later boots\n"
		 "  --service, --no-service  enable the status page\n"
		 "  --user NAME              run the pages as that user, or 'none' for a sandbox\n\n"
		 "  --remove [-d DISPLAY]    stop a display, and delete what was saved for it\n"
		 "  --start                  only start the panel that the options describe\n",
	.options = options,
	.run = set_up,
};
