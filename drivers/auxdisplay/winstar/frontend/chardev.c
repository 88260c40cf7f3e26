// SPDX-License-Identifier: GPL-2.0-only
/* Give a display its device node, and show the messages at probe, shutdown and unbind. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "private.h"

static DEFINE_IDA(wh_numbers);

/* /dev/lcd has a fixed minor, which another display or the kernel's charlcd may hold. */
static int wh_register_first(struct wh_chardev *chardev)
{
	chardev->misc.name = "lcd";
	chardev->misc.minor = LCD_MINOR;

	return misc_register(&chardev->misc);
}

static int wh_register_numbered(struct wh_chardev *chardev, unsigned int least, unsigned int most)
{
	int err;

	chardev->number = ida_alloc_range(&wh_numbers, least, most, GFP_KERNEL);
	if (chardev->number < 0)
		return chardev->number;

	snprintf(chardev->name, sizeof(chardev->name), "lcd%d", chardev->number);
	chardev->misc.name = chardev->name;
	chardev->misc.minor = MISC_DYNAMIC_MINOR;
	err = misc_register(&chardev->misc);
	if (err)
		ida_free(&wh_numbers, chardev->number);

	return err;
}

/* A description in configfs can name its node, so that the order of the buses does not matter. */
static int wh_node_register(struct wh_chardev *chardev, struct device *dev)
{
	const char *name;
	u8 number;
	int err;

	if (device_property_read_string(dev, "winstar,node", &name)) {
		err = wh_register_first(chardev);
		if (err == -EBUSY)
			err = wh_register_numbered(chardev, 1, INT_MAX);

		return err ? dev_err_probe(dev, err, "cannot register the device node\n") : 0;
	}

	if (!strcmp(name, "lcd"))
		err = wh_register_first(chardev);
	else if (str_has_prefix(name, "lcd") && name[3] > '0' && !kstrtou8(name + 3, 10, &number))
		err = wh_register_numbered(chardev, number, number);
	else
		return dev_err_probe(dev, -EINVAL, "node is \"%s\": give lcd, or lcd1 to lcd255\n",
				     name);

	if (err == -EBUSY || err == -ENOSPC)
		return dev_err_probe(dev, -EBUSY, "another display has taken /dev/%s\n", name);

	return err ? dev_err_probe(dev, err, "cannot register /dev/%s\n", name) : 0;
}

static void wh_show_last_message(struct wh_display *display, enum wh_message message)
{
	struct wh_terminal *terminal = wh_display_lock(display);

	if (!terminal)
		return;

	wh_message_put(terminal, message);
	wh_display_finish(display);
}

void wh_frontend_shutdown(struct wh_display *display)
{
	if (system_state == SYSTEM_HALT)
		wh_show_last_message(display, WH_MESSAGE_HALT);
	else if (system_state == SYSTEM_POWER_OFF)
		wh_show_last_message(display, WH_MESSAGE_POWER_OFF);
	else
		wh_show_last_message(display, WH_MESSAGE_REBOOT);
}

static void wh_node_unregister(void *data)
{
	struct wh_chardev *chardev = data;

	wh_show_last_message(chardev->display, WH_MESSAGE_UNBIND);
	misc_deregister(&chardev->misc);
	if (chardev->number)
		ida_free(&wh_numbers, chardev->number);
}

const char *devm_wh_frontend_register(struct device *dev, struct wh_display *display)
{
	struct wh_chardev *chardev = devm_kzalloc(dev, sizeof(*chardev), GFP_KERNEL);
	int err;

	if (!chardev)
		return ERR_PTR(-ENOMEM);

	chardev->display = display;
	chardev->misc.fops = &wh_file_operations;
	chardev->misc.groups = wh_sysfs_groups;
	chardev->misc.parent = dev;

	/* Ignore an error: a panel that does not answer is bound all the same, and retried. */
	wh_message_put(wh_display_lock(display), WH_MESSAGE_BOOT);
	wh_display_commit(display, WH_COMMIT_WAIT, NULL);

	err = wh_node_register(chardev, dev);
	if (err)
		return ERR_PTR(err);

	err = devm_add_action_or_reset(dev, wh_node_unregister, chardev);

	return err ? ERR_PTR(err) : chardev->misc.name;
}
