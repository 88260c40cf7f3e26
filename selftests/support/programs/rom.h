/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TESTS_ROM_H
#define LCD_TESTS_ROM_H

/* The ROM tables in the folder $LCD_ROMS, read with no help from the driver. */

#include "rig.h"

/* A code of -1 ends a table. */
struct rom_row {
	int code;
	u32 character;
	char utf8[8];
	char kind[8];
};

const struct rom_row *rom_load(const char *name);

/* The character that the driver draws with these dots on that ROM, or 0. */
u32 font_character(const char *rom, const u8 *dots);

#endif
