// SPDX-License-Identifier: GPL-2.0-only
/* Give a display its device node, and show the messages at probe, shutdown and unbind. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/reboot.h>

#include "display.h"

static DEFINE_IDA(wh_numbers);

static int wh_node_register(struct wh_chardev *chardev)
{
	int err;

	/* Whoever gets this minor is /dev/lcd: one of our displays, or the kernel's charlcd. */
	chardev->misc.name = "lcd";
	chardev->misc.minor = LCD_MINOR;
	err = misc_register(&chardev->misc);
	if (err != -EBUSY)
		return err;

	chardev->number = ida_alloc_min(&wh_numbers, 1, GFP_KERNEL);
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

static void wh_show_last_message(struct wh_display *display, enum wh_message message)
{
	if (wh_display_lock(display))
		return;

	wh_message_put(&display->terminal, message);
	wh_display_finish(display);
}

static int wh_reboot(struct notifier_block *block, unsigned long action, void *unused)
{
	struct wh_chardev *chardev = container_of(block, struct wh_chardev, reboot);
	enum wh_message message = WH_MESSAGE_REBOOT;

	if (action == SYS_HALT)
		message = WH_MESSAGE_HALT;
	else if (action == SYS_POWER_OFF)
		message = WH_MESSAGE_POWER_OFF;
	wh_show_last_message(chardev->display, message);

	return NOTIFY_DONE;
}

static void wh_node_unregister(void *data)
{
	struct wh_chardev *chardev = data;

	wh_show_last_message(chardev->display, WH_MESSAGE_UNBIND);
	misc_deregister(&chardev->misc);
	if (chardev->number)
		ida_free(&wh_numbers, chardev->number);
}

/**
 * devm_wh_frontend_register() - give a display a device node until it is unbound
 * @display: the display
 *
 * Return: 0, or an error after logging the cause.
 */
int devm_wh_frontend_register(struct wh_display *display)
{
	struct device *dev = display->dev;
	struct wh_chardev *chardev;
	int err;

	chardev = devm_kzalloc(dev, sizeof(*chardev), GFP_KERNEL);
	if (!chardev)
		return -ENOMEM;

	chardev->display = display;
	chardev->greeting = true;
	chardev->reboot.notifier_call = wh_reboot;
	chardev->misc.fops = &wh_file_operations;
	chardev->misc.groups = wh_sysfs_groups;
	chardev->misc.parent = dev;

	err = wh_display_lock(display);
	if (err)
		return err;

	/* A silent panel binds all the same, and is tried again. */
	wh_message_put(&display->terminal, WH_MESSAGE_BOOT);
	wh_display_commit(display, WH_COMMIT_WAIT);

	err = wh_node_register(chardev);
	if (err)
		return dev_err_probe(dev, err, "cannot register the device node\n");

	err = devm_add_action_or_reset(dev, wh_node_unregister, chardev);
	if (err)
		return err;

	return devm_register_reboot_notifier(dev, &chardev->reboot);
}
