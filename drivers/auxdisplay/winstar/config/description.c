// SPDX-License-Identifier: GPL-2.0-only
/*
 * Make a device of a description, with a software node and a GPIO look-up table. Whether its
 * parts fit each other is for the driver's probe to say.
 */

#include <linux/device.h>
#include <linux/gpio/machine.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "config.h"

/* RS, R/W, two E, eight data lines and the backlight. */
#define WH_MAX_LINES		13

static const struct wh_model_row {
	const char *name, *vendor;
} wh_model_rows[] = {
#define WH_MODEL(name, vendor, ...) { name, vendor },
#include "../chips/models.h"
};

/* The boards that are sold with their panel. */
static const struct {
	const char *name, *model;
} wh_board_rows[] = {
#define WH_BACKPACK(...)
#define WH_BOARD(name, model, ...) { name, model },
#include "../board/boards.h"
};

/* An attribute that was not written reads as 0. */
static int wh_read_number(struct wh_description *description, enum wh_key key, u8 most, u8 *number)
{
	const char *value = description->values[key];

	*number = 0;
	if (*value && (kstrtou8(value, 0, number) || *number > most))
		return wh_refuse(description, -EINVAL, "%s is \"%s\": give a number from 0 to %u\n",
				 description->keys[key], value, most);

	return 0;
}

static const struct wh_model_row *wh_find_model(struct wh_description *description)
{
	const char *name = description->values[WH_MODEL_NAME];
	char names[256];
	int length = 0;

	for (size_t i = 0; i < ARRAY_SIZE(wh_board_rows) && !*name; i++)
		if (!strcmp(wh_board_rows[i].name, description->values[WH_BOARD_NAME]))
			name = wh_board_rows[i].model;

	for (size_t i = 0; i < ARRAY_SIZE(wh_model_rows); i++) {
		if (!strcmp(wh_model_rows[i].name, name))
			return &wh_model_rows[i];
		length += scnprintf(names + length, sizeof(names) - length, " %s",
				    wh_model_rows[i].name);
	}
	wh_refuse(description, -EINVAL, "model is \"%s\": give one of%s\n", name, names);

	return NULL;
}

static int wh_make_node(struct wh_description *description, const struct wh_model_row *model)
{
	static const char *const names[WH_BUS] = {
		[WH_BOARD_NAME] = "winstar,board",
		[WH_ROM_NAME] = "winstar,character-rom",
		[WH_LABEL] = "label",
		[WH_COLUMNS] = "display-width-chars",
		[WH_ROWS] = "display-height-chars",
		[WH_BOOSTER] = "winstar,booster",
	};
	struct property_entry *next = description->properties;
	char *compatible = description->compatible;
	u8 number;

	snprintf(compatible, WH_VALUE_SIZE, "%s,%s", model->vendor, model->name);
	*next++ = PROPERTY_ENTRY_STRING("compatible", compatible);
	for (enum wh_key key = WH_BOARD_NAME; key < WH_COLUMNS; key++)
		if (*description->values[key])
			*next++ = PROPERTY_ENTRY_STRING(names[key], &description->values[key][0]);

	/* The driver tests only whether a flag such as winstar,booster is present. */
	for (enum wh_key key = WH_COLUMNS; key < WH_BUS; key++) {
		if (wh_read_number(description, key, key == WH_BOOSTER ? 1 : U8_MAX, &number))
			return -EINVAL;
		if (number)
			*next++ = key == WH_BOOSTER ? PROPERTY_ENTRY_BOOL(names[key]) :
						      PROPERTY_ENTRY_U32(names[key], number);
	}
	*next = (struct property_entry) { };
	description->node.properties = description->properties;

	return 0;
}

/* Add the lines in one attribute to the look-up table, at @count. Returns the new count. */
static int wh_add_lines(struct wh_description *description, enum wh_key key, int count,
			bool active_low)
{
	unsigned long flags = active_low ? GPIO_ACTIVE_LOW : GPIO_ACTIVE_HIGH;
	const char *chip = description->values[WH_CHIP], *function = description->keys[key];
	unsigned int index = 0, most = key == WH_DATA ? 8 : key == WH_ENABLE ? 2 : 1;
	char list[WH_VALUE_SIZE], *rest = list, *word;
	u16 line;

	strscpy(list, description->values[key], sizeof(list));
	while ((word = strsep(&rest, ", \t"))) {
		if (!*word)
			continue;
		if (!*chip)
			return wh_refuse(description, -EINVAL,
					 "chip is missing: give the label of the GPIO chip\n");
		/* In a look-up table, U16_MAX would make the chip's label the name of a line. */
		if (kstrtou16(word, 10, &line) || line == U16_MAX || index == most)
			return wh_refuse(description, -EINVAL,
					 "%s is \"%s\": give the numbers of lines, at most %u\n",
					 function, description->values[key], most);

		description->lines->table[count++] =
			GPIO_LOOKUP_IDX(chip, line, function, index++, flags);
	}

	return count;
}

