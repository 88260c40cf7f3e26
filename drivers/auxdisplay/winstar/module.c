// SPDX-License-Identifier: GPL-2.0-only
/* Winstar character LCDs, and others with an HD44780-style controller. */

#include <linux/init.h>
#include <linux/module.h>

#include "module.h"

static int __init wh_init(void)
{
	int err;

	err = platform_driver_register(&wh_gpio_driver);
	if (err)
		return err;

	err = wh_i2c_register();
	if (err)
		platform_driver_unregister(&wh_gpio_driver);

	return err;
}
module_init(wh_init);

static void __exit wh_exit(void)
{
	wh_i2c_unregister();
	platform_driver_unregister(&wh_gpio_driver);
}
module_exit(wh_exit);

MODULE_DESCRIPTION("Winstar and HD44780-compatible character LCD driver");
MODULE_LICENSE("GPL");
