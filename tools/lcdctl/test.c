// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl test */

#include "lcdctl.h"

#include <fcntl.h>
#include <sys/utsname.h>

#define STRESS_FRAMES	20

static struct display display;
static char *usual_period, *findings;
static bool faulty;

static bool set_refresh_period(const char *ms)
{
	return write_line(display.sysfs, "refresh_period_ms", ms);
}

static void restore_refresh_period(void)
{
	set_refresh_period(usual_period);
}

static void record(const char *check, bool good, const char *advice)
{
	char *seen;

	append(&findings, "%s: %s\n", check, good ? "ok" : "WRONG");
	if (good)
		return;

	faulty = true;
	seen = ask("What do you see? One line, for the report:", "");
	append(&findings, "  seen: %s\n  try: %s\n", seen, advice);
	free(seen);
}

static void check_rom(void)
{
	char *set = read_line(display.sysfs, "character_rom");
	const char *seen = ask_about_rom(&display);
	char *advice = format("rom=%s on the overlay's line", seen);

	append(&findings, "rom seen: %s\n", strcmp(seen, "ascii") ? seen : "another");
	/* "ascii" and "raw" suit any ROM. The question has no choice for ST7032 or WS0010 fonts. */
	record("rom", !strcmp(set, seen) || !strcmp(set, "ascii") || !strcmp(set, "raw") ||
	       !strncmp(set, "st7032", 6) || !strncmp(set, "ws0010", 6), advice);
	free(advice);
	free(set);
}

/* Check for lost bytes. Each frame changes every cell, so a lost byte leaves a wrong character. */
static void check_speed(void)
{
	static const char alphabet[] = "0123456789abcdefghijklmnopqrstuvwxyz";
	char *rows[MAX_ROWS] = { };

	/* Turn the periodic refresh off: it would repair the fault before the user sees it. */
	set_refresh_period("0");
	for (int frame = STRESS_FRAMES; frame >= 0; frame--) {
		for (int row = 0; row < display.rows; row++) {
			free(rows[row]);
			rows[row] = NULL;
			for (int column = 0; column < display.columns; column++)
				append(&rows[row], "%c",
				       alphabet[(frame + column) % strlen(alphabet)]);
		}
		display_draw(&display, rows, display.rows, 0);
	}

	fprintf(stderr, "\nAfter a burst of text, every row should read:\n    %s\n", rows[0]);
	record("characters", confirm(UNANSWERED, "Does it, with nothing missing or changed?"),
	       "115000 in min_oscillator_hz, and shorter wires");
	for (int row = 0; row < display.rows; row++)
		free(rows[row]);
}

static void check_refresh(void)
{
	bool hurried = set_refresh_period("500");

	fprintf(stderr, "\nThe driver sends the same text again %s. Watch it.\n",
		hurried ? "twice a second" : "every few seconds, so take half a minute");
	record("refresh", confirm(UNANSWERED, "Is it steady, with no blink and no lost row?"),
	       "DB0-DB3 left open on four data lines, or a longer refresh_period_ms");
}

static void print_report(void)
{
	static const char *const attributes[] = {
		"model", "columns", "rows", "character_rom", "min_oscillator_hz",
		"refresh_period_ms", "bus_errors", "readback_errors",
	};
	char *module = ask("\nWhat is printed on the module and its chips, if anything?", "");
	char *link = format("%s/device", display.sysfs), *device = realpath(link, NULL);
	char *board = read_line("/sys/firmware/devicetree/base", "model");
	struct utsname system;

	uname(&system);
	fputs("\nPlease attach this report to a bug, or send it even if all is well:\n\n", stderr);
	printf("lcdctl: %s\nkernel: %s %s\nboard: %s\ndevice: %s\nmarkings: %s\n", LCDCTL_VERSION,
	       system.release, system.machine, board, device ?: "", module);
	for (size_t i = 0; i < COUNT(attributes); i++)
		printf("%s: %s\n", attributes[i], read_line(display.sysfs, attributes[i]));
	fputs(findings, stdout);
}

static int test(int argc, char **argv)
{
	static const struct option options[] = { { } };

	next_option(argc, argv, options);
	expect_no_arguments(argc, argv);

	display = display_choose();
	display_open(&display, O_WRONLY);
	usual_period = read_line(display.sysfs, "refresh_period_ms");
	catch_signals();
	atexit(restore_refresh_period);

	/* Keep going after bus errors, so that a failing panel still gets a report. */
	display.patient = true;
	display_take(&display, true);
	record("rows", ask_about_rows(&display), "another model or size on the overlay's line");
	check_rom();
	check_speed();
	check_refresh();
	restore_refresh_period();
	print_report();

	return faulty ? EXIT_FAILURE : EXIT_SUCCESS;
}

const struct command test_command = {
	.name = "test",
	.summary = "check a panel by eye, and print a report",
	.usage = "[-d DISPLAY]\n\n"
		 "Show patterns that reveal wrong rows, a wrong ROM, lost characters and a visible\n"
		 "refresh, and ask about each. Only the report goes to standard output.\n",
	.run = test,
};
