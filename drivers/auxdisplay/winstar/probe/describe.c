// SPDX-License-Identifier: GPL-2.0-only
/* Find the model and the board of a device, and check that they fit each other and the bus. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/property.h>
#include <linux/string.h>

#include "private.h"

#define WH_NAMES_MAX		256
#define WH_COMPATIBLES_MAX	8

static void wh_add_name(char names[WH_NAMES_MAX], const char *name)
{
	if (*names)
		strlcat(names, ", ", WH_NAMES_MAX);
	strlcat(names, name, WH_NAMES_MAX);
}

/* The first compatible string that is a model's, without its vendor; or else the last, or @name. */
static const char *wh_model_name(struct device *dev, const char *name)
{
	const char *compatibles[WH_COMPATIBLES_MAX];
	int count;

	count = device_property_read_string_array(dev, "compatible", compatibles,
						  WH_COMPATIBLES_MAX);
	for (int i = 0; i < count; i++) {
		const char *comma = strchr(compatibles[i], ',');
		const struct wh_model *model;

		name = comma ? comma + 1 : compatibles[i];
		model = wh_model_find(name);
		if (model && str_has_prefix(compatibles[i], model->vendor))
			break;
	}

	return name;
}

static int wh_find_model(struct wh_device *device, const char *name)
{
	const struct wh_model *model = wh_model_find(name);
	char names[WH_NAMES_MAX] = "";

	if (model) {
		device->model = *model;
		return 0;
	}

	for (model = wh_models; model->name; model++)
		wh_add_name(names, model->name);

	return dev_err_probe(device->dev, -EINVAL, "model is \"%s\": give one of %s\n", name,
			     names);
}

static int wh_find_board(struct wh_device *device, const char *name)
{
	const struct wh_board *board = wh_board_find(name);
	char names[WH_NAMES_MAX] = "";

	if (board && wh_board_link(board) == device->link) {
		device->board = board;
		return 0;
	}

	for (board = wh_boards; board->name; board++)
		if (wh_board_link(board) == device->link)
			wh_add_name(names, board->name);

	return dev_err_probe(device->dev, -EINVAL, "there is no board \"%s\" for this bus: %s%s\n",
			     name, *names ? "use " : "drop winstar,board", names);
}

/* Give a backpack the expander and the wiring that properties name, if they name any. */
static int wh_rewire_backpack(struct wh_board *board, struct device *dev)
{
	static const char property[] = "winstar,backpack-pins";
	enum wh_expander_chip usual = board->expander;
	u32 pins[WH_PINS + 1] = { };
	const char *chip;
	u8 used = 0;

	if (!device_property_read_string(dev, "winstar,backpack-chip", &chip)) {
		if (strcmp(chip, "pcf8574") && strcmp(chip, "mcp23008"))
			return dev_err_probe(dev, -EINVAL,
					     "winstar,backpack-chip is \"%s\": use pcf8574 or mcp23008\n",
					     chip);
		board->expander = strcmp(chip, "pcf8574") ? WH_MCP23008 : WH_PCF8574;
	}
	if (board->expander == usual && !device_property_present(dev, property))
		return 0;

	if (device_property_count_u32(dev, property) == WH_PINS + 1)
		device_property_read_u32_array(dev, property, pins, WH_PINS + 1);
	for (unsigned int i = 0; i <= WH_PINS; i++)
		used |= pins[i] < BITS_PER_BYTE ? BIT(pins[i]) : 0;
	if (used != 0xff)
		return dev_err_probe(dev, -EINVAL,
				     "%s is wrong or missing: give each of 0-7 once, for RS, R/W, E, backlight and DB4-DB7\n",
				     property);

	/* The property has the backlight between E and DB4. */
	for (unsigned int pin = 0; pin < WH_PINS; pin++)
		board->bits[pin] = pins[pin + (pin >= WH_PIN_DB4)];
	board->lights->place = pins[WH_PIN_DB4];

	return 0;
}

static int wh_read_backpack(struct wh_device *device)
{
	struct device *dev = device->dev;
	struct wh_board *board = devm_kmemdup(dev, device->board, sizeof(*board), GFP_KERNEL);

	if (!board)
		return -ENOMEM;

	device->board = board;
	board->active_low |= device_property_read_bool(dev, "winstar,backlight-active-low");

	return wh_rewire_backpack(board, dev);
}

static int wh_fit_to_board(struct wh_device *device)
{
	const struct wh_board *board = device->board;
	char names[WH_NAMES_MAX] = "";

	if (!wh_board_fits(board, &device->model)) {
		for (const struct wh_model *model = wh_models; model->name; model++)
			if (wh_board_fits(board, model))
				wh_add_name(names, model->name);

		return dev_err_probe(device->dev, -EINVAL,
				     "a %s does not fit the board %s: use %s\n",
				     device->model.name, board->name, names);
	}

	if (!board->model)
		return wh_read_backpack(device);

	/* A board that is sold with its panel has a 16x2 from an unknown maker. */
	device->model.geometry = (struct wh_geometry) {
		.columns = 16,
		.rows = 2,
		.buffer_width = WH_LINE_CELLS,
	};
	device->model.clone = true;

	return 0;
}

static int wh_describe(struct wh_device *device, const char *name)
{
	static const char *const links[WH_LINKS] = { "parallel", "parallel", "I2C", "SPI" };
	const char *model = wh_model_name(device->dev, name), *board = NULL;
	const struct wh_controller *controller;
	int err;

	/* The name that was written to new_device can be a board's, in place of a model's. */
	if (wh_board_find(model)) {
		board = model;
		model = "";
	}
	device_property_read_string(device->dev, "winstar,board", &board);
	err = board ? wh_find_board(device, board) : 0;
	if (err)
		return err;

	err = wh_find_model(device, !*model && device->board->model ? device->board->model : model);
	if (err)
		return err;

	/* A parallel model on I2C is on the usual backpack, unless another board is named. */
	controller = device->model.controller;
	if (!board && device->link == WH_LINK_I2C && wh_has_link(controller, WH_LINK_4BIT))
		device->board = wh_boards;
	if (device->board->name)
		return wh_fit_to_board(device);

	if (!wh_has_link(controller, device->link))
		return dev_err_probe(device->dev, -EINVAL,
				     "a %s has %s, which has no %s bus: put the node under its I2C bus, or name another model\n",
				     device->model.name, controller->name, links[device->link]);

	return 0;
}

/*
 * Find out what a device on this kind of @link is, and claim its keys. @name is a model or a board,
 * for a device that has no compatible string. Returns the driver data, or an error pointer.
 */
struct wh_device *devm_wh_describe(struct device *dev, const char *name, enum wh_link link)
{
	struct wh_device *device = devm_kzalloc(dev, sizeof(*device), GFP_KERNEL);
	static const struct wh_board no_board;
	int err;

	if (!device)
		return ERR_PTR(-ENOMEM);

	dev_set_drvdata(dev, device);
	device->dev = dev;
	device->board = &no_board;
	device->link = link;
	err = wh_describe(device, name);
	if (err)
		return ERR_PTR(err);

	device->lights.list = device->board->lights;
	device->lights.max_level = device->board->light_chip.max ?: 1;
	if (IS_ENABLED(CONFIG_INPUT))
		device->keys = devm_wh_keys_claim(dev, device->board);
	else
		dev_info(dev, "the kernel has no CONFIG_INPUT, so any keys are ignored\n");

	return IS_ERR(device->keys) ? ERR_CAST(device->keys) : device;
}
