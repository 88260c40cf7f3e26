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
#define SIM_LIGHT		BIT(11)
#define SIM_E2			BIT(12)
#define SIM_LINES		16

struct i2c_msg;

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

enum sim_expander { SIM_NO_EXPANDER, SIM_PCF8574, SIM_MCP23008 };

/**
 * struct sim_serial - what sits between an I2C bus and the controller
 * @expander: the chip of a backpack, if there is one
 * @pins: for each bit of its port, the pin that it is wired to
 * @inverted: the pins that a transistor inverts
 * @port: the state of that port
 * @registers: those of an MCP23008
 * @pointer: the one that the next byte is for
 * @control: the last control byte, or -1 if a control byte or a register number comes next
 */
struct sim_serial {
	enum sim_expander expander;
	u32 pins[8], inverted;
	u8 port, registers[11], pointer;
	int control;
};

/**
 * struct sim_leds - a PCA9633, which drives a backlight of several colours
 * @registers: its registers
 * @pointer: the one that the next byte is for
 * @awake: its oscillator, which is off at power-on, has been started
 */
struct sim_leds {
	u8 registers[13], pointer;
	bool awake;
};

/**
 * struct sim_panel - a module and what it is wired to
 * @lock: guards the rest
 * @chip: its controller
 * @glass: its glass
 * @pins: its parallel interface
 * @serial: its backpack or serial interface
 * @leds: the chip that drives its backlight, if it has one
 * @lower: the other half of a module with two controllers, or NULL. Its counters
 *	and breaches are moved here.
 * @upper: in the lower half, the upper one, whose fault countdowns both halves use
 * @harm_lower: faults written to the debugfs file "control" go to the lower half
 * @light: the level of its backlight
 * @dimmed: a backlight device sets that level, and not a pin
 * @just_powered: a backpack has yet to notice a power cycle
 * @stray_pulse: countdown of pulses on E; noise repeats the pulse that brings it to 0
 * @lost_pulse: countdown of pulses on E; the controller misses the one that brings it to 0
 * @cut: countdown of I2C bytes; the one that brings it to 0 is not acknowledged
 * @refuse_one_in: one I2C byte in this many, at random, is not acknowledged
 * @lose_one_in: one in this many is acknowledged, but never arrives
 * @random: chooses those bytes
 * @hang_ms: every I2C message takes this long, and then times out
 * @posted_gap_ns: if not 0, GPIO writes are posted, and land at least this far apart
 * @silent: nothing on I2C is acknowledged, and the dimmer fails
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
	struct sim_leds leds;
	struct sim_panel *lower, *upper;
	bool harm_lower;
	u8 light;
	bool dimmed;
	bool just_powered;
	u32 stray_pulse, lost_pulse, cut;
	u32 refuse_one_in, lose_one_in, random, hang_ms, posted_gap_ns;
	bool silent, gpio_fails, supply_fails, unbinds_in_suspend;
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

/* These need the lock. */
void sim_set_pins(struct sim_panel *panel, u64 now, u16 levels, u16 driven);
void sim_set_own_pins(struct sim_panel *panel, u64 now, u16 levels, u16 driven);
void sim_stray_pulse(struct sim_panel *panel, u64 now);
void sim_set_light(struct sim_panel *panel, u8 level);
void sim_set_supply(struct sim_panel *panel, u64 now, bool on);
void sim_view(struct sim_panel *panel, struct sim_view *view);

/* A message on I2C: its start, each byte that is written, and each that is read. */
void sim_i2c_start(struct sim_panel *panel);
void sim_i2c_take(struct sim_panel *panel, u64 now, u8 byte);
u8 sim_i2c_give(struct sim_panel *panel);
/* A whole message to the PCA9633. */
int sim_leds_play(struct sim_panel *panel, struct i2c_msg *message);
/* A word on SPI, at the time of its last bit. */
void sim_spi_take(struct sim_panel *panel, u64 now, u16 word, u8 bits, u8 mode, u32 hz);

#endif
