// SPDX-License-Identifier: GPL-2.0-only
/* A parallel controller on GPIO lines. */

#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "bus.h"
#include "display.h"
#include "module.h"

/* The slowest figures of the HD44780U, ST7066U and Winstar datasheets. */
#define WH_ADDRESS_SETUP_NS	60
#define WH_ENABLE_HIGH_NS	460
#define WH_ENABLE_CYCLE_NS	1200
#define WH_ENABLE_LOW_NS	(WH_ENABLE_CYCLE_NS - WH_ENABLE_HIGH_NS)

#define WH_MAX_DATA_LINES	8

/**
 * struct wh_gpio - the lines to a controller
 * @bus: the common part
 * @lines: the data lines, then E
 * @width: the number of data lines
 * @enable: E
 * @rs: RS
 * @rw: R/W, or NULL
 * @rs_high: the level of RS
 * @reading: R/W is high and the data lines are inputs
 * @ready: when the address counter will have caught up with the busy flag
 */
struct wh_gpio {
	struct wh_bus bus;
	struct gpio_desc *lines[WH_MAX_DATA_LINES + 1];
	unsigned int width;
	struct gpio_desc *enable;
	struct gpio_desc *rs;
	struct gpio_desc *rw;
	bool rs_high;
	bool reading;
	ktime_t ready;
};

static struct wh_gpio *to_wh_gpio(struct wh_bus *bus)
{
	return container_of(bus, struct wh_gpio, bus);
}

/* We let go of the data lines before R/W rises, and take them after it falls. */
static int wh_gpio_turn(struct wh_gpio *gpio, bool reading)
{
	int err = 0;

	if (!reading && gpio->rw)
		err = wh_set_line(gpio->rw, 0);

	for (unsigned int i = 0; i < gpio->width && !err; i++)
		err = reading ? gpiod_direction_input(gpio->lines[i]) :
				gpiod_direction_output(gpio->lines[i], 0);

	gpio->reading = reading;

	return err ?: reading ? wh_set_line(gpio->rw, 1) : 0;
}

static int wh_gpio_select(struct wh_gpio *gpio, bool rs_high, bool reading)
{
	int err = 0;

	if (reading != gpio->reading)
		err = wh_gpio_turn(gpio, reading);
	if (rs_high != gpio->rs_high && !err)
		err = wh_set_line(gpio->rs, rs_high);

	gpio->rs_high = rs_high;
	/* Turning the lines has used up some of the lag, or all. */
	wh_wait(max_t(s64, ktime_sub(gpio->ready, ktime_get()), WH_ADDRESS_SETUP_NS));

	return err;
}

/*
 * Returns the bits that were on the data lines. The controller takes them as E
 * falls, so they can be set with its rise, which saves an expander a transfer.
 */
static int wh_gpio_pulse(struct wh_gpio *gpio, unsigned long bits)
{
	unsigned long levels = bits | BIT(gpio->width);
	int err;

	if (gpio->reading)
		err = wh_set_line(gpio->enable, 1);
	else
		err = gpiod_set_array_value_cansleep(gpio->width + 1, gpio->lines, NULL, &levels);

	wh_wait(WH_ENABLE_HIGH_NS);

	if (gpio->reading && !err)
		err = gpiod_get_array_value_cansleep(gpio->width, gpio->lines, NULL, &bits);

	return wh_set_line(gpio->enable, 0) ?: err ?: (int)bits;
}

/* Write or read a byte, and return it. */
static int wh_gpio_exchange(struct wh_gpio *gpio, u8 byte, bool one_pulse)
{
	int high, low;

	high = wh_gpio_pulse(gpio, byte >> (BITS_PER_BYTE - gpio->width));
	if (high < 0 || gpio->width == BITS_PER_BYTE || one_pulse)
		return high;

	wh_wait(WH_ENABLE_LOW_NS);
	low = wh_gpio_pulse(gpio, byte & 0x0f);

	return low < 0 ? low : high << 4 | low;
}

/* Returns the busy flag. Of the whole byte that must be read, only it is sampled. */
static int wh_gpio_poll(struct wh_gpio *gpio, u32 lag_ns)
{
	int busy = 0, err = 0;

	for (unsigned int bits = 0; bits < BITS_PER_BYTE && !err; bits += gpio->width) {
		err = wh_set_line(gpio->enable, 1);
		wh_wait(WH_ENABLE_HIGH_NS);
		if (!bits) {
			busy = gpiod_get_value_cansleep(gpio->lines[gpio->width - 1]);
			gpio->ready = ktime_add_ns(ktime_get(), lag_ns);
		}
		err = wh_set_line(gpio->enable, 0) ?: err;
		wh_wait(WH_ENABLE_LOW_NS);
	}

	return err ?: busy;
}

static int wh_gpio_await_ready(struct wh_gpio *gpio, u32 lag_ns)
{
	ktime_t start = ktime_get();
	int busy;

	wh_wait(WH_ENABLE_LOW_NS);
	busy = wh_gpio_select(gpio, false, true) ?: 1;

	while (busy > 0) {
		s64 waited = ktime_to_ns(ktime_sub(ktime_get(), start));

		if (waited > WH_SPIN_LIMIT_NS)
			wh_wait(gpio->bus.wait_ns[WH_OP_HOME] / 8);

		busy = wh_gpio_poll(gpio, lag_ns);

		/* Noise can start a Clear, which is no reason to give up. */
		if (busy > 0 && waited > gpio->bus.wait_ns[WH_OP_CLEAR])
			return -ETIMEDOUT;
	}

	return busy;
}

