// SPDX-License-Identifier: GPL-2.0-only
/* The folders in /sys/kernel/config/winstar-lcd, one for each display. */

#include <linux/configfs.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "config.h"

struct wh_folder {
	struct config_item item;
	struct mutex lock; /* guards the description */
	struct wh_description description;
};

static struct wh_folder *to_wh_folder(struct config_item *item)
{
	return container_of(item, struct wh_folder, item);
}

/* A display also ends when its bus goes away, as when a USB adapter is unplugged. */
static bool wh_is_live(struct wh_description *description)
{
	if (description->dev && !device_is_registered(description->dev))
		wh_description_stop(description);

	return description->dev;
}

static ssize_t wh_value_show(struct config_item *item, enum wh_key key, char *page)
{
	struct wh_folder *folder = to_wh_folder(item);
	ssize_t length;

	mutex_lock(&folder->lock);
	length = sprintf(page, "%s\n", folder->description.values[key]);
	mutex_unlock(&folder->lock);

	return length;
}

static ssize_t wh_value_store(struct config_item *item, enum wh_key key, const char *page,
			      size_t count)
{
	struct wh_folder *folder = to_wh_folder(item);
	char value[WH_VALUE_SIZE];
	bool live;

	if (strscpy(value, page, sizeof(value)) < 0)
		return -E2BIG;

	mutex_lock(&folder->lock);
	live = wh_is_live(&folder->description);
	if (!live)
		strscpy(folder->description.values[key], strim(value), WH_VALUE_SIZE);
	mutex_unlock(&folder->lock);

	return live ? -EBUSY : count;
}

static ssize_t wh_live_show(struct config_item *item, char *page)
{
	struct wh_folder *folder = to_wh_folder(item);
	bool live;

	mutex_lock(&folder->lock);
	live = wh_is_live(&folder->description);
	mutex_unlock(&folder->lock);

	return sprintf(page, "%d\n", live);
}

static ssize_t wh_live_store(struct config_item *item, const char *page, size_t count)
{
	struct wh_folder *folder = to_wh_folder(item);
	bool live;
	int err;

	err = kstrtobool(page, &live);
	if (err)
		return err;

	mutex_lock(&folder->lock);
	if (!live)
		wh_description_stop(&folder->description);
	else if (!wh_is_live(&folder->description))
		err = wh_description_start(&folder->description);
	mutex_unlock(&folder->lock);

	return err ?: count;
}
CONFIGFS_ATTR(wh_, live);

static ssize_t wh_dev_name_show(struct config_item *item, char *page)
{
	struct wh_folder *folder = to_wh_folder(item);
	struct wh_description *description = &folder->description;
	ssize_t length;

	mutex_lock(&folder->lock);
	length = sprintf(page, "%s\n", wh_is_live(description) ? description->dev_name : "");
	mutex_unlock(&folder->lock);

	return length;
}
CONFIGFS_ATTR_RO(wh_, dev_name);

/* configfs does not tell a function which attribute it is called for, so each needs its own. */
#define WH_ATTRIBUTE(name, ...) \
static ssize_t wh_##name##_show(struct config_item *item, char *page) \
{ \
	return wh_value_show(item, __VA_ARGS__, page); \
} \
static ssize_t wh_##name##_store(struct config_item *item, const char *page, size_t count) \
{ \
	return wh_value_store(item, __VA_ARGS__, page, count); \
} \
CONFIGFS_ATTR(wh_, name)

WH_ATTRIBUTE(model, WH_MODEL_NAME);
WH_ATTRIBUTE(board, WH_BOARD_NAME);
WH_ATTRIBUTE(rom, WH_ROM_NAME);
WH_ATTRIBUTE(label, WH_LABEL);
WH_ATTRIBUTE(columns, WH_COLUMNS);
WH_ATTRIBUTE(rows, WH_ROWS);
WH_ATTRIBUTE(booster, WH_BOOSTER);
WH_ATTRIBUTE(bus, WH_BUS);
WH_ATTRIBUTE(address, WH_ADDRESS);
WH_ATTRIBUTE(chip, WH_CHIP);
WH_ATTRIBUTE(backlight_active_low, WH_BACKLIGHT_ACTIVE_LOW);
WH_ATTRIBUTE(rs, WH_RS);
WH_ATTRIBUTE(rw, WH_RW);
WH_ATTRIBUTE(enable, WH_ENABLE);
WH_ATTRIBUTE(data, WH_DATA);
WH_ATTRIBUTE(backlight, WH_BACKLIGHT);

/* In the order of enum wh_key. */
static struct configfs_attribute *wh_attributes[] = {
	&wh_attr_model, &wh_attr_board, &wh_attr_rom, &wh_attr_label, &wh_attr_columns,
	&wh_attr_rows, &wh_attr_booster, &wh_attr_bus, &wh_attr_address, &wh_attr_chip,
	&wh_attr_backlight_active_low, &wh_attr_rs, &wh_attr_rw, &wh_attr_enable, &wh_attr_data,
	&wh_attr_backlight, &wh_attr_live, &wh_attr_dev_name, NULL
};

static void wh_folder_release(struct config_item *item)
{
	struct wh_folder *folder = to_wh_folder(item);

	wh_description_stop(&folder->description);
	mutex_destroy(&folder->lock);
	kfree(folder);
}

static struct configfs_item_operations wh_folder_operations = {
	.release = wh_folder_release,
};

static const struct config_item_type wh_folder_type = {
	.ct_owner = THIS_MODULE,
	.ct_item_ops = &wh_folder_operations,
	.ct_attrs = wh_attributes,
};

static struct config_item *wh_folder_make(struct config_group *group, const char *name)
{
	struct wh_folder *folder = kzalloc(sizeof(*folder), GFP_KERNEL);

	if (!folder)
		return ERR_PTR(-ENOMEM);

	mutex_init(&folder->lock);
	config_item_init_type_name(&folder->item, name, &wh_folder_type);
	folder->description.name = config_item_name(&folder->item);
	for (enum wh_key key = 0; key < WH_KEYS; key++)
		folder->description.keys[key] = wh_attributes[key]->ca_name;

	return &folder->item;
}

static struct configfs_group_operations wh_root_operations = {
	.make_item = wh_folder_make,
};

static const struct config_item_type wh_root_type = {
	.ct_owner = THIS_MODULE,
	.ct_group_ops = &wh_root_operations,
};

static struct configfs_subsystem wh_subsystem = {
	.su_group.cg_item = { .ci_namebuf = "winstar-lcd", .ci_type = &wh_root_type },
	.su_mutex = __MUTEX_INITIALIZER(wh_subsystem.su_mutex),
};

static int __init wh_config_init(void)
{
	config_group_init(&wh_subsystem.su_group);

	return configfs_register_subsystem(&wh_subsystem);
}
module_init(wh_config_init);

static void __exit wh_config_exit(void)
{
	configfs_unregister_subsystem(&wh_subsystem);
}
module_exit(wh_config_exit);

MODULE_DESCRIPTION("Describe Winstar character LCDs through configfs");
MODULE_SOFTDEP("pre: winstar-lcd");
MODULE_LICENSE("GPL");
