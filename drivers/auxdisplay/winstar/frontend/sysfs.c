// SPDX-License-Identifier: GPL-2.0-only
/* The attributes in /sys/class/misc/lcd. None of them waits for the bus. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "private.h"

static struct wh_display *wh_display_of(struct device *dev)
{
	return to_wh_chardev(dev_get_drvdata(dev))->display;
}

#define WH_STATUS_SHOW(name, format, member) \
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf) \
{ \
	return sysfs_emit(buf, format "\n", wh_display_status(wh_display_of(dev)).member); \
}

WH_STATUS_SHOW(rows, "%u", geometry.rows);
WH_STATUS_SHOW(columns, "%u", geometry.columns);
WH_STATUS_SHOW(model, "%s", model->name);
WH_STATUS_SHOW(character_rom, "%s", rom->name);
WH_STATUS_SHOW(glyph_count, "%u", glyph_count);
WH_STATUS_SHOW(refresh_period_ms, "%u", settings[WH_REFRESH_PERIOD_MS]);
WH_STATUS_SHOW(min_oscillator_hz, "%u", settings[WH_MIN_OSCILLATOR_HZ]);
WH_STATUS_SHOW(contrast, "%u", settings[WH_CONTRAST]);
WH_STATUS_SHOW(max_contrast, "%u", max_contrast);
WH_STATUS_SHOW(shared_writes, "%u", shared_writes);
WH_STATUS_SHOW(bus_errors, "%u", bus_errors);
WH_STATUS_SHOW(readback_errors, "%u", readback_errors);

static ssize_t top_layer_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", wh_layer_names[wh_display_status(wh_display_of(dev)).top]);
}

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const char *label = "";

	device_property_read_string(dev->parent, "label", &label);

	return sysfs_emit(buf, "%s\n", label);
}

static ssize_t character_rom_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	return wh_display_set_rom(wh_display_of(dev), wh_rom_find(buf)) ?: count;
}

static int wh_store(struct device *dev, enum wh_setting setting, const char *buf, u32 min, u32 max)
{
	u32 value;
	int err = kstrtou32(buf, 10, &value);

	if (err)
		return err;
	/* A period of 0 turns refreshes off. */
	if ((value < min || value > max) && (value || setting != WH_REFRESH_PERIOD_MS))
		return -ERANGE;

	return wh_display_set(wh_display_of(dev), setting, value);
}

static ssize_t refresh_period_ms_store(struct device *dev, struct device_attribute *attr,
				       const char *buf, size_t count)
{
	return wh_store(dev, WH_REFRESH_PERIOD_MS, buf, WH_MIN_PERIOD_MS,
			WH_MAX_PERIOD_MS) ?: count;
}

static ssize_t min_oscillator_hz_store(struct device *dev, struct device_attribute *attr,
				       const char *buf, size_t count)
{
	return wh_store(dev, WH_MIN_OSCILLATOR_HZ, buf, WH_OSCILLATOR_MIN_HZ,
			WH_OSCILLATOR_MAX_HZ) ?: count;
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	u8 most = wh_display_status(wh_display_of(dev)).max_contrast;

	return wh_store(dev, WH_CONTRAST, buf, 0, most) ?: count;
}

static DEVICE_ATTR_RO(rows);
static DEVICE_ATTR_RO(columns);
static DEVICE_ATTR_RO(model);
static DEVICE_ATTR_RO(glyph_count);
static DEVICE_ATTR_RO(label);
static DEVICE_ATTR_RO(top_layer);
static DEVICE_ATTR_RO(shared_writes);
static DEVICE_ATTR_RW(character_rom);
static DEVICE_ATTR_RW(refresh_period_ms);
static DEVICE_ATTR_RW(min_oscillator_hz);
static DEVICE_ATTR_RW(contrast);
static DEVICE_ATTR_RO(max_contrast);
static DEVICE_ATTR_RO(bus_errors);
static DEVICE_ATTR_RO(readback_errors);

static struct attribute *wh_sysfs_attrs[] = {
	&dev_attr_rows.attr,
	&dev_attr_columns.attr,
	&dev_attr_model.attr,
	&dev_attr_glyph_count.attr,
	&dev_attr_label.attr,
	&dev_attr_top_layer.attr,
	&dev_attr_shared_writes.attr,
	&dev_attr_character_rom.attr,
	&dev_attr_refresh_period_ms.attr,
	&dev_attr_min_oscillator_hz.attr,
	&dev_attr_contrast.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_bus_errors.attr,
	&dev_attr_readback_errors.attr,
	NULL
};

static umode_t wh_sysfs_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct wh_status status = wh_display_status(wh_display_of(kobj_to_dev(kobj)));
	bool is_contrast = attr == &dev_attr_contrast.attr || attr == &dev_attr_max_contrast.attr;

	return is_contrast && !status.model->controller->voltage_script ? 0 : attr->mode;
}

static const struct attribute_group wh_sysfs_group = {
	.is_visible = wh_sysfs_is_visible,
	.attrs = wh_sysfs_attrs,
};

const struct attribute_group *wh_sysfs_groups[] = {
	&wh_sysfs_group,
	NULL
};
