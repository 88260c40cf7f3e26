// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl test */

#include "commands.h"

#include <fcntl.h>
#include <sys/utsname.h>

#define STRESS_FRAMES	20

struct checkup {
	struct display display;
	char *findings;
	bool faulty;
};

/* What restore_refresh_period() needs at exit, which a question with no answer can cause. */
static struct {
	char sysfs[PATH_BYTES];
	long ms;
} usual_period;

static void restore_refresh_period(void)
{
	write_number(usual_period.sysfs, "refresh_period_ms", usual_period.ms);
}

static void record(struct checkup *checkup, const char *check, bool good, const char *advice)
{
	char *seen;

	append(&checkup->findings, "%s: %s\n", check, good ? "ok" : "WRONG");
	if (good)
		return;

	checkup->faulty = true;
	seen = ask("What do you see? One line, for the report:", "");
	append(&checkup->findings, "  seen: %s\n  try: %s\n", seen, advice);
	free(seen);
}

static void check_rom(struct checkup *checkup)
{
	const char *set = checkup->display.rom->name, *seen = ask_about_rom(&checkup->display);
	char *advice = format("rom=%s, in /etc/lcdctl/%s.conf or on the overlay's line", seen,
			      checkup->display.name);

	append(&checkup->findings, "rom seen: %s\n", strcmp(seen, "ascii") ? seen : "another");
	record(checkup, "rom", !strcmp(set, seen) || !can_ask_about_rom(set), advice);
	free(advice);
}

/* Check for lost bytes. Each frame changes every cell, so a lost byte leaves a wrong character. */
static void check_speed(struct checkup *checkup)
{
	static const char alphabet[] = "0123456789abcdefghijklmnopqrstuvwxyz";
	struct display *display = &checkup->display;
	char text[WH_MAX_COLUMNS + 1] = "";
	struct frame frame;

	/* Turn the periodic refresh off: it would repair the fault before the user sees it. */
	write_number(display->sysfs, "refresh_period_ms", 0);
	frame_init(&frame, display->columns, display->rows);
	for (int step = STRESS_FRAMES; step >= 0; step--) {
		for (int column = 0; column < display->columns; column++)
			text[column] = alphabet[(step + column) % strlen(alphabet)];
		for (int row = 0; row < display->rows; row++)
			frame_put_text(&frame, 0, row, text, display->rom);
		display_draw(display, 0, &frame);
	}

	fprintf(stderr, "\nAfter a burst of text, every row should read:\n    %s\n", text);
	record(checkup, "characters",
	       confirm(UNANSWERED, "Does it, with nothing missing or changed?"),
	       "115000 in min_oscillator_hz, and shorter wires");
}

static void check_refresh(struct checkup *checkup)
{
	int err = write_number(checkup->display.sysfs, "refresh_period_ms", 500);

	fprintf(stderr, "\nThe driver sends the same text again %s. Watch it.\n",
		err ? "every few seconds, so take half a minute" : "twice a second");
	record(checkup, "refresh",
	       confirm(UNANSWERED, "Is it steady, with no blink and no lost row?"),
	       "DB0-DB3 left open on four data lines, or a longer refresh_period_ms");
}

static void print_attribute(const char *title, const char *folder, const char *name)
{
	char *value = read_line(folder, name);

	printf("%s: %s\n", title, value);
	free(value);
}

static void print_report(const struct checkup *checkup)
{
	static const char *const attributes[] = {
		"model", "columns", "rows", "character_rom", "min_oscillator_hz",
		"refresh_period_ms", "bus_errors", "readback_errors",
	};
	char *module = ask("\nWhat is printed on the module and its chips, if anything?", "");
	char *link = format("%s/device", checkup->display.sysfs), *device = realpath(link, NULL);
	struct utsname system;

	uname(&system);
	fputs("\nPlease attach this report to a bug, or send it even if all is well:\n\n", stderr);
	printf("lcdctl: %s\nkernel: %s %s\n", LCDCTL_VERSION, system.release, system.machine);
	print_attribute("board", "/sys/firmware/devicetree/base", "model");
	printf("device: %s\nmarkings: %s\n", device ?: "", module);
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++)
		print_attribute(attributes[i], checkup->display.sysfs, attributes[i]);
	fputs(checkup->findings, stdout);
	free(device);
	free(link);
	free(module);
}

/* A bus error ends no check, so that a failing panel still gets a report. */
static void check_all(struct checkup *checkup)
{
	struct display *display = &checkup->display;

	memcpy(usual_period.sysfs, display->sysfs, sizeof(usual_period.sysfs));
	usual_period.ms = read_number(display->sysfs, "refresh_period_ms");
	catch_signals();
	atexit(restore_refresh_period);

	display_send(display, SEND_TO_OWN | SEND_LIGHT_ON);
	record(checkup, "rows", ask_about_rows(display), "another model or size");
	check_rom(checkup);
	check_speed(checkup);
	check_refresh(checkup);
	restore_refresh_period();
	print_report(checkup);
	free(checkup->findings);
}

static int test(struct call *call)
{
	struct checkup checkup = { };
	bool only_rom = false;

	while (next_option(call) != -1)
		only_rom = true;

	checkup.display = choose_display(call);
	open_display(&checkup.display, O_WRONLY);
	if (only_rom)
		show_rom_codes(&checkup.display, stdout);
	else
		check_all(&checkup);

	return checkup.faulty ? EXIT_FAILURE : EXIT_SUCCESS;
}

const struct command test_command = {
	.name = "test",
	.summary = "check a panel by eye, and print a report",
	.usage = "[-d DISPLAY] [--rom]\n\n"
		 "Show patterns that reveal wrong rows, a wrong ROM, lost characters and a visible\n"
		 "refresh, and ask about each. Only the report goes to standard output.\n\n"
		 "  --rom  only show the codes that tell the ROMs apart, and ask nothing\n",
	.options = (const struct option[]) {
		{ "rom", no_argument, NULL, 'r' },
		{ }
	},
	.run = test,
};
