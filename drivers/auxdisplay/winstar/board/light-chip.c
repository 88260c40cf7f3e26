// SPDX-License-Identifier: GPL-2.0-only
/* The LED driver chip of a board, at a second address on the display's I2C bus. */

#include <linux/err.h>
#include <linux/i2c.h>

#include "private.h"

/* A PCA9633 needs this long for its oscillator to start, and the others need less. */
#define WH_WAKE_NS		500000

static int wh_light_chip_set(struct wh_lights *lights, u32 levels, bool set_up)
{
	struct wh_device *device = container_of(lights, struct wh_device, lights);
	const struct wh_light_chip *chip = &device->board->light_chip;
	const struct wh_light *light = device->board->lights;
	struct i2c_client *client = device->light_chip;
	u8 enables = 0;
	int err = 0;

	for (unsigned int i = 0; set_up && i < chip->setup_count && !err; i++)
		err = i2c_smbus_write_byte_data(client, chip->setup[i][0], chip->setup[i][1]);
	if (set_up && !err)
		wh_wait(WH_WAKE_NS);

	for (unsigned int i = 0; i < WH_MAX_LIGHTS && light[i].name && !err; i++) {
		u8 level = wh_level(levels, i);

		if (chip->enable_register && level) {
			enables |= BIT(2 * i);
			level--;
		}
		err = i2c_smbus_write_byte_data(client, light[i].place, level);
	}

	if (chip->enable_register && !err)
		err = i2c_smbus_write_byte_data(client, chip->enable_register, enables);
	if (chip->update_register && !err)
		err = i2c_smbus_write_byte_data(client, chip->update_register, 0);

	return err;
}

/* Claim the address of the board's light chip, if it has one. */
int devm_wh_light_chip_init(struct wh_device *device)
{
	u8 address = device->board->light_chip.address;
	struct device *dev = device->dev;

	if (!address)
		return 0;

	device->light_chip = devm_i2c_new_dummy_device(dev, to_i2c_client(dev)->adapter, address);
	if (IS_ERR(device->light_chip))
		return dev_err_probe(dev, PTR_ERR(device->light_chip),
				     "cannot claim the light chip at %#x: remove any other description of it\n",
				     address);

	device->lights.set = wh_light_chip_set;
	device->lights.address = address;

	return 0;
}
