// SPDX-License-Identifier: GPL-2.0-only
/* Reach the registers of an MCP23S17 on SPI. */

#include <linux/spi/spi.h>

#include "board.h"

/* The first byte of each message to an MCP23S17 whose address pins are all low. */
#define WH_MCP23S17_WRITE	0x40
#define WH_MCP23S17_READ	0x41
/* The driver of the CH341 USB bridge silently drops the bytes of a transfer after this many. */
#define WH_MCP23S17_MAX_BYTES	31

struct wh_mcp23s17 {
	struct wh_register_channel registers;
	struct spi_device *spi;
};

static struct spi_device *wh_mcp23s17_spi(struct wh_channel *channel)
{
	return container_of(channel, struct wh_mcp23s17, registers.channel)->spi;
}

/* spi_write_then_read() copies the message to a buffer that is safe for DMA. */
static int wh_mcp23s17_write(struct wh_channel *channel, const u8 *bytes, unsigned int length)
{
	u8 message[WH_MCP23S17_MAX_BYTES] = { WH_MCP23S17_WRITE };

	if (WARN_ON_ONCE(length >= sizeof(message)))
		return -EMSGSIZE;

	memcpy(message + 1, bytes, length);

	return spi_write_then_read(wh_mcp23s17_spi(channel), message, 1 + length, NULL, 0);
}

static int wh_mcp23s17_read(struct wh_register_channel *chip, const u8 *reg)
{
	u8 message[] = { WH_MCP23S17_READ, *reg }, value;

	return spi_write_then_read(wh_mcp23s17_spi(&chip->channel), message, 2, &value, 1) ?: value;
}

/* @spi is set up already. Returns NULL if memory ran out. */
struct wh_register_channel *devm_wh_mcp23s17_channel(struct spi_device *spi)
{
	struct wh_mcp23s17 *chip = devm_kzalloc(&spi->dev, sizeof(*chip), GFP_KERNEL);
	size_t longest = min_t(size_t, spi_max_transfer_size(spi), WH_MCP23S17_MAX_BYTES);
	u32 hz = max(spi->max_speed_hz, spi->controller->min_speed_hz);

	if (!chip)
		return NULL;

	/* A controller that states no highest clock, such as spi-gpio, may ignore the request. */
	if (!spi->controller->max_speed_hz)
		hz = WH_MCP23S17_MAX_HZ;

	chip->spi = spi;
	chip->registers.read = wh_mcp23s17_read;
	chip->registers.channel.write = wh_mcp23s17_write;
	chip->registers.channel.byte_ns = BITS_PER_BYTE * (NSEC_PER_SEC / max(hz, 1000U));
	chip->registers.channel.max_length = longest - 1;

	return &chip->registers;
}
