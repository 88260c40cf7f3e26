// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "../term/term.h"

#define SCROLL		"\e[?8004h"
#define BACKGROUND	"\e[?8005h\e[?1049h"
#define ROWS		"a\nb\nc\nd"

/* Input, and the expected 8x4 screen, with | between rows and trailing blanks removed. */
static const struct {
	const char *input;
	const char *text;
} examples[] = {
	{ "abc\bd",				"abd" },
	{ "123456789\nx",			"12345678|x" },
	{ "one\r\ntwo\r\n",			"one|two" },
	{ "\e[Ly1x2x5;x",			"|     x" },
	{ "\e[2;3Hx\e[Ay",			"   y|  x" },
	{ "\e[1;31mа\e]0;title\aб",		"аб" },
	{ "\e[Lx99999999999999999999999;x",	"x" },
	{ "\e[?7h123456789",			"12345678|9" },
	{ "\e[?8001h\rab",			"      ba" },
	{ "\e[?8001h\rab\e[Ecd",		"      ba|      dc" },
	{ "\xd0\xb8\xcc\x86!",			"й!" },
	{ "j\xcc\x81!",				"j\xcc\x81!" },
	{ "\xe2\x82ж",				"Щ\xef\xbf\xbdж" },
	{ "\e%@\xd0\xb1\e%Gб",			"\xef\xbf\xbdЯб" },
	{ "a\302\2332J\xe2\x80\xa8z",		"a?2J z" },
	{ "\e[1mOK\e[m\017!\017",		"OK!\xef\xbf\xbd" },
	{ "\e%@\e[m\017",			"\xef\xbf\xbd" },
	{ "\ec\e]Ra\e]P1ff0000b",		"ab" },
	{ "\e%(@é",				"é" },
	{ "\e(0lqkx\e(Bx",			"+-+|x" },
	{ "\e[4l\016lq\017lq",			"+-lq" },
	{ "\e%@\e[4l\016lq\017lq",		"+-lq" },
	{ "\e(0\ecjump",			"jump" },
	{ "\e(0\e[LIjump",			"jump" },
	{ "\e[4l\ec" ROWS "\n",			"a|b|c|d" },
	{ "x\e[Lx1\fa",				"a" },
	{ "x\e]\fa",				"a" },
	{ "x\e[LG0\fa",				"a" },

	{ ROWS "\ne\nf\n",			"e|f|c|d" },
	{ SCROLL ROWS "\ne\nf\n",		"c|d|e|f" },
	{ SCROLL ROWS "\r\n\r\n",		"b|c|d" },
	{ SCROLL ROWS "\n\e[m\e[K\e[J",		"a|b|c|d" },
	{ SCROLL ROWS "\n\e[Ax",		"b|c|x" },
	{ SCROLL ROWS "\n\e[?8004lx",		"x|b|c|d" },
	{ SCROLL ROWS "\n\fx\ny",		"x|y" },
	{ SCROLL "\e[LI" ROWS "\ne",		"e|b|c|d" },
	{ SCROLL "\e[?7h\e[4H123456789",	"||12345678|9" },
	{ SCROLL "T\e[2;4r\e[2H" ROWS "\n",	"T|b|c|d" },
	{ SCROLL "\e[2;4r\e[4Ha\n\e7\e[HT\e8b",	"T||a|b" },
	{ SCROLL "\e[1;2r" ROWS "\e[4Hx\ny",	"c|d||y" },
	{ SCROLL "\e[2;3r\e[r" ROWS "\ne",	"b|c|d|e" },
	{ SCROLL ROWS "\n\e[r",			"a|b|c|d" },
	{ SCROLL ROWS "\n\e[rx",		"x|c|d" },
	{ SCROLL ROWS "\n\e7\e[r\e8e",		"b|c|d|e" },
	{ SCROLL ROWS "\n\e7\e[1;2r\e8e",	"b|c|d|e" },
	{ SCROLL "T\e[2r\e[4Ha\n\e7\e[r\e8b",	"T||a|b" },
	{ "ab\e[3;2rc",				"abc" },

	{ "abc\e[2Gx\e[3dy\e[2;1fz",		"axc|z|  y" },
	{ "ab\e[2Ec\e[Fd",			"ab|d|c" },
	{ "abcde\e[2G\e[2X",			"a  de" },
	{ "12345678\e[2G\e[2@",			"1  23456" },
	{ "12345678\e[2G\e[2P",			"145678" },
	{ ROWS "\e[2H\e[1L",			"a||b|c" },
	{ ROWS "\e[2H\e[2M",			"a|d" },
	{ ROWS "\e[S",				"b|c|d" },
	{ ROWS "\e[2;3r\e[T",			"a||b|d" },
	{ ROWS "\e[2;3r\e[M",			"a|b|c|d" },
	{ "\e[3bé\e[3b",			"éééé" },
	{ "\e[?7h\e[7Gz\e[4b",			"      zz" },
	{ "\e[?7h\e[8Gz\e[4by",			"       z|y" },
	{ "a\e[s\e[3Hb\e[uc",			"ac||b" },
	{ ROWS "\eDx\eEy",			"c|d| x|y" },
	{ ROWS "\e[2H\eM\eMx",			"x|a|b|c" },
	{ "\e[?8001hab\ecx",			"x" },
	{ "\e[4labc\b\bx\nd",			"axc|d" },
	{ "\e[4lab\ac",				"abc" },
	{ "ab\az",				"ab\xef\xbf\xbdz" },

	{ "a\e[?1049hb",			"b" },
	{ "a\e[?1049h\nb\e[?1049lc",		"ac" },
	{ "\e[?8001;1049hab",			"ab" },
};

