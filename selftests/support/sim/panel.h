/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_SIM_PANEL_H
#define LCD_SIM_PANEL_H

#include <linux/bits.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#include "controller.h"

/* The pins of a module, which are also the numbers of its GPIO lines. */
#define SIM_DATA		GENMASK(7, 0)
#define SIM_RS			BIT(8)
#define SIM_RW			BIT(9)
#define SIM_E			BIT(10)
#define SIM_LIGHT		BIT(SIM_WHITE)
#define SIM_E2			BIT(12)
#define SIM_COLOURS		GENMASK(SIM_BLUE, SIM_RED)
#define SIM_LIGHTS		(SIM_LIGHT | SIM_COLOURS)
#define SIM_LINES		16

enum { SIM_WHITE = 11, SIM_RED = 13, SIM_GREEN, SIM_BLUE };

/**
 * struct sim_pins - the parallel interface
 * @levels: on the pins
 * @answer: what the controller drives during a read
 * @select_changed: when RS or R/W last changed
 * @data_changed: when a data line last changed
 * @rose: when E last rose
 * @fell: when E last fell
 */
struct sim_pins {
	u16 levels;
	u8 answer;
	u64 select_changed, data_changed, rose, fell;
};

enum sim_expander { SIM_NO_EXPANDER, SIM_PCF8574, SIM_MCP23008, SIM_MCP23017, SIM_MCP23S17 };

/**
 * struct sim_serial - what sits between a serial bus and the controller
 * @expander: the board's expander, if it has one
 * @pins: for each of its pins, port A first, the number of the module's pin that it is wired
 *	to, or SIM_LINES for none
 * @inverted: the pins of the module that are active while the expander's pin is low
 * @wired: the pins of the module that are wired to the expander
 * @keys: the pins of port A that a pressed key pulls low
 * @port: the state of a PCF8574's port
 * @registers: those of each port of an MCP23xxx, numbered as in an MCP23008
 * @pointer: the address of the register that the next byte is for
 * @clock_is_low: the SPI controller will set the clock's idle level only after chip select falls
 * @opcode: the first byte of a message to an MCP23S17, or -1 if that comes next
 * @control: the last control byte, or -1 if a control byte or a register number comes next
 */
struct sim_serial {
	enum sim_expander expander;
	u32 pins[16], inverted, wired;
	u8 keys, port, registers[2][11], pointer;
	bool clock_is_low;
	int opcode, control;
};

/* The pins that carry a serial bus, which are those of an RW1063. */
#define SIM_CS			BIT(5)
#define SIM_SCK			BIT(6)
#define SIM_MOSI		BIT(7)
#define SIM_SDA			BIT(6)
#define SIM_SCL			BIT(7)

/**
 * struct sim_lines - a serial bus that is driven edge by edge, through GPIO lines
 * @address: the module's address if the bus is I2C, or else 0
 * @levels: the level of each line, as the other side drives it
 * @clock_changed: when the clock last changed
 * @data_changed: when MOSI last changed
 * @word: the bits that have come in
 * @bits: how many clock pulses of this word there have been
 * @phase: how far an I2C message has come
 * @answer: the byte that is being read
 * @pulled_low: the lines that the module pulls low
 */
struct sim_lines {
	u32 address;
	u16 levels;
	u64 clock_changed, data_changed;
	u16 word;
	u8 bits;
	enum { SIM_IGNORING, SIM_ADDRESSING, SIM_WRITING, SIM_READING } phase;
	u8 answer;
	u16 pulled_low;
};

/**
 * struct sim_light_chip - an LED driver
 * @kind: which one, or NULL if the board has none
 * @pins: for each of its outputs, the number of the module's pin that it is wired to
 * @registers: its registers
 * @latched: the levels and the enables of an SN3193, as they were at its last update
 * @pointer: the register that the next byte is for
 */
struct sim_light_chip {
	const struct sim_light_kind *kind;
	u32 pins[3];
	u8 registers[0x30], latched[4], pointer;
};

