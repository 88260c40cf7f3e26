// SPDX-License-Identifier: GPL-2.0-only
/* Bind a panel on I2C, and find its model and ROM by asking the user what it shows. */

#include "private.h"

#include <fcntl.h>

#define MAX_CANDIDATES	64

/* Models to try for each address range, likeliest first. A backpack's size is NULL: any fits. */
static const struct guess {
	int first, last;
	const char *model, *size, *kind;
	/* If not NULL, ask for the supply first, and take this model at 5 V. */
	const char *model_at_5v;
} guesses[] = {
	{ 0x3c, 0x3d, "wh1604a2", "16x4", "a WH1604A2" },
	/* An AiP31068 also says Hello as an ST7032, but then loses text, so it comes first. */
	{ 0x3e, 0x3e, "aip31068", "16x2", "an AiP31068" },
	{ 0x3e, 0x3e, "wo1602g", "16x2", "an ST7032", "st7032" },
	{ 0x08, 0x77, "lcd1602", NULL, "a panel with a PCF8574 backpack" },
	{ 0x3e, 0x3f, "wh1604a2", "16x4", "a WH1604A2" },
};

/* The address that is being tried, and what an earlier setup had there. */
static struct {
	struct candidate at;
	char *adapter, *old_model, *old_rom;
	struct display display;
	bool created, needs_undo;
} trial;

static void unbind_model(void)
{
	char address[8];

	if (trial.display.node)
		close(trial.display.fd);
	trial.display.node = NULL;

	snprintf(address, sizeof(address), "%#x", trial.at.address);
	if (trial.created && !write_line(trial.adapter, "delete_device", address))
		warn("cannot remove the device at %s", address);
	trial.created = false;
}

static bool bind_model(const char *model)
{
	char *line = format("%s %#x", model, trial.at.address), *folder;

	unbind_model();
	trial.created = write_line(trial.adapter, "new_device", line);
	free(line);

	folder = display_folder(trial.at);
	if (!folder) {
		warnx("the driver does not take a %s at %#x; dmesg may say why", model,
		      trial.at.address);
		return false;
	}
	trial.display = display_at(folder);
	free(folder);

	return true;
}

/* Use a private screen, to cover the status service that may start when the device appears. */
static void open_display(void)
{
	display_open(&trial.display, O_WRONLY);
	display_begin(&trial.display, true);
}

static void undo(void)
{
	if (!trial.needs_undo)
		return;

	trial.needs_undo = false;
	unbind_model();
	if (trial.old_model && bind_model(trial.old_model))
		write_line(trial.display.sysfs, "character_rom", trial.old_rom);
	trial.display.node = NULL;
}

static void begin_trial(struct candidate at)
{
	char *old = display_folder(at);

	trial.at = at;
	trial.adapter = adapter_folder(at.bus);
	trial.old_model = old ? read_line(old, "model") : NULL;
	trial.old_rom = old ? read_line(old, "character_rom") : NULL;
	trial.created = old;
	trial.needs_undo = true;
	free(old);

	unbind_model();
	blank_st7032(at);
}

static bool shows_hello(const struct choices *choices, const char *model, const char *kind)
{
	printf("\nTrying it as %s.\n", kind);
	if (!bind_model(model))
		return false;

	open_display();
	display_send(&trial.display, "\fHello");
	if (choices->agreed != YES)
		puts("If it is blank or shows blocks, turn the contrast screw from end to end.");

	return confirm(choices->agreed, "Does the panel say Hello?");
}

static void choose_size(const struct choices *choices)
{
	for (;;) {
		if (!bind_model(ask_for_model()->name))
			continue;
		open_display();
		if (choices->agreed == YES || ask_about_rows(&trial.display))
			return;
	}
}

/* At 5 V, the booster that a 3.3 V ST7032 needs would overdrive the chip and its glass. */
static bool ask_whether_5v(void)
{
	for (;;) {
		char *answer = ask("\nIs the panel's supply 3.3 V or 5 V?", "");
		double volts = atof(answer);

		free(answer);
		if (volts == 5 || (volts >= 3 && volts <= 3.3))
			return volts == 5;
	}
}

static bool choose_model(const struct choices *choices)
{
	if (choices->model)
		return shows_hello(choices, choices->model->name, choices->model->name);

	for (const struct guess *guess = guesses; guess < guesses + ARRAY_SIZE(guesses); guess++) {
		const char *size = guess->size ? NULL : choices->size;
		const char *model = size ? model_of_size(size)->name : guess->model;

		if (trial.at.address < guess->first || trial.at.address > guess->last ||
		    (guess->size && choices->size && strcasecmp(guess->size, choices->size)))
			continue;
		/* Several chips use 0x3c-0x3e, and with --yes nobody would see a wrong guess. */
		if (choices->agreed == YES && trial.at.address >= 0x3c && trial.at.address <= 0x3e)
			errx(EXIT_USAGE, "several kinds of panel use %#x: with --yes, give --model",
			     trial.at.address);
		if (guess->model_at_5v && ask_whether_5v())
			model = guess->model_at_5v;
		if (!shows_hello(choices, model, guess->kind))
			continue;

		if (!guess->size && !size)
			choose_size(choices);
		return true;
	}

	return false;
}

