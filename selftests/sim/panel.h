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
#define SIM_LINES		16

struct device;

/**
 * struct sim_pins - the parallel interface
 * @levels: on the pins
 * @answer: what the controller drives during a read
 * @select_changed: when RS or R/W last did
 * @data_changed: when a data line last did
 * @rose: when E last did
 * @fell: when E last did
 */
struct sim_pins {
	u16 levels;
	u8 answer;
	u64 select_changed, data_changed, rose, fell;
};

/**
 * struct sim_panel - a module and what it is wired to
 * @lock: guards the rest
 * @chip: its controller
 * @glass: its glass
 * @pins: its parallel interface
 * @light: the level of its backlight
 * @dimmed: a backlight device sets that level, and not a pin
 * @just_powered: a backpack has yet to notice a power cycle
 * @stray_pulse: noise repeats the pulse on E that is this many from now
 * @lost_pulse: the controller misses the pulse that is this many from now
 * @cut: the I2C byte that is this many from now is not acknowledged
 * @refuse_one_in: one I2C byte in this many, at random, is not acknowledged
 * @lose_one_in: one in this many is acknowledged, but never arrives
 * @random: chooses those bytes
 * @hang_ms: every I2C message takes this long, and then times out
 * @posted_gap_ns: if not 0, GPIO writes are posted, and land at least this far apart
 * @silent: nothing on I2C is acknowledged, and the dimmer fails
 * @gpio_fails: every call to the GPIO chip fails, and changes no pin
 * @supply_fails: the regulator cannot be switched
 */
struct sim_panel {
	spinlock_t lock; /* see above */
	struct sim_controller chip;
	struct sim_glass glass;
	struct sim_pins pins;
	u8 light;
	bool dimmed;
	bool just_powered;
	u32 stray_pulse, lost_pulse, cut;
	u32 refuse_one_in, lose_one_in, random, hang_ms, posted_gap_ns;
	bool silent, gpio_fails, supply_fails;
};

/* Whether a fault that was set for so many events from now is due. */
static inline bool sim_due(u32 *countdown)
{
	return *countdown && !--*countdown;
}

/* These need the lock. */
void sim_set_pins(struct sim_panel *panel, u64 now, u16 levels, u16 driven);
void sim_stray_pulse(struct sim_panel *panel, u64 now);
void sim_set_light(struct sim_panel *panel, u8 level);
void sim_set_supply(struct sim_panel *panel, bool on);

void sim_view(struct sim_panel *panel, struct sim_view *view);

int sim_add_gpio(struct device *dev, struct sim_panel *panel);
int sim_add_i2c(struct device *dev, struct sim_panel *panel);
int sim_add_power(struct device *dev, struct sim_panel *panel);
int sim_add_debugfs(struct device *dev, struct sim_panel *panel);

#endif
