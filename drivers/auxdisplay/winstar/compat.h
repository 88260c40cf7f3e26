/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_COMPAT_H
#define WINSTAR_COMPAT_H

/* The only file that may test the kernel's version. */
#include <linux/version.h>

/* The member of struct i2c_driver whose probe takes only the client. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define WH_I2C_PROBE		probe_new
#else
#define WH_I2C_PROBE		probe
#endif

#endif