struct stream {
	struct wh_parser parser;
	struct wh_screen own;
};

static struct wh_parser *new_parser(struct kunit *test)
{
	struct stream *stream = kunit_kzalloc(test, sizeof(*stream), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, stream);
	stream->parser.own = &stream->own;

	return &stream->parser;
}

static void blank_terminal(struct kunit *test, const char *rom)
{
	static const struct wh_geometry geometry = { 8, 4, 8 };

	wh_terminal_init(test->priv, &geometry, wh_rom_find(rom));
}

static int make_terminal(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct wh_terminal), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, test->priv);
	blank_terminal(test, "cyrillic");

	return 0;
}

static void feed(struct kunit *test, struct wh_parser *parser, const char *input)
{
	wh_parse(parser, test->priv, input, strlen(input));
}

static void expect_text(struct kunit *test, const char *expected)
{
	static struct wh_screen screen;
	char text[WH_TEXT_MAX + 1] = "", *end = text;

	wh_terminal_snapshot(test->priv, &screen);
	wh_utf8_from_screen(&screen, text, sizeof(text));

	for (const char *next = text; *next; next++) {
		while (*next == '\n' && end > text && end[-1] == ' ')
			end--;
		*end++ = *next == '\n' ? '|' : *next;
	}
	while (end > text && end[-1] == '|')
		end--;
	*end = 0;

	KUNIT_EXPECT_STREQ(test, text, expected);
}

static void input_may_be_cut_anywhere(struct kunit *test)
{
	struct wh_parser *parser = new_parser(test);

	for (size_t i = 0; i < ARRAY_SIZE(examples); i++) {
		const char *input = examples[i].input;

		for (size_t cut = 0; cut < strlen(input); cut++) {
			*parser = (struct wh_parser) { .own = parser->own };
			blank_terminal(test, "cyrillic");
			wh_parse(parser, test->priv, input, cut);
			feed(test, parser, input + cut);
			expect_text(test, examples[i].text);
		}
	}
}

static void streams_keep_their_own_escapes(struct kunit *test)
{
	struct wh_parser *one = new_parser(test), *other = new_parser(test);

	feed(test, one, "\e[Lx");
	feed(test, other, "5;");
	feed(test, one, "7;!");
	expect_text(test, "5;     !");
}

