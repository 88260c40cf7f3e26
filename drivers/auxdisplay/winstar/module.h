/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_MODULE_H
#define WINSTAR_MODULE_H

#include <linux/i2c.h>
#include <linux/platform_device.h>

extern struct platform_driver wh_gpio_driver;
extern struct i2c_driver wh_i2c_driver;

#endif
