/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TESTS_ROM_H
#define LCD_TESTS_ROM_H

/* The tables in selftests/rom, which $LCD_ROMS names. They are not the driver's. */

#include "rig.h"

/* A code of -1 ends a table. */
struct rom_row {
	int code;
	u32 character;
	char utf8[8];
	char kind[8];
};

const struct rom_row *rom_load(const char *name);

/* The character of the built-in font that has these dots, or 0. */
u32 font_character(const u8 *dots);

#endif
