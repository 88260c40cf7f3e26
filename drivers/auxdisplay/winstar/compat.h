/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_COMPAT_H
#define WINSTAR_COMPAT_H

/* The only file that may test the kernel's version. */
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/version.h>

/* The member of struct i2c_driver whose probe takes only the client. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define WH_I2C_PROBE		probe_new
#else
#define WH_I2C_PROBE		probe
#endif

/* Whether an SPI device that has a software node is called spi-NODE, and not spiBUS.SELECT. */
#define WH_SPI_NAMED_AFTER_NODE	(LINUX_VERSION_CODE >= KERNEL_VERSION(6, 10, 0))

/* The device of the GPIO chip with that label, with a reference; or NULL. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 7, 0)
static inline int wh_gpio_chip_has_label(struct gpio_chip *chip, void *label)
{
	return chip->label && !strcmp(chip->label, label);
}

static inline int wh_is_gpio_device(struct device *dev, void *unused)
{
	return dev->bus && !strcmp(dev->bus->name, "gpio");
}

static inline struct device *wh_gpio_chip_get(const char *label)
{
	struct gpio_chip *chip = gpiochip_find((void *)label, wh_gpio_chip_has_label);

	if (!chip || !chip->parent)
		return NULL;

	return device_find_child(chip->parent, NULL, wh_is_gpio_device);
}
#else
static inline struct device *wh_gpio_chip_get(const char *label)
{
	struct gpio_device *chip = gpio_device_find_by_label(label);

	return chip ? gpio_device_to_device(chip) : NULL;
}
#endif

#endif
