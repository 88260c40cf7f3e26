// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl setup --remove */

#include "private.h"

#include <glob.h>

/* The chip of the GPIO display with that device name: one of setup's, or the overlay's. */
static struct place place_on_gpio(const char *device)
{
	glob_t folders = { };

	glob(DESCRIPTIONS "/lcdctl-*", 0, NULL, &folders);
	for (size_t i = 0; i < folders.gl_pathc; i++)
		if (!strcmp(read_line(folders.gl_pathv[i], "dev_name"), device))
			return gpio_place(read_line(folders.gl_pathv[i], "chip"));
	if (strcmp(device, "winstar-lcd"))
		errx(EXIT_FAILURE, "setup did not make the display of the device %s", device);

	return gpio_place(NULL);
}

static struct place place_of(const char *display)
{
	char *link = format("%s/device", display), *device = realpath(link, NULL);
	struct place at = { WH_LINK_I2C };

	if (!device)
		err(EXIT_FAILURE, "%s", link);
	if (sscanf(name_of(device), "spi%d.%d", &at.bus, &at.address) == 2)
		at.link = WH_LINK_SPI;
	else if (sscanf(name_of(device), "%d-%x", &at.bus, (unsigned int *)&at.address) != 2)
		at = place_on_gpio(name_of(device));
	free(device);
	free(link);

	return at;
}

/* The sysfs folder of the display in a place, also if the GPIO overlay made it; or NULL. */
static char *any_display(struct place at)
{
	char *display = display_folder(at);

	if (!display && at.link == WH_LINK_4BIT && is_header_chip(at.chip))
		return find_path("/sys/bus/platform/devices/winstar-lcd/misc/lcd*");

	return display;
}

static void disable_service(const char *node)
{
	char *unit = format("lcdctl-status@%s.service", node);
	char *link = find_path("/etc/systemd/system/*.wants/%s", unit);

	if (link && !run_program((char *[]) { "systemctl", "disable", "--now", unit, NULL }))
		warnx("cannot disable %s", unit);
	free(link);
	free(unit);
}

static void remove_at(struct place at)
{
	char *display = any_display(at), *link, *device;

	if (!print_saved(&at, "this is deleted") && !is_ours(at))
		errx(EXIT_FAILURE, "setup has neither started nor saved a display there");
	delete_saved(&at);
	if (!display)
		return;

	disable_service(name_of(display));
	link = format("%s/device", display);
	device = realpath(link, NULL);
	/* A device that an overlay made cannot be deleted, but the driver can let go of it. */
	if (is_ours(at))
		panel_stop(at);
	else if (!device || !write_line(device, "driver/unbind", name_of(device)))
		err(EXIT_FAILURE, "cannot stop /dev/%s", name_of(display));
	printf("/dev/%s is stopped.\n", name_of(display));
	free(device);
	free(link);
	free(display);
}

/* With no display to name, as when the panel has been taken away, all that is saved is meant. */
static void remove_all_saved(enum answer agreed)
{
	if (!print_saved(NULL, "this is saved"))
		errx(EXIT_FAILURE, "there is no display, and setup has saved none");
	if (!confirm(agreed, "No display is running. Delete all of that?"))
		errx(EXIT_FAILURE, "nothing was deleted");

	delete_saved(NULL);
}

void remove_panel(const struct choices *choices)
{
	struct display *displays;

	if (choices->link == WH_LINK_4BIT)
		remove_at(gpio_place(choices->chip));
	else if (choices->link == WH_LINK_SPI)
		remove_at(spi_place(choices));
	else if (choices->bus != UNSET && choices->address != UNSET)
		remove_at((struct place) { WH_LINK_I2C, choices->bus, choices->address });
	else if (choices->bus != UNSET || choices->address != UNSET)
		errx(EXIT_USAGE, "--remove needs both --bus and --address, or neither");
	else if (!chosen_device && !find_path("/sys/class/misc/lcd*/character_rom"))
		remove_all_saved(choices->agreed);
	else if (!chosen_device && display_find_all(&displays, false) > 1)
		errx(EXIT_USAGE, "there are several displays: choose one of 'lcdctl list' with -d");
	else
		remove_at(place_of(display_choose().sysfs));
}
