// SPDX-License-Identifier: GPL-2.0-only
/* Set up a panel on GPIO lines: ask for them, check that they are free, and try it out. */

#include "private.h"

#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>

/* Only GPIO 0-27 are on a Raspberry Pi's header. Some of the others drive its SD card. */
#define HEADER_LINES	28

/* Run an ioctl on the node of a chip. */
static void query(const char *node, unsigned long request, void *answer)
{
	int fd = open(node, O_RDONLY);

	if (fd < 0 || ioctl(fd, request, answer))
		err(EXIT_FAILURE, "%s is no GPIO chip", node);
	close(fd);
}

static void query_chip(struct place at, unsigned long request, void *answer)
{
	char *node = format("/dev/gpiochip%d", at.bus);

	query(node, request, answer);
	free(node);
}

/* Returns the node of one of the chips in @list. */
static char *ask_for_chip(const char *list)
{
	fprintf(stderr, "There is no Raspberry Pi header, but --chip can name one of these:%s\n",
		list);
	for (;;) {
		char *answer = ask("The number of the panel's chip?", "");
		char *node = format("/dev/gpiochip%s", answer + strspn(answer, "/devgpiochip"));

		free(answer);
		if (exists(node))
			return node;
		free(node);
	}
}

/* Find a chip by its node, its name or its label. NULL is a Pi's header, or else is asked for. */
struct place gpio_place(const char *wanted)
{
	struct place at = { WH_LINK_4BIT };
	struct gpiochip_info chip, named;
	char *labels = NULL;
	glob_t nodes = { };
	int count = 0;

	/* The kernel finds the chip by its label, so that must be unique too. */
	if (wanted && (strchr(wanted, '/') || find_path("/dev/%s", wanted))) {
		query(find_path("/dev/%s", wanted) ?: wanted, GPIO_GET_CHIPINFO_IOCTL, &named);
		wanted = named.label;
	}

	glob("/dev/gpiochip*", GLOB_NOSORT, NULL, &nodes);
	for (size_t i = 0; i < nodes.gl_pathc; i++) {
		query(nodes.gl_pathv[i], GPIO_GET_CHIPINFO_IOCTL, &chip);
		/* Raspberry Pi OS has a link from the number that a Pi 5's header once had. */
		if (strcmp(chip.name, name_of(nodes.gl_pathv[i])))
			continue;

		append(&labels, "\n    %s (%s)", nodes.gl_pathv[i], chip.label);
		if (wanted ? !strcmp(chip.label, wanted) : is_header_chip(chip.label)) {
			at.bus = atoi(chip.name + strlen("gpiochip"));
			at.chip = xstrdup(chip.label);
			count++;
		}
	}
	globfree(&nodes);

	if (count > 1)
		errx(EXIT_FAILURE, "%d GPIO chips have the label '%s': unplug the others", count,
		     at.chip);
	if (!count && !wanted && labels)
		at = gpio_place(ask_for_chip(labels));
	else if (!count)
		errx(EXIT_FAILURE, "found no GPIO chip %s. This machine has:%s",
		     wanted ?: "at all", labels ?: " none");
	free(labels);

	return at;
}

/*
 * A Pi's pin controller lets GPIO take a pin from I2S, a UART, I2C or PWM, and does not report it
 * as used. Only debugfs says who has it. Returns that device, or NULL.
 */
static char *pin_owner(struct place at, int offset)
{
	char *folder = bus_folder(at), *chip = realpath(folder, NULL), *path, *text, *start;
	char owner[64] = "", function[32] = "gpio";

	*strrchr(chip, '/') = '\0';
	path = find_path("/sys/kernel/debug/pinctrl/%s*/pinmux-pins", name_of(chip));
	text = path && !access(path, R_OK) ? read_file(path) : xstrdup("");
	start = format("\npin %d (", offset);

	if (strstr(text, start)) {
		char *line = strstr(text, start) + 1, *use;

		line[strcspn(line, "\n")] = '\0';
		use = strstr(line, " function ");
		if (use && !strstr(line, "(HOG)"))
			sscanf(use, " function %31s", function);
		if (sscanf(line, "%*[^:]: device %63s", owner) != 1)
			sscanf(line, "%*[^:]: %63s", owner);
	} else if (offset == 2 || offset == 3 || offset == 14 || offset == 15 ||
		   (offset >= 18 && offset <= 21)) {
		printf("GPIO %d may belong to I2C, the UART or a sound card: no debugfs to ask.\n",
		       offset);
	}
	free(start);
	free(text);
	free(path);
	free(chip);
	free(folder);

	return strncmp(function, "gpio", strlen("gpio")) ? xstrdup(owner) : NULL;
}

