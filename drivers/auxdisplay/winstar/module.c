// SPDX-License-Identifier: GPL-2.0-only
/* Winstar character LCDs, and others with an HD44780-style controller. */

#include <linux/init.h>
#include <linux/module.h>

#include "probe/probe.h"

static int __init wh_init(void)
{
	int err;

	err = wh_gpio_register();
	if (err)
		return err;

	err = wh_i2c_register();
	if (err)
		goto unregister_gpio;

	err = wh_spi_register();
	if (err)
		goto unregister_i2c;

	return 0;

unregister_i2c:
	wh_i2c_unregister();
unregister_gpio:
	wh_gpio_unregister();

	return err;
}
module_init(wh_init);

static void __exit wh_exit(void)
{
	wh_spi_unregister();
	wh_i2c_unregister();
	wh_gpio_unregister();
}
module_exit(wh_exit);

MODULE_DESCRIPTION("Winstar and HD44780-compatible character LCD driver");
MODULE_LICENSE("GPL");
