// SPDX-License-Identifier: GPL-2.0-only
/* Give a display its device node, and its first and last words. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/reboot.h>

#include "chardev.h"
#include "messages.h"

static DEFINE_IDA(wh_numbers);

static int wh_node_register(struct wh_chardev *chardev)
{
	int err;

	/* The minor decides who is first: one of ours, or the kernel's charlcd. */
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

/* Nothing follows the last message, so that it stays and no refresh is cut short. */
static void wh_say_last(struct wh_display *display, enum wh_message message)
{
	if (wh_display_lock(display))
		return;

	wh_message_put(&display->screen, message);
	wh_screen_settle(&display->screen);
	display->flashing = false;
	wh_display_update(display);
	display->gone = true;
	wh_display_unlock(display);
}

static int wh_reboot(struct notifier_block *block, unsigned long action, void *unused)
{
	struct wh_chardev *chardev = container_of(block, struct wh_chardev, reboot);

	wh_say_last(chardev->display, action == SYS_HALT ? WH_SAY_HALT :
				      action == SYS_POWER_OFF ? WH_SAY_POWER_OFF : WH_SAY_REBOOT);

	return NOTIFY_DONE;
}

static void wh_node_unregister(void *data)
{
	struct wh_chardev *chardev = data;

	wh_say_last(chardev->display, WH_SAY_UNBIND);
	misc_deregister(&chardev->misc);
	if (chardev->number)
		ida_free(&wh_numbers, chardev->number);
}

int wh_frontend_register(struct wh_display *display)
{
	struct device *dev = display->bus->dev;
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
	wh_message_put(&display->screen, WH_SAY_BOOT);
	wh_display_update(display);
	wh_display_unlock(display);

	err = wh_node_register(chardev);
	if (err)
		return dev_err_probe(dev, err, "cannot register the device node\n");

	return devm_add_action_or_reset(dev, wh_node_unregister, chardev) ?:
	       devm_register_reboot_notifier(dev, &chardev->reboot);
}
