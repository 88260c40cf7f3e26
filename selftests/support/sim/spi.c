// SPDX-License-Identifier: GPL-2.0-only
/* An SPI controller with one module on it. */

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "adapters.h"

/* Give each word to the panel with its computed arrival time, then sleep until the last one. */
static int sim_spi_transfer(struct spi_controller *controller, struct spi_device *device,
			    struct spi_transfer *transfer)
{
	struct sim_panel *panel = spi_controller_get_devdata(controller);
	unsigned int size = transfer->bits_per_word > 8 ? 2 : 1;
	u64 start = ktime_get_ns(), now = start;
	u32 hz = 0;

	/*
	 * With "spi-fixed-hz", act like spi-gpio: ignore the requested speed, and report no
	 * effective speed.
	 */
	if (device_property_read_u32(controller->dev.parent, "spi-fixed-hz", &hz)) {
		hz = transfer->speed_hz;
		transfer->effective_speed_hz = hz;
	}

	spin_lock(&panel->lock);
	/* Each 10-bit word needs its own chip select pulse, and so its own transfer. */
	sim_require(&panel->chip, size == 1 || transfer->len == size, SIM_FRAMING);
	for (unsigned int i = 0; i < transfer->len; i += size) {
		const u8 *word = transfer->tx_buf ? transfer->tx_buf + i : &(u8) { 0 };
		u8 answer;

		now += DIV_ROUND_UP((u64)transfer->bits_per_word * NSEC_PER_SEC, hz);
		panel->chip.count.wire_bytes++;
		answer = sim_spi_take(panel, now, size == 1 ? *word : *(const u16 *)word,
				      transfer->bits_per_word, device->mode & SPI_MODE_X_MASK, hz);
		if (transfer->rx_buf)
			((u8 *)transfer->rx_buf)[i] = answer;
	}
	panel->chip.count.wire_ns += now - start;
	spin_unlock(&panel->lock);
	sim_sleep_until(now);

	return 0;
}

/* Chip select falls at the start of a message. */
static int sim_spi_select(struct spi_controller *controller, struct spi_message *message)
{
	struct sim_panel *panel = spi_controller_get_devdata(controller);

	spin_lock(&panel->lock);
	sim_message_start(panel);
	spin_unlock(&panel->lock);

	return 0;
}

int sim_add_spi(struct device *dev, struct sim_panel *panel)
{
	struct spi_controller *controller = __devm_spi_alloc_controller(dev, 0, false);
	u32 longest_word = 8;

	if (!controller)
		return -ENOMEM;

	device_property_read_u32(dev, "spi-longest-word", &longest_word);
	device_property_read_u32(dev, "spi-slowest-hz", &controller->min_speed_hz);
	controller->bits_per_word_mask = SPI_BPW_RANGE_MASK(8, longest_word);
	controller->mode_bits = SPI_CPOL | SPI_CPHA;
	controller->bus_num = -1;
	controller->prepare_message = sim_spi_select;
	controller->transfer_one = sim_spi_transfer;
	controller->dev.of_node = dev->of_node;
	spi_controller_set_devdata(controller, panel);

	return devm_spi_register_controller(dev, controller);
}
