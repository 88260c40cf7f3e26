// SPDX-License-Identifier: GPL-2.0-only
/* The parallel interface, held to the slowest figure in any of the datasheets. */

#include "panel.h"

#define T_CYCLE			1200
#define T_PULSE			460
#define T_ADDRESS_SETUP		60
#define T_DATA_SETUP		195
#define T_HOLD			20

static void sim_require(struct sim_panel *panel, bool kept, const char *rule)
{
	if (!kept)
		sim_breach(&panel->chip, rule);
}

void sim_set_light(struct sim_panel *panel, u8 level)
{
	panel->chip.count.light_switches += level != panel->light;
	panel->light = level;
}

static void sim_latch(struct sim_panel *panel, u64 now)
{
	u16 levels = panel->pins.levels;

	if (levels & SIM_RW)
		sim_end_read(&panel->chip, now, levels & SIM_RS);
	else
		sim_write(&panel->chip, now, levels & SIM_RS, levels & SIM_DATA);
}

/* At its worst, noise finds the controller ready. */
void sim_stray_pulse(struct sim_panel *panel, u64 now)
{
	panel->chip.ready = 0;
	sim_latch(panel, now);
}

static void sim_rise(struct sim_panel *panel, u64 now, u16 levels)
{
	struct sim_pins *pins = &panel->pins;

	sim_require(panel, now >= pins->select_changed + T_ADDRESS_SETUP, "RS or R/W setup time");
	sim_require(panel, now >= pins->rose + T_CYCLE, "E cycle time");
	pins->rose = now;
	if (levels & SIM_RW)
		pins->answer = sim_begin_read(&panel->chip, now, levels & SIM_RS);
}

static void sim_fall(struct sim_panel *panel, u64 now)
{
	struct sim_pins *pins = &panel->pins;

	sim_require(panel, now >= pins->rose + T_PULSE, "E pulse width");
	sim_require(panel, pins->levels & SIM_RW || now >= pins->data_changed + T_DATA_SETUP,
		    "data setup time");
	pins->fell = now;
	panel->chip.count.pulses++;
	if (!sim_due(&panel->lost_pulse))
		sim_latch(panel, now);
	if (sim_due(&panel->stray_pulse))
		sim_stray_pulse(panel, now);
}

/* A data line that is not @driven is pulled up, and any other pin down. */
void sim_set_pins(struct sim_panel *panel, u64 now, u16 levels, u16 driven)
{
	struct sim_pins *pins = &panel->pins;
	u16 changed;

	levels = (levels & driven) | (SIM_DATA & ~driven);
	changed = levels ^ pins->levels;

	if (!panel->dimmed)
		sim_set_light(panel, !!(levels & SIM_LIGHT));

	if (!panel->chip.powered) {
		sim_require(panel, !(levels & driven & ~SIM_LIGHT), "an input above the supply");
		pins->levels = levels;
		return;
	}

	if (changed & pins->levels & SIM_E)
		sim_fall(panel, now);

	if (changed & (SIM_RS | SIM_RW)) {
		sim_require(panel, !(pins->levels & SIM_E) && now >= pins->fell + T_HOLD,
			    "RS or R/W hold time");
		pins->select_changed = now;
	}
	if (changed & SIM_DATA) {
		sim_require(panel, now >= pins->fell + T_HOLD, "data hold time");
		pins->data_changed = now;
	}

	if (changed & levels & SIM_E)
		sim_rise(panel, now, levels);

	sim_require(panel, !(levels & SIM_RW && levels & SIM_E && driven & SIM_DATA),
		    "both sides drive a data line");
	pins->levels = levels;
}
