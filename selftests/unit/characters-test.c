// SPDX-License-Identifier: GPL-2.0-only
/* Every character of characters.txt, on every ROM. It reads a file, so it runs on the host. */

#include <err.h>
#include <kunit/test.h>

#include "charset/private.h"
#include "term/term.h"

/* What a cell looks like: the dots of a glyph, or a ROM code. */
static u64 look_of(const struct wh_rom *rom, u32 cell)
{
	struct wh_shape shape;
	u64 dots;

	wh_rom_shape(rom, cell, &shape);
	memcpy(&dots, shape.rows, sizeof(dots));

	return shape.need ? dots | BIT(63) : shape.code;
}

/* The one cell that some text makes. */
static u32 cell_of(const struct wh_rom *rom, const char *text)
{
	static const struct wh_geometry geometry = { 8, 1, 40 };
	struct wh_parser parser = { };
	struct wh_terminal terminal;

	wh_terminal_init(&terminal, &geometry, rom);
	wh_parse(&parser, &terminal, text, strlen(text));
	if (terminal.shared.x != 1)
		errx(1, "%s: %s does not take one cell", rom->name, text);

	return terminal.shared.cells[0][0];
}

/* Whether the ROM or the font has the character, or a stand-in that has the same shape. */
static bool is_itself(const struct wh_rom *rom, u32 cell)
{
	const struct wh_stand_in *alias = wh_table_find(&wh_stand_ins, cell);
	u8 rows[WH_GLYPH_ROWS];

	if (wh_rom_code(rom, cell) >= 0 || wh_font_draw(cell, rows))
		return true;

	return alias && alias->need == WH_NEED_SOME && is_itself(rom, alias->plainer);
}

static void check_line(const struct wh_rom *rom, char *line)
{
	const char *name = strsep(&line, " ");
	bool may_lose_an_accent = strchr(name, '?');
	const char *texts[256];
	u64 looks[256];

	for (size_t count = 0; line; count++) {
		char *decomposed = strsep(&line, " "), *text = strsep(&decomposed, "/");
		u32 cell = cell_of(rom, text);
		struct wh_shape shape;

		texts[count] = text;
		looks[count] = look_of(rom, cell);
		wh_rom_shape(rom, cell, &shape);

		if (shape.code == '?' && !strstr("?¿", text))
			errx(1, "%s: %s has no stand-in", rom->name, text);
		if (!may_lose_an_accent && !is_itself(rom, cell))
			errx(1, "%s: %s is not shown as itself", rom->name, text);
		if (decomposed && look_of(rom, cell_of(rom, decomposed)) != looks[count])
			errx(1, "%s: %s looks different when it is decomposed", rom->name, text);

		for (size_t i = 0; i < count && !may_lose_an_accent; i++)
			if (looks[i] == looks[count] && !strstr("µμΩ\u2126", text))
				errx(1, "%s: %s looks like %s", rom->name, text, texts[i]);
	}
}

static void every_promised_character_is_shown(struct kunit *test)
{
	for (const struct wh_rom *rom = wh_roms; rom->rows; rom++) {
		FILE *file = fopen(CHARACTERS, "r");
		char line[4096];
		int lines = 0;

		KUNIT_ASSERT_NOT_NULL(test, file);
		while (fscanf(file, "%4095[^\n]\n", line) == 1) {
			if (line[0] != '#') {
				check_line(rom, line);
				lines++;
			}
		}
		KUNIT_EXPECT_EQ(test, lines, 39 + 4);
	}
}

static void expect_shown_as(struct kunit *test, u32 first, u32 last, const char *plain)
{
	for (const struct wh_rom *rom = wh_roms; rom->rows; rom++) {
		for (u32 character = first; character <= last; character++) {
			bool found = wh_rom_code(rom, character) >= 0;

			for (const char *each = plain; *each; each++)
				found |= look_of(rom, character) == look_of(rom, *each);
			KUNIT_EXPECT_EQ(test, found ? character : 0, character);
		}
	}
}

static void some_are_shown_by_another_character(struct kunit *test)
{
	static const u32 spaces[] = { 0xa0, 0x1680, 0x202f, 0x205f, 0x3000 };
	const struct wh_rom *a00 = wh_rom_find("a00");

	expect_shown_as(test, 0x2500, 0x2570, "-|+");
	expect_shown_as(test, 0x2574, 0x257f, "-|");
	expect_shown_as(test, 0x2000, 0x200a, " ");
	expect_shown_as(test, U'∶', U'∶', ":");
	for (size_t i = 0; i < ARRAY_SIZE(spaces); i++)
		expect_shown_as(test, spaces[i], spaces[i], " ");
	for (char ascii[2] = "!"; *ascii <= '~'; ++*ascii)
		expect_shown_as(test, *ascii + 0xfee0, *ascii + 0xfee0, ascii);

	KUNIT_EXPECT_EQ(test, look_of(a00, U'⇒'), look_of(a00, U'→'));
	KUNIT_EXPECT_EQ(test, look_of(a00, U'⬆'), look_of(a00, U'↑'));
	for (u32 hiragana = U'ぁ'; hiragana <= U'ゖ'; hiragana++) {
		KUNIT_EXPECT_NE(test, look_of(a00, hiragana), '?');
		KUNIT_EXPECT_EQ(test, look_of(a00, hiragana), look_of(a00, hiragana + 0x60));
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(every_promised_character_is_shown),
	KUNIT_CASE(some_are_shown_by_another_character),
	{ }
};

static struct kunit_suite suite = { .name = "winstar-lcd-characters", .test_cases = cases };
kunit_test_suite(suite);
