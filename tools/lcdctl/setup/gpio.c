// SPDX-License-Identifier: GPL-2.0-only
/* Set up a panel on GPIO lines: ask for them, and try it out. */

#include "private.h"

/* The lines that setup asks for, in the order of --pins. The last is optional. */
static const struct pin {
	enum signal signal;
	enum wh_attribute_id id;
} pins[] = {
	{ RS, WH_ATTR_RS }, { ENABLE, WH_ATTR_ENABLE },
	{ DB4, WH_ATTR_DATA }, { DB4 + 1, WH_ATTR_DATA },
	{ DB4 + 2, WH_ATTR_DATA }, { DB4 + 3, WH_ATTR_DATA },
	{ BACKLIGHT, WH_ATTR_BACKLIGHT },
};

/* Add the line that @answer gives to @panel. Returns 0, or an exit status after a message. */
static int take_pin(struct panel *panel, const struct pin *pin, const char *answer)
{
	char *value = panel->values[pin->id], *digits = xstrdup(answer), *number = digits, *fault;
	size_t length = strlen(value);
	int status = EXIT_USAGE;

	if (!strncasecmp(answer, "GPIO", 4) || !strncasecmp(answer, "BCM", 3))
		number = trim(digits + strcspn(digits, " 0123456789"));
	if (pin->signal == ENABLE && strchr(number, '+'))
		*strchr(number, '+') = ' ';

	if (pin->signal == BACKLIGHT && !strcasecmp(answer, "none")) {
		fault = NULL;
	} else if (!*number ||
		   check_value(pin->id == WH_ATTR_DATA ? WH_ATTR_RS : pin->id, number)) {
		fault = format("%s is '%s': give the number of a GPIO line",
			       signals[pin->signal].name, answer);
	} else {
		snprintf(value + length, PATH_BYTES - length, "%s%s", length ? " " : "", number);
		fault = check_lines(panel);
		status = fault && strstr(fault, " is held by ") ? EXIT_FAILURE : EXIT_USAGE;
	}
	free(digits);
	if (!fault)
		return 0;

	value[length] = '\0';
	warnx("%s", fault);
	free(fault);

	return status;
}

static void forget_pins(struct panel *panel)
{
	char *fault;

	for (size_t i = 0; i < ARRAY_SIZE(pins); i++)
		*panel->values[pins[i].id] = '\0';

	/* No answer for a pin could mend a wrong line of a button. */
	fault = check_lines(panel);
	if (fault)
		errx(EXIT_FAILURE, "%s", fault);
}

/* Fill in the lines of @panel from the argument of --pins, or exit. */
void read_pins(const char *list, struct panel *panel)
{
	char *copy = xstrdup(list), *rest = copy;

	forget_pins(panel);
	for (const struct pin *pin = pins; pin < pins + ARRAY_SIZE(pins); pin++) {
		const char *answer = strsep(&rest, ",");
		int status;

		if (!answer && pin->signal != BACKLIGHT)
			errx(EXIT_USAGE, "--pins has no number for %s", signals[pin->signal].name);
		status = take_pin(panel, pin, answer ?: "none");
		if (status)
			exit(status);
	}
	if (rest)
		errx(EXIT_USAGE, "--pins has more than %zu numbers", ARRAY_SIZE(pins));
	free(copy);
}

/* Returns true if no answer was the usual line that its question offers. */
static bool ask_for_pins(struct panel *panel)
{
	bool header = is_header(panel->at), all_typed = true;

	puts(header ? "Give GPIO (BCM) numbers, not places on the header." :
		      "Give the numbers of the chip's lines, as gpioinfo lists them.");
	puts("They will be driven as outputs. R/W must be grounded.");

	forget_pins(panel);
	for (const struct pin *pin = pins; pin < pins + ARRAY_SIZE(pins);) {
		enum signal signal = pin->signal;
		char *usual = header ? format("%d", signals[signal].default_line) : xstrdup("");
		char *question = format("GPIO for %s (pin %d of the panel)?", signals[signal].name,
					FIRST_SIGNAL_PIN + signal);
		char *answer = signal == BACKLIGHT ?
			       ask("GPIO for the backlight's transistor?", "none") :
			       ask(question, usual);

		if (!take_pin(panel, pin, answer)) {
			all_typed &= !!strcmp(answer, usual);
			pin++;
		}
		free(answer);
		free(question);
		free(usual);
	}

	return all_typed;
}

void setup_gpio(const struct choices *choices, struct panel *panel)
{
	bool has_agreed = false;

	trial_begin(choices, gpio_place(choices->chip), panel);
	if (choices->pins)
		read_pins(choices->pins, panel);
	else
		has_agreed = ask_for_pins(panel);

	set_parallel_model(choices, panel);
	if (!has_agreed && !confirm(choices->agreed, "Drive those lines as outputs?"))
		errx(EXIT_FAILURE, "no panel was set up");
	if (!trial_says_hello(choices, panel, "a panel on those lines"))
		errx(EXIT_FAILURE,
		     "no panel was set up. winstar-lcd-check helps to test the wires");

	trial_choose_size(choices, panel);
}
