// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl setup */

#include "private.h"

enum action { FIND, START, REMOVE };

static void offer_service(const struct panel *panel, enum answer given)
{
	const char *node = name_of(panel->node ?: "/dev/lcd");
	char *unit = format("lcdctl-status@%s.service", node);
	char *now = panel->node ? "--now" : NULL;
	bool first = !strcmp(node, "lcd");
	char *lcdctl = first ? format("lcdctl") : format("lcdctl -d %s", node);

	if (!first)
		puts("\nAnother display is /dev/lcd. If that is a leftover and you take it out,\n"
		     "this one gets its name, and its service is then lcdctl-status@lcd.");

	if (!exists("/run/systemd/system")) {
		if (given == YES)
			errx(EXIT_FAILURE, "the service needs systemd: run '%s status'", lcdctl);
		printf("For a status page, run: %s status\n", lcdctl);
	} else if (confirm(given, "\nKeep a status page on the panel, also after each boot?")) {
		if (!run_program((char *[]) { "systemctl", "enable", unit, now, NULL }))
			errx(EXIT_FAILURE, "cannot enable %s", unit);
		printf("To have the panel for your own text: sudo systemctl disable --now %s\n",
		       unit);
	} else {
		printf("To put text on the panel: %s show Hello\n", lcdctl);
	}
	free(lcdctl);
	free(unit);
}

static enum action parse_options(int argc, char **argv, struct choices *choices)
{
	static const struct option options[] = {
		{ "address", required_argument, NULL, 'a' },
		{ "board", required_argument, NULL, 'B' },
		{ "bus", required_argument, NULL, 'b' },
		{ "chip", required_argument, NULL, 'c' },
		{ "gpio", no_argument, NULL, 'g' },
		{ "model", required_argument, NULL, 'm' },
		{ "pins", required_argument, NULL, 'p' },
		{ "remove", no_argument, NULL, 'R' },
		{ "rom", required_argument, NULL, 'r' },
		{ "size", required_argument, NULL, 'z' },
		{ "start", no_argument, NULL, 'T' },
		{ "yes", no_argument, NULL, 'y' },
		{ "save", no_argument, NULL, 's' },
		{ "no-save", no_argument, NULL, 'S' },
		{ "service", no_argument, NULL, 'v' },
		{ "no-service", no_argument, NULL, 'V' },
		{ }
	};
	enum action action = FIND;
	const char *address = NULL;

	for (int option; (option = next_option(argc, argv, options)) != -1;) {
		switch (option) {
		case 'a':
			address = optarg;
			break;
		case 'B':
			choices->board = board_named(optarg);
			break;
		case 'b':
			choices->bus = parse_number("--bus", optarg, 10, 0, 0xfffff);
			break;
		case 'c':
		case 'p':
			*(option == 'c' ? &choices->chip : &choices->pins) = optarg;
			choices->link = WH_LINK_4BIT;
			break;
		case 'g':
			choices->link = WH_LINK_4BIT;
			break;
		case 'm':
			choices->model = model_named(optarg);
			break;
		case 'R':
		case 'T':
			action = option == 'R' ? REMOVE : START;
			break;
		case 'r':
			choices->rom = optarg;
			break;
		case 'z':
			choices->size = optarg;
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
	expect_no_arguments(argc, argv);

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
	const struct wh_model *model = chosen_model(choices);

	if (choices->size && choices->model)
		errx(EXIT_USAGE, "a model has its own size: give --model or --size");
	if ((choices->size && !model) ||
	    (model && choices->link == WH_LINK_4BIT && !suits_gpio(model)))
		exit(EXIT_USAGE);
	if (choices->board)
		model_for_board(choices, choices->board, NULL);
	if (choices->rom)
		check_rom(choices->rom, choices->model);
}

/* What a saved udev rule runs: start the panel that the options describe, and ask nothing. */
static bool start_panel(const struct choices *choices)
{
	struct panel panel = {
		{ choices->link, choices->bus, choices->address },
		chosen_model(choices), choices->board, choices->rom,
	};

	if (choices->board)
		panel.model = model_for_board(choices, choices->board, NULL);
	if (!panel.model || (choices->link == WH_LINK_4BIT ? !choices->pins :
			     choices->bus == UNSET || choices->address == UNSET))
		errx(EXIT_USAGE, "--start needs a model, and either --pins or --bus and --address");

	if (choices->link == WH_LINK_4BIT) {
		/* A display keeps the lines of a chip that was unplugged, so always start anew. */
		panel.at = gpio_place(choices->chip);
		panel_stop(panel.at);
		gpio_read_pins(choices->pins, &panel);
	} else if (!panel.board) {
		panel.board = default_board(panel.model);
	}

	return panel_start(&panel);
}

static void find(struct choices *choices)
{
	struct panel panel;

	catch_signals();
	atexit(trial_undo);
	panel = choices->link == WH_LINK_I2C ? setup_i2c(choices) :
		choices->link == WH_LINK_SPI ? setup_spi(choices) : setup_gpio(choices);
	offer_to_save(&panel, choices->save);
	offer_service(&panel, choices->service);
}

static int set_up(int argc, char **argv)
{
	struct choices choices = { WH_LINK_I2C, .bus = UNSET, .address = UNSET };
	enum action action = parse_options(argc, argv, &choices);
	char *path = format("%s:/usr/sbin:/sbin", getenv("PATH") ?: "/usr/bin:/bin");

	if (chosen_device && action != REMOVE)
		errx(EXIT_USAGE, "setup makes a new display: give --bus and --address, not -d");
	check_choices(&choices);
	if (geteuid())
		errx(EXIT_FAILURE, "this needs root: sudo lcdctl setup");

	/* Neither udev nor a plain su has modprobe on its path. */
	setenv("PATH", path, 1);
	free(path);

	if (action == START)
		return start_panel(&choices) ? EXIT_SUCCESS : EXIT_FAILURE;
	if (action == REMOVE)
		remove_panel(&choices);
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
		 "  --bus N, --address HEX   where the panel is on I2C\n"
		 "  --yes                    write to it, and take the picture to be right\n"
		 "  --board NAME             its board, such as adafruit-plate or piface-cad\n"
		 "  --size 20x4              its columns and rows, or\n"
		 "  --model NAME             its model, such as wh1604a2\n"
		 "  --rom NAME               a00, a02, cyrillic, european, or ascii if unsure\n"
		 "  --gpio                   it is on GPIO lines\n"
		 "  --pins RS,E,D4,D5,D6,D7  those lines; a seventh switches the backlight\n"
		 "  --chip /dev/gpiochipN    their chip, if it is not a Raspberry Pi's\n"
		 "  --save, --no-save        keep the result for later boots\n"
		 "  --service, --no-service  enable the status page\n\n"
		 "  --remove [-d DISPLAY]    stop a display, and delete what was saved for it\n"
		 "  --start                  only start the panel that the options describe\n",
	.run = set_up,
};