/**
 * struct sim_panel - a module and what it is wired to
 * @lock: guards the rest
 * @chip: its controller
 * @glass: its glass
 * @pins: its parallel interface
 * @serial: its backpack or serial interface
 * @light_chip: the chip that drives its lights
 * @lower: the other half of a module with two controllers, or NULL. Its counters
 *	and breaches are moved here.
 * @upper: in the lower half, the upper one, whose fault countdowns both halves use
 * @harm_lower: faults written to the debugfs file "control" go to the lower half
 * @light: the level of its white backlight
 * @colour: the levels of its red, green and blue lights
 * @light_ma: the current that its light chip is set to, if it has that setting
 * @irq: the interrupt that its expander raises, or 0
 * @irq_is_nested: @irq has no thread of its own, like that of a GPIO chip on a slow bus
 * @dimmed: a backlight device sets that level, and not a pin
 * @stray_pulse: countdown of pulses on E; noise repeats the pulse that brings it to 0
 * @lost_pulse: countdown of pulses on E; the controller misses the one that brings it to 0
 * @cut: countdown of I2C bytes; the one that brings it to 0 is not acknowledged
 * @dip: countdown of messages; the supply fails for an instant before the one that brings it to 0
 * @spoil_long: noise makes this many of the next long I2C messages fail
 * @refuse_one_in: one I2C byte in this many, at random, is not acknowledged
 * @lose_one_in: one in this many is acknowledged, but never arrives
 * @random: chooses those bytes
 * @lose_value: if not 0, every I2C byte of this value is lost in the same way
 * @hang_ms: every I2C message takes this long, and then times out
 * @posted_gap_ns: if not 0, GPIO writes are posted, and land at least this far apart
 * @silent: nothing on I2C is acknowledged, and the dimmer fails
 * @light_chip_silent: the light chip does not acknowledge
 * @gpio_fails: every call to the GPIO chip fails, and changes no pin
 * @supply_fails: the regulator cannot be switched
 * @unbinds_in_suspend: devices on its bus are unbound during suspend, as can happen on USB
 */
struct sim_panel {
	spinlock_t lock; /* see above */
	struct sim_controller chip;
	struct sim_glass glass;
	struct sim_pins pins;
	struct sim_serial serial;
	struct sim_light_chip light_chip;
	struct sim_panel *lower, *upper;
	bool harm_lower;
	u8 light, colour[3], light_ma;
	unsigned int irq;
	bool irq_is_nested;
	bool dimmed;
	u32 stray_pulse, lost_pulse, cut, dip;
	u32 spoil_long, refuse_one_in, lose_one_in, random, lose_value, hang_ms, posted_gap_ns;
	bool silent, light_chip_silent, gpio_fails, supply_fails, unbinds_in_suspend;
};

/* Count one event off a fault's countdown, and return whether the fault is due. 0 is disarmed. */
static inline bool sim_due(u32 *countdown)
{
	return *countdown && !--*countdown;
}

/* The data lines that are high while nothing drives them. */
static inline u16 sim_pulled_up(const struct sim_panel *panel)
{
	return panel->chip.kind->no_pull_ups ? GENMASK(7, 4) : SIM_DATA;
}

/* All of these need the lock. */
void sim_set_pins(struct sim_panel *panel, u64 now, u16 levels, u16 driven);
void sim_set_own_pins(struct sim_panel *panel, u64 now, u16 levels, u16 driven);
void sim_stray_pulse(struct sim_panel *panel, u64 now);
void sim_set_light(struct sim_panel *panel, unsigned int pin, u8 level);
void sim_set_supply(struct sim_panel *panel, u64 now, bool on);
void sim_view(struct sim_panel *panel, struct sim_view *view);

/* A message on I2C or SPI: its start, each byte that is written, and each that is read. */
void sim_message_start(struct sim_panel *panel);
void sim_i2c_take(struct sim_panel *panel, u64 now, u8 byte);
u8 sim_i2c_give(struct sim_panel *panel);
/* A word on SPI, at the time of its last bit. Returns the word that the chip sends back. */
u8 sim_spi_take(struct sim_panel *panel, u64 now, u16 word, u8 bits, u8 mode, u32 hz);
/* The other side has set the lines of the bus to @levels. */
void sim_i2c_lines(struct sim_panel *panel, struct sim_lines *lines, u64 now, u16 levels);
void sim_spi_lines(struct sim_panel *panel, struct sim_lines *lines, u64 now, u16 levels);

void sim_expander_reset(struct sim_panel *panel);
void sim_expander_take(struct sim_panel *panel, u64 now, u8 byte);
u8 sim_expander_give(struct sim_panel *panel);
/* Press just these keys. Returns whether that makes the expander's interrupt line fall. */
bool sim_set_keys(struct sim_panel *panel, u8 keys);

/* Returns NULL if there is none of that name. */
const struct sim_light_kind *sim_find_light_kind(const char *name);
void sim_light_chip_reset(struct sim_panel *panel);
/* Returns false if the chip has no such register. */
bool sim_light_chip_write(struct sim_panel *panel, u8 reg, u8 value);

#endif
