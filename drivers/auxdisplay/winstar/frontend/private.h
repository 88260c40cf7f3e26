/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_FRONTEND_PRIVATE_H
#define WINSTAR_FRONTEND_PRIVATE_H

#include <linux/miscdevice.h>

#include "frontend.h"

/**
 * struct wh_chardev - /dev/lcd or /dev/lcdN; freed on unbind
 * @misc: the device node
 * @display: what is behind it
 * @number: the N in @name, or 0 for /dev/lcd
 * @name: the name of the node
 */
struct wh_chardev {
	struct miscdevice misc;
	struct wh_display *display;
	int number;
	char name[sizeof("lcd2147483647")];
};

static inline struct wh_chardev *to_wh_chardev(struct miscdevice *misc)
{
	return container_of(misc, struct wh_chardev, misc);
}

extern const struct file_operations wh_file_operations;
extern const struct attribute_group *wh_sysfs_groups[];

enum wh_message {
	WH_MESSAGE_BOOT,
	WH_MESSAGE_REBOOT,
	WH_MESSAGE_HALT,
	WH_MESSAGE_POWER_OFF,
	WH_MESSAGE_UNBIND,
};

void wh_message_put(struct wh_terminal *terminal, enum wh_message message);

#endif
