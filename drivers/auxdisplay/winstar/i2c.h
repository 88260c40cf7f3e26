/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_I2C_H
#define WINSTAR_I2C_H

#include <linux/types.h>

#include "bus.h"

/* With its address, 10 ms of a 100 kHz bus. */
#define WH_I2C_MAX_LENGTH	110

struct i2c_client;

/**
 * struct wh_i2c - a bus that gathers bytes into I2C messages
 * @bus: the common part
 * @client: the device
 * @byte_ns: the least time that a byte takes on the wire
 * @max_length: the longest message
 * @length: the bytes in @message
 * @message: what has not been sent yet
 */
struct wh_i2c {
	struct wh_bus bus;
	struct i2c_client *client;
	u32 byte_ns;
	unsigned int max_length;
	unsigned int length;
	u8 message[WH_I2C_MAX_LENGTH];
};

int wh_i2c_init(struct wh_i2c *i2c, struct i2c_client *client, const struct wh_bus_ops *ops,
		enum wh_link link);
int wh_i2c_put(struct wh_i2c *i2c, u8 byte);
int wh_i2c_flush(struct wh_i2c *i2c);

struct wh_bus *wh_pcf8574_create(struct i2c_client *client);
struct wh_bus *wh_rw1063_create(struct i2c_client *client);

#endif
