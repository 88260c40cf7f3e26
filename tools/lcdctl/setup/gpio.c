// SPDX-License-Identifier: GPL-2.0-only
/* Build overlay lines for a GPIO panel. It needs a device tree to bind, so it is not tried out. */

#include "../../common/pi.h"
#include "private.h"

#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>

/* Only GPIO 0-27 are on a Raspberry Pi's header. Some of the others drive its SD card. */
#define HEADER_LINES	28

/* The signals that setup asks for. The last is optional. */
static const enum signal pins[] = { RS, ENABLE, DB4, DB4 + 1, DB4 + 2, DB4 + 3, BACKLIGHT };

static int open_chip(const char *path, struct gpiochip_info *chip)
{
	int fd = open(path, O_RDONLY);

	if (fd < 0 || ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, chip))
		err(EXIT_FAILURE, "%s is no GPIO chip", path);

	return fd;
}

static int open_header_chip(struct gpiochip_info *chip)
{
	glob_t chips = { };

	glob("/dev/gpiochip*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc; i++) {
		int fd = open_chip(chips.gl_pathv[i], chip);

		if (is_header_chip(chip->label)) {
			globfree(&chips);
			return fd;
		}
		close(fd);
	}

	errx(EXIT_FAILURE, "found no GPIO chip of a Raspberry Pi: give --chip /dev/gpiochipN");
}

static void check_free(int fd, int offset, const char *signal)
{
	struct gpio_v2_line_info line = { .offset = offset };

	if (ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &line))
		err(EXIT_FAILURE, "GPIO %d", offset);
	if (line.flags & GPIO_V2_LINE_FLAG_USED)
		errx(EXIT_FAILURE, "GPIO %d is held by \"%s\": free it, or move %s to another",
		     offset, *line.consumer ? line.consumer : "the kernel", signal);
}

static char *ask_for_line(enum signal signal)
{
	if (signal == BACKLIGHT)
		return ask("GPIO for the backlight's transistor?", "none");

	return ask(format("GPIO for %s (pin %d of the panel)?", signals[signal].name,
			  FIRST_SIGNAL_PIN + signal), format("%d", signals[signal].default_line));
}

/* Check the pins, and return them as overlay parameters; NULL if they are not on the header. */
static char *choose_pins(const struct choices *choices)
{
	char *rest = xstrdup(choices->pins ?: ""), *parameters = NULL;
	struct gpiochip_info chip;
	int fd = choices->chip ? open_chip(choices->chip, &chip) : open_header_chip(&chip);
	int offsets[ARRAY_SIZE(pins)];
	int lines = is_header_chip(chip.label) ? HEADER_LINES : chip.lines;

	if (!choices->pins)
		puts("Give GPIO (BCM) numbers, not places on the header. R/W must be grounded.");

	for (size_t i = 0; i < ARRAY_SIZE(pins); i++) {
		const char *name = signals[pins[i]].name;
		const char *answer = choices->pins ? strsep(&rest, ",") : ask_for_line(pins[i]);

		if (i == ARRAY_SIZE(pins) - 1 && (!answer || !strcmp(answer, "none")))
			break;
		if (!answer)
			errx(EXIT_USAGE, "--pins has no number for %s", name);

		offsets[i] = parse_number(name, answer, 10, 0, lines - 1);
		for (size_t other = 0; other < i; other++)
			if (offsets[other] == offsets[i])
				errx(EXIT_USAGE, "%s and %s are both GPIO %d",
				     signals[pins[other]].name, name, offsets[i]);
		check_free(fd, offsets[i], name);
		append(&parameters, "%s%s=%d", i ? "," : "", signals[pins[i]].parameter,
		       offsets[i]);
	}
	if (choices->pins && rest)
		errx(EXIT_USAGE, "--pins has more than %zu numbers", ARRAY_SIZE(pins));
	close(fd);

	return is_header_chip(chip.label) ? parameters : NULL;
}

struct outcome setup_gpio(const struct choices *choices)
{
	char *parameters = choose_pins(choices);
	const struct wh_model *model = choices->model;

	if (!model)
		model = choices->size ? model_of_size(choices->size) : ask_for_model();
	if (model->geometry.two_chips)
		errx(EXIT_FAILURE, "a 40x4 has a second E line: see the manual's page on overlays");

	puts("Those lines are free. After a reboot, 'lcdctl test' checks the panel and its ROM.");

	/* The firmware cuts long lines, so the pins get one of their own. */
	return (struct outcome) {
		.place = "GPIO",
		.overlay = !parameters ? NULL :
			   format("dtoverlay=winstar-lcd,model=%s%s%s\ndtparam=%s", model->name,
				  choices->rom || choices->model ? "" : ",rom=ascii",
				  choices->rom ? format(",rom=%s", choices->rom) : "", parameters),
		.node = "/dev/lcd",
	};
}
