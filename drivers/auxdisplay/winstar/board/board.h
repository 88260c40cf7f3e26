/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_BOARD_H
#define WINSTAR_BOARD_H

/* What a panel is connected to: a driver for each kind of bus, and the expanders. */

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
