// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl setup */

#include "private.h"

static void offer_service(const struct outcome *outcome, enum answer given)
{
	char *unit = format("lcdctl-status@%s.service", name_of(outcome->node));
	char *now = outcome->bound ? "--now" : NULL;
	bool first = !strcmp(outcome->node, "/dev/lcd");
	char *lcdctl = first ? format("lcdctl") : format("lcdctl -d %s", name_of(outcome->node));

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

static bool parse_options(int argc, char **argv, struct choices *choices)
{
	static const struct option options[] = {
		{ "address", required_argument, NULL, 'a' },
		{ "bus", required_argument, NULL, 'b' },
		{ "chip", required_argument, NULL, 'c' },
		{ "gpio", no_argument, NULL, 'g' },
		{ "model", required_argument, NULL, 'm' },
		{ "pins", required_argument, NULL, 'p' },
		{ "rom", required_argument, NULL, 'r' },
		{ "size", required_argument, NULL, 'z' },
		{ "yes", no_argument, NULL, 'y' },
		{ "save", no_argument, NULL, 's' },
		{ "no-save", no_argument, NULL, 'S' },
		{ "service", no_argument, NULL, 'v' },
		{ "no-service", no_argument, NULL, 'V' },
		{ }
	};
	bool gpio = false;

	for (int option; (option = next_option(argc, argv, options)) != -1;) {
		gpio |= option == 'g' || option == 'p' || option == 'c';
		if (option == 'a')
			choices->address = parse_number("--address", optarg, 16, 0x08, 0x77);
		else if (option == 'b')
			choices->bus = parse_number("--bus", optarg, 10, 0, 0xfffff);
		else if (option == 'c')
			choices->chip = optarg;
		else if (option == 'm')
			choices->model = model_named(optarg);
		else if (option == 'p')
			choices->pins = optarg;
		else if (option == 'r')
			choices->rom = optarg;
		else if (option == 'z')
			choices->size = optarg;
		else if (option == 'y')
			choices->agreed = YES;
		else if (option == 's' || option == 'S')
			choices->save = option == 's' ? YES : NO;
		else if (option == 'v' || option == 'V')
			choices->service = option == 'v' ? YES : NO;
	}
	expect_no_arguments(argc, argv);

	return gpio;
}

static int set_up(int argc, char **argv)
{
	struct choices choices = { .bus = UNSET, .address = UNSET };
	bool gpio = parse_options(argc, argv, &choices);
	struct outcome outcome;

	if (chosen_device)
		errx(EXIT_USAGE, "setup makes a new display: give --bus and --address, not -d");
	if (gpio && (choices.bus != UNSET || choices.address != UNSET))
		errx(EXIT_USAGE, "--bus and --address are for I2C, not for GPIO");
	if (choices.size && choices.model)
		errx(EXIT_USAGE, "a model has its own size: give --model or --size");
	if (choices.size && !model_of_size(choices.size))
		return EXIT_USAGE;
	if (choices.model && gpio && !wh_has_link(choices.model->controller, WH_LINK_4BIT))
		errx(EXIT_USAGE, "a %s is for I2C, not for GPIO", choices.model->name);
	if (choices.rom)
		check_rom(choices.rom, choices.model);
	if (geteuid())
		errx(EXIT_FAILURE, "this needs root: sudo lcdctl setup");

	catch_signals();
	outcome = gpio ? setup_gpio(&choices) : setup_i2c(&choices);
	offer_to_save(&outcome, choices.save);
	offer_service(&outcome, choices.service);

	return EXIT_SUCCESS;
}

const struct command setup_command = {
	.name = "setup",
	.summary = "find a panel and set it up; start here",
	.usage = "[OPTION...]\n\n"
		 "Find a panel on I2C and start it with no reboot, or describe one on GPIO lines.\n"
		 "Each option answers a question.\n\n"
		 "  --bus N, --address HEX   where the panel is on I2C\n"
		 "  --yes                    write to it, and take the picture to be right\n"
		 "  --size 20x4              its columns and rows, or\n"
		 "  --model NAME             its model, such as wh1604a2\n"
		 "  --rom NAME               a00, a02, cyrillic, european, or ascii if unsure\n"
		 "  --gpio                   it is on GPIO lines\n"
		 "  --pins RS,E,D4,D5,D6,D7  those lines; a seventh switches the backlight\n"
		 "  --chip /dev/gpiochipN    their chip, if it is not a Raspberry Pi's\n"
		 "  --save, --no-save        keep the result for later boots\n"
		 "  --service, --no-service  enable the status page\n",
	.run = set_up,
};
