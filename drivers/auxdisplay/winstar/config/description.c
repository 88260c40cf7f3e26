// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turn the attributes of a description into device properties and a GPIO look-up table. Whether
 * the parts fit each other is for the driver's probe to say.
 */

#include <linux/gpio/machine.h>
#include <linux/printk.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "private.h"

/* Log why a description is refused, and return @err. */
int wh_refuse(struct wh_description *description, int err, const char *format, ...)
{
	va_list arguments;
	struct va_format cause = { .fmt = format, .va = &arguments };

	va_start(arguments, format);
	pr_err("winstar-lcd-config %s: %pV", description->name, &cause);
	va_end(arguments);

	return err;
}

/* Read a list of up to @room numbers, each up to @most. Returns how many there are, or -EINVAL. */
static int wh_read_list(const char *text, unsigned int base, u32 most, u32 *numbers, int room)
{
	char list[WH_VALUE_SIZE], *rest = list, *word;
	int count = 0;

	strscpy(list, text, sizeof(list));
	while ((word = strsep(&rest, ", \t"))) {
		if (!*word)
			continue;
		if (count == room || kstrtou32(word, base, &numbers[count]) ||
		    numbers[count] > most)
			return -EINVAL;
		count++;
	}

	return count ?: -EINVAL;
}

/* The light's polarity is a flag of its GPIO line, unless the pins of a backpack are given too. */
static bool wh_is_for_a_line(const struct wh_description *description, enum wh_attribute_id id)
{
	return id == WH_ATTR_LIGHT_LOW && wh_is_set(description, WH_ATTR_BACKLIGHT) &&
	       !wh_is_set(description, WH_ATTR_PINS);
}

/* Fill in @property from an attribute. Returns whether the attribute makes one, or an error. */
static int wh_make_property(struct wh_description *description, enum wh_attribute_id id,
			    struct property_entry *property)
{
	const struct wh_attribute *attribute = &wh_attributes[id];
	const char *value = description->values[id];
	bool is_list = attribute->kind == WH_NUMBERS;
	u32 *numbers = description->numbers[id];
	int count;

	if (attribute->kind == WH_TEXT) {
		*property = PROPERTY_ENTRY_STRING(attribute->property, value);
		return !!attribute->property;
	}

	count = wh_read_list(value, 0, attribute->most, numbers, is_list ? WH_MAX_LIST : 1);
	if (count < 0)
		return wh_refuse(description, count, "%s is \"%s\": give %s from 0 to %u\n",
				 attribute->name, value, is_list ? "numbers" : "a number",
				 attribute->most);

	if (attribute->kind == WH_FLAG) {
		*property = PROPERTY_ENTRY_BOOL(attribute->property);
		return attribute->property && numbers[0] && !wh_is_for_a_line(description, id);
	}

	*property = PROPERTY_ENTRY_U32_ARRAY_LEN(attribute->property, numbers, count);

	return !!attribute->property;
}

static bool wh_has_lines(const struct wh_attribute *attribute)
{
	return attribute->kind == WH_LINES || attribute->kind == WH_KEY_LINES;
}

static int wh_make_properties(struct wh_description *description)
{
	struct property_entry *next = description->properties;
	const char *model = description->values[WH_ATTR_MODEL];

	/* The driver needs no vendor in this property, and takes an empty one for the board's. */
	*next++ = PROPERTY_ENTRY_STRING("compatible", model);
	for (enum wh_attribute_id id = 0; id < WH_ATTRIBUTES; id++) {
		int made;

		if (!wh_is_set(description, id) || wh_has_lines(&wh_attributes[id]))
			continue;

		made = wh_make_property(description, id, next);
		if (made < 0)
			return made;
		next += made;
	}
	*next = (struct property_entry) { };

	return 0;
}

/* Fill in an entry of @table for each line of an attribute. Returns how many, or an error. */
static int wh_add_lines(struct wh_description *description, enum wh_attribute_id id,
			struct gpiod_lookup *table)
{
	const struct wh_attribute *attribute = &wh_attributes[id];
	const char *chip = description->values[WH_ATTR_CHIP];
	unsigned long flags = GPIO_ACTIVE_HIGH;
	u32 *lines = description->numbers[id];
	int count;

