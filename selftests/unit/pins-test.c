// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulator must catch an edge that is one nanosecond early. A program in the guest cannot time
 * edges so finely, so this calls the model directly.
 */

#include <kunit/test.h>

#include "../support/sim/panel.h"

#define START			1000000000ULL

static const struct {
	enum sim_rule rule;
	struct {
		u32 time;
		u16 levels;
	} edges[3];
} limits[] = {
	{ SIM_SELECT_SETUP, { { 0, 0 }, { 10, SIM_RS }, { 70, SIM_RS | SIM_E } } },
	{ SIM_PULSE_WIDTH, { { 0, 0 }, { 10, SIM_E }, { 470, 0 } } },
	{ SIM_CYCLE_TIME, { { 0, SIM_E }, { 500, 0 }, { 1200, SIM_E } } },
	{ SIM_DATA_SETUP, { { 0, SIM_E }, { 500, SIM_E | 1 }, { 695, 1 } } },
	{ SIM_DATA_HOLD, { { 0, SIM_E }, { 500, 0 }, { 520, 1 } } },
	{ SIM_SELECT_HOLD, { { 0, SIM_E }, { 500, 0 }, { 520, SIM_RS } } },
};

static unsigned int play(struct sim_panel *panel, size_t limit, u32 early)
{
	*panel = (struct sim_panel) { };
	sim_init(&panel->chip, sim_find_kind("hd44780"), false);
	sim_power(&panel->chip, 0, true);

	for (int i = 0; i < 3; i++)
		sim_set_pins(panel, START + limits[limit].edges[i].time - (i == 2 ? early : 0),
			     limits[limit].edges[i].levels, U16_MAX);

	return sim_breaches(&panel->chip);
}

static void each_limit_is_exact(struct kunit *test)
{
	struct sim_panel *panel = kunit_kzalloc(test, sizeof(*panel), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, panel);
	for (size_t i = 0; i < ARRAY_SIZE(limits); i++) {
		KUNIT_EXPECT_EQ(test, play(panel, i, 0), 0);
		KUNIT_EXPECT_EQ(test, play(panel, i, 1), 1);
		KUNIT_EXPECT_EQ(test, panel->chip.breaches[limits[i].rule], 1);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(each_limit_is_exact),
	{ }
};

static struct kunit_suite suite = { .name = "lcd-sim-pins", .test_cases = cases };
kunit_test_suite(suite);
