// SPDX-License-Identifier: GPL-2.0-only
/* The chips at the end of a serial bus: expanders, and the controllers' own interfaces. */

#include <linux/string.h>

#include "panel.h"

enum { MCP_IODIR = 0x00, MCP_IOCON = 0x05, MCP_GPIO = 0x09, MCP_OLAT = 0x0a };
#define MCP_SEQOP		BIT(5)

/* The pins of the module that some bits of the port are wired to. */
static u16 sim_port_pins(const struct sim_serial *serial, u8 bits)
{
	u16 pins = 0;

	for (unsigned int bit = 0; bit < 8; bit++)
		pins |= (bits >> bit & 1) << serial->pins[bit];

	return pins;
}

/* A high bit is only a weak pull-up, which the controller may overcome. */
static void sim_pcf8574_take(struct sim_panel *panel, u64 now, u8 byte)
{
	u16 levels = sim_port_pins(&panel->serial, byte);

	panel->serial.port = byte;
	sim_set_pins(panel, now, levels ^ panel->serial.inverted,
		     ~((levels & SIM_DATA) | GENMASK(3, 0)));
}

/* A read gives the pins: the controller may pull data low, and a transistor the light. */
static u8 sim_pcf8574_give(struct sim_panel *panel)
{
	const struct sim_pins *pins = &panel->pins;
	u16 pulled_low = SIM_LIGHT & ~panel->serial.inverted;
	u8 byte = panel->serial.port;

	if (pins->levels & SIM_RW && pins->levels & SIM_E)
		pulled_low |= SIM_DATA & ~pins->answer;

	for (unsigned int bit = 0; bit < 8; bit++)
		if (pulled_low & BIT(panel->serial.pins[bit]))
			byte &= ~BIT(bit);

	return byte;
}

/* The register that the next byte is for. The pointer then moves on, unless SEQOP is set. */
static u8 *sim_mcp23008_register(struct sim_serial *serial)
{
	u8 number = serial->pointer % sizeof(serial->registers);

	serial->pointer = number + !(serial->registers[MCP_IOCON] & MCP_SEQOP);

	return &serial->registers[number == MCP_GPIO ? MCP_OLAT : number];
}

static void sim_mcp23008_take(struct sim_panel *panel, u64 now, u8 byte)
{
	struct sim_serial *serial = &panel->serial;

	if (serial->control < 0) {
		serial->control = byte;
		serial->pointer = byte;
		return;
	}

	*sim_mcp23008_register(serial) = byte;
	sim_set_pins(panel, now, sim_port_pins(serial, serial->registers[MCP_OLAT]),
		     sim_port_pins(serial, ~serial->registers[MCP_IODIR]));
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

void sim_i2c_start(struct sim_panel *panel)
{
	struct sim_serial *serial = &panel->serial;
	u16 pulled_up = sim_pulled_up(panel);

	serial->control = -1;
	if (!panel->just_powered)
		return;

	/* A PCF8574 starts with every pin high, and an MCP23008 with every pin an input. */
	panel->just_powered = false;
	serial->port = 0xff;
	memset(serial->registers, 0, sizeof(serial->registers));
	serial->registers[MCP_IODIR] = 0xff;
	if (serial->expander == SIM_PCF8574)
		panel->pins.levels = pulled_up | sim_port_pins(serial, 0xff);
	if (serial->expander == SIM_MCP23008)
		panel->pins.levels = pulled_up;
	if (panel->lower)
		panel->lower->pins.levels = panel->pins.levels;
}

void sim_i2c_take(struct sim_panel *panel, u64 now, u8 byte)
{
	if (panel->serial.expander == SIM_PCF8574)
		sim_pcf8574_take(panel, now, byte);
	else if (panel->serial.expander == SIM_MCP23008)
		sim_mcp23008_take(panel, now, byte);
	else
		sim_control_byte_take(panel, now, byte);
}

u8 sim_i2c_give(struct sim_panel *panel)
{
	if (panel->serial.expander == SIM_MCP23008)
		return *sim_mcp23008_register(&panel->serial);

	/* None of the controllers can be read, and some hang. */
	sim_require(&panel->chip, panel->serial.expander, SIM_FRAMING);

	return sim_pcf8574_give(panel);
}

/* Eight bits are a byte, with RS on its pin. Ten are RS, R/W and a byte. */
void sim_spi_take(struct sim_panel *panel, u64 now, u16 word, u8 bits, u8 mode, u32 hz)
{
	struct sim_controller *chip = &panel->chip;
	bool rs = bits == 8 ? panel->pins.levels & SIM_RS : word & BIT(9);

	sim_require(chip, mode == 3 && hz <= chip->kind->spi_hz, SIM_SPI_CLOCK);
	sim_require(chip, bits == chip->kind->spi_bits && !(word & BIT(8)), SIM_FRAMING);
	sim_write(chip, now, rs, word);
}
