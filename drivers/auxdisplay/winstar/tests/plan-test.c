// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "../draw/draw.h"

/* As on GPIO lines at 190 kHz, and as on an RW1063 at 100 kHz. */
static const struct wh_costs gpio_costs = { 61000, 55000, 2170000 };
static const struct wh_costs i2c_costs = { 90000, 360000, 1440000 };

#define ALL_SLOTS_BUT_ONE "\e[LG0;\e[LG1;\e[LG2;\e[LG3;\e[LG4;\e[LG5;\e[LG6;"

struct fixture {
	struct wh_terminal terminal;
	struct wh_panel_spec spec;
	struct wh_image wanted;
	struct wh_image held;
	struct wh_plan plan;
};

static void render(struct fixture *fixture)
{
	wh_render(&fixture->wanted, &fixture->terminal.shared, &fixture->spec, 0,
		  &fixture->held);
}

static void draw(struct fixture *fixture)
{
	wh_plan_screen(&fixture->plan, &fixture->wanted, &fixture->terminal.shared, 0,
		       &fixture->held);
	fixture->held = fixture->plan.result;
}

static void parse(struct fixture *fixture, const char *input)
{
	struct wh_parser parser = { };

	wh_parse(&parser, &fixture->terminal, input, strlen(input));
}

/* Parse and draw, like a write() and a close() that both come before the worker runs. */
static void feed(struct fixture *fixture, const char *input)
{
	parse(fixture, input);
	wh_screen_flush_blanks(&fixture->terminal.shared);
	draw(fixture);
}

/* Check the batch, written as: <xx> an instruction, # a glyph code or row, ? a read, or text. */
static void expect_batch(struct kunit *test, const char *expected)
{
	const struct wh_batch *batch = &((struct fixture *)test->priv)->plan.batch;
	char text[128] = "";
	int length = 0;

	for (const struct wh_op *op = batch->ops; op < batch->ops + batch->count; op++) {
		u8 byte = op->flags & WH_OP_READ ? '?' : op->byte;

		if (op->flags & WH_OP_DATA)
			length += scnprintf(text + length, sizeof(text) - length, "%c",
					    byte < ' ' ? '#' : byte);
		else
			length += scnprintf(text + length, sizeof(text) - length, "<%02x>", byte);
	}

	KUNIT_EXPECT_STREQ(test, text, expected);
}

static void expect_commands(struct kunit *test, const char *input, const char *expected)
{
	feed(test->priv, input);
	expect_batch(test, expected);
}

static struct fixture *on_i2c(struct kunit *test)
{
	struct fixture *fixture = test->priv;

	fixture->spec.costs = i2c_costs;

	return fixture;
}

static int start_with_a_blank_wh1601l(struct kunit *test)
{
	struct fixture *fixture = kunit_kzalloc(test, sizeof(*fixture), GFP_KERNEL);
	const struct wh_model *model = wh_model_find("wh1601l");

	KUNIT_ASSERT_NOT_NULL(test, fixture);
	fixture->spec = (struct wh_panel_spec) { model->controller, WH_LINK_4BIT, WH_SLOTS };
	fixture->spec.costs = gpio_costs;
	fixture->plan.spec = &fixture->spec;
	wh_terminal_init(&fixture->terminal, &model->geometry, wh_rom_find(wh_default_rom(model)));
	wh_image_init(&fixture->held);
	feed(fixture, "");
	test->priv = fixture;

	return 0;
}

static void only_changes_are_sent(struct kunit *test)
{
	expect_commands(test, "12:00:59 up", "<80>12:00:59<c1>up");
	expect_commands(test, "\f12:01:00 up", "<84>1<86>00");
	expect_commands(test, "\f12:01:00 up", "");
}

static void a_gap_is_written_through_if_that_is_cheaper(struct kunit *test)
{
	feed(on_i2c(test), "abcdefgh");
	expect_commands(test, "\rAbCdefGh", "<80>AbCdefG");
	expect_commands(test, "\r1bCde2Gh", "<80>1<85>2");
}

static void clear_is_sent_if_that_is_cheaper(struct kunit *test)
{
	feed(test->priv, "0123456789abcdef");
	expect_commands(test, "\f", "<80>        <c0>        ");
	feed(on_i2c(test), "0123456789abcdef");
	expect_commands(test, "\fOK", "<01>OK");
}

static void clear_blanks_no_character_that_stays(struct kunit *test)
{
	feed(on_i2c(test), "0123456789abcdef");
	expect_commands(test, "\f0K", "<81>K      <c0>        ");
}

static void clear_waits_for_the_rest_of_the_frame(struct kunit *test)
{
	feed(on_i2c(test), "0123456789abcdef");
	parse(test->priv, "\fA");
	draw(test->priv);
	expect_batch(test, "<80>A");
	expect_commands(test, "", "<01>A");
}

