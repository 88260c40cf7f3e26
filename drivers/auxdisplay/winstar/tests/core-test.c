// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "../core.h"
#include "../parser.h"

struct wh_display {
	struct wh_screen screen;
	struct wh_core core;
};

static void feed(struct wh_display *display, const char *input)
{
	struct wh_parser parser = { };

	wh_parse(&parser, &display->screen, input, strlen(input));
	wh_screen_settle(&display->screen);
	wh_core_render(&display->core, &display->screen);
	wh_core_update(&display->core);
}

/* Instructions as <xx>, glyph codes and dots as #, text as it is. */
static void expect_batch(struct kunit *test, const char *expected)
{
	const struct wh_batch *batch = &((struct wh_display *)test->priv)->core.batch;
	char text[128] = "";
	int length = 0;

	for (const struct wh_op *op = batch->ops; op < batch->ops + batch->count; op++)
		length += op->kind == WH_OP_DATA ?
			  scnprintf(text + length, sizeof(text) - length, "%c",
				    op->byte < ' ' ? '#' : op->byte) :
			  scnprintf(text + length, sizeof(text) - length, "<%02x>", op->byte);

	KUNIT_EXPECT_STREQ(test, text, expected);
}

static void expect_commands(struct kunit *test, const char *input, const char *expected)
{
	feed(test->priv, input);
	expect_batch(test, expected);
}

static int start_with_a_blank_wh1601l(struct kunit *test)
{
	struct wh_display *display = kunit_kzalloc(test, sizeof(*display), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, display);
	wh_screen_init(&display->screen, &wh_models[WH_1601L].geometry, WH_ROM_CYRILLIC);
	wh_core_init(&display->core, WH_LINK_4BIT);
	feed(display, "");
	test->priv = display;

	return 0;
}

static void only_changes_are_sent(struct kunit *test)
{
	expect_commands(test, "12:00:59 up", "<80>12:00:59<c1>up");
	expect_commands(test, "\f12:01:00 up", "<84>1<86>00");
	expect_commands(test, "\f12:01:00 up", "");
}

static void a_new_line_mode_needs_an_address(struct kunit *test)
{
	expect_commands(test, "a", "<80>a");
	expect_commands(test, "\e[Lnb", "<20><81>b");
}

static void a_shift_is_drawn(struct kunit *test)
{
	expect_commands(test, "ab", "<80>ab");
	expect_commands(test, "\e[LR", "<80> ab");
}

static void a_slot_is_vacated_before_it_is_loaded(struct kunit *test)
{
	feed(test->priv, "\e[LG0;\e[LG1;\e[LG2;\e[LG3;\e[LG4;\e[LG5;\e[LG6;");
	expect_commands(test, "▁", "########<80>#");
	expect_commands(test, "\r▃", "<80>_<7d>##<80>#");
}

static void a_refresh_neither_clears_nor_darkens(struct kunit *test)
{
	struct wh_display *display = test->priv;

	feed(display, "kept");
	wh_core_restart(&display->core, false);
	expect_batch(test, "<38><38><38><28><28><06><02>");
	expect_commands(test, "", "<80>kept    <c0>        <0c>");
}

static struct kunit_case cases[] = {
	KUNIT_CASE(only_changes_are_sent),
	KUNIT_CASE(a_new_line_mode_needs_an_address),
	KUNIT_CASE(a_shift_is_drawn),
	KUNIT_CASE(a_slot_is_vacated_before_it_is_loaded),
	KUNIT_CASE(a_refresh_neither_clears_nor_darkens),
	{ }
};

static struct kunit_suite suite = {
	.name = "winstar-lcd-core",
	.init = start_with_a_blank_wh1601l,
	.test_cases = cases,
};

kunit_test_suite(suite);