static void a_glyph_is_taken_whole_or_not_at_all(struct kunit *test)
{
	const struct wh_screen *screen = wh_terminal_top(test->priv);

	feed(test, new_parser(test), "\e[LG1ff0A3;\e[LG20102 03;");
	KUNIT_EXPECT_MEMEQ(test, screen->glyphs[1], "\x1f\x0a\0", 3);
	KUNIT_EXPECT_MEMEQ(test, screen->glyphs[2], "\0\0", 2);
	KUNIT_EXPECT_EQ(test, screen->user_slots, BIT(1));
}

static void screens_may_end_in_any_order(struct kunit *test)
{
	struct wh_parser *clock = new_parser(test), *old = new_parser(test);
	struct wh_parser *new = new_parser(test);

	feed(test, old, "\e[?1049hold");
	feed(test, new, "\e[?1049hnew");
	feed(test, old, "er");
	feed(test, clock, "12:00");
	expect_text(test, "new");
	wh_parse_end(old, test->priv);
	expect_text(test, "new");
	wh_parse_end(new, test->priv);
	expect_text(test, "12:00");
}

static void a_screen_too_many_shows_nothing(struct kunit *test)
{
	struct wh_parser *late = new_parser(test);

	for (int i = 0; i < WH_MAX_OWN_SCREENS; i++)
		feed(test, new_parser(test), "\e[?1049htop");
	feed(test, late, "\e[?1049hlate");
	KUNIT_EXPECT_EQ(test, late->writes_to, WH_WRITES_TO_NOTHING);
	expect_text(test, "top");
}

static void an_overdue_byte_is_shown_until_the_rest_comes(struct kunit *test)
{
	struct wh_parser *parser = new_parser(test);

	feed(test, parser, "\e[?7h12345678\xe2");
	expect_text(test, "12345678");
	wh_screen_show_unfinished(wh_terminal_top(test->priv));
	expect_text(test, "12345678|Щ");
	feed(test, parser, "\x82\xac!");
	expect_text(test, "12345678|€!");
}

static void an_overdue_byte_stays_where_it_was_written(struct kunit *test)
{
	feed(test, new_parser(test), "21\xe2");
	wh_screen_show_unfinished(wh_terminal_top(test->priv));
	feed(test, new_parser(test), "\e[2Hother");
	expect_text(test, "21Щ|other");
}

static void a_voiced_kana_takes_two_cells_where_the_rom_has_kana(struct kunit *test)
{
	feed(test, new_parser(test), "デテ\xe3\x82\x99");
	expect_text(test, "デデ");
	blank_terminal(test, "a00");
	feed(test, new_parser(test), "デテ\xe3\x82\x99ぱ");
	expect_text(test, "テ゛テ゛は゜");
}

static void a_new_rom_reaches_every_screen(struct kunit *test)
{
	feed(test, new_parser(test), "\e[?1049h\e%@\xb1");
	expect_text(test, "Я");
	wh_terminal_set_rom(test->priv, wh_rom_find("a02"));
	expect_text(test, "±");
}

static void an_accent_stays_out_of_another_writers_cell(struct kunit *test)
{
	struct wh_parser *one = new_parser(test);

	feed(test, one, "e");
	feed(test, new_parser(test), "\ra");
	feed(test, one, "\xcc\x81");
	expect_text(test, "a");
}

static void text_covers_the_background_until_its_blanks_are_drawn(struct kunit *test)
{
	struct wh_parser *pages = new_parser(test), *echo = new_parser(test);

	feed(test, pages, BACKGROUND "page");
	feed(test, echo, "\n \e[L-");
	expect_text(test, "page");
	feed(test, echo, "\fhello");
	feed(test, pages, "s");
	expect_text(test, "hello");
	feed(test, echo, "\f");
	expect_text(test, "");
	wh_parse_end(echo, test->priv);
	expect_text(test, "pages");
}

