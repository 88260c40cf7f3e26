// SPDX-License-Identifier: GPL-2.0-only
/*
 * Clock SPI words out on GPIO lines, in mode 3. The kernel's spi-gpio has no delay between clock
 * edges, so on a fast CPU it is too fast for an LCD controller.
 */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/math.h>

#include "bus.h"
#include "pin.h"

/**
 * struct wh_soft_spi - a controller whose SPI interface is on GPIO lines
 * @bus: the common part
 * @lines: those lines
 * @bits: the length of a word
 * @step_ns: half a period of the clock, which also covers each setup and hold time
 */
struct wh_soft_spi {
	struct wh_bus bus;
	struct wh_spi_lines lines;
	unsigned int bits;
	u32 step_ns;
};

static struct wh_soft_spi *to_wh_soft_spi(struct wh_bus *bus)
{
	return container_of(bus, struct wh_soft_spi, bus);
}

static int wh_soft_spi_step(struct wh_soft_spi *spi, struct gpio_desc *line, bool value)
{
	int err = wh_set_pin(line, value);

	wh_spin(spi->step_ns);

	return err;
}

static int wh_soft_spi_send_op(struct wh_soft_spi *spi, const struct wh_op *op)
{
	const struct wh_spi_lines *lines = &spi->lines;
	bool data = op->flags & WH_OP_DATA;
	u16 word = (data ? WH_SPI_RS : 0) | op->byte;
	int err = lines->rs ? wh_gpio_set(lines->rs, data) : 0;

	if (!err)
		err = wh_soft_spi_step(spi, lines->cs, 1);
	for (unsigned int bit = spi->bits; bit-- && !err;)
		err = wh_gpio_set(lines->sck, 0) ?:
		      wh_soft_spi_step(spi, lines->mosi, word & BIT(bit)) ?:
		      wh_soft_spi_step(spi, lines->sck, 1);

	return err ?: wh_gpio_set(lines->cs, 0);
}

static int wh_soft_spi_send(struct wh_bus *bus, struct wh_batch *batch,
			    const struct wh_waits *waits)
{
	for (const struct wh_op *op = batch->ops; op < batch->ops + batch->count; op++) {
		int err = wh_soft_spi_send_op(to_wh_soft_spi(bus), op);

		if (err)
			return err;
		wh_wait(waits->ns[op->wait]);
	}

	return 0;
}

/* End any word that a failure has cut short, and then raise the clock to its idle level. */
static int wh_soft_spi_idle(struct wh_bus *bus, bool lost)
{
	const struct wh_spi_lines *lines = &to_wh_soft_spi(bus)->lines;

	return gpiod_direction_output(lines->cs, 0) ?: gpiod_direction_output(lines->sck, 1);
}

/* Chip select is active while it is low, so the clock falls before it, and then stands still. */
static void wh_soft_spi_lower(struct wh_bus *bus)
{
	const struct wh_spi_lines *lines = &to_wh_soft_spi(bus)->lines;

	gpiod_direction_output_raw(lines->sck, 0);
	gpiod_direction_output_raw(lines->mosi, 0);
	if (lines->rs)
		gpiod_direction_output_raw(lines->rs, 0);
	gpiod_direction_output_raw(lines->cs, 0);
}

static void wh_soft_spi_costs(struct wh_bus *bus, const struct wh_waits *waits,
			      struct wh_costs *costs)
{
	struct wh_soft_spi *spi = to_wh_soft_spi(bus);

	costs->data_ns = 2 * spi->bits * spi->step_ns + waits->ns[WH_WAIT_DATA];
	costs->command_ns = costs->data_ns;
	costs->clear_ns = costs->command_ns + waits->ns[WH_WAIT_CLEAR];
}

static const struct wh_bus_ops wh_soft_spi_ops = {
	.idle = wh_soft_spi_idle,
	.send = wh_soft_spi_send,
	.costs = wh_soft_spi_costs,
	.lower = wh_soft_spi_lower,
};

struct wh_bus *devm_wh_spi_lines_create(struct device *dev, const struct wh_spi_lines *lines,
					unsigned int bits, u32 hz)
{
	struct wh_soft_spi *spi = devm_kzalloc(dev, sizeof(*spi), GFP_KERNEL);

	if (!spi)
		return NULL;

	spi->lines = *lines;
	spi->bits = bits;
	spi->step_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, hz);
	spi->bus = (struct wh_bus) {
		.dev = dev,
		.ops = &wh_soft_spi_ops,
		.link = WH_LINK_SPI,
	};

	return &spi->bus;
}
