/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_SIM_CONTROLLER_H
#define LCD_SIM_CONTROLLER_H

#include <linux/types.h>

#include "view.h"

/**
 * struct sim_glass - how a module wires its glass to the controller
 * @rows: height
 * @columns: width
 * @fold: the segment at which the third and fourth rows start
 * @split: if not 0, the column at which the only row moves to the second line
 */
struct sim_glass {
	u32 rows, columns, fold, split;
};

/* The rules that a driver can break. sim_rule_names has the names that tests use. */
enum sim_rule {
	SIM_BUSY,		/* an access while the controller was busy */
	SIM_EARLY_POLL,		/* the busy flag was read too soon after a write */
	SIM_ADDRESS,		/* data for an address outside display RAM */
	SIM_FRAMING,		/* a bad control byte or word, a read, or DL = 0 on a serial link */
	SIM_SELECT_SETUP,	/* RS or R/W changed too close to the rise of E */
	SIM_SELECT_HOLD,	/* RS or R/W changed before E had fallen */
	SIM_DATA_SETUP,
	SIM_DATA_HOLD,
	SIM_DATA_DELAY,		/* the data lines were sampled too soon after E rose */
	SIM_PULSE_WIDTH,
	SIM_CYCLE_TIME,
	SIM_CONTENTION,		/* both sides drove a data line */
	SIM_ABOVE_SUPPLY,	/* an input was high while the supply was off */
	SIM_SETTLING,		/* an access while the chip's own supply was still rising */
	SIM_FUNCTION,		/* a Function Set or a test instruction that a WS0010 forbids */
	SIM_OVERDRIVE,		/* too high a voltage for the glass or for the booster */
	SIM_SPI_CLOCK,		/* the wrong mode, or too fast a clock */
	SIM_ATOMIC,		/* the bus was driven with interrupts or preemption off */
	SIM_RULES
};

extern const char *const sim_rule_names[SIM_RULES];

/**
 * struct sim_counters - what has happened to a panel
 * @bytes: instructions and data that the controller took
 * @pulses: pulses on E
 * @reads: pulses on E with R/W high
 * @clears: Clear Display instructions
 * @display_offs: times that the display was switched off
 * @changes: writes that gave a cell another code
 * @morphs: writes that changed a glyph while a cell showed it
 * @one_line_ns: the longest stay in one-line mode between two periods of two-line mode
 * @light_switches: changes of the backlight
 * @inputs: times that a GPIO line was made an input
 * @wire_bytes: bytes on I2C, addresses included
 * @wire_ns: the time that they took
 * @first_ns: when the first of them started
 * @hold_ns: the longest I2C message
 * @failures: I2C messages and GPIO calls that were made to fail
 */
struct sim_counters {
	u64 bytes, pulses, reads, clears, display_offs, changes, morphs, one_line_ns;
	u64 light_switches, inputs, wire_bytes, wire_ns, first_ns, hold_ns, failures;
};

/* The registers that the internal reset sets. */
struct sim_registers {
	u8 counter, data, shift, high_nibble;
	bool in_cgram, increment, shift_on_write, display, cursor, blink;
	bool eight_bits, two_lines, tall, half_byte, spoiled;
	bool had_function_set, had_clear;
	/* WS0010 only. */
	u8 zeros, font;
	bool narrow, function_locked, address_unknown, graphics, converter_off;
	/* ST7032 only. */
	u8 contrast, ratio;
	bool extension, booster, follower, on_icons;
};

struct sim_controller;

/**
 * struct sim_kind - what sets one kind of controller apart; times are in ns
 * @name: as in the property "controller"
 * @slowest_hz: its clock, unless a test sets another
 * @rated_hz: the clock for which the next three are given
 * @instruction: the time of an ordinary instruction
 * @ram_access: of a read or a write of RAM
 * @homing: of Return Home and Clear
 * @clear: the least time of Clear, at any clock
 * @first_clear: the same for the first one
 * @first_function_set: the least time of the first Function Set
 * @power_on: from the supply to the first access
 * @spi_bits: the length of a word on SPI
 * @spi_hz: its fastest SPI clock
 * @spi_setup: from a change of the data to a rise of that clock
 * @spi_hold: from the last edge of that clock to the end of chip select
 * @no_pull_ups: DB0-DB3 read as low when they are not wired
 * @reset: optional, set the registers that differ from an HD44780's after power-on
 * @pulse: optional, called first for each write pulse; returns true if it consumed the pulse
 * @execute: optional, execute a byte; returns false to leave it to the common HD44780 code
 * @is_lit: optional, whether the glass is driven at all
 */
struct sim_kind {
	const char *name;
	u32 slowest_hz, rated_hz;
	u64 instruction, ram_access, homing, clear, first_clear, first_function_set, power_on;
	u32 spi_bits, spi_hz, spi_setup, spi_hold;
	bool no_pull_ups;
	void (*reset)(struct sim_registers *is);
	bool (*pulse)(struct sim_controller *chip, bool rs, u8 lines);
	bool (*execute)(struct sim_controller *chip, u64 now, bool rs, u8 byte);
	bool (*is_lit)(const struct sim_controller *chip);
};

/* Returns NULL if there is none of that name. */
const struct sim_kind *sim_find_kind(const char *name);

/* A controller. Times are in nanoseconds, on the caller's clock. */
struct sim_controller {
	const struct sim_kind *kind;
	struct sim_glass glass;
	bool serial;
	u32 supply_mv;
	bool powered;
	u32 clock_hz;
	struct sim_registers is;
	u8 ddram[128];
	u8 cgram[64];
	u64 flag_falls;
	u64 ready;
	u64 may_poll;
	u64 settled;
	u64 one_line_since;
	struct sim_counters count;
	u32 breaches[SIM_RULES];
};

void sim_require(struct sim_controller *chip, bool kept, enum sim_rule rule);
unsigned int sim_breaches(const struct sim_controller *chip);
/* Make a controller at its slowest clock, with its power off. */
void sim_init(struct sim_controller *chip, const struct sim_kind *kind, bool serial);
void sim_power(struct sim_controller *chip, u64 now, bool on);

/* Execute a whole byte, even if the controller is busy. */
void sim_execute(struct sim_controller *chip, u64 now, bool rs, u8 byte);
/* A write: @lines is DB7-DB0 as E falls with R/W low, or a byte from a serial bus. */
void sim_write(struct sim_controller *chip, u64 now, bool rs, u8 lines);
/* A read, with R/W high: begin as E rises, which returns DB7-DB0, and end as E falls. */
u8 sim_begin_read(struct sim_controller *chip, u64 now, bool rs);
void sim_end_read(struct sim_controller *chip, u64 now, bool rs);

void sim_look(const struct sim_controller *chip, struct sim_view *view);

#endif
