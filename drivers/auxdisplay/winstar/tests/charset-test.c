// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "../charset/private.h"

static struct wh_shape shape_of(const char *rom, u32 character)
{
	struct wh_shape shape;

	wh_rom_shape(wh_rom_find(rom), character, &shape);

	return shape;
}

static void every_row_is_found(struct kunit *test)
{
	for (const struct wh_rom *rom = wh_roms; rom->name; rom++) {
		for (size_t i = 0; i < rom->count; i++)
			KUNIT_EXPECT_EQ(test, wh_rom_code(rom, rom->rows[i].character),
					rom->rows[i].likeness == WH_NEAR ?
					-1 : (int)rom->rows[i].code);
	}
}

static void a_code_maps_back_to_itself(struct kunit *test)
{
	for (const struct wh_rom *rom = wh_roms; rom->name; rom++) {
		for (int code = 0; code <= U8_MAX; code++) {
			u32 character = wh_rom_character(rom, code);

			if (character != WH_REPLACEMENT)
				KUNIT_EXPECT_EQ(test, wh_rom_code(rom, character), code);
		}
	}
}

static void ascii_is_right_on_every_rom(struct kunit *test)
{
	const struct wh_rom *ascii = wh_rom_find("ascii");

	for (const struct wh_rom *rom = wh_roms; rom->rows; rom++)
		for (size_t i = 0; i < ascii->count; i++)
			if (ascii->rows[i].likeness != WH_NEAR)
				KUNIT_EXPECT_EQ(test, wh_rom_code(rom, ascii->rows[i].character),
						(int)ascii->rows[i].code);
}

static void stand_ins_are_graded(struct kunit *test)
{
	static const struct {
		u32 character;
		u8 code;
		enum wh_need need;
	} examples[] = {
		{ U'Ж', 0xa3, WH_NEED_NONE }, { U'中', '?', WH_NEED_NONE },
		{ U'─', '-', WH_NEED_NONE }, { U'°', 0xef, WH_NEED_SOME },
		{ U'ż', 'z', WH_NEED_SOME }, { U'▶', '>', WH_NEED_MUCH },
	};

	for (size_t i = 0; i < ARRAY_SIZE(examples); i++) {
		struct wh_shape shape = shape_of("cyrillic", examples[i].character);

		KUNIT_EXPECT_EQ(test, shape.code, examples[i].code);
		KUNIT_EXPECT_EQ(test, shape.need, examples[i].need);
	}
}

static void a_letter_is_a_base_and_its_marks(struct kunit *test)
{
	struct wh_shape shape = shape_of("ascii", U'ậ');

	KUNIT_EXPECT_MEMEQ(test, shape.rows, "\x04\x0a\x0e\x01\x0f\x11\x0f\x04", WH_GLYPH_ROWS);
	KUNIT_EXPECT_EQ(test, shape_of("ascii", U'ấ').character, U'â');
}

static void letters_stand_on_the_baseline_of_the_rom(struct kunit *test)
{
	struct wh_shape high = shape_of("a00", U'ž'), low = shape_of("a02", U'ž');

	KUNIT_ASSERT_TRUE(test, high.rows[6] && !high.rows[7] && !low.rows[0]);
	KUNIT_EXPECT_MEMEQ(test, low.rows + 1, high.rows, WH_GLYPH_ROWS - 1);
	KUNIT_EXPECT_EQ(test, shape_of("a02", U'▀').rows[0], 0x1f);
}

static void simplifying_ends(struct kunit *test)
{
	for (u32 first = 1; first < 0x20000; first++) {
		u32 character = first;
		enum wh_need need = WH_NEED_SOME;

		for (int step = 0; step < 8 && character; step++)
			character = wh_unicode_simplify(character, &need);
		KUNIT_ASSERT_EQ(test, character, 0);
	}
}

static void marks_compose(struct kunit *test)
{
	u32 mark = 0;

	KUNIT_EXPECT_EQ(test, wh_unicode_compose(U'и', 0x306), U'й');
	KUNIT_EXPECT_EQ(test, wh_unicode_compose(U'z', 0x307), U'ż');
	KUNIT_EXPECT_EQ(test, wh_unicode_compose(U'Ж', 0x301), U'Ж');
	KUNIT_EXPECT_EQ(test, wh_unicode_decompose(wh_unicode_compose('j', 0x301), &mark), 'j');
	KUNIT_EXPECT_EQ(test, mark, 0x301);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(every_row_is_found),
	KUNIT_CASE(a_code_maps_back_to_itself),
	KUNIT_CASE(ascii_is_right_on_every_rom),
	KUNIT_CASE(stand_ins_are_graded),
	KUNIT_CASE(a_letter_is_a_base_and_its_marks),
	KUNIT_CASE(letters_stand_on_the_baseline_of_the_rom),
	KUNIT_CASE(simplifying_ends),
	KUNIT_CASE(marks_compose),
	{ }
};

static struct kunit_suite suite = { .name = "winstar-lcd-charset", .test_cases = cases };
kunit_test_suite(suite);
