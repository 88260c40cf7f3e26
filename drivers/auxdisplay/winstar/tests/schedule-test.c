// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "../core/schedule.h"

#define MS(n)		((n) * 1000000LL)
#define PERIOD		8000
/* A write with no event, and no write. */
#define TEXT		0
#define NO_WRITE	(-1)

struct fixture {
	struct wh_schedule schedule;
	struct wh_update update;
	unsigned int due;
};

static void write_at(struct fixture *f, int ms, unsigned int events)
{
	wh_schedule_request(&f->schedule, events, MS(ms));
}

static bool begin_at(struct fixture *f, int ms)
{
	f->due = wh_schedule_expire(&f->schedule, MS(ms));

	return wh_schedule_decide(&f->schedule, f->due, MS(ms), &f->update);
}

static void end_at(struct fixture *f, int ms, int err)
{
	wh_schedule_complete(&f->schedule, MS(ms), &f->update, err, KTIME_MAX);
}

/* Write with those @events, or not at all, and expect an update that lasts from @start to @end. */
static void update(struct kunit *test, int events, int start, int end, int err)
{
	if (events != NO_WRITE)
		write_at(test->priv, start, events);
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
	wh_schedule_init(&f->schedule, PERIOD, 0);
	test->priv = f;

	return 0;
}

static void writes_do_not_put_off_the_refresh(struct kunit *test)
{
	struct fixture *f = test->priv;

	update(test, TEXT, 100, 101, 0);
	KUNIT_EXPECT_EQ(test, f->update.refresh, false);
	KUNIT_EXPECT_EQ(test, begin_at(f, PERIOD - 1), false);
	update(test, NO_WRITE, PERIOD, PERIOD + 5, 0);
	KUNIT_EXPECT_EQ(test, f->update.refresh, true);
	expect_next(test, 2 * PERIOD + 5);
}

static void setting_the_period_does_not_put_off_the_refresh(struct kunit *test)
{
	struct fixture *f = test->priv;

	wh_schedule_set_period(&f->schedule, PERIOD);
	expect_next(test, PERIOD);
	update(test, NO_WRITE, PERIOD, PERIOD + 5, 0);
	wh_schedule_set_period(&f->schedule, 0);
	wh_schedule_set_period(&f->schedule, 3000);
	expect_next(test, PERIOD + 5 + 3000);
}

static void a_reset_is_one_refresh(struct kunit *test)
{
	struct fixture *f = test->priv;

	update(test, WH_EVENT_RESET, 0, 5, 0);
	KUNIT_EXPECT_EQ(test, f->update.refresh, true);
	update(test, TEXT, 6, 7, 0);
	KUNIT_EXPECT_EQ(test, f->update.refresh, false);
}

static void a_write_during_an_update_gets_the_next(struct kunit *test)
{
	struct fixture *f = test->priv;

	write_at(f, 0, TEXT);
	begin_at(f, 0);
	write_at(f, 1, TEXT);
	end_at(f, 2, 0);
	KUNIT_EXPECT_EQ(test, f->schedule.drawn, 1);
	expect_next(test, 0);
}

static void a_failure_completes_all_requests_and_is_retried(struct kunit *test)
{
	struct fixture *f = test->priv;

	write_at(f, 0, TEXT);
	begin_at(f, 0);
	write_at(f, 1, TEXT);
	end_at(f, 500, -1);
	KUNIT_EXPECT_EQ(test, f->schedule.drawn, 2);
	expect_next(test, 1500);
	update(test, NO_WRITE, 1500, 1600, 0);
	expect_next(test, 1600 + PERIOD);
}

static void a_change_postponed_during_the_last_retry_is_drawn(struct kunit *test)
{
	struct fixture *f = test->priv;

	update(test, TEXT, 0, 1, -1);
	begin_at(f, 1001);
	wh_schedule_postpone(&f->schedule, TEXT, MS(1001));
	end_at(f, 1002, 0);
	update(test, NO_WRITE, 1002, 1003, 0);
	expect_next(test, 1002 + PERIOD);
}

static void a_period_of_zero_stops_retries_too(struct kunit *test)
{
	struct fixture *f = test->priv;

	wh_schedule_set_period(&f->schedule, 0);
	update(test, TEXT, 0, 1, -1);
	KUNIT_EXPECT_EQ(test, wh_schedule_next(&f->schedule), KTIME_MAX);
}

static void blanks_wait_for_the_bus_time_of_four_rows(struct kunit *test)
{
	struct fixture *f = test->priv;

	update(test, WH_EVENT_CLEAR, 0, 5, 0);
	expect_next(test, 25);
	for (int row = 1; row <= 5; row++)
		update(test, TEXT, 5 * row, 5 * row + 4, 0);
	expect_next(test, 25 + 4 * 4);
	update(test, NO_WRITE, 41, 42, 0);
	KUNIT_EXPECT_EQ(test, f->due, BIT(WH_TIMER_BLANKS));
	KUNIT_EXPECT_EQ(test, f->schedule.drawn, 7);
}

static void blanks_wait_while_the_worker_keeps_a_writer_waiting(struct kunit *test)
{
	struct fixture *f = test->priv;

	update(test, WH_EVENT_CLEAR, 0, 5, 0);
	write_at(f, 6, TEXT);
	update(test, NO_WRITE, 106, 108, 0);
	KUNIT_EXPECT_EQ(test, f->due, 0);
	expect_next(test, 25 + 102);
}

static void blanks_cause_no_update_of_a_failing_panel(struct kunit *test)
{
	update(test, WH_EVENT_CLEAR, 0, 5, -1);
	KUNIT_EXPECT_EQ(test, begin_at(test->priv, 25), false);
	expect_next(test, 1005);
}

static void half_characters_cannot_hold_their_timer(struct kunit *test)
{
	update(test, WH_EVENT_UNFINISHED, 0, 1, 0);
	update(test, WH_EVENT_UNFINISHED, 8, 9, 0);
	expect_next(test, 10);
}

static void a_flash_lights_a_dark_panel_for_4_s(struct kunit *test)
{
	struct fixture *f = test->priv;

	update(test, WH_EVENT_FLASH, 0, 1, 0);
	KUNIT_EXPECT_EQ(test, f->update.flashes, true);
	expect_next(test, 4000);
	update(test, NO_WRITE, 4000, 4001, 0);
	KUNIT_EXPECT_EQ(test, f->update.flashes, false);
}

static void a_failed_backlight_is_retried(struct kunit *test)
{
	struct fixture *f = test->priv;

	write_at(f, 0, TEXT);
	begin_at(f, 0);
	wh_schedule_complete(&f->schedule, MS(1), &f->update, 0, MS(900));
	expect_next(test, 900);
	update(test, NO_WRITE, 900, 901, 0);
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
