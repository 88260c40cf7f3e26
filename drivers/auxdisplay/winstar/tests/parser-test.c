// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "../term/term.h"

static const struct {
	const char *input;
	const char *text;
} examples[] = {
	{ "abc\bd",			"abd     |        |" },
	{ "123456789\nx",		"12345678|x       |" },
	{ "one\r\ntwo\r\n",		"one     |two     |" },
	{ "\e[Ly1x2x5;x",		"        |     x  |" },
	{ "\e[2;3Hx\e[Ay",		"   y    |  x     |" },
	{ "\e[1;31mа\e]0;title\aб",	"аб      |        |" },
	{ "\e[Lx99999999999999999999999;x", "x       |        |" },
	{ "\e[?7h123456789",		"12345678|9       |" },
	{ "\e[?8001h\rab",		"      ba|        |" },
	{ "\xd0\xb8\xcc\x86!",		"й!      |        |" },
	{ "\xe2\x82ж",			"Щ\xef\xbf\xbdж     |        |" },
	{ "\e%@\xd0\xb1\e%Gб",		"\xef\xbf\xbdЯб     |        |" },
};

static struct wh_screen *new_screen(struct kunit *test)
{
	struct wh_screen *screen = kunit_kzalloc(test, sizeof(*screen), GFP_KERNEL);
	struct wh_geometry geometry;

	KUNIT_ASSERT_NOT_NULL(test, screen);
	KUNIT_ASSERT_TRUE(test, wh_geometry_init(&geometry, 8, 2, 0));
	wh_screen_init(screen, &geometry, wh_rom_find("cyrillic"));

	return screen;
}

static void expect_text(struct kunit *test, const struct wh_screen *screen, const char *expected)
{
	char text[WH_TEXT_MAX + 1] = "";

	wh_utf8_from_screen(screen, text);
	strreplace(text, '\n', '|');
	KUNIT_EXPECT_STREQ(test, text, expected);
}

static void input_may_be_cut_anywhere(struct kunit *test)
{
	for (size_t i = 0; i < ARRAY_SIZE(examples); i++) {
		const char *input = examples[i].input;

		for (size_t cut = 0; cut < strlen(input); cut++) {
			struct wh_screen *screen = new_screen(test);
			struct wh_parser parser = { };

			wh_parse(&parser, screen, input, cut);
			wh_parse(&parser, screen, input + cut, strlen(input) - cut);
			expect_text(test, screen, examples[i].text);
		}
	}
}

static void streams_keep_their_own_escapes(struct kunit *test)
{
	struct wh_screen *screen = new_screen(test);
	struct wh_parser one = { }, other = { };

	wh_parse(&one, screen, "\e[Lx", 4);
	wh_parse(&other, screen, "5;", 2);
	wh_parse(&one, screen, "7;!", 3);
	expect_text(test, screen, "5;     !|        |");
}

static void a_glyph_is_taken_whole_or_not_at_all(struct kunit *test)
{
	static const char input[] = "\e[LG1ff0A3;\e[LG20102 03;";
	struct wh_screen *screen = new_screen(test);
	struct wh_parser parser = { };

	wh_parse(&parser, screen, input, strlen(input));
	KUNIT_EXPECT_MEMEQ(test, screen->glyphs[1], "\x1f\x0a\0", 3);
	KUNIT_EXPECT_MEMEQ(test, screen->glyphs[2], "\0\0", 2);
	KUNIT_EXPECT_EQ(test, screen->user_slots, BIT(1));
}

static struct kunit_case cases[] = {
	KUNIT_CASE(input_may_be_cut_anywhere),
	KUNIT_CASE(streams_keep_their_own_escapes),
	KUNIT_CASE(a_glyph_is_taken_whole_or_not_at_all),
	{ }
};

static struct kunit_suite suite = { .name = "winstar-lcd-parser", .test_cases = cases };
kunit_test_suite(suite);
