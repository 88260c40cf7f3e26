// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LED driver chip of a board, at a second address on the display's I2C bus.
 *
 * The chip gets no dummy client. The removal of an adapter can free a dummy while the display's
 * probe still uses it, and binding a dummy makes the driver core retry a deferred probe at once.
 */

#include <linux/err.h>
#include <linux/i2c.h>

#include "../bus/bus.h"
#include "lights.h"

/* A PCA9633 needs this long for its oscillator to start, and the others need less. */
#define WH_WAKE_NS		500000

/**
 * struct wh_light_client - a board's light chip
 * @output: what the display sees of it
 * @adapter: the bus of the display, which outlasts the display
 * @chip: which chip it is
 * @list: the lights, each with its register
 */
struct wh_light_client {
	struct wh_light_output output;
	struct i2c_adapter *adapter;
	const struct wh_light_chip *chip;
	const struct wh_light *list;
};

static int wh_light_chip_send(struct wh_light_client *lights, u8 reg, int protocol,
			      union i2c_smbus_data *data)
{
	return i2c_smbus_xfer(lights->adapter, lights->chip->address, 0, I2C_SMBUS_WRITE, reg,
			      protocol, data);
}

static int wh_light_chip_write(struct wh_light_client *lights, u8 reg, u8 value)
{
	union i2c_smbus_data data = { .byte = value };

	return wh_light_chip_send(lights, reg, I2C_SMBUS_BYTE_DATA, &data);
}

static int wh_light_chip_set_up(struct wh_light_client *lights)
{
	const struct wh_light_chip *chip = lights->chip;

	for (unsigned int i = 0; i < chip->setup_count; i++) {
		int err = wh_light_chip_write(lights, chip->setup[i][0], chip->setup[i][1]);

		if (err)
			return err;
	}
	wh_wait(WH_WAKE_NS);

	return 0;
}

/* Write the levels in one message. The chip's registers for them are next to each other. */
static int wh_light_chip_write_all(struct wh_light_client *lights, u32 levels)
{
	const struct wh_light *light = lights->list;
	union i2c_smbus_data data = { .block = { } };
	u8 first = U8_MAX;
	unsigned int count;

	for (count = 0; count < WH_MAX_LIGHTS && light[count].name; count++)
		first = min(first, light[count].place);

	data.block[0] = count;
	for (unsigned int i = 0; i < count; i++)
		data.block[1 + (light[i].place - first) % WH_MAX_LIGHTS] = wh_level(levels, i);

	return wh_light_chip_send(lights, first | lights->chip->auto_increment,
				  I2C_SMBUS_I2C_BLOCK_DATA, &data);
}

static int wh_light_chip_write_each(struct wh_light_client *lights, u32 levels)
{
	const struct wh_light_chip *chip = lights->chip;
	const struct wh_light *light = lights->list;
	u8 enables = 0;
	int err;

	for (unsigned int i = 0; i < WH_MAX_LIGHTS && light[i].name; i++) {
		u8 level = wh_level(levels, i);

		if (chip->enable_register && level) {
			enables |= BIT(2 * i);
			level--;
		}
		err = wh_light_chip_write(lights, light[i].place, level);
		if (err)
			return err;
	}

	if (chip->enable_register) {
		err = wh_light_chip_write(lights, chip->enable_register, enables);
		if (err)
			return err;
	}

	return chip->update_register ? wh_light_chip_write(lights, chip->update_register, 0) : 0;
}

static int wh_light_chip_set(struct wh_light_output *output, u32 levels, bool set_up)
{
	struct wh_light_client *lights = container_of(output, struct wh_light_client, output);
	const struct wh_light_chip *chip = lights->chip;
	int err = set_up ? wh_light_chip_set_up(lights) : 0;

	if (err)
		return err;

	if (chip->auto_increment &&
	    i2c_check_functionality(lights->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return wh_light_chip_write_all(lights, levels);

	return wh_light_chip_write_each(lights, levels);
}

static int wh_is_client_at(struct device *dev, void *address)
{
	struct i2c_client *client = i2c_verify_client(dev);

	return client && client->addr == *(u8 *)address;
}

static int wh_has_client_at(struct device *dev, void *address)
{
	if (i2c_verify_adapter(dev))
		return device_for_each_child(dev, address, wh_has_client_at);

	return wh_is_client_at(dev, address);
}

/* A message on @adapter also reaches the buses above it, and those on its multiplexers. */
static bool wh_address_is_taken(struct i2c_adapter *adapter, u8 address)
{
	if (wh_has_client_at(&adapter->dev, &address))
		return true;

	while ((adapter = i2c_parent_is_i2c_adapter(adapter)))
		if (device_for_each_child(&adapter->dev, &address, wh_is_client_at))
			return true;

	return false;
}

/* Returns the output for the board's light chip, or an error pointer after logging the cause. */
struct wh_light_output *devm_wh_light_chip_create(struct i2c_client *display,
						  const struct wh_light_chip *chip,
						  const struct wh_light *list)
{
	struct device *dev = &display->dev;
	struct wh_light_client *lights = devm_kzalloc(dev, sizeof(*lights), GFP_KERNEL);
	u8 address = chip->address;

	if (!lights)
		return ERR_PTR(-ENOMEM);

	if (wh_address_is_taken(display->adapter, address))
		return ERR_PTR(dev_err_probe(dev, -EBUSY,
					     "another device has %#x, the light chip's address: remove its description\n",
					     address));

	lights->adapter = display->adapter;
	lights->chip = chip;
	lights->list = list;
	lights->output.set = wh_light_chip_set;
	lights->output.advice = "; check the board's name";
	lights->output.fault = devm_kasprintf(dev, GFP_KERNEL,
					      "the light chip at %#x does not answer", address);

	return lights->output.fault ? &lights->output : ERR_PTR(-ENOMEM);
}
