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
	SIM_FRAMING,		/* a bad control byte, a read or DL = 0 on an RW1063 */
	SIM_SELECT_SETUP,	/* RS or R/W changed too close to the rise of E */
	SIM_SELECT_HOLD,	/* RS or R/W changed before E had fallen */
	SIM_DATA_SETUP,
	SIM_DATA_HOLD,
	SIM_DATA_DELAY,		/* the data lines were sampled too soon after E rose */
	SIM_PULSE_WIDTH,
	SIM_CYCLE_TIME,
	SIM_CONTENTION,		/* both sides drove a data line */
	SIM_ABOVE_SUPPLY,	/* an input was high while the supply was off */
	SIM_ATOMIC,		/* the bus was driven with interrupts or preemption off */
	SIM_RULES
};

extern const char *const sim_rule_names[SIM_RULES];

/**
 * struct sim_counters - what has happened to a panel
 * @bytes: instructions and data that the controller took
 * @pulses: pulses on E
 * @reads: those with R/W high
 * @clears: Clear Display instructions
 * @display_offs: times that the display was switched off
 * @changes: writes that gave a cell another code
 * @morphs: writes that changed a glyph while a cell showed it
 * @one_line_ns: the longest excursion from two-line mode
 * @light_switches: changes of the backlight
 * @inputs: times that a GPIO line was made an input
 * @wire_bytes: bytes on I2C, addresses included
 * @wire_ns: the time that they took
 * @hold_ns: the longest I2C message
 * @failures: I2C messages and GPIO calls that were made to fail
 */
struct sim_counters {
	u64 bytes, pulses, reads, clears, display_offs, changes, morphs, one_line_ns;
	u64 light_switches, inputs, wire_bytes, wire_ns, hold_ns, failures;
};

/* The registers that the internal reset sets. */
struct sim_registers {
	u8 counter, data, shift, high_nibble;
	bool in_cgram, increment, shift_on_write, display, cursor, blink;
	bool eight_bits, two_lines, tall, half_byte, spoiled;
	bool had_function_set, had_clear;
};

/* An HD44780U or an RW1063. Times are in nanoseconds, on the caller's clock. */
struct sim_controller {
	bool rw1063;
	bool powered;
	u32 clock_hz;
	struct sim_registers is;
	u8 ddram[128];
	u8 cgram[64];
	u64 flag_falls;
	u64 ready;
	u64 may_poll;
	u64 one_line_since;
	struct sim_counters count;
	u32 breaches[SIM_RULES];
};

void sim_require(struct sim_controller *chip, bool kept, enum sim_rule rule);
unsigned int sim_breaches(const struct sim_controller *chip);
void sim_power(struct sim_controller *chip, u64 now, bool on);

/* A whole byte, taken even if the controller is busy. */
void sim_execute(struct sim_controller *chip, u64 now, bool rs, u8 byte);
/* What is on DB7-DB0 as E falls with R/W low, or a byte from I2C. */
void sim_write(struct sim_controller *chip, u64 now, bool rs, u8 lines);
/* A byte of an I2C message. @control is the last result, and -1 at the start. */
int sim_take_i2c(struct sim_controller *chip, u64 now, int control, u8 byte);
/* What the controller puts on DB7-DB0 as E rises with R/W high, and the fall. */
u8 sim_begin_read(struct sim_controller *chip, u64 now, bool rs);
void sim_end_read(struct sim_controller *chip, u64 now, bool rs);

void sim_look(const struct sim_controller *chip, const struct sim_glass *glass,
	      struct sim_view *view);

#endif