/* Who holds a line, or NULL. The lines of the display that setup is about to replace are free. */
static char *line_holder(struct place at, int offset)
{
	struct gpio_v2_line_info line = { .offset = offset };
	struct panel running;

	if (panel_running(at, &running))
		for (int i = 0; i < LINES; i++)
			if (running.lines[i] == offset)
				return NULL;

	query_chip(at, GPIO_V2_GET_LINEINFO_IOCTL, &line);
	if (line.flags & GPIO_V2_LINE_FLAG_USED)
		return xstrdup(*line.consumer ? line.consumer : "the kernel");

	return is_header_chip(at.chip) ? pin_owner(at, offset) : NULL;
}

/* Take @answer as line @index of @panel. Returns 0, or an exit status after a message. */
static int take_line(struct panel *panel, int index, const char *answer)
{
	const char *name = signals[line_signal(index)].name, *digits = answer;
	struct gpiochip_info chip;
	char *end, *holder;
	long offset, count;

	panel->lines[index] = UNSET;
	if (index == LINE_BACKLIGHT && !strcasecmp(answer, "none"))
		return 0;

	query_chip(panel->at, GPIO_GET_CHIPINFO_IOCTL, &chip);
	count = is_header_chip(chip.label) ? min(chip.lines, HEADER_LINES) : chip.lines;
	if (!strncasecmp(answer, "GPIO", 4) || !strncasecmp(answer, "BCM", 3))
		digits += strcspn(answer, " 0123456789");
	offset = strtol(digits, &end, 10);
	if (end == digits || *end || offset < 0 || offset >= count) {
		warnx("%s is '%s': give a whole number from 0 to %ld", name, answer, count - 1);
		return EXIT_USAGE;
	}

	for (int other = 0; other < index; other++)
		if (panel->lines[other] == offset) {
			warnx("%s and %s are both GPIO %ld", signals[line_signal(other)].name, name,
			      offset);
			return EXIT_USAGE;
		}

	holder = line_holder(panel->at, offset);
	if (holder) {
		warnx("GPIO %ld is held by \"%s\": free it, or move %s to another", offset, holder,
		      name);
		free(holder);
		return EXIT_FAILURE;
	}
	panel->lines[index] = offset;

	return 0;
}

/* Fill in the lines of @panel from the argument of --pins, or exit. */
void gpio_read_pins(const char *pins, struct panel *panel)
{
	char *copy = xstrdup(pins), *rest = copy;

	for (int i = 0, status; i < LINES; i++) {
		const char *answer = strsep(&rest, ",");

		if (!answer && i != LINE_BACKLIGHT)
			errx(EXIT_USAGE, "--pins has no number for %s",
			     signals[line_signal(i)].name);
		status = take_line(panel, i, answer ?: "none");
		if (status)
			exit(status);
	}
	if (rest)
		errx(EXIT_USAGE, "--pins has more than %d numbers", LINES);
	free(copy);
}

static void ask_for_pins(struct panel *panel)
{
	bool header = is_header_chip(panel->at.chip);

	puts(header ? "Give GPIO (BCM) numbers, not places on the header." :
		      "Give the numbers of the chip's lines, as gpioinfo lists them.");
	puts("They will be driven as outputs. R/W must be grounded.");

	for (int i = 0; i < LINES;) {
		enum signal signal = line_signal(i);
		char *usual = header ? format("%d", signals[signal].default_line) : xstrdup("");
		char *question = format("GPIO for %s (pin %d of the panel)?", signals[signal].name,
					FIRST_SIGNAL_PIN + signal);
		char *answer = signal == BACKLIGHT ?
			       ask("GPIO for the backlight's transistor?", "none") :
			       ask(question, usual);

		if (!take_line(panel, i, answer))
			i++;
		free(answer);
		free(question);
		free(usual);
	}
}

struct panel setup_gpio(struct choices *choices)
{
	struct place at = gpio_place(choices->chip);
	struct panel panel = trial_begin(at);

	if (choices->pins)
		gpio_read_pins(choices->pins, &panel);
	else
		ask_for_pins(&panel);

	/*
	 * A script cannot look at the panel, and those written for release 1.1 give no --yes here.
	 * One that runs in a terminal is known by its --save or --no-save.
	 */
	if (choices->pins && chosen_model(choices) &&
	    (choices->save != UNANSWERED || !isatty(STDIN_FILENO)))
		choices->agreed = YES;

	panel.model = chosen_model(choices) ?: panel.model ?: wh_models;
	if (!can_describe()) {
		panel.model = chosen_model(choices) ?: ask_for_model(&panel);
		trial_skip(choices, &panel, "winstar-lcd-config cannot be loaded");
	} else if (trial_says_hello(choices, &panel, "a panel on those lines")) {
		trial_choose_size(choices, &panel);
		trial_finish(choices, &panel);
	} else {
		errx(EXIT_FAILURE,
		     "no panel was set up. winstar-lcd-check helps to test the wires");
	}

	return panel;
}
