// SPDX-License-Identifier: GPL-2.0-only
/* Build overlay lines for a GPIO panel. It needs a device tree to bind, so it is not tried out. */

#include "setup.h"

#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>

/* Only GPIO 0-27 are on a Raspberry Pi's header. Some of the others drive its SD card. */
#define HEADER_LINES	28

/* The overlay's parameters and defaults. The last is optional. */
static const struct {
	const char *parameter, *signal, *usual;
} pins[] = {
	{ "pin_rs", "RS (pin 4 of the panel)", "20" },
	{ "pin_en", "E (pin 6)", "21" },
	{ "pin_d4", "DB4 (pin 11)", "6" },
	{ "pin_d5", "DB5 (pin 12)", "13" },
	{ "pin_d6", "DB6 (pin 13)", "19" },
	{ "pin_d7", "DB7 (pin 14)", "26" },
	{ "pin_bl", "the backlight's transistor", "none" },
};

static int open_chip(const char *path, struct gpiochip_info *chip)
{
	int fd = open(path, O_RDONLY);

	if (fd < 0 || ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, chip))
		err(EXIT_FAILURE, "%s is no GPIO chip", path);

	return fd;
}

static bool is_header_chip(const struct gpiochip_info *chip)
{
	return !strncmp(chip->label, "pinctrl-bcm2", strlen("pinctrl-bcm2")) ||
	       !strcmp(chip->label, "pinctrl-rp1");
}

static int open_header_chip(struct gpiochip_info *chip)
{
	glob_t chips = { };

	glob("/dev/gpiochip*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc; i++) {
		int fd = open_chip(chips.gl_pathv[i], chip);

		if (is_header_chip(chip)) {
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

/* Check the pins, and return them as overlay parameters; NULL if they are not on the header. */
static char *settle_pins(const struct choices *choices)
{
	char *rest = format("%s", choices->pins ?: ""), *parameters = NULL;
	struct gpiochip_info chip;
	int fd = choices->chip ? open_chip(choices->chip, &chip) : open_header_chip(&chip);
	int offsets[COUNT(pins)], lines = is_header_chip(&chip) ? HEADER_LINES : chip.lines;

	if (!choices->pins)
		puts("Give GPIO (BCM) numbers, not places on the header. R/W must be grounded.");

	for (size_t i = 0; i < COUNT(pins); i++) {
		const char *answer = choices->pins ? strsep(&rest, ",") :
				     ask(format("GPIO for %s?", pins[i].signal), pins[i].usual);

		if (i == COUNT(pins) - 1 && (!answer || !strcmp(answer, "none")))
			break;
		if (!answer)
			errx(EXIT_USAGE, "--pins has no number for %s", pins[i].signal);

		offsets[i] = parse_number(pins[i].signal, answer, 10, 0, lines - 1);
		for (size_t other = 0; other < i; other++)
			if (offsets[other] == offsets[i])
				errx(EXIT_USAGE, "%s and %s are both GPIO %d", pins[other].signal,
				     pins[i].signal, offsets[i]);
		check_free(fd, offsets[i], pins[i].signal);
		append(&parameters, "%s%s=%d", i ? "," : "", pins[i].parameter, offsets[i]);
	}
	if (choices->pins && rest)
		errx(EXIT_USAGE, "--pins has more than %zu numbers", COUNT(pins));
	close(fd);

	return is_header_chip(&chip) ? parameters : NULL;
}

struct outcome setup_gpio(const struct choices *choices)
{
	char *parameters = settle_pins(choices);
	const char *model = choices->model;

	if (!model)
		model = choices->size ? model_of_size(choices->size) : ask_for_model();
	if (!strcmp(model, "wh4004"))
		errx(EXIT_FAILURE, "a 40x4 has a second E line: see the manual's page on overlays");

	puts("Those lines are free. After a reboot, 'lcdctl test' checks the panel and its ROM.");

	/* The firmware cuts long lines, so the pins get one of their own. */
	return (struct outcome) {
		.place = "GPIO",
		.overlay = !parameters ? NULL :
			   format("dtoverlay=winstar-lcd,model=%s%s%s\ndtparam=%s", model,
				  choices->rom || choices->model ? "" : ",rom=ascii",
				  choices->rom ? format(",rom=%s", choices->rom) : "", parameters),
		.node = "/dev/lcd",
	};
}
