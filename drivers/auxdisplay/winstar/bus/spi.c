// SPDX-License-Identifier: GPL-2.0-only
/*
 * Encode ops as SPI words. A word is either 8 data bits, with RS on a GPIO, or 10 bits: RS, R/W
 * and the data. The clock is slowed until one word lasts as long as the LCD controller needs.
 * If the SPI controller cannot do that (spi-gpio ignores the request), the driver waits after
 * each word.
 */

#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/spi/spi.h>

#include "bus.h"

#define WH_SPI_LONGEST_RUN	64

/**
 * struct wh_spi - a controller on SPI
 * @bus: the common part
 * @device: the device
 * @rs: the RS line, or NULL if RS is in the word
 * @word_ns: how long a word of the last transfer is known to have taken, or 0
 * @hz: the clock rate that was requested for the last transfer
 * @words: what is being sent; allocated by itself, so that it is safe for DMA
 */
struct wh_spi {
	struct wh_bus bus;
	struct spi_device *device;
	struct gpio_desc *rs;
	u32 word_ns;
	u32 hz;
	void *words;
};

static struct wh_spi *to_wh_spi(struct wh_bus *bus)
{
	return container_of(bus, struct wh_spi, bus);
}

/* The clock at which a word takes at least @ns, if the SPI controller can be so slow. */
static u32 wh_spi_hz(struct spi_device *device, u32 ns)
{
	u32 hz = div_u64((u64)device->bits_per_word * NSEC_PER_SEC, ns);

	return min(max(hz, device->controller->min_speed_hz), device->max_speed_hz);
}

/* Send ops of one kind in one transfer. A 10-bit word needs a chip select to itself. */
static int wh_spi_send_run(struct wh_spi *spi, const struct wh_op *ops, unsigned int count)
{
	struct spi_transfer transfer = { .tx_buf = spi->words, .len = count, .speed_hz = spi->hz };
	bool data = ops->flags & WH_OP_DATA;
	int err;

	if (spi->rs) {
		err = gpiod_direction_output(spi->rs, data);
		if (err)
			return err;
		for (unsigned int i = 0; i < count; i++)
			((u8 *)spi->words)[i] = ops[i].byte;
	} else {
		*(u16 *)spi->words = (data ? WH_SPI_RS : 0) | ops->byte;
		transfer.len = sizeof(u16);
	}

	err = spi_sync_transfer(spi->device, &transfer, 1);

	spi->word_ns = 0;
	if (transfer.effective_speed_hz)
		spi->word_ns = div_u64((u64)spi->device->bits_per_word * NSEC_PER_SEC,
				       transfer.effective_speed_hz);

	return err;
}

static int wh_spi_send(struct wh_bus *bus, struct wh_batch *batch, const struct wh_waits *waits)
{
	const struct wh_op *op = batch->ops, *end = op + batch->count;
	struct wh_spi *spi = to_wh_spi(bus);
	size_t longest = min_t(size_t, spi_max_transfer_size(spi->device), WH_SPI_LONGEST_RUN);
	u32 hz = wh_spi_hz(spi->device, waits->ns[WH_WAIT_DATA]);

	if (spi->hz != hz)
		spi->word_ns = 0;
	spi->hz = hz;

	while (op < end) {
		u32 wait_ns = waits->ns[op->wait];
		unsigned int run = 1;
		int err;

		while (spi->rs && wait_ns <= spi->word_ns && op + run < end &&
		       run < longest && op[run].wait == op->wait)
			run++;

		err = wh_spi_send_run(spi, op, run);
		if (err)
			return err;

		/* The LCD latches a word at its last bit, so a slow word covers the wait. */
		if (wait_ns > spi->word_ns)
			wh_wait(wait_ns);
		op += run;
	}

	return 0;
}

/* Nothing on SPI acknowledges, so a missing panel cannot be noticed. */
static int wh_spi_idle(struct wh_bus *bus, bool lost)
{
	struct wh_spi *spi = to_wh_spi(bus);

	return spi->rs ? gpiod_direction_output(spi->rs, 0) : 0;
}

static void wh_spi_costs(struct wh_bus *bus, const struct wh_waits *waits, struct wh_costs *costs)
{
	costs->data_ns = waits->ns[WH_WAIT_DATA];
	/* With an RS line, an instruction cuts a run of data into three transfers. */
	costs->command_ns = (to_wh_spi(bus)->rs ? 2 : 1) * costs->data_ns;
	costs->clear_ns = costs->command_ns + waits->ns[WH_WAIT_CLEAR];
}

static const struct wh_bus_ops wh_spi_ops = {
	.idle = wh_spi_idle,
	.send = wh_spi_send,
	.costs = wh_spi_costs,
};

struct wh_bus *devm_wh_spi_create(struct spi_device *device, struct gpio_desc *rs)
{
	struct wh_spi *spi = devm_kzalloc(&device->dev, sizeof(*spi), GFP_KERNEL);

	if (!spi)
		return NULL;

	spi->words = devm_kmalloc(&device->dev, WH_SPI_LONGEST_RUN, GFP_KERNEL);
	spi->device = device;
	spi->rs = rs;
	spi->bus = (struct wh_bus) {
		.dev = &device->dev,
		.ops = &wh_spi_ops,
		.link = WH_LINK_SPI,
	};

	return spi->words ? &spi->bus : NULL;
}
