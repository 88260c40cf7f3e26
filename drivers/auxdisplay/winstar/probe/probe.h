/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_PROBE_H
#define WINSTAR_PROBE_H

/* A driver for each kind of bus, which finds out what a device is and makes a display of it. */

#include <linux/kconfig.h>

int wh_gpio_register(void);
void wh_gpio_unregister(void);

#if IS_ENABLED(CONFIG_I2C)
int wh_i2c_register(void);
void wh_i2c_unregister(void);
#else
static inline int wh_i2c_register(void) { return 0; }
static inline void wh_i2c_unregister(void) { }
#endif

#if IS_ENABLED(CONFIG_SPI_MASTER)
int wh_spi_register(void);
void wh_spi_unregister(void);
#else
static inline int wh_spi_register(void) { return 0; }
static inline void wh_spi_unregister(void) { }
#endif

#endif
