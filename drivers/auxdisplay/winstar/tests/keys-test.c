// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "../keys/decode.h"

#define MS(n)		((n) * 1000000LL)
#define ONE		BIT(0)
#define TWO		BIT(1)

/* The readings of a knob's contacts, in clockwise order. */
static const u16 cycle[WH_KNOB_PHASES] = { 0, ONE, ONE | TWO, TWO };

/* Contacts with a settling time of 10 ms, whose first @reading was at 0 ms. */
static struct wh_debouncer settled_at(u16 reading)
{
	struct wh_debouncer debouncer = { .settle_ns = MS(10) };

	wh_debounce(&debouncer, reading, 0, 0);

	return debouncer;
}

static void a_press_counts_once_it_has_settled(struct kunit *test)
{
	struct wh_debouncer debouncer = settled_at(0);

	KUNIT_EXPECT_EQ(test, wh_debounce(&debouncer, ONE, 0, MS(1)), MS(11));
	KUNIT_EXPECT_EQ(test, wh_debounce(&debouncer, ONE, 0, MS(11) - 1), MS(11));
	KUNIT_EXPECT_EQ(test, debouncer.down, 0);
	KUNIT_EXPECT_EQ(test, wh_debounce(&debouncer, ONE, 0, MS(11)), KTIME_MAX);
	KUNIT_EXPECT_EQ(test, debouncer.down, ONE);
}

static void a_glitch_is_no_press_and_needs_no_timer(struct kunit *test)
{
	struct wh_debouncer debouncer = settled_at(0);

	wh_debounce(&debouncer, ONE, 0, MS(1));
	KUNIT_EXPECT_EQ(test, wh_debounce(&debouncer, 0, 0, MS(20)), KTIME_MAX);
	KUNIT_EXPECT_EQ(test, debouncer.down, 0);
}

/* The first contact reads as closed each time, and only its edges show that it chatters. */
static void chatter_holds_up_no_other_contact(struct kunit *test)
{
	struct wh_debouncer debouncer = settled_at(0);

	for (int ms = 1; ms <= 13; ms += 3)
		wh_debounce(&debouncer, ONE | TWO, ONE, MS(ms));
	KUNIT_EXPECT_EQ(test, debouncer.down, TWO);
}

static void a_contact_that_starts_closed_must_open_first(struct kunit *test)
{
	struct wh_debouncer debouncer = settled_at(ONE);

	KUNIT_EXPECT_EQ(test, debouncer.down, 0);
	wh_debounce(&debouncer, 0, 0, MS(1));
	wh_debounce(&debouncer, ONE, 0, MS(2));
	wh_debounce(&debouncer, ONE, 0, MS(20));
	KUNIT_EXPECT_EQ(test, debouncer.down, 0);

	wh_debounce(&debouncer, 0, 0, MS(30));
	wh_debounce(&debouncer, 0, 0, MS(40));
	wh_debounce(&debouncer, ONE, 0, MS(50));
	wh_debounce(&debouncer, ONE, 0, MS(60));
	KUNIT_EXPECT_EQ(test, debouncer.down, ONE);
}

/* Sum the steps for readings of these phases, counted from @rest. A reading "!" has failed. */
static int turn(unsigned int clicks, unsigned int rest, const char *phases)
{
	struct wh_knob knob = { .clicks = clicks };
	struct wh_debouncer debouncer = { };
	int steps = 0;

	for (; *phases; phases++) {
		unsigned int phase = (rest + *phases - '0') % WH_KNOB_PHASES;

		if (*phases == '!')
			wh_debouncer_forget(&debouncer);
		else
			wh_debounce(&debouncer, cycle[phase], 0, 0);
		steps += wh_knob_step(&knob, &debouncer);
	}

	return steps;
}

static void a_knob_counts_from_any_rest(struct kunit *test)
{
	static const struct {
		u8 clicks;
		const char *phases;
		int steps;
	} turns[] = {
		{ 1, "01230", 1 },	{ 1, "03210", -1 },	{ 1, "0123", 0 },
		{ 1, "01210", 0 },	{ 1, "0101232303", 1 },	{ 1, "0130", 1 },
		{ 2, "012", 1 },	{ 2, "01230", 2 },	{ 2, "032", -1 },
		{ 2, "010", 0 },	{ 2, "0121212", 1 },	{ 4, "01", 1 },
		{ 4, "03210", -4 },	{ 4, "02", 0 },	{ 4, "0!1", 0 },
		{ 1, "0!1230", 1 },	{ 1, "0!12303210", 0 },
	};

	for (unsigned int rest = 0; rest < WH_KNOB_PHASES; rest++)
		for (size_t i = 0; i < ARRAY_SIZE(turns); i++)
			KUNIT_EXPECT_EQ_MSG(test, turn(turns[i].clicks, rest, turns[i].phases),
					    turns[i].steps, "in row %zu, from %u\n", i, rest);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_press_counts_once_it_has_settled),
	KUNIT_CASE(a_glitch_is_no_press_and_needs_no_timer),
	KUNIT_CASE(chatter_holds_up_no_other_contact),
	KUNIT_CASE(a_contact_that_starts_closed_must_open_first),
	KUNIT_CASE(a_knob_counts_from_any_rest),
	{ }
};

static struct kunit_suite suite = {
	.name = "winstar-lcd-keys",
	.test_cases = cases,
};

kunit_test_suite(suite);
