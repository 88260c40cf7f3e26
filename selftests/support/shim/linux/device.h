/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TESTS_SHIM_DEVICE_H
#define LCD_TESTS_SHIM_DEVICE_H

/* For the driver in user space: a device with no regulator, whose probe must not fail. */

#include <errno.h>

#define ERESTARTSYS			512

#define ERR_PTR(err)			((void *)(long)(err))
#define PTR_ERR(pointer)		((long)(pointer))
#define IS_ERR(pointer)			(PTR_ERR(pointer) < 0)

#define devm_regulator_get_optional(...)	ERR_PTR(-ENODEV)
#define devm_add_action_or_reset(...)		0

#define UNEXPECTED(dev, ...)		({ (void)(dev); abort(); 0; })
#define regulator_enable		UNEXPECTED
#define regulator_disable		UNEXPECTED
#define regulator_get_voltage		UNEXPECTED
#define dev_err_probe			UNEXPECTED
#define dev_err_ratelimited(dev, ...)	((void)(dev))
#define dev_notice(dev, ...)		((void)(dev))
#define dev_info_ratelimited(dev, ...)	((void)(dev))

struct device;

void *devm_kzalloc(struct device *dev, size_t size, int flags);

#endif
