// SPDX-License-Identifier: GPL-2.0-only
/* The simulator must catch a pin that is a nanosecond early. No program is that fast. */

#include <kunit/test.h>

#include "../sim/panel.h"

#define START			1000000000ULL

static const struct {
	const char *rule;
	struct {
		u32 time;
		u16 levels;
	} edges[3];
} limits[] = {
	{ "RS or R/W setup time", { { 0, 0 }, { 10, SIM_RS }, { 70, SIM_RS | SIM_E } } },
	{ "E pulse width", { { 0, 0 }, { 10, SIM_E }, { 470, 0 } } },
	{ "E cycle time", { { 0, SIM_E }, { 500, 0 }, { 1200, SIM_E } } },
	{ "data setup time", { { 0, SIM_E }, { 500, SIM_E | 1 }, { 695, 1 } } },
	{ "data hold time", { { 0, SIM_E }, { 500, 0 }, { 520, 1 } } },
	{ "RS or R/W hold time", { { 0, SIM_E }, { 500, 0 }, { 520, SIM_RS } } },
};

static const char *play(struct sim_panel *panel, size_t limit, u32 early)
{
	*panel = (struct sim_panel) { .chip.clock_hz = 270000 };
	sim_power(&panel->chip, 0, true);

	for (int i = 0; i < 3; i++)
		sim_set_pins(panel, START + limits[limit].edges[i].time - (i == 2 ? early : 0),
			     limits[limit].edges[i].levels, U16_MAX);

	return panel->chip.first_breach ?: "none";
}

static void each_limit_is_exact(struct kunit *test)
{
	struct sim_panel *panel = kunit_kzalloc(test, sizeof(*panel), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, panel);
	for (size_t i = 0; i < ARRAY_SIZE(limits); i++) {
		KUNIT_EXPECT_STREQ(test, play(panel, i, 0), "none");
		KUNIT_EXPECT_STREQ(test, play(panel, i, 1), limits[i].rule);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(each_limit_is_exact),
	{ }
};

static struct kunit_suite suite = { .name = "lcd-sim-pins", .test_cases = cases };
kunit_test_suite(suite);
