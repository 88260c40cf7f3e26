// SPDX-License-Identifier: GPL-2.0-only
/* A whole module, which may have a second controller for its lower half. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "panel.h"

/* Move the lower controller's counters and breaches to the upper one, which the tests read. */
static void sim_collect(struct sim_controller *upper, struct sim_controller *lower)
{
	u64 *to = (u64 *)&upper->count, *from = (u64 *)&lower->count;
	u64 one_line_ns = max(upper->count.one_line_ns, lower->count.one_line_ns);

	lower->count.light_switches = 0;
	for (size_t i = 0; i < sizeof(upper->count) / sizeof(*to); i++)
		to[i] += from[i];
	upper->count.one_line_ns = one_line_ns;
	for (enum sim_rule rule = 0; rule < SIM_RULES; rule++)
		upper->breaches[rule] += lower->breaches[rule];

	memset(&lower->count, 0, sizeof(lower->count));
	memset(lower->breaches, 0, sizeof(lower->breaches));
}

static u16 sim_e2_as_e(u16 pins)
{
	return (pins & ~SIM_E) | (pins & SIM_E2 ? SIM_E : 0);
}

void sim_set_pins(struct sim_panel *panel, u64 now, u16 levels, u16 driven)
{
	sim_set_own_pins(panel, now, levels, driven);
	if (!panel->lower)
		return;

	sim_set_own_pins(panel->lower, now, sim_e2_as_e(levels), sim_e2_as_e(driven));
	sim_collect(&panel->chip, &panel->lower->chip);
}

void sim_view(struct sim_panel *panel, struct sim_view *view)
{
	struct sim_view lower;

	sim_look(&panel->chip, view);
	view->light = panel->light;
	view->light_ma = panel->light_ma;
	memcpy(view->colour, panel->colour, sizeof(view->colour));
	if (!panel->lower)
		return;

	sim_look(&panel->lower->chip, &lower);
	view->rows = 4;
	view->halves = true;
	memcpy(view->codes[2], lower.codes, 2 * sizeof(lower.codes[0]));
	memcpy(view->cgram + 64, lower.cgram, 64);
	if (lower.cursor || lower.blink) {
		view->cursor_row = lower.cursor_row + 2;
		view->cursor_column = lower.cursor_column;
	}

	/* Merge the flags so that a wrong state in either half shows. Two cursors give a 2. */
	view->cursor += lower.cursor;
	view->blink += lower.blink;
	view->display &= lower.display;
	view->two_lines &= lower.two_lines;
	view->increment &= lower.increment;
	view->tall |= lower.tall;
	view->shift |= lower.shift;
	view->shift_on_write |= lower.shift_on_write;
	view->half_byte |= lower.half_byte;
}
