// SPDX-License-Identifier: GPL-2.0-only
/* The keys of a board as an input device. */

#include <linux/input.h>
#include <linux/interrupt.h>
#include <linux/property.h>

#include "private.h"

/*
 * This pause, one message of the display (10 ms), 5 ms of bounce and the two readings of
 * a key must all fit into a press of 40 ms.
 */
#define WH_POLL_MS		8

/**
 * struct wh_keys - the keys of a board
 * @device: the board
 * @input: the input device
 * @codes: the code of each key, or 0 after the last
 */
struct wh_keys {
	struct wh_device *device;
	struct input_dev *input;
	u16 codes[WH_MAX_KEYS];
};

static irqreturn_t wh_keys_scan(int irq, void *data)
{
	struct wh_keys *keys = data;
	struct wh_device *device = keys->device;
	int pressed = wh_expander_read_keys(device->expander);

	if (pressed == -EOPNOTSUPP)
		dev_err_once(device->dev, "the adapter cannot read, so the keys do not work\n");
	else if (pressed < 0)
		wh_display_refresh(device->display);

	/* After a fault, release every key, so that none stays down for good. */
	pressed = max(pressed, 0);
	for (unsigned int i = 0; i < WH_MAX_KEYS && keys->codes[i]; i++)
		input_report_key(keys->input, keys->codes[i], pressed & BIT(i));
	input_sync(keys->input);

	return IRQ_HANDLED;
}

static void wh_keys_poll(struct input_dev *input)
{
	wh_keys_scan(0, input_get_drvdata(input));
}

static void wh_keys_close(struct input_dev *input)
{
	struct wh_keys *keys = input_get_drvdata(input);

	/* Nothing would see the release of a key that is down now. */
	for (unsigned int i = 0; i < WH_MAX_KEYS && keys->codes[i]; i++)
		input_report_key(input, keys->codes[i], 0);
	input_sync(input);
	wh_expander_forget_keys(keys->device->expander);
}

static int wh_read_keycodes(struct device *dev, u16 keys[WH_MAX_KEYS])
{
	static const char property[] = "linux,keycodes";
	u32 codes[WH_MAX_KEYS] = { };
	int count = 0;

	if (!device_property_present(dev, property))
		return 0;

	while (count < WH_MAX_KEYS && keys[count])
		count++;
	if (device_property_count_u32(dev, property) == count)
		device_property_read_u32_array(dev, property, codes, count);

	for (int i = 0; i < count; i++) {
		if (!codes[i] || codes[i] > KEY_MAX)
			return dev_err_probe(dev, -EINVAL,
					     "%s is wrong: give %d codes from 1 to %d\n",
					     property, count, KEY_MAX);
		keys[i] = codes[i];
	}

	return 0;
}

int devm_wh_keys_register(struct wh_device *device, const char *node)
{
	struct device *dev = device->dev;
	struct wh_keys *keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	char *name = devm_kasprintf(dev, GFP_KERNEL, "%s keys", node);
	struct input_dev *input = devm_input_allocate_device(dev);
	int err;

	if (!keys || !name || !input)
		return -ENOMEM;

	memcpy(keys->codes, device->board->keys, sizeof(keys->codes));
	err = wh_read_keycodes(dev, keys->codes);
	if (err)
		return err;

	keys->device = device;
	keys->input = input;
	input->name = name;
	input->id.bustype = wh_board_link(device->board) == WH_LINK_SPI ? BUS_SPI : BUS_I2C;
	input_set_drvdata(input, keys);
	for (unsigned int i = 0; i < WH_MAX_KEYS && keys->codes[i]; i++)
		input_set_capability(input, EV_KEY, keys->codes[i]);
	if (device->irq <= 0) {
		err = input_setup_polling(input, wh_keys_poll);
		if (err)
			return err;

		input_set_poll_interval(input, WH_POLL_MS);
		input->close = wh_keys_close;
	}

	err = input_register_device(input);
	if (err || device->irq <= 0)
		return err;

	err = devm_request_threaded_irq(dev, device->irq, NULL, wh_keys_scan, IRQF_ONESHOT, name,
					keys);
	if (err)
		return dev_err_probe(dev, err, "cannot get the interrupt of the keys\n");

	/* A key may have changed already, and the line then stays low until the chip is read. */
	irq_wake_thread(device->irq, keys);

	return 0;
}
