// SPDX-License-Identifier: GPL-2.0-only
/* The PCF8574, and Microchip's expanders of one port and of two, from their datasheets. */

#include <linux/string.h>

#include "panel.h"

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };
#define BANK			BIT(7)
#define SEQOP			BIT(5)

static unsigned int sim_ports(const struct sim_serial *serial)
{
	return serial->expander >= SIM_MCP23017 ? 2 : 1;
}

/* The pins of the module that some pins of the expander are wired to. */
static u16 sim_port_pins(const struct sim_serial *serial, u16 bits)
{
	u16 pins = 0;

	for (bits &= GENMASK(8 * sim_ports(serial) - 1, 0); bits; bits &= bits - 1)
		pins |= BIT(serial->pins[__builtin_ctz(bits)]);

	return pins;
}

/* A high bit is only a weak pull-up, which the controller may overcome. */
static void sim_pcf8574_take(struct sim_panel *panel, u64 now, u8 byte)
{
	u16 levels = sim_port_pins(&panel->serial, byte);

	panel->serial.port = byte;
	sim_set_pins(panel, now, levels ^ panel->serial.inverted,
		     panel->serial.wired & ~(levels & SIM_DATA));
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

/* A key pulls its input low. With no pull-up an input floats, and at worst reads low too. */
static u8 sim_mcp_levels(const struct sim_serial *serial, unsigned int port)
{
	const u8 *registers = serial->registers[port];
	u8 inputs = (registers[GPPU] & ~(port ? 0 : serial->keys)) ^ registers[IPOL];

	return (inputs & registers[IODIR]) | (registers[OLAT] & ~registers[IODIR]);
}

bool sim_set_keys(struct sim_panel *panel, u8 keys)
{
	struct sim_serial *serial = &panel->serial;
	u8 *registers = serial->registers[0];
	u8 before = sim_mcp_levels(serial, 0), causes;

	serial->keys = keys;
	before = (before & ~registers[INTCON]) | (registers[DEFVAL] & registers[INTCON]);
	causes = (before ^ sim_mcp_levels(serial, 0)) & registers[GPINTEN];
	/* The line stays low until the port is read. */
	if (registers[INTF] || !causes)
		return false;

	registers[INTF] = causes;
	registers[INTCAP] = sim_mcp_levels(serial, 0);

	return true;
}

/* Find the register at the pointer, and move that on. Returns -1 if there is none there. */
static int sim_mcp_next(struct sim_serial *serial, unsigned int *port)
{
	u8 mode = serial->registers[0][IOCON], address = serial->pointer;
	bool paired = sim_ports(serial) == 2 && !(mode & BANK);
	unsigned int number = paired ? address >> 1 : address & 0x0f;

	*port = paired ? address & 1 : address >> 4;
	if (!(mode & SEQOP))
		serial->pointer = address == (paired ? 0x15 : OLAT) ? 0 : address + 1;
	else if (paired)
		serial->pointer ^= 1;

	if (number >= REGISTERS || *port >= sim_ports(serial))
		return -1;
	/* The two ports share one IOCON. */
	if (number == IOCON)
		*port = 0;

	return number;
}

static void sim_mcp_take(struct sim_panel *panel, u64 now, u8 byte)
{
	struct sim_serial *serial = &panel->serial;
	const u8 *a = serial->registers[0], *b = serial->registers[1];
	unsigned int port;
	int number;

	if (serial->control < 0) {
		serial->control = byte;
		serial->pointer = byte;
		return;
	}

	number = sim_mcp_next(serial, &port);
	if (number < 0 || number == INTF || number == INTCAP)
		return;

	serial->registers[port][number == GPIO ? OLAT : number] = byte;
	sim_set_pins(panel, now, sim_port_pins(serial, a[OLAT] | b[OLAT] << 8) ^ serial->inverted,
		     sim_port_pins(serial, ~(a[IODIR] | b[IODIR] << 8)));
}

static u8 sim_mcp_give(struct sim_serial *serial)
{
	unsigned int port;
	int number = sim_mcp_next(serial, &port);

	if (number < 0)
		return 0;
	if (number == GPIO || number == INTCAP)
		serial->registers[port][INTF] = 0;

	return number == GPIO ? sim_mcp_levels(serial, port) : serial->registers[port][number];
}

/* A PCF8574 starts with every pin high, and the others with every pin an input. */
void sim_expander_reset(struct sim_panel *panel)
{
	struct sim_serial *serial = &panel->serial;
	bool pcf8574 = serial->expander == SIM_PCF8574;

	serial->wired = sim_port_pins(serial, 0xffff);
	serial->port = 0xff;
	memset(serial->registers, 0, sizeof(serial->registers));
	serial->registers[0][IODIR] = 0xff;
	serial->registers[1][IODIR] = 0xff;

	if (!pcf8574 && !panel->dimmed) {
		panel->light = 0;
		memset(panel->colour, 0, sizeof(panel->colour));
	}
	if (panel->chip.powered)
		panel->pins.levels = sim_pulled_up(panel) | sim_port_pins(serial, pcf8574 * 0xff);
	if (panel->lower)
		panel->lower->pins.levels = panel->pins.levels;
}

void sim_expander_take(struct sim_panel *panel, u64 now, u8 byte)
{
	if (panel->serial.expander == SIM_PCF8574)
		sim_pcf8574_take(panel, now, byte);
	else
		sim_mcp_take(panel, now, byte);
}

u8 sim_expander_give(struct sim_panel *panel)
{
	return panel->serial.expander == SIM_PCF8574 ? sim_pcf8574_give(panel) :
						       sim_mcp_give(&panel->serial);
}