/* Input for the shared screen, and whether that screen then covers the background. */
static const struct {
	const char *input;
	bool covers;
} covers[] = {
	{ "\n \e[Ld\e[LL",			false },
	{ "\e[Lx99;dropped",			false },
	{ "\e[?8003h\e[Lx9;hidden",		true },
	{ "x\e[LL",				true },
	{ "\fx\e[Ld",				true },
	{ "x\b",				true },
	{ "x\r ",				true },
	{ "x\r\e[Lk",				true },
	{ "x\e[2K",				true },
	{ "x\e[1J",				true },
	{ "x\e[H\e[1J",				true },
	{ "x\e[H\e[P",				true },
	{ "x\e[S",				true },
	{ " x\e[1;2H\e[J",			true },
	{ "\nx\r\e[J",				true },
	{ "x\fy\b",				true },
	{ "x\f",				false },
	{ "x\e[2J",				false },
	{ "x\ec",				false },
	{ "x\e[LI",				false },
	{ "x\e[H\e[J",				false },
	{ "x\b\f ",				false },
};

static void only_a_clear_uncovers_the_background(struct kunit *test)
{
	struct wh_terminal *terminal = test->priv;

	for (size_t i = 0; i < ARRAY_SIZE(covers); i++) {
		struct wh_parser *echo = new_parser(test);

		blank_terminal(test, "cyrillic");
		feed(test, new_parser(test), BACKGROUND "page");
		feed(test, echo, covers[i].input);
		wh_parse_end(echo, terminal);
		KUNIT_EXPECT_EQ_MSG(test, wh_terminal_top(terminal) == &terminal->shared,
				    covers[i].covers, "in row %zu\n", i);
	}
}

/* A marquee clears the screen when its text has left the glass, and then writes the next text. */
static void a_clear_of_blank_glass_waits_for_the_next_text(struct kunit *test)
{
	struct wh_parser *marquee = new_parser(test);

	feed(test, new_parser(test), BACKGROUND "page");
	feed(test, marquee, "x\b\f");
	expect_text(test, "");
	KUNIT_EXPECT_EQ(test, wh_parse_end(marquee, test->priv), true);
	expect_text(test, "page");
}

static void a_layer_counts_for_more_than_age(struct kunit *test)
{
	struct wh_parser *alarm = new_parser(test);

	for (int i = 0; i < WH_MAX_OWN_SCREENS - 1; i++)
		feed(test, new_parser(test), "\e[?1049hold");
	feed(test, alarm, "\e[?8006;1049hfire");
	feed(test, new_parser(test), "\e[?1049hbell");
	feed(test, new_parser(test), BACKGROUND "page");
	expect_text(test, "fire");
	feed(test, alarm, "\e[?1049l");
	expect_text(test, "bell");
	feed(test, alarm, "\e[?1049hagain");
	expect_text(test, "again");
}

static bool is_lit(struct kunit *test)
{
	return wh_terminal_is_lit(test->priv);
}

static void a_screen_has_the_shared_light_until_it_switches_its_own(struct kunit *test)
{
	struct wh_parser *own = new_parser(test), *shared = new_parser(test);

	feed(test, own, "\e[?1049h");
	feed(test, shared, "\e[L-");
	KUNIT_EXPECT_EQ(test, is_lit(test), false);
	feed(test, own, "\e[L+");
	feed(test, shared, "\e[L-");
	KUNIT_EXPECT_EQ(test, is_lit(test), true);
	feed(test, own, "\e[L-\ec");
	feed(test, shared, "\e[L+");
	KUNIT_EXPECT_EQ(test, is_lit(test), false);
}

