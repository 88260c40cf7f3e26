// SPDX-License-Identifier: GPL-2.0-only
/* The end of a serial bus, which is an expander or the controller itself; and their supply. */

#include "panel.h"

#define MCP23S17_WRITE		0x40
#define MCP23S17_READ		0x41
#define MCP23S17_MAX_HZ		10000000

void sim_set_supply(struct sim_panel *panel, u64 now, bool on)
{
	panel->chip.glass = panel->glass;
	sim_power(&panel->chip, now, on);
	if (panel->lower) {
		/* Each controller of a 40x4 drives two rows. */
		panel->chip.glass.rows = 2;
		panel->lower->chip.glass = panel->chip.glass;
		sim_power(&panel->lower->chip, now, on);
	}
	if (panel->serial.expander)
		sim_expander_reset(panel);
	if (panel->light_chip.kind)
		sim_light_chip_reset(panel);
}

static void sim_control_byte_take(struct sim_panel *panel, u64 now, u8 byte)
{
	int control = panel->serial.control;

	if (control < 0) {
		sim_require(&panel->chip, !(byte & 0x3f), SIM_FRAMING);
		panel->serial.control = byte;
		return;
	}

	sim_write(&panel->chip, now, control & 0x40, byte);
	if (control & 0x80)
		panel->serial.control = -1;
}

void sim_message_start(struct sim_panel *panel)
{
	panel->serial.opcode = -1;
	panel->serial.control = -1;
}

void sim_i2c_take(struct sim_panel *panel, u64 now, u8 byte)
{
	if (panel->serial.expander)
		sim_expander_take(panel, now, byte);
	else
		sim_control_byte_take(panel, now, byte);
}

u8 sim_i2c_give(struct sim_panel *panel)
{
	/* None of the controllers can be read, and some hang. */
	sim_require(&panel->chip, panel->serial.expander, SIM_FRAMING);

	return panel->serial.expander ? sim_expander_give(panel) : 0;
}

/* A message is an opcode, a register and data. With no chip driving it, MISO reads as 0. */
static u8 sim_mcp23s17_take(struct sim_panel *panel, u64 now, u8 byte)
{
	struct sim_serial *serial = &panel->serial;

	if (!panel->chip.powered || panel->silent)
		return 0;

	if (serial->opcode < 0)
		serial->opcode = byte;
	else if (serial->opcode == MCP23S17_READ && serial->control >= 0)
		return sim_expander_give(panel);
	else if (serial->opcode == MCP23S17_READ || serial->opcode == MCP23S17_WRITE)
		sim_expander_take(panel, now, byte);

	return 0;
}

/* For a controller, eight bits are a byte, with RS on its pin. Ten are RS, R/W and a byte. */
u8 sim_spi_take(struct sim_panel *panel, u64 now, u16 word, u8 bits, u8 mode, u32 hz)
{
	struct sim_controller *chip = &panel->chip;
	bool rs = bits == 8 ? panel->pins.levels & SIM_RS : word & BIT(9);

	if (panel->serial.expander) {
		sim_require(chip, (mode == 0 || mode == 3) && hz <= MCP23S17_MAX_HZ, SIM_SPI_CLOCK);
		sim_require(chip, bits == 8, SIM_FRAMING);
		return sim_mcp23s17_take(panel, now, word);
	}

	sim_require(chip, mode == 3 && hz <= chip->kind->spi_hz, SIM_SPI_CLOCK);
	sim_require(chip, bits == chip->kind->spi_bits && !(word & BIT(8)), SIM_FRAMING);
	sim_write(chip, now, rs, word);

	return 0;
}
