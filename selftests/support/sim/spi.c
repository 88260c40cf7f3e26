// SPDX-License-Identifier: GPL-2.0-only
/* An SPI controller with one module on it. */

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "adapters.h"

/**
 * struct sim_spi - an SPI controller
 * @panel: the module
 * @max_length: the longest transfer, as the controller declares it
 * @most_bytes: the rest of a longer transfer is dropped with no error, as by a CH341
 * @fixed_hz: if not 0, the clock, whatever is asked for. As by spi-gpio, it is not reported.
 */
struct sim_spi {
	struct sim_panel *panel;
	u32 max_length, most_bytes, fixed_hz;
};

/* Give each word to the panel with its computed arrival time, then sleep until the last one. */
static int sim_spi_transfer(struct spi_controller *controller, struct spi_device *device,
			    struct spi_transfer *transfer)
{
	struct sim_spi *spi = spi_controller_get_devdata(controller);
	struct sim_panel *panel = spi->panel;
	unsigned int size = transfer->bits_per_word > 8 ? 2 : 1;
	u64 start = ktime_get_ns(), now = start;
	u32 hz = spi->fixed_hz ?: transfer->speed_hz, length = min(transfer->len, spi->most_bytes);

	if (transfer->len > spi->max_length)
		return -EMSGSIZE;
	if (!spi->fixed_hz)
		transfer->effective_speed_hz = hz;

	spin_lock(&panel->lock);
	/* Each 10-bit word needs its own chip select pulse, and so its own transfer. */
	sim_require(&panel->chip, size == 1 || transfer->len == size, SIM_FRAMING);
	for (unsigned int i = 0; i < length; i += size) {
		const u8 *word = transfer->tx_buf ? transfer->tx_buf + i : &(u8) { 0 };
		u16 value = size == 1 ? *word : *(const u16 *)word;
		u8 answer;

		/* The chip takes the clock's rise to its idle level as a first bit, of 0. */
		if (panel->serial.clock_is_low && device->mode & SPI_CPOL)
			value >>= 1;
		panel->serial.clock_is_low = false;

		now += DIV_ROUND_UP_ULL((u64)transfer->bits_per_word * NSEC_PER_SEC, hz);
		panel->chip.count.wire_bytes++;
		answer = sim_spi_take(panel, now, value, transfer->bits_per_word,
				      device->mode & SPI_MODE_X_MASK, hz);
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
	struct sim_spi *spi = spi_controller_get_devdata(controller);

	spin_lock(&spi->panel->lock);
	if (sim_due(&spi->panel->dip))
		sim_set_supply(spi->panel, ktime_get_ns(), true);
	sim_message_start(spi->panel);
	spin_unlock(&spi->panel->lock);

	return 0;
}

static size_t sim_spi_max_length(struct spi_device *device)
{
	struct sim_spi *spi = spi_controller_get_devdata(device->controller);

	return spi->max_length;
}

int sim_add_spi(struct device *dev, struct sim_panel *panel)
{
	struct spi_controller *controller = __devm_spi_alloc_controller(dev, 0, false);
	struct sim_spi *spi = devm_kzalloc(dev, sizeof(*spi), GFP_KERNEL);
	u32 longest_word = 8;

	if (!controller || !spi)
		return -ENOMEM;

	*spi = (struct sim_spi) { panel, U32_MAX, U32_MAX };
	device_property_read_u32(dev, "max-length", &spi->max_length);
	device_property_read_u32(dev, "unstated-max-length", &spi->most_bytes);
	device_property_read_u32(dev, "spi-longest-word", &longest_word);
	device_property_read_u32(dev, "spi-slowest-hz", &controller->min_speed_hz);
	controller->bits_per_word_mask = SPI_BPW_RANGE_MASK(8, longest_word);
	controller->mode_bits = SPI_CPOL | SPI_CPHA;
	device_property_read_u32(dev, "spi-mode-bits", &controller->mode_bits);
	if (device_property_read_u32(dev, "spi-fixed-hz", &spi->fixed_hz))
		controller->max_speed_hz = 50000000;
	panel->serial.clock_is_low = device_property_present(dev, "spi-late-polarity");
	controller->max_transfer_size = sim_spi_max_length;
	controller->bus_num = -1;
	controller->prepare_message = sim_spi_select;
	controller->transfer_one = sim_spi_transfer;
	controller->dev.of_node = dev->of_node;
	spi_controller_set_devdata(controller, spi);

	return devm_spi_register_controller(dev, controller);
}
