// SPDX-License-Identifier: GPL-2.0-only
/* The LED driver chip of a board, at a second address on the display's I2C bus. */

#include <linux/err.h>
#include <linux/i2c.h>

#include "board.h"

/* A PCA9633 needs this long for its oscillator to start, and the others need less. */
#define WH_WAKE_NS		500000

/**
 * struct wh_light_client - a board's light chip
 * @output: what the display sees of it
 * @client: the dummy device that holds its address
 * @board: which chip it is, and the register of each light
 */
struct wh_light_client {
	struct wh_light_output output;
	struct i2c_client *client;
	const struct wh_board *board;
};

static int wh_light_chip_set_up(struct i2c_client *client, const struct wh_light_chip *chip)
{
	for (unsigned int i = 0; i < chip->setup_count; i++) {
		int err = i2c_smbus_write_byte_data(client, chip->setup[i][0], chip->setup[i][1]);

		if (err)
			return err;
	}
	wh_wait(WH_WAKE_NS);

	return 0;
}

/* Write the levels in one message. The chip's registers for them are next to each other. */
static int wh_light_chip_write_all(struct wh_light_client *lights, u32 levels)
{
	const struct wh_light *light = lights->board->lights;
	u8 values[WH_MAX_LIGHTS] = { }, first = U8_MAX;
	unsigned int count;

	for (count = 0; count < WH_MAX_LIGHTS && light[count].name; count++)
		first = min(first, light[count].place);
	for (unsigned int i = 0; i < count; i++)
		values[(light[i].place - first) % WH_MAX_LIGHTS] = wh_level(levels, i);

	return i2c_smbus_write_i2c_block_data(lights->client,
					      first | lights->board->light_chip.auto_increment,
					      count, values);
}

static int wh_light_chip_write_each(struct wh_light_client *lights, u32 levels)
{
	const struct wh_light_chip *chip = &lights->board->light_chip;
	const struct wh_light *light = lights->board->lights;
	struct i2c_client *client = lights->client;
	u8 enables = 0;
	int err = 0;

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

static int wh_light_chip_set(struct wh_light_output *output, u32 levels, bool set_up)
{
	struct wh_light_client *lights = container_of(output, struct wh_light_client, output);
	const struct wh_light_chip *chip = &lights->board->light_chip;
	int err = set_up ? wh_light_chip_set_up(lights->client, chip) : 0;

	if (err)
		return err;

	if (chip->auto_increment &&
	    i2c_check_functionality(lights->client->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return wh_light_chip_write_all(lights, levels);

	return wh_light_chip_write_each(lights, levels);
}

/* Claim the address of the board's light chip. Returns an error pointer after logging the cause. */
struct wh_light_output *devm_wh_light_chip_create(struct i2c_client *display,
						  const struct wh_board *board)
{
	struct device *dev = &display->dev;
	struct wh_light_client *lights = devm_kzalloc(dev, sizeof(*lights), GFP_KERNEL);
	u8 address = board->light_chip.address;

	if (!lights)
		return ERR_PTR(-ENOMEM);

	lights->client = devm_i2c_new_dummy_device(dev, display->adapter, address);
	if (IS_ERR(lights->client))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(lights->client),
					     "cannot claim the light chip at %#x: remove any other description of it\n",
					     address));

	lights->board = board;
	lights->output.set = wh_light_chip_set;
	lights->output.advice = "; check the board's name";
	lights->output.fault = devm_kasprintf(dev, GFP_KERNEL,
					      "the light chip at %#x does not answer", address);

	return lights->output.fault ? &lights->output : ERR_PTR(-ENOMEM);
}
