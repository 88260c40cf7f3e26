/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_MODULE_H
#define WINSTAR_MODULE_H

#include <linux/platform_device.h>

extern struct platform_driver wh_gpio_driver;

#if IS_ENABLED(CONFIG_I2C)
int wh_i2c_register(void);
void wh_i2c_unregister(void);
#else
static inline int wh_i2c_register(void) { return 0; }
static inline void wh_i2c_unregister(void) { }
#endif

#endif
