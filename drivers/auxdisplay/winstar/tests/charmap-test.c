// SPDX-License-Identifier: GPL-2.0-only

#include <kunit/test.h>

#include "../rom.h"
#include "../unicode.h"

static void tables_are_sorted(struct kunit *test)
{
	const struct wh_rom_table *tables[] = { &wh_rom_cyrillic, &wh_rom_a00, &wh_rom_a02 };

	for (size_t i = 0; i < ARRAY_SIZE(tables); i++)
		for (size_t row = 1; row < tables[i]->count; row++)
			KUNIT_EXPECT_LT(test, (u32)tables[i]->rows[row - 1].character,
					(u32)tables[i]->rows[row].character);
}

static void a_code_maps_back_to_itself(struct kunit *test)
{
	for (enum wh_rom rom = 0; rom < WH_ROMS; rom++) {
		for (int code = 0; code <= U8_MAX; code++) {
			u32 character = wh_rom_character(rom, code);

			if (character != WH_REPLACEMENT)
				KUNIT_EXPECT_EQ(test, wh_rom_code(rom, character), code);
		}
	}
}

static void a_near_code_is_only_a_stand_in(struct kunit *test)
{
	KUNIT_EXPECT_LT(test, wh_rom_code(WH_ROM_CYRILLIC, U'°'), 0);
	KUNIT_EXPECT_EQ(test, wh_rom_stand_in(WH_ROM_CYRILLIC, U'°'), 0xef);
	KUNIT_EXPECT_EQ(test, wh_rom_stand_in(WH_ROM_CYRILLIC, U'ż'), 'z');
	KUNIT_EXPECT_EQ(test, wh_rom_stand_in(WH_ROM_CYRILLIC, U'中'), '?');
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

static struct kunit_suite suite = { .name = "winstar-lcd-charmap", .test_cases = cases };
kunit_test_suite(suite);