static int wh_gpio_send_op(struct wh_gpio *gpio, struct wh_op *op)
{
	bool ram = op->kind == WH_OP_DATA || op->kind == WH_OP_READ;
	int ret;

	ret = wh_gpio_select(gpio, ram, op->kind == WH_OP_READ) ?:
	      wh_gpio_exchange(gpio, op->byte, wh_is_one_pulse(op));
	if (ret < 0)
		return ret;

	if (op->kind == WH_OP_READ)
		op->byte = ret;

	if (gpio->bus.readable && op->kind < WH_OP_SETUP)
		return wh_gpio_await_ready(gpio, ram ? gpio->bus.address_lag_ns : 0);

	wh_wait(gpio->bus.wait_ns[op->kind]);

	return 0;
}

static int wh_gpio_send(struct wh_bus *bus, struct wh_batch *batch)
{
	struct wh_gpio *gpio = to_wh_gpio(bus);
	int err = 0, turn_err = 0;

	for (unsigned int i = 0; i < batch->count && !err; i++) {
		err = wh_gpio_send_op(gpio, &batch->ops[i]);
		cond_resched();
	}

	if (gpio->reading)
		turn_err = wh_gpio_turn(gpio, false);

	/* Older kernels report a silent expander only when a direction is set. */
	return err ?: turn_err ?:
	       gpiod_cansleep(gpio->enable) ? gpiod_direction_output(gpio->enable, 0) : 0;
}

static int wh_gpio_rest(struct wh_bus *bus)
{
	struct wh_gpio *gpio = to_wh_gpio(bus);
	int err;

	err = gpiod_direction_output(gpio->enable, 0);
	wh_wait(WH_ENABLE_CYCLE_NS);
	gpio->rs_high = false;

	return err ?: wh_set_line(gpio->rs, 0) ?: wh_gpio_turn(gpio, false);
}

static const struct wh_bus_ops wh_gpio_ops = {
	.rest = wh_gpio_rest,
	.send = wh_gpio_send,
};

static int wh_gpio_claim(struct device *dev, const char *name, unsigned int index,
			 struct gpio_desc **line)
{
	int err;

	*line = devm_gpiod_get_index(dev, name, index, GPIOD_OUT_LOW);
	err = PTR_ERR_OR_ZERO(*line);
	if (err == -ENOENT)
		return dev_err_probe(dev, err, "%s-gpios is missing: add that line\n", name);
	if (err == -EBUSY)
		return dev_err_probe(dev, err, "%s-gpios[%u] is in use: choose a free line\n",
				     name, index);

	return err ? dev_err_probe(dev, err, "cannot get %s-gpios[%u]\n", name, index) : 0;
}

static int wh_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	bool has_rw = gpiod_count(dev, "rw") > 0;
	int width = max(gpiod_count(dev, "data"), 0);
	struct wh_gpio *gpio;
	int err;

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL,
				     "data-gpios has %d lines: give 4 (DB4-DB7) or 8 (DB0-DB7)\n",
				     width);

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->width = width;
	gpio->bus.readable = device_property_read_bool(dev, "winstar,read-enable");
	if (gpio->bus.readable && !has_rw)
		return dev_err_probe(dev, -EINVAL,
				     "winstar,read-enable needs rw-gpios: add that line, or drop the property\n");

	/* E and R/W first: until they are low, the panel may drive the data lines. */
	err = wh_bus_init(&gpio->bus, dev, &wh_gpio_ops,
			  width == 4 ? WH_LINK_4BIT : WH_LINK_8BIT) ?:
	      wh_gpio_claim(dev, "enable", 0, &gpio->enable);
	if (!err && has_rw)
		err = wh_gpio_claim(dev, "rw", 0, &gpio->rw);
	if (!err)
		err = wh_gpio_claim(dev, "rs", 0, &gpio->rs);
	for (unsigned int i = 0; i < gpio->width && !err; i++)
		err = wh_gpio_claim(dev, "data", i, &gpio->lines[i]);
	if (err)
		return err;

	gpio->lines[width] = gpio->enable;

	/* A device that was bound by name has only its properties to go by. */
	return wh_display_probe(&gpio->bus,
				device_get_match_data(dev) ?: &wh_models[WH_ANY_PARALLEL]);
}

static const struct of_device_id wh_gpio_of_match[] = {
	{ .compatible = "winstar,wh1601l", .data = &wh_models[WH_1601L] },
	{ .compatible = "winstar,wh1602", .data = &wh_models[WH_1602] },
	{ .compatible = "winstar,wh1604a", .data = &wh_models[WH_1604A] },
	{ .compatible = "winstar,wh2002l", .data = &wh_models[WH_2002L] },
	{ .compatible = "winstar,wh-parallel", .data = &wh_models[WH_ANY_PARALLEL] },
	{ .compatible = "hit,hd44780", .data = &wh_models[WH_HD44780] },
	{ }
};
MODULE_DEVICE_TABLE(of, wh_gpio_of_match);

struct platform_driver wh_gpio_driver = {
	.driver = {
		.name = "winstar-lcd",
		.of_match_table = wh_gpio_of_match,
		.pm = pm_sleep_ptr(&wh_display_pm_ops),
	},
	.probe = wh_gpio_probe,
};
