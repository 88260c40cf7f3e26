// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "../core/schedule.h"

#define MS(n)		((n) * 1000000LL)
#define PERIOD		8000

struct fixture {
	struct wh_terminal terminal;
	struct wh_parser parser;
	struct wh_schedule schedule;
	struct wh_update update;
};

static void write_at(struct fixture *f, int ms, const char *text)
{
	wh_parse(&f->parser, &f->terminal, text, strlen(text));
	wh_schedule_request(&f->schedule, &f->terminal.shared, MS(ms));
}

static bool begin_at(struct fixture *f, int ms)
{
	return wh_schedule_decide(&f->schedule, &f->terminal, MS(ms), &f->update);
}

static void end_at(struct fixture *f, int ms, int err)
{
	wh_schedule_complete(&f->schedule, &f->terminal.shared, MS(ms), &f->update, err, KTIME_MAX);
}

/* Write @text, if any, and expect an update that lasts from @start to @end. */
static void update(struct kunit *test, const char *text, int start, int end, int err)
{
	if (text)
		write_at(test->priv, start, text);
	KUNIT_ASSERT_TRUE(test, begin_at(test->priv, start));
	end_at(test->priv, end, err);
}

static void expect_next(struct kunit *test, int ms)
{
	KUNIT_EXPECT_EQ(test, wh_schedule_next(&((struct fixture *)test->priv)->schedule), MS(ms));
}

static int start_idle(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	wh_terminal_init(&f->terminal, &(struct wh_geometry) { 16, 4, 16 }, wh_rom_find("a00"));
	wh_screen_take_events(&f->terminal.shared);
	wh_schedule_init(&f->schedule, PERIOD, 0);
	test->priv = f;

	return 0;
}

static void writes_do_not_put_off_the_refresh(struct kunit *test)
{
	struct fixture *f = test->priv;

	update(test, "a", 100, 101, 0);
	KUNIT_EXPECT_EQ(test, f->update.refresh, false);
	KUNIT_EXPECT_EQ(test, begin_at(f, PERIOD - 1), false);
	update(test, NULL, PERIOD, PERIOD + 5, 0);
	KUNIT_EXPECT_EQ(test, f->update.refresh, true);
	expect_next(test, 2 * PERIOD + 5);
}

static void setting_the_period_does_not_put_off_the_refresh(struct kunit *test)
{
	struct fixture *f = test->priv;

	wh_schedule_set_period(&f->schedule, PERIOD);
	expect_next(test, PERIOD);
	update(test, NULL, PERIOD, PERIOD + 5, 0);
	wh_schedule_set_period(&f->schedule, 0);
	wh_schedule_set_period(&f->schedule, 3000);
	expect_next(test, PERIOD + 5 + 3000);
}

static void a_reset_is_one_refresh(struct kunit *test)
{
	struct fixture *f = test->priv;

	update(test, "\e[LI", 0, 5, 0);
	KUNIT_EXPECT_EQ(test, f->update.refresh, true);
	update(test, "a", 6, 7, 0);
	KUNIT_EXPECT_EQ(test, f->update.refresh, false);
}

static void a_write_during_an_update_gets_the_next(struct kunit *test)
{
	struct fixture *f = test->priv;

	write_at(f, 0, "a");
	begin_at(f, 0);
	write_at(f, 1, "b");
	end_at(f, 2, 0);
	KUNIT_EXPECT_EQ(test, f->schedule.drawn, 1);
	expect_next(test, 0);
}

static void a_failure_completes_all_requests_and_is_retried(struct kunit *test)
{
	struct fixture *f = test->priv;

	write_at(f, 0, "a");
	begin_at(f, 0);
	write_at(f, 1, "b");
	end_at(f, 500, -1);
	KUNIT_EXPECT_EQ(test, f->schedule.drawn, 2);
	expect_next(test, 1500);
	update(test, NULL, 1500, 1600, 0);
	expect_next(test, 1600 + PERIOD);
}

static void a_change_postponed_during_the_last_retry_is_drawn(struct kunit *test)
{
	struct fixture *f = test->priv;

	update(test, "a", 0, 1, -1);
	begin_at(f, 1001);
	f->schedule.postponed = true;
	end_at(f, 1002, 0);
	update(test, NULL, 1002, 1003, 0);
	expect_next(test, 1002 + PERIOD);
}

