// SPDX-License-Identifier: GPL-2.0-only
/* Find the model and the board of a device, and check that they fit each other and the bus. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "private.h"

#define WH_NAMES_MAX		256

static void wh_add_name(char names[WH_NAMES_MAX], const char *name)
{
	size_t length = strlen(names);

	snprintf(names + length, WH_NAMES_MAX - length, "%s%s", length ? ", " : "", name);
}

static int wh_read_board(struct wh_device *device, const char *name, enum wh_link link)
{
	const struct wh_board *board = wh_board_find(name);
	char names[WH_NAMES_MAX] = "";

	if (board && wh_board_link(board) == link) {
		device->board = board;
		return 0;
	}

	for (board = wh_boards; board->name; board++)
		if (wh_board_link(board) == link)
			wh_add_name(names, board->name);

	return dev_err_probe(device->dev, -EINVAL, "there is no board \"%s\" for this bus: %s%s\n",
			     name, *names ? "use " : "drop winstar,board", names);
}

/* Make a board of winstar,backpack-chip, winstar,backpack-pins and the light's polarity. */
static int wh_read_backpack(struct wh_device *device)
{
	static const char property[] = "winstar,backpack-pins";
	struct device *dev = device->dev;
	const char *chip = "pcf8574";
	u32 pins[WH_PINS + 1] = { };
	struct wh_board *board;
	u8 used = 0;

	/*
	 * A device from new_device or configfs that says nothing of its backpack has the usual one.
	 */
	device->board = wh_boards;
	if (!dev_fwnode(dev) ||
	    (is_software_node(dev_fwnode(dev)) && !device_property_present(dev, property) &&
	     !device_property_present(dev, "winstar,backpack-chip")))
		return 0;

	board = devm_kmemdup(dev, wh_boards, sizeof(*board), GFP_KERNEL);
	if (!board)
		return -ENOMEM;

	device->board = board;
	device_property_read_string(dev, "winstar,backpack-chip", &chip);
	if (!strcmp(chip, "mcp23008"))
		board->expander = WH_MCP23008;
	else if (strcmp(chip, "pcf8574"))
		return dev_err_probe(dev, -EINVAL,
				     "winstar,backpack-chip is \"%s\": use pcf8574 or mcp23008\n",
				     chip);

	if (!device_property_present(dev, property))
		return dev_err_probe(dev, -EINVAL,
				     "%s is missing: add <0 1 2 3 4 5 6 7> for the usual backpack, name the board in winstar,board, or name a model that has I2C built in\n",
				     property);

	if (device_property_count_u32(dev, property) == ARRAY_SIZE(pins))
		device_property_read_u32_array(dev, property, pins, ARRAY_SIZE(pins));
	for (size_t i = 0; i < ARRAY_SIZE(pins); i++)
		used |= pins[i] < BITS_PER_BYTE ? BIT(pins[i]) : 0;
	if (used != 0xff)
		return dev_err_probe(dev, -EINVAL,
				     "%s is wrong: give each of 0-7 once, for RS, R/W, E, backlight and DB4-DB7\n",
				     property);

	/* The property has the backlight between E and DB4. */
	for (unsigned int pin = 0; pin < WH_PINS; pin++)
		board->bits[pin] = pins[pin + (pin >= WH_PIN_DB4)];
	board->lights->place = pins[WH_PIN_DB4];
	board->active_low = device_property_read_bool(dev, "winstar,backlight-active-low");

	return 0;
}

static int wh_fit_to_board(struct wh_device *device)
{
	const struct wh_board *board = device->board;
	char names[WH_NAMES_MAX] = "";

	if (device_property_present(device->dev, "winstar,backpack-pins"))
		return dev_err_probe(device->dev, -EINVAL,
				     "a board has its own pins: drop winstar,backpack-pins or winstar,board\n");

	if (!wh_board_fits(board, &device->model)) {
		for (const struct wh_model *model = wh_models; model->name; model++)
			if (wh_board_fits(board, model))
				wh_add_name(names, model->name);

		return dev_err_probe(device->dev, -EINVAL,
				     "a %s does not fit the board %s: use %s\n",
				     device->model.name, board->name, names);
	}

	/* A board that is sold with its panel has a 16x2 from an unknown maker. */
	if (board->model) {
		device->model.geometry = (struct wh_geometry) {
			.columns = 16,
			.rows = 2,
			.buffer_width = WH_LINE_CELLS,
		};
		device->model.clone = true;
	}

	return 0;
}

static int wh_describe(struct wh_device *device, const char *name, enum wh_link link)
{
	static const char *const links[WH_LINKS] = { "parallel", "parallel", "I2C", "SPI" };
	struct device *dev = device->dev;
	const struct wh_model *model = wh_model_find(device_get_match_data(dev) ?: name);
	int err;

	/* The name that was written to new_device can be a board's, in place of a model's. */
	if (!device_property_read_string(dev, "winstar,board", &name) || !model) {
		err = wh_read_board(device, name, link);
		if (err)
			return err;

		device->model = *(model ?: wh_model_find(device->board->model ?: "hd44780"));
		return wh_fit_to_board(device);
	}

	device->model = *model;
	if (wh_has_link(model->controller, link))
		return 0;
	if (link == WH_LINK_I2C && wh_has_link(model->controller, WH_LINK_4BIT))
		return wh_read_backpack(device);

	return dev_err_probe(dev, -EINVAL,
			     "a %s has %s, which has no %s bus: put the node under its I2C bus, or name another model\n",
			     model->name, model->controller->name, links[link]);
}

/**
 * devm_wh_describe() - find out what a device is
 * @dev: the device
 * @name: a model or a board, for a device that has no compatible string
 * @link: the kind of bus that the device is on
 *
 * Return: the device's model and board, or an error pointer.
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
	err = wh_describe(device, name, link);
	if (err)
		return ERR_PTR(err);

	device->lights.list = device->board->lights;
	device->lights.max_level = device->board->light_chip.max ?: 1;

	if (IS_ENABLED(CONFIG_INPUT))
		device->keys = devm_wh_keys_claim(dev, device->board);

	return IS_ERR(device->keys) ? ERR_CAST(device->keys) : device;
}
