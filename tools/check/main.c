// SPDX-License-Identifier: GPL-2.0-only
/* Check the wires to a character LCD, with no driver loaded. */

#include <err.h>
#include <glob.h>
#include <stdio.h>
#include <unistd.h>

#include "lines.h"
#include "wiring.h"

/* The wait after each pulse on E: longer than any instruction or initialisation delay. */
#define PAUSE_US		5000
#define POWER_ON_US		50000

static const char usage[] =
	"Usage: winstar-lcd-check [--step] [PARAMETER=VALUE,...]\n"
	"\n"
	"Report lines that something else holds, and draw a test pattern.\n"
	"\n"
	"  --step  first raise one line at a time, to be measured at the panel\n"
	"\n"
	"The parameters and their defaults are those of the winstar-lcd overlay:\n"
	"model, display_width, display_height, pin_rs, pin_rw, pin_en, pin_d0 to\n"
	"pin_d7, eight_bit, pin_bl and bl_active_low. On a board other than a\n"
	"Raspberry Pi, add chip=/dev/gpiochipN.\n";

static struct wiring wiring;
static struct lines *lines;

static const char *find_raspberry_pi_chip(void)
{
	struct line_state state;
	static glob_t chips;

	if (glob("/dev/gpiochip*", 0, NULL, &chips))
		errx(EXIT_FAILURE, "this machine has no GPIO chip");

	for (char **chip = chips.gl_pathv; *chip; chip++) {
		if (line_query(*chip, 0, &state))
			err(EXIT_FAILURE, "%s", *chip);
		if (is_header_chip(state.chip_label))
			return *chip;
	}

	errx(EXIT_FAILURE, "this is not a Raspberry Pi: add chip=/dev/gpiochipN");
}

static void claim_lines(void)
{
	unsigned int offsets[SIGNALS], count = 0, held = 0;

	for (enum signal signal = 0; signal < SIGNALS; signal++) {
		int offset = wiring.offsets[signal];
		struct line_state state;

		if (offset == UNWIRED)
			continue;
		if (line_query(wiring.chip, offset, &state))
			err(EXIT_FAILURE, "%s: GPIO %d of %s", signals[signal].name, offset,
			    wiring.chip);
		if (state.used)
			warnx("%s: GPIO %d is held by \"%s\"", signals[signal].name, offset,
			      *state.holder ? state.holder : "the kernel");
		held += state.used;
		offsets[count++] = offset;
	}
	if (held)
		errx(EXIT_FAILURE, "free those lines; if the driver has them: rmmod winstar_lcd");

	lines = lines_request(wiring.chip, offsets, count, true);
	if (!lines)
		err(EXIT_FAILURE, "cannot claim the lines");
}

/* Set all wired lines. Bit N of @high is the level for value N of enum signal. */
static void drive(unsigned int high)
{
	unsigned int levels = 0, count = 0;

	for (enum signal signal = 0; signal < SIGNALS; signal++)
		if (wiring.offsets[signal] != UNWIRED)
			levels |= (high >> signal & 1) << count++;

	if (lines_set(lines, levels))
		err(EXIT_FAILURE, "cannot set the lines");
	usleep(10);
}

static void await_enter(void)
{
	int key;

	fflush(stdout);
	do
		key = getchar();
	while (key != '\n' && key != EOF);
}

static void step(void)
{
	puts("Measure at the panel, against its pin 1. Only the named pin may be at 3.3 V.");
	puts("One that stays near 5 V is not connected.");

	for (enum signal signal = 0; signal < SIGNALS; signal++) {
		if (wiring.offsets[signal] == UNWIRED)
			continue;

		drive(1 << signal);
		printf("%s is high: GPIO %d, ", signals[signal].name, wiring.offsets[signal]);
		if (signal == BACKLIGHT)
			printf("to the transistor. Press Enter.\n");
		else
			printf("to pin %d. Press Enter.\n", FIRST_SIGNAL_PIN + signal);
		await_enter();
		/* R/W and E high together would make the panel drive the data lines. */
		drive(0);
	}
}

static void pulse(bool rs, unsigned int byte)
{
	unsigned int high = rs << RS | byte << DB0 | !wiring.backlight_active_low << BACKLIGHT;

	drive(high);
	drive(high | 1 << ENABLE);
	drive(high);
	usleep(PAUSE_US);
}

static void send(bool rs, unsigned int byte)
{
	pulse(rs, byte);
	if (wiring.offsets[DB0] == UNWIRED)
		pulse(rs, byte << 4 & 0xf0);
}

static void initialise(void)
{
	unsigned int function = wiring.offsets[DB0] == UNWIRED ? 0x20 : 0x30;

	usleep(POWER_ON_US);
	for (int i = 0; i < 3; i++)
		pulse(false, 0x30);
	pulse(false, function);
	send(false, function | (wiring.size.rows > 1 || wiring.size.split ? 0x08 : 0));
	send(false, 0x01);	/* clear */
	send(false, 0x06);	/* left to right */
	send(false, 0x0c);	/* display on */
}

static void draw_pattern(void)
{
	/* These characters are in every ROM, and vary enough to expose a stuck data line. */
	static const char pattern[] =
		"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
	size_t cell = 0;

	puts("The panel should now show:");
	for (int row = 0; row < wiring.size.rows; row++) {
		send(false, 0x80 + row % 2 * 0x40 + row / 2 * wiring.size.columns);
		for (int column = 0; column < wiring.size.columns; column++) {
			char character = pattern[cell++ % strlen(pattern)];

			if (wiring.size.split && column == wiring.size.columns / 2)
				send(false, 0xc0);
			send(true, character);
			putchar(character);
		}
		putchar('\n');
	}
}

int main(int argc, char **argv)
{
	bool stepping = false;
	char **words = argv;

	for (int i = 1; i < argc; i++) {
		if (!strcmp(argv[i], "--help") || !strcmp(argv[i], "-h"))
			return fputs(usage, stdout) == EOF;
		if (!strcmp(argv[i], "--step"))
			stepping = true;
		else
			*words++ = argv[i];
	}
	*words = NULL;

	wiring_parse(&wiring, argv);
	if (!wiring.chip)
		wiring.chip = find_raspberry_pi_chip();

	claim_lines();
	if (stepping)
		step();
	initialise();
	draw_pattern();

	/* Released lines may float and turn the backlight off, so let the user look first. */
	if (isatty(STDIN_FILENO)) {
		puts("Press Enter to finish.");
		await_enter();
	}
	lines_release(lines);

	return EXIT_SUCCESS;
}