static int wh_make_lines(struct wh_description *description)
{
	int count = 0;
	u8 low;

	if (wh_read_number(description, WH_BACKLIGHT_ACTIVE_LOW, 1, &low))
		return -EINVAL;

	description->lines = kzalloc(struct_size(description->lines, table, WH_MAX_LINES + 1),
				     GFP_KERNEL);
	if (!description->lines)
		return -ENOMEM;

	description->lines->dev_id = description->dev_name;
	for (enum wh_key key = WH_RS; key < WH_KEYS && count >= 0; key++)
		count = wh_add_lines(description, key, count, key == WH_BACKLIGHT && low);
	gpiod_add_lookup_table(description->lines);

	return min(count, 0);
}

static bool wh_is_bus(const char *name, const char *prefix, int *number)
{
	return str_has_prefix(name, prefix) && !kstrtoint(name + strlen(prefix), 10, number);
}

static int wh_add_device(struct wh_description *description, const char *model)
{
	const char *bus = description->values[WH_BUS];
	u8 address;
	int number;

	if (!*bus && (*description->values[WH_ADDRESS] || !*description->values[WH_CHIP]))
		return wh_refuse(description, -EINVAL,
				 "give either a bus and an address, or a chip and its lines\n");
	if (!*bus)
		return wh_platform_add(description);

	if (!*description->values[WH_ADDRESS])
		return wh_refuse(description, -EINVAL,
				 "address is missing: give the I2C address, or the chip select\n");
	if (*description->values[WH_DATA] || *description->values[WH_ENABLE])
		return wh_refuse(description, -EINVAL,
				 "a display on a bus has no data or enable lines: drop one or the other\n");
	if (wh_read_number(description, WH_ADDRESS, 0x7f, &address))
		return -EINVAL;

	if (IS_ENABLED(CONFIG_I2C) && wh_is_bus(bus, "i2c-", &number))
		return wh_i2c_add(description, model, number, address);
	if (IS_ENABLED(CONFIG_SPI_MASTER) && wh_is_bus(bus, "spi", &number))
		return wh_spi_add(description, model, number, address);

	return wh_refuse(description, -EINVAL, "bus is \"%s\": give a name such as i2c-1 or spi0\n",
			 bus);
}

static int wh_check_bound(struct wh_description *description)
{
	/* Probing is over by now, unless the kernel was told to probe asynchronously. */
	if (!READ_ONCE(description->dev->driver))
		wait_for_device_probe();
	if (READ_ONCE(description->dev->driver))
		return 0;

	if (!driver_find(WH_DRIVER, description->dev->bus))
		return wh_refuse(description, -ENODEV, "load the driver: modprobe " WH_DRIVER "\n");

	return wh_refuse(description, -EINVAL, "the driver refuses %s, for the reason above\n",
			 description->dev_name);
}

/**
 * wh_description_start() - make the device, and check that the driver has taken it
 * @description: one that has no device
 *
 * Return: 0, or an error after logging the cause. Nothing is then left of the device.
 */
int wh_description_start(struct wh_description *description)
{
	const struct wh_model_row *model = wh_find_model(description);
	int err;

	if (!model)
		return -EINVAL;

	err = wh_make_node(description, model) ?: wh_make_lines(description) ?:
	      wh_add_device(description, model->name) ?: wh_check_bound(description);
	if (err)
		wh_description_stop(description);

	return err;
}

/* Undo as much of wh_description_start() as was done. */
void wh_description_stop(struct wh_description *description)
{
	struct device *dev = description->dev;

	if (dev) {
		bool registered;

		/* The I2C and SPI cores would take the properties away before they unbind. */
		device_release_driver(dev);

		/* A bus that has gone away has deleted the device, which must not happen twice. */
		device_lock(dev);
		registered = kill_device(dev);
		device_unlock(dev);
		if (registered)
			description->remove(dev);
		put_device(dev);
	}

	if (description->lines)
		gpiod_remove_lookup_table(description->lines);
	kfree(description->lines);
	description->lines = NULL;
	description->dev = NULL;
	description->dev_name[0] = '\0';
}
