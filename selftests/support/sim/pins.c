// SPDX-License-Identifier: GPL-2.0-only
/* The parallel interface, held to the slowest figure in any of the datasheets. */

#include "panel.h"

#define T_CYCLE			1200
#define T_PULSE			460
#define T_ADDRESS_SETUP		60
#define T_DATA_SETUP		195
#define T_HOLD			20

void sim_set_light(struct sim_panel *panel, unsigned int pin, u8 level)
{
	u8 *light = pin == SIM_WHITE ? &panel->light : &panel->colour[pin - SIM_RED];

	panel->chip.count.light_switches += level != *light;
	*light = level;
}

static void sim_latch(struct sim_panel *panel, u64 now)
{
	u16 levels = panel->pins.levels;

	if (levels & SIM_RW)
		sim_end_read(&panel->chip, now, levels & SIM_RS);
	else
		sim_write(&panel->chip, now, levels & SIM_RS, levels & SIM_DATA);
}

/* Latch a spurious pulse on E. Take the worst case, in which the controller is ready for it. */
void sim_stray_pulse(struct sim_panel *panel, u64 now)
{
	panel->chip.ready = 0;
	sim_latch(panel, now);
}

static void sim_rise(struct sim_panel *panel, u64 now, u16 levels)
{
	struct sim_pins *pins = &panel->pins;

	sim_require(&panel->chip, now >= pins->select_changed + T_ADDRESS_SETUP, SIM_SELECT_SETUP);
	sim_require(&panel->chip, now >= pins->rose + T_CYCLE, SIM_CYCLE_TIME);
	pins->rose = now;
	if (levels & SIM_RW)
		pins->answer = sim_begin_read(&panel->chip, now, levels & SIM_RS);
}

static void sim_fall(struct sim_panel *panel, u64 now)
{
	struct sim_panel *faults = panel->upper ?: panel;
	struct sim_pins *pins = &panel->pins;

	sim_require(&panel->chip, now >= pins->rose + T_PULSE, SIM_PULSE_WIDTH);
	sim_require(&panel->chip, pins->levels & SIM_RW || now >= pins->data_changed + T_DATA_SETUP,
		    SIM_DATA_SETUP);
	pins->fell = now;
	panel->chip.count.pulses++;
	if (!sim_due(&faults->lost_pulse))
		sim_latch(panel, now);
	if (sim_due(&faults->stray_pulse))
		sim_stray_pulse(panel, now);
}

/* A data line that is not @driven is pulled up, and any other pin down. */
void sim_set_own_pins(struct sim_panel *panel, u64 now, u16 levels, u16 driven)
{
	u16 pulled_up = sim_pulled_up(panel);
	struct sim_pins *pins = &panel->pins;
	u16 changed;

	levels = (levels & driven) | (pulled_up & ~driven);
	changed = levels ^ pins->levels;

	if (!panel->dimmed)
		sim_set_light(panel, SIM_WHITE, !!(levels & SIM_LIGHT));
	/* Skip colours that stay dark: the benchmark counts time spent here as the driver's. */
	if ((levels | pins->levels) & SIM_COLOURS)
		for (unsigned int pin = SIM_RED; pin <= SIM_BLUE; pin++)
			sim_set_light(panel, pin, levels & BIT(pin) ? 255 : 0);

	if (!panel->chip.powered) {
		sim_require(&panel->chip, !(levels & driven & ~SIM_LIGHTS), SIM_ABOVE_SUPPLY);
		pins->levels = levels;
		return;
	}

	if (changed & pins->levels & SIM_E)
		sim_fall(panel, now);

	if (changed & (SIM_RS | SIM_RW)) {
		sim_require(&panel->chip, !(pins->levels & SIM_E) && now >= pins->fell + T_HOLD,
			    SIM_SELECT_HOLD);
		pins->select_changed = now;
	}
	if (changed & SIM_DATA) {
		sim_require(&panel->chip, now >= pins->fell + T_HOLD, SIM_DATA_HOLD);
		pins->data_changed = now;
	}

	if (changed & levels & SIM_E)
		sim_rise(panel, now, levels);

	sim_require(&panel->chip, !(levels & SIM_RW && levels & SIM_E && driven & SIM_DATA),
		    SIM_CONTENTION);
	pins->levels = levels;
}
