// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl setup --remove */

#include "private.h"

static struct place place_of(const struct display *display)
{
	char *link = format("%s/device", display->sysfs), *device = realpath(link, NULL);
	struct place at = { WH_LINK_I2C };
	struct panel running;

	if (!device)
		err(EXIT_FAILURE, "%s", link);
	if (find_running(display->name, &running))
		at = running.at;
	else if (sscanf(name_of(device), "spi%d.%d", &at.bus, &at.address) == 2)
		at.link = WH_LINK_SPI;
	else if (!strcmp(name_of(device), "winstar-lcd"))
		at = gpio_place(NULL);
	else if (sscanf(name_of(device), "%d-%x", &at.bus, (unsigned int *)&at.address) != 2)
		errx(EXIT_FAILURE, "setup did not make the display of the device %s",
		     name_of(device));
	free(device);
	free(link);

	return at;
}

static void delete_file(const char *node)
{
	char *path = file_path(node);

	remove_service(node);
	if (unlink(path))
		err(EXIT_FAILURE, "%s", path);
	printf("%s is deleted.\n", path);
	free(path);
}

static void stop_display(struct place at, const char *display)
{
	char *link = format("%s/device", display), *device = realpath(link, NULL);

	remove_service(name_of(display));
	/* A device that an overlay made cannot be deleted, but the driver can let go of it. */
	if (is_ours(at))
		panel_stop(at);
	else if (!device || write_line(device, "driver/unbind", name_of(device)))
		errx(EXIT_FAILURE, "cannot stop /dev/%s", name_of(display));
	printf("/dev/%s is stopped.\n", name_of(display));
	free(device);
	free(link);
}

static void remove_at(const struct choices *choices, struct place at)
{
	bool has_blocks = print_blocks(&at, "an earlier release saved this");
	char *display = display_folder(at);
	struct panel saved;
	bool has_file = file_find(at, &saved);

	if (!has_blocks && !has_file && !is_ours(at))
		errx(EXIT_FAILURE, "setup has neither started nor saved a display there");
	if (has_blocks && !confirm(choices->agreed, "Delete that?"))
		errx(EXIT_FAILURE, "nothing was deleted");

	delete_blocks(&at);
	if (has_file)
		delete_file(saved.values[WH_ATTR_NODE]);
	if (!display && has_blocks && at.link == WH_LINK_4BIT && is_header(at))
		display = find_path("/sys/bus/platform/devices/winstar-lcd/misc/lcd*");
	if (display)
		stop_display(at, display);
	free(display);
}

/* Remove a saved display that is not running: the one with that node or label, or all for NULL. */
static void remove_absent(const struct choices *choices, const char *name)
{
	bool found = !name && print_blocks(NULL, "this is saved");
	glob_t paths;

	list_files(&paths);
	for (size_t i = 0; i < paths.gl_pathc && !name; i++)
		found = printf("%s is saved.\n", paths.gl_pathv[i]);
	if (found && !confirm(choices->agreed, "No display is running. Delete all of that?"))
		errx(EXIT_FAILURE, "nothing was deleted");
	if (found)
		delete_blocks(NULL);

	for (size_t i = 0; i < paths.gl_pathc; i++) {
		struct panel saved;

		file_read(paths.gl_pathv[i], &saved);
		if (name && strcmp(name_of(name), saved.values[WH_ATTR_NODE]) &&
		    strcmp(name_of(name), saved.values[WH_ATTR_LABEL]))
			continue;
		delete_file(saved.values[WH_ATTR_NODE]);
		found = true;
	}
	globfree(&paths);
	if (!found)
		errx(EXIT_FAILURE, "there is no such display, and setup has saved none");
}

/* @name is the argument of -d, or NULL. */
void remove_panel(const struct choices *choices, const char *name)
{
	struct display display;
	glob_t folders;

	if (name && !*name_of(name))
		errx(EXIT_USAGE, "-d names no display");

	if (choices->link == WH_LINK_4BIT)
		remove_at(choices, gpio_place(choices->chip));
	else if (choices->link == WH_LINK_SPI)
		remove_at(choices, spi_place(choices));
	else if (choices->bus != UNSET && choices->address != UNSET)
		remove_at(choices, (struct place) { WH_LINK_I2C, choices->bus, choices->address });
	else if (choices->bus != UNSET || choices->address != UNSET)
		errx(EXIT_USAGE, "--remove needs both --bus and --address, or neither");
	else if (display_find(&display, name))
		remove_absent(choices, name);
	else if (!name && display_list(&folders) > 1)
		errx(EXIT_USAGE, "there are several displays: choose one of 'lcdctl list' with -d");
	else
		remove_at(choices, place_of(&display));
}
