// SPDX-License-Identifier: GPL-2.0-only
/* Find a GPIO chip, and check that the lines which a panel names exist and are free. */

#include "private.h"

#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>

/* Only GPIO 0-27 are on a Raspberry Pi's header. Some of the others drive its SD card. */
#define HEADER_LINES	28
#define MAX_LINES	(WH_ATTRIBUTES * WH_MAX_LIST)

/* A line of a chip, and the attribute that names it. */
struct use {
	struct place chip;
	long line;
	const char *name;
};

static void query_chip(struct place chip, unsigned long request, void *answer)
{
	char *node = format("/dev/gpiochip%d", chip.bus);
	int fd = open(node, O_RDONLY);

	if (fd < 0 || ioctl(fd, request, answer))
		err(EXIT_FAILURE, "%s", node);
	close(fd);
	free(node);
}

/* Find a chip by its node, its number or its label. NULL is a Pi's header, or else is asked for. */
struct place gpio_place(const char *wanted)
{
	char *list = NULL, *name, *label;
	struct place *chips, at = { };
	size_t count = list_buses(WH_LINK_4BIT, &chips);

	for (size_t i = 0; i < count; i++) {
		label = chip_label(chips[i]);
		append(&list, "\n    /dev/gpiochip%d (%s)", chips[i].bus, label);
		if (!wanted && is_header_chip(label))
			wanted = xstrdup(label);
		free(label);
	}
	if (!wanted && list) {
		fprintf(stderr, "There is no Raspberry Pi header, but there are these chips:%s\n",
			list);
		while (!wanted || !*wanted)
			wanted = ask("The number of the GPIO chip?", "");
	}
	if (!wanted)
		errx(EXIT_FAILURE, "this machine has no GPIO chip");

	/* Raspberry Pi OS has a link from the number that a Pi 5's header once had. */
	name = *wanted == '/' ? realpath(wanted, NULL) : NULL;
	name = wanted[strspn(wanted, "0123456789")] ? name : format("gpiochip%s", wanted);
	if (!find_bus(name ? name_of(name) : wanted, true, &at))
		errx(EXIT_FAILURE, "found no GPIO chip %s. This machine has:%s", wanted,
		     list ?: " none");

	/* The kernel finds the chip by its label, so that must be unique. */
	label = chip_label(at);
	if (find_bus(label, true, &at) > 1)
		errx(EXIT_FAILURE, "several GPIO chips have the label '%s': unplug the others",
		     label);
	free(label);
	free(name);
	free(list);
	free(chips);

	return at;
}

/*
 * A Pi's pin controller lets GPIO take a pin from I2S, a UART, I2C or PWM, and does not report it
 * as used. Only debugfs says who has it. Returns that device, or NULL.
 */
static char *pin_owner(struct place chip, int offset)
{
	char *folder = bus_folder(chip), *device = realpath(folder, NULL), *path, *text, *start;
	char owner[64] = "", function[32] = "gpio";

	*strrchr(device, '/') = '\0';
	path = find_path("/sys/kernel/debug/pinctrl/%s*/pinmux-pins", name_of(device));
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
	free(device);
	free(folder);

	return strncmp(function, "gpio", strlen("gpio")) ? xstrdup(owner) : NULL;
}

/* Fill @uses with the lines that a panel names, on the chips that are there. Returns how many. */
static size_t list_uses(const struct panel *panel, struct use uses[MAX_LINES])
{
	size_t count = 0;

	for (enum wh_attribute_id id = 0; id < WH_ATTRIBUTES; id++) {
		enum wh_value_kind kind = wh_attributes[id].kind;
		bool has_own_chip = kind == WH_KEY_LINES && *panel->values[WH_ATTR_KEYS_CHIP];
		const char *name = panel->values[has_own_chip ? WH_ATTR_KEYS_CHIP : WH_ATTR_CHIP];
		struct place chip = panel->at;
		char *next = (char *)panel->values[id];

		if ((kind != WH_LINES && kind != WH_KEY_LINES) || !*next ||
		    ((has_own_chip || chip.link != WH_LINK_4BIT) && !find_bus(name, true, &chip)))
			continue;
		for (; isdigit(*next) && count < MAX_LINES; next += strspn(next, ", \t"))
			uses[count++] = (struct use) {
				chip, strtol(next, &next, 10), wh_attributes[id].name,
			};
	}

	return count;
}

static const struct use *find_use(const struct use *uses, size_t count, struct use wanted)
{
	for (size_t i = 0; i < count; i++)
		if (uses[i].chip.bus == wanted.chip.bus && uses[i].line == wanted.line)
			return &uses[i];

	return NULL;
}

/* Returns why a line cannot be had, or NULL. The lines of the display to be replaced are free. */
static char *check_use(const struct panel *panel, struct use use)
{
	struct gpio_v2_line_info line = { .offset = use.line };
	struct use own[MAX_LINES];
	struct gpiochip_info chip;
	struct panel running;
	char *holder, *fault;
	long count;

	query_chip(use.chip, GPIO_GET_CHIPINFO_IOCTL, &chip);
	count = is_header_chip(chip.label) ? min(chip.lines, HEADER_LINES) : chip.lines;
	if (use.line >= count)
		return format("there is no GPIO %ld: give a number from 0 to %ld", use.line,
			      count - 1);
	if (panel_running(panel->at, &running) && find_use(own, list_uses(&running, own), use))
		return NULL;

	query_chip(use.chip, GPIO_V2_GET_LINEINFO_IOCTL, &line);
	if (line.flags & GPIO_V2_LINE_FLAG_USED)
		holder = xstrdup(*line.consumer ? line.consumer : "the kernel");
	else
		holder = is_header_chip(chip.label) ? pin_owner(use.chip, use.line) : NULL;
	fault = holder ? format("GPIO %ld is held by \"%s\": free it, or move %s to another",
				use.line, holder, use.name) : NULL;
	free(holder);

	return fault;
}

/* Returns what is wrong with the first line of a panel that cannot be used, or NULL. */
char *check_lines(const struct panel *panel)
{
	struct use uses[MAX_LINES];
	size_t count = list_uses(panel, uses);
	char *fault = NULL;

	for (size_t i = 0; i < count && !fault; i++) {
		const struct use *twin = find_use(uses, i, uses[i]);

		if (twin)
			return format("%s and %s are both GPIO %ld", twin->name, uses[i].name,
				      twin->line);
		fault = check_use(panel, uses[i]);
	}

	return fault;
}
