// SPDX-License-Identifier: GPL-2.0-only
/* The attributes in /sys/class/misc/lcd. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "chardev.h"
#include "properties.h"

/* A refresh can take 60 ms, and a shorter period would leave no time for text. */
#define WH_MIN_PERIOD_MS	100
#define WH_MAX_PERIOD_MS	(24 * 60 * 60 * 1000)

static struct wh_display *wh_display_of(struct device *dev)
{
	return to_wh_chardev(dev_get_drvdata(dev))->display;
}

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", wh_display_of(dev)->screen.geometry.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", wh_display_of(dev)->screen.geometry.columns);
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
	return sysfs_emit(buf, "%s\n", wh_rom_names[READ_ONCE(wh_display_of(dev)->screen.rom)]);
}

static ssize_t character_rom_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct wh_display *display = wh_display_of(dev);
	int rom = sysfs_match_string(wh_rom_names, buf);
	int err;

	err = rom < 0 ? rom : wh_display_lock(display);
	if (err)
		return err;

	display->screen.rom = rom;
	err = wh_display_update(display);
	wh_display_unlock(display);

	return err ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(character_rom);

static ssize_t refresh_period_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(wh_display_of(dev)->refresh_period_ms));
}

static ssize_t refresh_period_ms_store(struct device *dev, struct device_attribute *attr,
				       const char *buf, size_t count)
{
	struct wh_display *display = wh_display_of(dev);
	unsigned int ms;
	int err;

	err = kstrtouint(buf, 10, &ms);
	if (err)
		return err;
	if (ms && (ms < WH_MIN_PERIOD_MS || ms > WH_MAX_PERIOD_MS))
		return -ERANGE;

	err = wh_display_lock(display);
	if (err)
		return err;

	wh_display_set_refresh_period(display, ms);
	wh_display_unlock(display);

	return count;
}
static DEVICE_ATTR_RW(refresh_period_ms);

static ssize_t bus_errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(wh_display_of(dev)->bus_errors));
}
static DEVICE_ATTR_RO(bus_errors);

static ssize_t readback_errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(wh_display_of(dev)->readback_errors));
}
static DEVICE_ATTR_RO(readback_errors);

static struct attribute *wh_sysfs_attrs[] = {
	&dev_attr_rows.attr,
	&dev_attr_columns.attr,
	&dev_attr_model.attr,
	&dev_attr_label.attr,
	&dev_attr_character_rom.attr,
	&dev_attr_refresh_period_ms.attr,
	&dev_attr_bus_errors.attr,
	&dev_attr_readback_errors.attr,
	NULL
};

static const struct attribute_group wh_sysfs_group = {
	.attrs = wh_sysfs_attrs,
};

const struct attribute_group *wh_sysfs_groups[] = {
	&wh_sysfs_group,
	NULL
};
