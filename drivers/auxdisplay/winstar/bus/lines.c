// SPDX-License-Identifier: GPL-2.0-only
/* Claim a GPIO line of a device. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>

#include "bus.h"

/**
 * devm_wh_gpio_get() - get a line that must be there
 * @dev: the device
 * @name: its property, without "-gpios"
 * @index: which of the lines in that
 * @flags: the enum gpiod_flags for its direction and its first level
 * @line: the result
 *
 * Return: 0, or an error after logging the cause and the fix.
 */
int devm_wh_gpio_get(struct device *dev, const char *name, unsigned int index, int flags,
		     struct gpio_desc **line)
{
	int err;

	*line = devm_gpiod_get_index(dev, name, index, flags);
	err = PTR_ERR_OR_ZERO(*line);
	if (err == -ENOENT)
		return dev_err_probe(dev, err, "%s-gpios is missing: add that line\n", name);
	if (err == -EBUSY)
		return dev_err_probe(dev, err, "%s-gpios[%u] is in use: choose a free line\n",
				     name, index);
	if (err)
		return dev_err_probe(dev, err, "cannot get %s-gpios[%u]\n", name, index);

	return 0;
}