static void what_the_last_frame_drew_is_not_new(struct kunit *test)
{
	feed(on_i2c(test), "0123456789abcdef");
	parse(test->priv, "\fA");
	draw(test->priv);
	expect_commands(test, "\fA", "       <c0>        ");
}

static void a_character_ages_although_no_frame_is_completed(struct kunit *test)
{
	feed(on_i2c(test), "0123456789abcdef");
	parse(test->priv, "\fABCDEFGHIJKLMNO");
	draw(test->priv);
	parse(test->priv, "\fA");
	draw(test->priv);
	expect_commands(test, "", "<81>       <c0>       ");
}

static void a_character_that_gains_a_slot_is_not_new(struct kunit *test)
{
	feed(on_i2c(test), ALL_SLOTS_BUT_ONE "ęЉ23456789abcdef");
	parse(test->priv, "\fę");
	draw(test->priv);
	expect_commands(test, "", "       <c0>        ");
}

static void a_character_that_loses_its_slot_is_not_new(struct kunit *test)
{
	feed(on_i2c(test), ALL_SLOTS_BUT_ONE "0ę23456789abcdef");
	parse(test->priv, "\fЉę");
	draw(test->priv);
	expect_commands(test, "", "e      <c0>        ");
}

static void a_glyph_that_two_screens_show_is_not_new(struct kunit *test)
{
	struct fixture *fixture = on_i2c(test);

	feed(fixture, "\e[LG11f;\001123456789abcdef");
	fixture->terminal.shared.id++;
	parse(fixture, "\f\001");
	draw(fixture);
	expect_commands(test, "", "       <c0>        ");
}

static void a_new_line_mode_needs_an_address(struct kunit *test)
{
	expect_commands(test, "a", "<80>a");
	expect_commands(test, "\e[Lnb", "<20><81>b");
}

static void a_shift_draws_only_what_comes_into_view(struct kunit *test)
{
	feed(test->priv, "0123456789abcdef");
	expect_commands(test, "\e[LL", "<88>8<c8> <18>");
	expect_commands(test, "\e[LR", "<1c>");
	expect_commands(test, "\e[LL", "<18>");
}

static void a_marquee_draws_its_hidden_cells_at_once(struct kunit *test)
{
	feed(test->priv, "0123456789abcdef");
	feed(test->priv, "\e[LL");
	feed(test->priv, "\e[LL");
	for (int step = 0; step < 12; step++)
		expect_commands(test, "\e[LL", "<18>");
}

static void a_shift_is_drawn_if_that_is_cheaper(struct kunit *test)
{
	feed(test->priv, "a");
	expect_commands(test, "\e[LL", "<80> ");
}

static void a_ws0010_is_never_shifted(struct kunit *test)
{
	struct fixture *fixture = test->priv;

	fixture->spec.controller = &wh_ws0010;
	feed(fixture, "01234567");
	expect_commands(test, "\e[LL", "<80>1234567 ");
}

static void a_new_frame_undoes_the_shift(struct kunit *test)
{
	feed(test->priv, "0123456789abcdef");
	feed(test->priv, "\e[LL");
	expect_commands(test, "\f0123456789abcdeF", "<c7>F<1c>");
}

static void a_refresh_of_a_marquee_draws_what_is_hidden(struct kunit *test)
{
	struct fixture *fixture = test->priv;

	feed(fixture, "0123456789abcdef");
	feed(fixture, "\e[LL");
	render(fixture);
	wh_plan_resync(&fixture->plan, &fixture->held, &fixture->wanted, WH_SYNC_RESYNC);
	fixture->held = fixture->plan.result;
	wh_image_invalidate(&fixture->held);
	wh_plan_update(&fixture->plan, &fixture->held, &fixture->wanted);
	fixture->held = fixture->plan.result;
	for (int step = 0; step < 8; step++)
		expect_commands(test, "\e[LL", "<18>");
}

static void a_slot_is_vacated_before_it_is_loaded(struct kunit *test)
{
	feed(test->priv, ALL_SLOTS_BUT_ONE);
	expect_commands(test, "▁", "########<80>#");
	expect_commands(test, "\r▃", "<80>_<7d>##<80>#");
}

static void a_slot_goes_to_the_greatest_need(struct kunit *test)
{
	feed(test->priv, ALL_SLOTS_BUT_ONE);
	expect_commands(test, "ą", "########<80>#");
	expect_commands(test, "ę", "e");
	expect_commands(test, "Љ", "<80>a<82>L<78>########<82>#");
}

static void with_one_slot_and_no_cyrillic(struct fixture *fixture)
{
	fixture->terminal.shared.rom = wh_rom_find("ascii");
	feed(fixture, ALL_SLOTS_BUT_ONE);
}