static void a_period_of_zero_stops_retries_too(struct kunit *test)
{
	struct fixture *f = test->priv;

	wh_schedule_set_period(&f->schedule, 0);
	update(test, "a", 0, 1, -1);
	KUNIT_EXPECT_EQ(test, wh_schedule_next(&f->schedule), KTIME_MAX);
}

static void blanks_wait_for_the_bus_time_of_four_rows(struct kunit *test)
{
	struct fixture *f = test->priv;

	update(test, "old\f", 0, 5, 0);
	expect_next(test, 25);
	for (int row = 1; row <= 5; row++)
		update(test, "\e[B", 5 * row, 5 * row + 4, 0);
	expect_next(test, 25 + 4 * 4);
	update(test, NULL, 41, 42, 0);
	KUNIT_EXPECT_EQ(test, f->terminal.shared.cells[0][0], ' ');
	KUNIT_EXPECT_EQ(test, f->schedule.drawn, 7);
}

static void blanks_wait_while_the_worker_keeps_a_writer_waiting(struct kunit *test)
{
	struct fixture *f = test->priv;

	update(test, "old\f", 0, 5, 0);
	write_at(f, 6, "\e[B");
	update(test, NULL, 106, 108, 0);
	KUNIT_EXPECT_EQ(test, f->terminal.shared.cells[0][0], WH_CELL_DEFERRED);
	expect_next(test, 25 + 102);
}

static void blanks_cause_no_update_of_a_failing_panel(struct kunit *test)
{
	update(test, "old\f", 0, 5, -1);
	KUNIT_EXPECT_EQ(test, begin_at(test->priv, 25), false);
	expect_next(test, 1005);
}

static void half_characters_cannot_hold_their_timer(struct kunit *test)
{
	update(test, "\xdf", 0, 1, 0);
	update(test, "\xdf", 8, 9, 0);
	expect_next(test, 10);
}

static void a_flash_lights_a_dark_panel_for_4_s(struct kunit *test)
{
	struct fixture *f = test->priv;

	update(test, "\e[L-\e[L*", 0, 1, 0);
	KUNIT_EXPECT_EQ(test, f->update.lit, true);
	expect_next(test, 4000);
	update(test, NULL, 4000, 4001, 0);
	KUNIT_EXPECT_EQ(test, f->update.lit, false);
}

static void a_failed_backlight_is_retried(struct kunit *test)
{
	struct fixture *f = test->priv;

	write_at(f, 0, "a");
	begin_at(f, 0);
	wh_schedule_complete(&f->schedule, &f->terminal.shared, MS(1), &f->update, 0, MS(900));
	expect_next(test, 900);
	update(test, NULL, 900, 901, 0);
	expect_next(test, PERIOD);
}

static void no_timer_fires_after_the_end(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->schedule.ended = true;
	KUNIT_EXPECT_EQ(test, begin_at(f, PERIOD), false);
	KUNIT_EXPECT_EQ(test, wh_schedule_next(&f->schedule), KTIME_MAX);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(writes_do_not_put_off_the_refresh),
	KUNIT_CASE(setting_the_period_does_not_put_off_the_refresh),
	KUNIT_CASE(a_reset_is_one_refresh),
	KUNIT_CASE(a_write_during_an_update_gets_the_next),
	KUNIT_CASE(a_failure_completes_all_requests_and_is_retried),
	KUNIT_CASE(a_change_postponed_during_the_last_retry_is_drawn),
	KUNIT_CASE(a_period_of_zero_stops_retries_too),
	KUNIT_CASE(blanks_wait_for_the_bus_time_of_four_rows),
	KUNIT_CASE(blanks_wait_while_the_worker_keeps_a_writer_waiting),
	KUNIT_CASE(blanks_cause_no_update_of_a_failing_panel),
	KUNIT_CASE(half_characters_cannot_hold_their_timer),
	KUNIT_CASE(a_flash_lights_a_dark_panel_for_4_s),
	KUNIT_CASE(a_failed_backlight_is_retried),
	KUNIT_CASE(no_timer_fires_after_the_end),
	{ }
};

static struct kunit_suite suite = {
	.name = "winstar-lcd-schedule",
	.init = start_idle,
	.test_cases = cases,
};

kunit_test_suite(suite);
