// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl test */

#include "commands.h"

#include <fcntl.h>
#include <sys/utsname.h>

#define STRESS_FRAMES	20

static struct display display;
static char *saved_period, *findings;
static bool faulty;

static bool set_refresh_period(const char *ms)
{
	return write_line(display.sysfs, "refresh_period_ms", ms);
}

static void restore_refresh_period(void)
{
	set_refresh_period(saved_period);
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
	record("rom", !strcmp(set, seen) || !can_ask_about_rom(set), advice);
	free(advice);
	free(set);
}

/* Check for lost bytes. Each frame changes every cell, so a lost byte leaves a wrong character. */
static void check_speed(void)
{
	static const char alphabet[] = "0123456789abcdefghijklmnopqrstuvwxyz";
	char *rows[WH_MAX_ROWS] = { };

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
		display_draw(&display, rows, display.rows);
	}

	fprintf(stderr, "\nAfter a burst of text, every row should read:\n    %s\n", rows[0]);
	record("characters", confirm(UNANSWERED, "Does it, with nothing missing or changed?"),
	       "115000 in min_oscillator_hz, and shorter wires");
	free_rows(rows);
}

static void check_refresh(void)
{
	bool period_set = set_refresh_period("500");

	fprintf(stderr, "\nThe driver sends the same text again %s. Watch it.\n",
		period_set ? "twice a second" : "every few seconds, so take half a minute");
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
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++)
		printf("%s: %s\n", attributes[i], read_line(display.sysfs, attributes[i]));
	fputs(findings, stdout);
}

static int test(int argc, char **argv)
{
	next_option(argc, argv, &(struct option) { });
	expect_no_arguments(argc, argv);

	display = display_choose();
	display_open(&display, O_WRONLY);
	saved_period = read_line(display.sysfs, "refresh_period_ms");
	catch_signals();
	atexit(restore_refresh_period);

	/* Keep going after bus errors, so that a failing panel still gets a report. */
	display.ignore_bus_errors = true;
	display_begin(&display, true);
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