static void a_letter_keeps_its_shape_while_it_scrolls(struct kunit *test)
{
	with_one_slot_and_no_cyrillic(test->priv);
	expect_commands(test, "зчб", "########<80>#46");
	expect_commands(test, "\rчб ", "<80>46 ");
	expect_commands(test, "\rб ", "<78>##<7c>#<80># ");
}

static void two_cases_share_a_slot(struct kunit *test)
{
	with_one_slot_and_no_cyrillic(test->priv);
	expect_commands(test, "Жж", "########<80>##");
}

static void a_refresh_neither_clears_nor_darkens(struct kunit *test)
{
	struct fixture *fixture = on_i2c(test);

	feed(fixture, "k");
	wh_plan_resync(&fixture->plan, &fixture->held, &fixture->wanted, WH_SYNC_RESYNC);
	expect_batch(test, "<30><30><30><20><28><06><02>");
	fixture->held = fixture->plan.result;
	wh_image_invalidate(&fixture->held);
	expect_commands(test, "", "<80>k       <c0>        <0c>");
}

static void a_refresh_keeps_what_a_clear_has_deferred(struct kunit *test)
{
	struct fixture *fixture = test->priv;

	feed(fixture, "stays");
	parse(fixture, "\f");
	wh_image_invalidate(&fixture->held);
	draw(fixture);
	expect_batch(test, "<80>stays   <c0>        ");
}

static void only_what_was_written_is_read_back(struct kunit *test)
{
	struct fixture *fixture = test->priv;
	struct wh_batch *batch = &fixture->plan.batch;

	parse(fixture, "ą");
	render(fixture);
	wh_plan_read(&fixture->plan, &fixture->held, &fixture->wanted);
	expect_batch(test, "<80>????????<c0>????????");

	for (unsigned int i = 0; i < batch->count; i++)
		if (batch->ops[i].flags & WH_OP_READ)
			batch->ops[i].byte = i == 3 ? 'x' : ' ';
	fixture->held = fixture->plan.result;
	KUNIT_EXPECT_EQ(test, wh_image_verify(&fixture->held, batch), 1);
	expect_commands(test, "", "<78>########<80>#<82> ");
}

static void every_model_is_valid(struct kunit *test)
{
	for (const struct wh_model *model = wh_models; model->name; model++) {
		const struct wh_geometry *size = &model->geometry;
		unsigned int rows = size->rows / wh_chip_count(size);
		struct wh_geometry checked;

		KUNIT_ASSERT_TRUE(test, wh_model_find(model->name) == model);
		KUNIT_ASSERT_NOT_NULL(test, wh_rom_find(wh_default_rom(model)));
		KUNIT_ASSERT_TRUE(test, !rows || wh_geometry_init(&checked, size->columns, rows,
								  size->buffer_width));
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(only_changes_are_sent),
	KUNIT_CASE(a_gap_is_written_through_if_that_is_cheaper),
	KUNIT_CASE(clear_is_sent_if_that_is_cheaper),
	KUNIT_CASE(clear_blanks_no_character_that_stays),
	KUNIT_CASE(clear_waits_for_the_rest_of_the_frame),
	KUNIT_CASE(what_the_last_frame_drew_is_not_new),
	KUNIT_CASE(a_character_ages_although_no_frame_is_completed),
	KUNIT_CASE(a_character_that_gains_a_slot_is_not_new),
	KUNIT_CASE(a_character_that_loses_its_slot_is_not_new),
	KUNIT_CASE(a_glyph_that_two_screens_show_is_not_new),
	KUNIT_CASE(a_new_line_mode_needs_an_address),
	KUNIT_CASE(a_shift_draws_only_what_comes_into_view),
	KUNIT_CASE(a_marquee_draws_its_hidden_cells_at_once),
	KUNIT_CASE(a_shift_is_drawn_if_that_is_cheaper),
	KUNIT_CASE(a_ws0010_is_never_shifted),
	KUNIT_CASE(a_new_frame_undoes_the_shift),
	KUNIT_CASE(a_refresh_of_a_marquee_draws_what_is_hidden),
	KUNIT_CASE(a_slot_is_vacated_before_it_is_loaded),
	KUNIT_CASE(a_slot_goes_to_the_greatest_need),
	KUNIT_CASE(a_letter_keeps_its_shape_while_it_scrolls),
	KUNIT_CASE(two_cases_share_a_slot),
	KUNIT_CASE(a_refresh_neither_clears_nor_darkens),
	KUNIT_CASE(a_refresh_keeps_what_a_clear_has_deferred),
	KUNIT_CASE(only_what_was_written_is_read_back),
	KUNIT_CASE(every_model_is_valid),
	{ }
};

static struct kunit_suite suite = {
	.name = "winstar-lcd-plan",
	.init = start_with_a_blank_wh1601l,
	.test_cases = cases,
};

kunit_test_suite(suite);
