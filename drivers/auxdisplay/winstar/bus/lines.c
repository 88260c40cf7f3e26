// SPDX-License-Identifier: GPL-2.0-only
/* Claim a GPIO line of a device. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>

#include "bus.h"

/*
 * Get line @index of the property NAME-gpios, which must be there. @flags is an enum gpiod_flags.
 * An error is logged with its cause and its fix.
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