static void choose_rom(const struct choices *choices, const struct wh_model *model)
{
	const char *rom = choices->rom;

	if (!rom && model->controller->own_roms)
		return;
	/* With --yes, a --model keeps its default ROM. A guessed model gets "ascii" below. */
	if (!rom && choices->agreed == YES && choices->model)
		return;

	rom = rom ?: choices->agreed == YES ? "ascii" : ask_about_rom(&trial.display);
	if (!write_line(trial.display.sysfs, "character_rom", rom))
		errx(EXIT_FAILURE, "the driver does not take the ROM '%s' for a %s", rom,
		     model->name);
}

/* The lines for config.txt, or NULL if the bus is not in the device tree, as with a USB adapter. */
static char *overlay_lines(const char *model, const char *rom)
{
	char *path = adapter_node(trial.at.bus), *name = format("i2c%d", trial.at.bus);
	char *alias = read_line(DEVICE_TREE "/aliases", name);
	const struct wh_model *row = model_named(model);
	/* The overlay takes a backpack for granted with the unbranded models. */
	bool backpack = wh_has_link(row->controller, WH_LINK_4BIT) && !row->clone;
	char *lines = NULL;

	if (path) {
		append(&lines, "dtoverlay=winstar-lcd-i2c,model=%s%s,addr=%#x,rom=%s", model,
		       backpack ? ",backpack" : "", trial.at.address, rom);
		/* bus=N selects the alias i2cN, which may be a different bus: then use the path. */
		if (trial.at.bus > 6 || strcmp(alias, path))
			append(&lines, "\ndtparam=i2c-path=%s", path);
		else if (trial.at.bus != 1)
			append(&lines, ",bus=%d", trial.at.bus);
	}
	free(path);
	free(name);
	free(alias);

	return lines;
}

/* The udev rule. It matches the adapter by parent and name, as bus numbers can change at boot. */
static char *rule_lines(const char *model, const char *rom)
{
	char *name = read_line(trial.adapter, "name"), *path = realpath(trial.adapter, NULL);
	char *lines;

	if (!path)
		err(EXIT_FAILURE, "%s", trial.adapter);
	*strrchr(path, '/') = '\0';
	for (char *special; (special = strpbrk(name, "\"\\*[|"));)
		*special = '?';

	lines = format("ACTION==\"add\", DEVPATH==\"%1$s/i2c-*\", SUBSYSTEM==\"i2c\", \\\n"
		       "  ATTR{name}==\"%2$s\", ATTR{new_device}=\"%3$s %4$#x\"\n"
		       "ACTION==\"add\", DEVPATH==\"%1$s/i2c-*-%4$04x/misc/lcd*\", \\\n"
		       "  ATTR{character_rom}=\"%5$s\"",
		       path + strlen("/sys"), name, model, trial.at.address, rom);
	free(name);
	free(path);

	return lines;
}

static struct outcome finish_setup(const struct choices *choices)
{
	char *model = read_line(trial.display.sysfs, "model"), *rom;

	choose_rom(choices, model_named(model));
	rom = read_line(trial.display.sysfs, "character_rom");
	display_send(&trial.display, "\e[?1049l\fReady");
	display_close(&trial.display);
	trial.needs_undo = false;
	printf("\nThe panel is now %s: %dx%d, model %s, ROM %s.\n", trial.display.node,
	       trial.display.columns, trial.display.rows, model, rom);

	return (struct outcome) {
		.place = format("bus %d, address %#x", trial.at.bus, trial.at.address),
		.overlay = overlay_lines(model, rom),
		.rule = rule_lines(model, rom),
		.node = trial.display.node,
		.bound = true,
	};
}

struct outcome setup_i2c(const struct choices *choices)
{
	struct candidate found[MAX_CANDIDATES];
	size_t count = scan(choices, found, ARRAY_SIZE(found));

	for (size_t i = 0; i < count; i++)
		printf("Something answers at %#x on bus %d.\n", found[i].address, found[i].bus);
	if (count > 1 && choices->agreed == YES)
		errx(EXIT_USAGE, "with --yes, choose one of them by --bus and --address");

	if (!exists("/sys/bus/i2c/drivers/winstar-lcd") &&
	    !run_program((char *[]) { "modprobe", "winstar-lcd", NULL }))
		errx(EXIT_FAILURE, "cannot load the driver: 'dkms status' should list this kernel");

	if (choices->agreed != YES)
		puts("If another kind of chip has such an address, a write can switch its pins.");

	atexit(undo);
	for (size_t i = 0; i < count; i++) {
		char *question = format("Is %#x on bus %d the panel? It will be written to.",
					found[i].address, found[i].bus);
		bool agreed = confirm(choices->agreed, question);

		free(question);
		if (!agreed)
			continue;

		begin_trial(found[i]);
		if (choose_model(choices))
			return finish_setup(choices);
		undo();
	}

	errx(EXIT_FAILURE,
	     "no panel was set up. If one stayed blank, check its contrast and its supply");
}
