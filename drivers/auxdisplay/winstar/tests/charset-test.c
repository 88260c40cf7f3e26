// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "../charset/charset.h"

static void tables_are_sorted(struct kunit *test)
{
	for (const struct wh_rom *const *rom = wh_roms; *rom; rom++)
		for (size_t row = 1; row < (*rom)->count; row++)
			KUNIT_EXPECT_LT(test, (u32)(*rom)->rows[row - 1].character,
					(u32)(*rom)->rows[row].character);
}

static void a_code_maps_back_to_itself(struct kunit *test)
{
	for (const struct wh_rom *const *rom = wh_roms; *rom; rom++) {
		for (int code = 0; code <= U8_MAX; code++) {
			u32 character = wh_rom_character(*rom, code);

			if (character != WH_REPLACEMENT)
				KUNIT_EXPECT_EQ(test, wh_rom_code(*rom, character), code);
		}
	}
}

static void a_near_code_is_only_a_stand_in(struct kunit *test)
{
	KUNIT_EXPECT_LT(test, wh_rom_code(&wh_rom_cyrillic, U'°'), 0);
	KUNIT_EXPECT_EQ(test, wh_rom_stand_in(&wh_rom_cyrillic, U'°'), 0xef);
	KUNIT_EXPECT_EQ(test, wh_rom_stand_in(&wh_rom_cyrillic, U'ż'), 'z');
	KUNIT_EXPECT_EQ(test, wh_rom_stand_in(&wh_rom_cyrillic, U'中'), '?');
}

static void simplifying_ends(struct kunit *test)
{
	for (u32 first = 1; first <= 0x3000; first++) {
		u32 character = first;

		for (int step = 0; step < 8 && character; step++)
			character = wh_unicode_simplify(character);
		KUNIT_ASSERT_EQ(test, character, 0);
	}
}

static void marks_compose(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, wh_unicode_compose(U'и', 0x306), U'й');
	KUNIT_EXPECT_EQ(test, wh_unicode_compose(U'z', 0x307), U'ż');
	KUNIT_EXPECT_EQ(test, wh_unicode_compose(U'ж', 0x301), U'ж');
}

static struct kunit_case cases[] = {
	KUNIT_CASE(tables_are_sorted),
	KUNIT_CASE(a_code_maps_back_to_itself),
	KUNIT_CASE(a_near_code_is_only_a_stand_in),
	KUNIT_CASE(simplifying_ends),
	KUNIT_CASE(marks_compose),
	{ }
};

static struct kunit_suite suite = { .name = "winstar-lcd-charset", .test_cases = cases };
kunit_test_suite(suite);