	if (id == WH_ATTR_BACKLIGHT && description->numbers[WH_ATTR_LIGHT_LOW][0])
		flags = GPIO_ACTIVE_LOW;
	if (attribute->kind == WH_KEY_LINES) {
		flags = GPIO_ACTIVE_LOW | GPIO_PULL_UP;
		if (id != WH_ATTR_KNOB && description->numbers[WH_ATTR_PADS][0])
			flags = GPIO_ACTIVE_HIGH | GPIO_PULL_DOWN;
		if (wh_is_set(description, WH_ATTR_KEYS_CHIP))
			chip = description->values[WH_ATTR_KEYS_CHIP];
	}
	if (!*chip)
		return wh_refuse(description, -EINVAL,
				 "%s is missing: give the label of the GPIO chip\n",
				 attribute->kind == WH_KEY_LINES ? "keys_chip" : "chip");

	/* In a look-up table, U16_MAX would make the chip's label the name of a line. */
	count = wh_read_list(description->values[id], 10, U16_MAX - 1, lines, attribute->most);
	if (count < 0)
		return wh_refuse(description, count,
				 "%s is \"%s\": give the numbers of lines, at most %u\n",
				 attribute->name, description->values[id], attribute->most);

	for (int i = 0; i < count; i++)
		table[i] = GPIO_LOOKUP_IDX(chip, lines[i], attribute->property, i, flags);

	return count;
}

static int wh_make_lines(struct wh_description *description)
{
	struct gpiod_lookup_table *lines;
	size_t room = 1, used = 0;

	for (enum wh_attribute_id id = 0; id < WH_ATTRIBUTES; id++)
		if (wh_has_lines(&wh_attributes[id]))
			room += wh_attributes[id].most;

	lines = kzalloc(struct_size(lines, table, room), GFP_KERNEL);
	if (!lines)
		return -ENOMEM;

	for (enum wh_attribute_id id = 0; id < WH_ATTRIBUTES; id++) {
		int count;

		if (!wh_is_set(description, id) || !wh_has_lines(&wh_attributes[id]))
			continue;

		count = wh_add_lines(description, id, lines->table + used);
		if (count < 0) {
			kfree(lines);
			return count;
		}
		used += count;
	}

	lines->dev_id = description->dev_name;
	gpiod_add_lookup_table(lines);
	description->lines = lines;

	return 0;
}

static void wh_report_if_unused(const struct wh_description *description, enum wh_attribute_id id,
				bool is_used, const char *use)
{
	if (wh_is_set(description, id) && !is_used)
		pr_warn("winstar-lcd-config %s: %s is ignored: it is only for %s\n",
			description->name, wh_attributes[id].name, use);
}

/* The driver names the properties that it ignores, but never sees these attributes. */
static void wh_report_unused(const struct wh_description *description)
{
	bool has_lines = false, has_keys = false, has_buttons = false;

	for (enum wh_attribute_id id = 0; id < WH_ATTRIBUTES; id++) {
		if (!wh_is_set(description, id))
			continue;

		has_lines |= wh_attributes[id].kind == WH_LINES;
		has_keys |= wh_attributes[id].kind == WH_KEY_LINES;
		has_buttons |= wh_attributes[id].kind == WH_KEY_LINES && id != WH_ATTR_KNOB;
	}
	has_lines |= has_keys && !wh_is_set(description, WH_ATTR_KEYS_CHIP);

	wh_report_if_unused(description, WH_ATTR_CHIP, has_lines, "GPIO lines");
	wh_report_if_unused(description, WH_ATTR_KEYS_CHIP, has_keys, "buttons and a knob");
	wh_report_if_unused(description, WH_ATTR_PADS, has_buttons, "buttons");
	wh_report_if_unused(description, WH_ATTR_SPI_HZ,
			    str_has_prefix(description->values[WH_ATTR_BUS], "spi"), "SPI");
}

/* Returns 0, or an error after logging the cause. */
int wh_description_parse(struct wh_description *description)
{
	int err;

	memset(description->numbers, 0, sizeof(description->numbers));
	err = wh_make_properties(description);
	if (err)
		return err;

	wh_report_unused(description);

	return wh_make_lines(description);
}

/* Undo wh_description_parse(), if it has succeeded. */
void wh_description_forget(struct wh_description *description)
{
	if (description->lines)
		gpiod_remove_lookup_table(description->lines);
	kfree(description->lines);
	description->lines = NULL;
}
