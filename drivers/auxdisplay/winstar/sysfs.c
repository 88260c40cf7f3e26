// SPDX-License-Identifier: GPL-2.0-only
/* The attributes in /sys/class/misc/lcd. None of them waits for the bus. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "display.h"

/* A refresh can take 60 ms, and a shorter period would leave no time for text. */
#define WH_MIN_PERIOD_MS	100
#define WH_MAX_PERIOD_MS	(24 * 60 * 60 * 1000)

static struct wh_display *wh_display_of(struct device *dev)
{
	return to_wh_chardev(dev_get_drvdata(dev))->display;
}

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", wh_display_of(dev)->terminal.shared.geometry.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", wh_display_of(dev)->terminal.shared.geometry.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", wh_display_of(dev)->model->name);
}
static DEVICE_ATTR_RO(model);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const char *label = "";

	device_property_read_string(dev->parent, "label", &label);

	return sysfs_emit(buf, "%s\n", label);
}
static DEVICE_ATTR_RO(label);

static ssize_t character_rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", READ_ONCE(wh_display_of(dev)->terminal.shared.rom)->name);
}

static ssize_t character_rom_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct wh_display *display = wh_display_of(dev);
	const struct wh_rom *rom = wh_rom_find(buf);
	int err;

	if (!rom || wh_font_bits(&display->panel.target, rom) < 0)
		return -EINVAL;

	err = wh_display_lock(display);
	if (err)
		return err;

	wh_terminal_set_rom(&display->terminal, rom);
	wh_display_commit(display, WH_COMMIT_NO_WAIT);

	return count;
}
static DEVICE_ATTR_RW(character_rom);

/**
 * struct wh_setting_attribute - a file for a member of struct wh_settings
 * @attr: the file
 * @offset: of the member
 * @least: its lowest value
 * @most: its highest value
 * @may_be_off: it may also be 0
 */
struct wh_setting_attribute {
	struct device_attribute attr;
	size_t offset;
	u32 least;
	u32 most;
	bool may_be_off;
};

static ssize_t wh_setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct wh_setting_attribute *setting = container_of(attr, typeof(*setting), attr);
	const u32 *value = (void *)&wh_display_of(dev)->settings + setting->offset;

	return sysfs_emit(buf, "%u\n", READ_ONCE(*value));
}

static ssize_t wh_setting_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct wh_setting_attribute *setting = container_of(attr, typeof(*setting), attr);
	u32 value;
	int err;

	err = kstrtou32(buf, 10, &value);
	if (err)
		return err;
	if ((value < setting->least || value > setting->most) && (value || !setting->may_be_off))
		return -ERANGE;

	err = wh_display_configure(wh_display_of(dev), setting->offset, value);
	if (err)
		return err;

	return count;
}

static struct wh_setting_attribute wh_refresh_period = {
	.attr = __ATTR(refresh_period_ms, 0644, wh_setting_show, wh_setting_store),
	.offset = offsetof(struct wh_settings, refresh_period_ms),
	.least = WH_MIN_PERIOD_MS,
	.most = WH_MAX_PERIOD_MS,
	.may_be_off = true,
};

static struct wh_setting_attribute wh_min_oscillator = {
	.attr = __ATTR(min_oscillator_hz, 0644, wh_setting_show, wh_setting_store),
	.offset = offsetof(struct wh_settings, min_oscillator_hz),
	.least = WH_OSCILLATOR_MIN_HZ,
	.most = WH_OSCILLATOR_MAX_HZ,
};

static struct wh_setting_attribute wh_contrast = {
	.attr = __ATTR(contrast, 0644, wh_setting_show, wh_setting_store),
	.offset = offsetof(struct wh_settings, contrast),
	.most = WH_MAX_CONTRAST,
};

static ssize_t bus_errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(wh_display_of(dev)->panel.bus_errors));
}
static DEVICE_ATTR_RO(bus_errors);

static ssize_t readback_errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(wh_display_of(dev)->panel.readback_errors));
}
static DEVICE_ATTR_RO(readback_errors);

static struct attribute *wh_sysfs_attrs[] = {
	&dev_attr_rows.attr,
	&dev_attr_columns.attr,
	&dev_attr_model.attr,
	&dev_attr_label.attr,
	&dev_attr_character_rom.attr,
	&wh_refresh_period.attr.attr,
	&wh_min_oscillator.attr.attr,
	&wh_contrast.attr.attr,
	&dev_attr_bus_errors.attr,
	&dev_attr_readback_errors.attr,
	NULL
};

static umode_t wh_sysfs_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct wh_model *model = wh_display_of(kobj_to_dev(kobj))->model;

	return attr != &wh_contrast.attr.attr || model->controller->set_drive ? attr->mode : 0;
}

static const struct attribute_group wh_sysfs_group = {
	.is_visible = wh_sysfs_is_visible,
	.attrs = wh_sysfs_attrs,
};

const struct attribute_group *wh_sysfs_groups[] = {
	&wh_sysfs_group,
	NULL
};
