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
struct wh_gpio_search {
	const char *label;
	struct device *parent;
};

/* The chip may go as soon as the search is over, so take a reference to its parent here. */
static inline int wh_gpio_chip_match(struct gpio_chip *chip, void *data)
{
	struct wh_gpio_search *search = data;

	if (!chip->label || strcmp(chip->label, search->label))
		return 0;

	search->parent = get_device(chip->parent);

	return 1;
}

static inline int wh_is_gpio_device(struct device *dev, void *unused)
{
	return dev->bus && !strcmp(dev->bus->name, "gpio");
}

static inline struct device *wh_gpio_chip_get(const char *label)
{
	struct wh_gpio_search search = { .label = label };
	struct device *chip;

	gpiochip_find(&search, wh_gpio_chip_match);
	if (!search.parent)
		return NULL;

	chip = device_find_child(search.parent, NULL, wh_is_gpio_device);
	put_device(search.parent);

	return chip;
}
#else
static inline struct device *wh_gpio_chip_get(const char *label)
{
	struct gpio_device *chip = gpio_device_find_by_label(label);

	return chip ? gpio_device_to_device(chip) : NULL;
}
#endif

#endif
