// SPDX-License-Identifier: GPL-2.0-only
/* The folders in /sys/kernel/config/winstar-lcd, one for each display. */

#include <linux/configfs.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "private.h"

struct wh_folder {
	struct config_item item;
	struct mutex lock; /* guards the description */
	struct wh_description description;
};

static struct wh_folder *to_wh_folder(struct config_item *item)
{
	return container_of(item, struct wh_folder, item);
}

/*
 * Take the folder's lock, and clear away a display that has ended. Returns whether one is live.
 * Any user may read an attribute, so only a write may come here.
 */
static bool wh_lock_for_write(struct wh_folder *folder)
{
	mutex_lock(&folder->lock);
	if (wh_description_is_live(&folder->description))
		return true;

	wh_description_stop(&folder->description);

	return false;
}

static ssize_t wh_value_show(struct config_item *item, enum wh_attribute_id id, char *page)
{
	struct wh_folder *folder = to_wh_folder(item);
	ssize_t length;

	mutex_lock(&folder->lock);
	length = sprintf(page, "%s\n", folder->description.values[id]);
	mutex_unlock(&folder->lock);

	return length;
}

static ssize_t wh_value_store(struct config_item *item, enum wh_attribute_id id, const char *page,
			      size_t count)
{
	struct wh_folder *folder = to_wh_folder(item);
	char value[WH_VALUE_SIZE];
	bool live;

	if (strscpy(value, page, sizeof(value)) < 0)
		return -E2BIG;

	live = wh_lock_for_write(folder);
	if (!live)
		strscpy(folder->description.values[id], strim(value), WH_VALUE_SIZE);
	mutex_unlock(&folder->lock);

	return live ? -EBUSY : count;
}

static ssize_t wh_live_show(struct config_item *item, char *page)
{
	struct wh_folder *folder = to_wh_folder(item);
	bool live;

	mutex_lock(&folder->lock);
	live = wh_description_is_live(&folder->description);
	mutex_unlock(&folder->lock);

	return sprintf(page, "%d\n", live);
}

static ssize_t wh_live_store(struct config_item *item, const char *page, size_t count)
{
	struct wh_folder *folder = to_wh_folder(item);
	bool live, was_live;
	int err;

	err = kstrtobool(page, &live);
	if (err)
		return err;

	was_live = wh_lock_for_write(folder);
	if (!live)
		wh_description_stop(&folder->description);
	else if (!was_live)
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
	length = sprintf(page, "%s\n",
			 wh_description_is_live(description) ? description->dev_name : "");
	mutex_unlock(&folder->lock);

	return length;
}
CONFIGFS_ATTR_RO(wh_, dev_name);

/* configfs does not tell a function which attribute it is called for, so each needs its own. */
#define WH_ATTRIBUTE(id, name, ...) \
static ssize_t wh_##name##_show(struct config_item *item, char *page) \
{ \
	return wh_value_show(item, WH_ATTR_##id, page); \
} \
static ssize_t wh_##name##_store(struct config_item *item, const char *page, size_t count) \
{ \
	return wh_value_store(item, WH_ATTR_##id, page, count); \
}

#include "attributes.h"
#undef WH_ATTRIBUTE

static struct configfs_attribute wh_value_attributes[WH_ATTRIBUTES] = {
#define WH_ATTRIBUTE(id, name, ...) \
	[WH_ATTR_##id] = { .ca_name = #name, .ca_mode = 0644, .ca_owner = THIS_MODULE, \
			   .show = wh_##name##_show, .store = wh_##name##_store },
#include "attributes.h"
};

/* wh_config_init() fills in the start of this list, from wh_value_attributes. */
static struct configfs_attribute *wh_folder_attributes[] = {
	[WH_ATTRIBUTES] = &wh_attr_live,
	&wh_attr_dev_name,
	NULL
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
	.ct_attrs = wh_folder_attributes,
};

static struct config_item *wh_folder_make(struct config_group *group, const char *name)
{
	struct wh_folder *folder = kzalloc(sizeof(*folder), GFP_KERNEL);

	if (!folder)
		return ERR_PTR(-ENOMEM);

	mutex_init(&folder->lock);
	config_item_init_type_name(&folder->item, name, &wh_folder_type);
	folder->description.name = config_item_name(&folder->item);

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
	int err;

	for (enum wh_attribute_id id = 0; id < WH_ATTRIBUTES; id++)
		wh_folder_attributes[id] = &wh_value_attributes[id];

	err = wh_anchor_register();
	if (err)
		return err;

	config_group_init(&wh_subsystem.su_group);
	err = configfs_register_subsystem(&wh_subsystem);
	if (err)
		wh_anchor_unregister();

	return err;
}
module_init(wh_config_init);

static void __exit wh_config_exit(void)
{
	configfs_unregister_subsystem(&wh_subsystem);
	wh_anchor_unregister();
}
module_exit(wh_config_exit);

MODULE_DESCRIPTION("Describe Winstar character LCDs through configfs");
MODULE_SOFTDEP("pre: winstar-lcd");
MODULE_LICENSE("GPL");
