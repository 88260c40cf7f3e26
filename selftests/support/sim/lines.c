// SPDX-License-Identifier: GPL-2.0-only
/* Decode I2C and SPI from the edges on GPIO lines. */

#include <linux/time64.h>

#include "panel.h"

/* The least times of SCL in I2C's fast mode. */
#define T_SCL_LOW		1300
#define T_SCL_HIGH		600

/* The eighth pulse is over. Take the byte, and return whether to acknowledge it. */
static bool sim_i2c_end_byte(struct sim_panel *panel, struct sim_lines *lines, u64 now)
{
	u8 byte = lines->word;

	panel->chip.count.wire_bytes++;
	if (!panel->chip.powered || panel->silent || sim_due(&panel->cut))
		lines->phase = SIM_IGNORING;

	if (lines->phase == SIM_WRITING) {
		sim_i2c_take(panel, now, byte);
		return true;
	}
	if (lines->phase != SIM_ADDRESSING)
		return false;

	lines->phase = byte >> 1 != lines->address ? SIM_IGNORING :
		       byte & 1 ? SIM_READING : SIM_WRITING;

	return lines->phase != SIM_IGNORING;
}

/* SCL has fallen. Returns whether the module pulls SDA low for the next pulse. */
static bool sim_i2c_fall(struct sim_panel *panel, struct sim_lines *lines, u64 now)
{
	if (lines->bits == 8)
		return sim_i2c_end_byte(panel, lines, now);

	if (lines->bits == 9) {
		lines->bits = 0;
		/* The master ends a read by not acknowledging. */
		if (lines->phase == SIM_READING && lines->word & 1)
			lines->phase = SIM_IGNORING;
		if (lines->phase == SIM_READING)
			lines->answer = sim_i2c_give(panel);
	}

	return lines->phase == SIM_READING && !(lines->answer & BIT(7 - lines->bits));
}

void sim_i2c_lines(struct sim_panel *panel, struct sim_lines *lines, u64 now, u16 levels)
{
	bool sda = levels & ~lines->pulled_low & SIM_SDA, scl = levels & SIM_SCL;
	u16 changed = (levels ^ lines->levels) & ~lines->pulled_low;

	lines->levels = levels;
	if (changed & SIM_SCL) {
		u64 earliest = lines->clock_changed + (scl ? T_SCL_LOW : T_SCL_HIGH);

		sim_require(&panel->chip, now >= earliest, SIM_PULSE_WIDTH);
		lines->clock_changed = now;
		if (scl) {
			lines->word = lines->word << 1 | sda;
			lines->bits++;
		} else {
			lines->pulled_low = sim_i2c_fall(panel, lines, now) ? SIM_SDA : 0;
		}
	} else if (changed & SIM_SDA && scl) {
		/* A rise is STOP, and a fall is START. */
		lines->phase = sda ? SIM_IGNORING : SIM_ADDRESSING;
		lines->bits = 0;
		sim_message_start(panel);
	}
}

/* The chip counts each rise of the clock while it is selected, whatever the master meant by it. */
void sim_spi_lines(struct sim_panel *panel, struct sim_lines *lines, u64 now, u16 levels)
{
	const struct sim_kind *kind = panel->chip.kind;
	u16 changed = levels ^ lines->levels;

	lines->levels = levels;
	if (changed & SIM_MOSI)
		lines->data_changed = now;
	if (changed & SIM_CS) {
		sim_require(&panel->chip, now >= lines->clock_changed + kind->spi_hold,
			    SIM_SELECT_HOLD);
		lines->word = 0;
		lines->bits = 0;
	}
	if (levels & SIM_CS || !(changed & SIM_SCK))
		return;

	sim_require(&panel->chip, now >= lines->clock_changed + NSEC_PER_SEC / 2 / kind->spi_hz,
		    SIM_SPI_CLOCK);
	lines->clock_changed = now;
	if (!(levels & SIM_SCK))
		return;

	sim_require(&panel->chip, now >= lines->data_changed + kind->spi_setup, SIM_DATA_SETUP);
	lines->word = lines->word << 1 | !!(levels & SIM_MOSI);
	if (++lines->bits < kind->spi_bits)
		return;

	panel->chip.count.wire_bytes++;
	sim_spi_take(panel, now, lines->word, lines->bits, 3, kind->spi_hz);
	lines->word = 0;
	lines->bits = 0;
}
