// SPDX-License-Identifier: GPL-2.0-only
/* What is particular to a Raspberry Pi: its header, its config.txt, and the overlays' lines. */

#include "private.h"

/* The firmware ignores the rest of a longer line. */
#define MAX_LINE		98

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
static bool is_header_bus(struct place at)
{
	char *path = bus_node(at);
	char *labelled = read_line(DEVICE_TREE "/__symbols__", "i2c1");
	bool header = path && (*labelled ? !strcmp(path, labelled) :
			       strstr(path, "/i2c@7e804000") || strstr(path, "74000"));

	free(labelled);
	free(path);

	return header;
}

/* Whether a place is on the I2C bus or the GPIO lines of the header. */
bool is_header(struct place at)
{
	char *label = at.link == WH_LINK_4BIT ? chip_label(at) : NULL;
	bool header = label ? is_header_chip(label) : is_header_bus(at);

	free(label);

	return header;
}

/* Add a parameter that has a value to the last line, or on a new one if it does not fit. */
static void add_parameter(char **lines, const char *name, const char *value)
{
	const char *last = strrchr(*lines, '\n') ?: *lines;
	bool fits = strlen(last) + strlen(name) + strlen(value) + strlen(",=") <= MAX_LINE;

	if (*value)
		append(lines, fits ? ",%s=%s" : "\ndtparam=%s=%s", name, value);
}

static void add_number(char **lines, const char *name, const char *template, long number)
{
	char *value = format(template, number);

	add_parameter(lines, name, value);
	free(value);
}

/* A model of no fixed size is given by size alone. An ST7032 or AiP31068 needs its name too. */
static void add_model(char **lines, const struct panel *panel)
{
	const struct wh_model *model = model_of(panel);
	const struct wh_board *board = board_of(panel);
	bool is_named = model->controller == &wh_st7032 || model->controller == &wh_aip31068;

	if (model->geometry.rows || is_named)
		add_parameter(lines, "model", model->name);
	if (!board || !board->model) {
		add_parameter(lines, "display_width", panel->values[WH_ATTR_COLUMNS]);
		add_parameter(lines, "display_height", panel->values[WH_ATTR_ROWS]);
	}
}

static char *gpio_overlay(const struct panel *panel)
{
	char *lines = xstrdup("dtoverlay=winstar-lcd"), *data = (char *)panel->values[WH_ATTR_DATA];
	char *second;

	add_model(&lines, panel);
	add_parameter(&lines, "rom", panel->values[WH_ATTR_ROM]);
	append(&lines, "\ndtparam=pin_rs=%s", panel->values[WH_ATTR_RS]);
	add_number(&lines, "pin_en", "%ld", strtol(panel->values[WH_ATTR_ENABLE], &second, 10));
	add_parameter(&lines, "pin_en2", second + strspn(second, ", "));
	for (enum signal signal = DB4; signal < BACKLIGHT; signal++)
		add_number(&lines, signals[signal].parameter, "%ld", strtol(data, &data, 10));
	add_parameter(&lines, "pin_bl", panel->values[WH_ATTR_BACKLIGHT]);

	return lines;
}

static char *i2c_overlay(const struct panel *panel, const char *path)
{
	char *name = format("i2c%d", panel->at.bus);
	char *alias = read_line(DEVICE_TREE "/aliases", name);
	const struct wh_board *board = board_of(panel);
	bool is_usual = !board || board == wh_boards;
	char *lines = is_usual ? xstrdup("dtoverlay=winstar-lcd-i2c") :
				 format("dtoverlay=winstar-lcd-board,board=%s", board->name);

	add_model(&lines, panel);
	/* The I2C overlay takes a backpack for granted with the unbranded models. */
	if (board && is_usual && !model_of(panel)->clone)
		append(&lines, ",backpack");
	add_number(&lines, "addr", "%#lx", panel->at.address);
	add_parameter(&lines, "rom", panel->values[WH_ATTR_ROM]);
	add_parameter(&lines, "booster", panel->values[WH_ATTR_BOOSTER]);
	add_parameter(&lines, "follower_ratio", panel->values[WH_ATTR_RATIO]);
	add_parameter(&lines, "contrast", panel->values[WH_ATTR_CONTRAST]);

	/* bus=N selects the alias i2cN, which may be a different bus: then use the path. */
	if (panel->at.bus > 6 || strcmp(alias, path))
		append(&lines, "\ndtparam=i2c-path=%s", path);
	else if (panel->at.bus != 1)
		add_number(&lines, "bus", "%ld", panel->at.bus);
	free(alias);
	free(name);

	return lines;
}

/* No overlay has parameters for keys, nor for the size of an OLED or of a panel on a board. */
static bool suits_an_overlay(const struct panel *panel)
{
	const struct wh_model *model = model_of(panel);
	const struct wh_board *board = board_of(panel);

	for (enum wh_attribute_id id = 0; id < WH_ATTRIBUTES; id++)
		if (wh_attributes[id].kind == WH_KEY_LINES && *panel->values[id])
			return false;

	return model->geometry.rows ||
	       (model->controller != &wh_ws0010 && (!board || board == wh_boards || board->model));
}

/* The lines for config.txt, or NULL if no overlay can describe the panel, as on a USB adapter. */
char *overlay_lines(const struct panel *panel)
{
	char *path = bus_node(panel->at), *lines = NULL;

	if (!suits_an_overlay(panel))
		lines = NULL;
	else if (panel->at.link == WH_LINK_4BIT && is_header(panel->at))
		lines = gpio_overlay(panel);
	else if (panel->at.link == WH_LINK_I2C && path)
		lines = i2c_overlay(panel, path);
	else if (panel->at.link == WH_LINK_SPI && !panel->at.bus &&
		 panel->at.address == PIFACE_SELECT && exists(DEVICE_TREE "/aliases/spi0"))
		lines = format("dtoverlay=winstar-lcd-board,board=%s,rom=%s",
			       panel->values[WH_ATTR_BOARD], panel->values[WH_ATTR_ROM]);
	free(path);

	return lines;
}
