// SPDX-License-Identifier: GPL-2.0-only
/* Learn what is at an I2C address, through i2c-dev and with no driver. */

#include "private.h"

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

/* With these pins of a PCF8574 high, E is low in every layout, so the panel drives nothing. */
#define ECHO_PATTERN		0x03
#define NIBBLES_TO_READ		6

/* IOCON of an MCP23008, and of an MCP23017 whose BANK bit is set. */
#define MCP_IOCON		0x05
/* Port B's DEFVAL in an MCP23017, which has no effect by itself; read-only in an MCP23008. */
#define MCP_SPARE		0x07

static int open_bus(int bus)
{
	char *node = format("/dev/i2c-%d", bus);
	int fd;

	if (!exists(node))
		run_program((char *[]) { "modprobe", "i2c-dev", NULL });
	fd = open(node, O_RDWR);
	if (fd < 0)
		warn("%s, which the module i2c-dev makes", node);
	free(node);

	return fd;
}

/* Do one SMBus transfer. Returns the byte that was read or written, or -1. */
static int transfer(struct place at, u8 direction, int size, u8 command, u8 byte)
{
	union i2c_smbus_data data = { byte };
	struct i2c_smbus_ioctl_data call = { direction, command, size, &data };
	char *node = format("/dev/i2c-%d", at.bus);
	int fd = open(node, O_RDWR);
	bool failed = ioctl(fd, I2C_SLAVE_FORCE, at.address) || ioctl(fd, I2C_SMBUS, &call);

	close(fd);
	free(node);

	return failed ? -1 : data.byte;
}

static void write_port(struct place at, u8 byte)
{
	transfer(at, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE, byte, 0);
}

static int read_port(struct place at)
{
	return transfer(at, I2C_SMBUS_READ, I2C_SMBUS_BYTE, 0, 0);
}

static void write_register(struct place at, u8 reg, u8 byte)
{
	transfer(at, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE_DATA, reg, byte);
}

bool can_probe(int bus)
{
	unsigned long functions = 0;
	int fd = open_bus(bus);

	ioctl(fd, I2C_FUNCS, &functions);
	close(fd);

	return functions & I2C_FUNC_SMBUS_QUICK;
}

/* Send only the address: a read can hang some panels, and data would set a backpack's pins. */
bool acknowledges(struct place at)
{
	return transfer(at, I2C_SMBUS_WRITE, I2C_SMBUS_QUICK, 0, 0) >= 0;
}

/*
 * An ST7032 is blank until its voltage follower is on, which tells it from an AiP31068.
 * An earlier setup may have left that on, so turn it off. An AiP31068 takes these bytes
 * as two Function Sets and a CGRAM address.
 */
void blank_st7032(struct place at)
{
	for (const char *byte = "\x39\x60\x38"; *byte; byte++)
		write_register(at, 0, *byte);
}

static unsigned long boards_with(enum wh_expander_chip expander)
{
	unsigned long boards = 0;

	for (const struct wh_board *board = wh_boards; board->name; board++)
		if (board->expander == expander)
			boards |= BOARD_BIT(board);

	return boards;
}

static u8 enable_pins(unsigned long boards)
{
	u8 pins = 0;

	for (const struct wh_board *board = wh_boards; board->name; board++)
		if (boards & BOARD_BIT(board))
			pins |= BIT(board->bits[WH_PIN_ENABLE]);

	return pins;
}

/*
 * With all pins of a PCF8574 high, as at power-on, the panel is being read and drives its data
 * lines. So a pin that reads low is not RS, R/W or E, which rules layouts out. Trying one of those
 * would raise R/W and E while the expander holds the data lines low, against the panel.
 */
static unsigned long possible_layouts(struct place at)
{
	unsigned long boards = boards_with(WH_PCF8574);

	for (int nibble = 0; nibble < NIBBLES_TO_READ && boards; nibble++) {
		int levels;

		write_port(at, 0xff);
		levels = read_port(at);
		for (const struct wh_board *board = wh_boards; board->name; board++)
			for (enum wh_pin pin = 0; pin < WH_PIN_DB4; pin++)
				if (!(levels & BIT(board->bits[pin])))
					boards &= ~BOARD_BIT(board);
		write_port(at, ~enable_pins(boards));
	}

	return boards;
}

/* Only a PCF8574 gives back what was written. An MCP reads as its register of that number. */
static bool echoes(struct place at, unsigned long layouts)
{
	bool same;

	write_port(at, ECHO_PATTERN);
	same = read_port(at) == ECHO_PATTERN;
	write_port(at, ~enable_pins(layouts));
	write_port(at, 0xff);

	return same;
}

/* Both registers exist in both chips, and neither drives a pin. */
static bool has_two_ports(struct place at)
{
	bool kept;

	write_register(at, MCP_IOCON, 0);
	write_register(at, MCP_SPARE, 0x55);
	kept = transfer(at, I2C_SMBUS_READ, I2C_SMBUS_BYTE_DATA, MCP_SPARE, 0) == 0x55;
	write_register(at, MCP_SPARE, 0);

	return kept;
}

/*
 * The boards that the expander at @at can be on. An MCP must never get the bytes of another
 * chip, which would turn the pins of its keys into outputs. It takes the first byte of a message
 * as a register number, so until it is known what the chip is, each message has only one.
 */
unsigned long possible_expanders(struct place at)
{
	unsigned long layouts;

	if (read_port(at) < 0)
		return BOARD_BIT(wh_boards);

	layouts = possible_layouts(at);
	if (echoes(at, layouts) || at.address > 0x27)
		return layouts;

	return boards_with(has_two_ports(at) ? WH_MCP23017 : WH_MCP23008);
}

/* The base of an NPN transistor pulls the pin of a PCF8574 down, while that has the light on. */
bool light_is_active_high(const struct panel *panel)
{
	const struct wh_board *board = board_of(panel);

	return board->expander == WH_PCF8574 && !board->active_low &&
	       !(read_port(panel->at) & BIT(board->lights->place));
}
