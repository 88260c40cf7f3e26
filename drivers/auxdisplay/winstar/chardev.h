/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_CHARDEV_H
#define WINSTAR_CHARDEV_H

#include <linux/miscdevice.h>
#include <linux/notifier.h>

#include "display.h"

/**
 * struct wh_chardev - /dev/lcd or one of its successors; freed on unbind
 * @misc: the device node
 * @display: what is behind it
 * @reboot: shows the last message
 * @number: the number in @name, or 0 for /dev/lcd
 * @name: the name of the node
 * @greeting: the boot message is still up; guarded by the misc core's lock
 */
struct wh_chardev {
	struct miscdevice misc;
	struct wh_display *display;
	struct notifier_block reboot;
	int number;
	char name[sizeof("lcd2147483647")];
	bool greeting;
};

static inline struct wh_chardev *to_wh_chardev(struct miscdevice *misc)
{
	return container_of(misc, struct wh_chardev, misc);
}

extern const struct file_operations wh_file_operations;
extern const struct attribute_group *wh_sysfs_groups[];

#endif