static void only_a_change_of_text_ends_the_greeting(struct kunit *test)
{
	struct wh_terminal *terminal = test->priv;
	struct wh_parser *parser = new_parser(test);

	feed(test, parser, "Linux\e[H");
	terminal->greeting = true;
	feed(test, parser, "\e[L-\e[L+\e[?8006h\e[?1049hnotice\e[?1049l");
	expect_text(test, "Linux");
	feed(test, parser, "\e[2Ghi");
	expect_text(test, " hi");
}

static void a_write_counts_if_any_of_it_reaches_the_shared_screen(struct kunit *test)
{
	struct wh_terminal *terminal = test->priv;
	struct wh_parser *parser = new_parser(test);

	feed(test, parser, "hi\e[?1049h");
	KUNIT_EXPECT_EQ(test, terminal->shared_writes, 1);
	feed(test, parser, "own\e[?1049l");
	KUNIT_EXPECT_EQ(test, terminal->shared_writes, 1);
	feed(test, parser, "\e[?1049h\e[?1049l\e[L-\e[?1049h");
	KUNIT_EXPECT_EQ(test, terminal->shared_writes, 2);
}

static void a_flash_goes_with_the_light_and_ends_with_its_screen(struct kunit *test)
{
	struct wh_parser *own = new_parser(test), *shared = new_parser(test);

	feed(test, own, "\e[?1049h");
	wh_terminal_take_events(test->priv);
	feed(test, shared, "\f\e[L*");
	KUNIT_EXPECT_EQ(test, wh_terminal_take_events(test->priv), WH_EVENT_FLASH);
	feed(test, own, "\e[L+");
	feed(test, shared, "\e[L*");
	KUNIT_EXPECT_EQ(test, wh_terminal_take_events(test->priv), 0);
	feed(test, own, "\e[?1049l");
	KUNIT_EXPECT_EQ(test, wh_terminal_take_events(test->priv), WH_EVENT_END_FLASH);
}

static void a_clear_under_another_screen_needs_no_timer(struct kunit *test)
{
	struct wh_parser *own = new_parser(test);

	feed(test, new_parser(test), BACKGROUND "page");
	feed(test, own, "\e[?1049h");
	feed(test, new_parser(test), "text\f");
	wh_terminal_take_events(test->priv);
	feed(test, own, "\e[?1049l");
	expect_text(test, "page");
}

static struct kunit_case cases[] = {
	KUNIT_CASE(input_may_be_cut_anywhere),
	KUNIT_CASE(streams_keep_their_own_escapes),
	KUNIT_CASE(a_glyph_is_taken_whole_or_not_at_all),
	KUNIT_CASE(screens_may_end_in_any_order),
	KUNIT_CASE(a_screen_too_many_shows_nothing),
	KUNIT_CASE(an_overdue_byte_is_shown_until_the_rest_comes),
	KUNIT_CASE(an_overdue_byte_stays_where_it_was_written),
	KUNIT_CASE(a_voiced_kana_takes_two_cells_where_the_rom_has_kana),
	KUNIT_CASE(a_new_rom_reaches_every_screen),
	KUNIT_CASE(an_accent_stays_out_of_another_writers_cell),
	KUNIT_CASE(text_covers_the_background_until_its_blanks_are_drawn),
	KUNIT_CASE(only_a_clear_uncovers_the_background),
	KUNIT_CASE(a_clear_of_blank_glass_waits_for_the_next_text),
	KUNIT_CASE(a_layer_counts_for_more_than_age),
	KUNIT_CASE(a_screen_has_the_shared_light_until_it_switches_its_own),
	KUNIT_CASE(only_a_change_of_text_ends_the_greeting),
	KUNIT_CASE(a_write_counts_if_any_of_it_reaches_the_shared_screen),
	KUNIT_CASE(a_flash_goes_with_the_light_and_ends_with_its_screen),
	KUNIT_CASE(a_clear_under_another_screen_needs_no_timer),
	{ }
};

static struct kunit_suite suite = {
	.name = "winstar-lcd-parser",
	.init = make_terminal,
	.test_cases = cases,
};

kunit_test_suite(suite);
