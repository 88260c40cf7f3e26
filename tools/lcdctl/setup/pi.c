// SPDX-License-Identifier: GPL-2.0-only
/* What is particular to a Raspberry Pi: its header, its config.txt, and the overlays' lines. */

#include "private.h"

#include <fnmatch.h>

#define DEBIAN_CONFIG		"/etc/default/raspi-firmware-custom"
/* The firmware ignores the rest of a longer line. */
#define MAX_LINE		98
#define MAX_INCLUDE_DEPTH	4

/* The file that the firmware reads, or NULL on another machine. A Tinker Board has one too. */
const char *boot_config(void)
{
	char compatible[256] = "";

	read_bytes(DEVICE_TREE, "compatible", compatible, sizeof(compatible));
	if (!memmem(compatible, sizeof(compatible), "raspberrypi,", strlen("raspberrypi,")))
		return NULL;
	if (exists("/boot/firmware/config.txt"))
		return "/boot/firmware/config.txt";

	return exists("/boot/config.txt") ? "/boot/config.txt" : NULL;
}

/* The file that survives kernel updates. Debian regenerates config.txt, and says so at its top. */
const char *persistent_config(void)
{
	char *text = read_file(boot_config());
	bool generated = strstr(text, "/etc/default/raspi-firmware");

	free(text);

	return generated ? DEBIAN_CONFIG : boot_config();
}

/* The overlays refer to these labels. Debian 12's trees have none, and nor has its Pi 5's. */
bool takes_overlays(void)
{
	return boot_config() && exists(DEVICE_TREE "/__symbols__/gpio") &&
	       exists(DEVICE_TREE "/__symbols__/i2c1");
}

/* The device tree path of the bus of a place, or NULL if it has no node. */
char *bus_node(struct place at)
{
	char *link = bus_folder(at), *node, *path;

	append(&link, "/of_node");
	node = realpath(link, NULL);
	path = node ? xstrdup(node + strlen(DEVICE_TREE)) : NULL;
	free(link);
	free(node);

	return path;
}

/*
 * Whether that is the bus on pins 3 and 5, which only the Pi's own trees number 1. In a tree with
 * no labels, it is known by its address: one up to the Pi 4, and another on the Pi 5.
 */
bool is_header_bus(int bus)
{
	char *path = bus_node((struct place) { WH_LINK_I2C, bus });
	char *labelled = read_line(DEVICE_TREE "/__symbols__", "i2c1");
	bool header = path && (*labelled ? !strcmp(path, labelled) :
			       strstr(path, "/i2c@7e804000") || strstr(path, "/i2c@74000"));

	free(labelled);
	free(path);

	return header;
}

/* Add an allocated parameter to the last line, or on a new one if it does not fit; and free it. */
static void add_parameter(char **lines, char *parameter)
{
	const char *last = strrchr(*lines, '\n') ?: *lines;

	append(lines, strlen(last) + strlen(parameter) < MAX_LINE ? ",%s" : "\ndtparam=%s",
	       parameter);
	free(parameter);
}

static char *gpio_overlay(const struct panel *panel)
{
	char *lines = format("dtoverlay=winstar-lcd,model=%s,rom=%s", panel->model->name,
			     panel->rom);

	for (int i = 0; i < LINES && panel->lines[i] != UNSET; i++)
		append(&lines, "%s%s=%d", i ? "," : "\ndtparam=",
		       signals[line_signal(i)].parameter, panel->lines[i]);

	return lines;
}

static char *i2c_overlay(const struct panel *panel, const char *path)
{
	char *name = format("i2c%d", panel->at.bus);
	char *alias = read_line(DEVICE_TREE "/aliases", name);
	const struct wh_board *board = panel->board;
	char *lines;

	/* The I2C overlay takes a backpack for granted with the unbranded models. */
	if (board && board != wh_boards)
		lines = format("dtoverlay=winstar-lcd-board,board=%s,model=%s", board->name,
			       panel->model->name);
	else
		lines = format("dtoverlay=winstar-lcd-i2c,model=%s%s", panel->model->name,
			       board && !panel->model->clone ? ",backpack" : "");
	add_parameter(&lines, format("addr=%#x", panel->at.address));
	add_parameter(&lines, format("rom=%s", panel->rom));

	/* bus=N selects the alias i2cN, which may be a different bus: then use the path. */
	if (panel->at.bus > 6 || strcmp(alias, path))
		append(&lines, "\ndtparam=i2c-path=%s", path);
	else if (panel->at.bus != 1)
		add_parameter(&lines, format("bus=%d", panel->at.bus));
	free(alias);
	free(name);

	return lines;
}

/* The lines for config.txt, or NULL if no overlay can name the place, as on a USB adapter. */
char *overlay_lines(const struct panel *panel)
{
	char *path = bus_node(panel->at), *lines = NULL;

	if (panel->at.link == WH_LINK_4BIT && is_header_chip(panel->at.chip))
		lines = gpio_overlay(panel);
	else if (panel->at.link == WH_LINK_I2C && path)
		lines = i2c_overlay(panel, path);
	else if (panel->at.link == WH_LINK_SPI && !panel->at.bus &&
		 panel->at.address == PIFACE_SELECT && exists(DEVICE_TREE "/aliases/spi0"))
		lines = format("dtoverlay=winstar-lcd-board,board=%s,rom=%s", panel->board->name,
			       panel->rom);
	free(path);

	return lines;
}

static void search_for_overlays(const char *path, const char *text, int depth)
{
	char *copy = xstrdup(text + bom_length(text)), *rest = copy, *line;

	while ((line = strsep(&rest, "\r\n"))) {
		char name[256], *file, *included;

		line += strspn(line, " \t");
		if (!fnmatch("dtoverlay=winstar-lcd*", line, 0) ||
		    !fnmatch("dtoverlay=hd44780-*", line, 0))
			printf("%s has another display. If it is a leftover, remove:\n    %s\n",
			       path, line);

		if (depth == MAX_INCLUDE_DEPTH || sscanf(line, "include %255s", name) != 1)
			continue;
		file = format("%.*s%s", (int)(name_of(boot_config()) - boot_config()),
			      boot_config(), name);
		included = read_file(file);
		search_for_overlays(file, included, depth + 1);
		free(included);
		free(file);
	}
	free(copy);
}

/* Name each line that describes a display in @text, which is from @path, or in what it includes. */
void warn_of_other_overlays(const char *path, const char *text)
{
	search_for_overlays(path, text, 0);
}
