// SPDX-License-Identifier: GPL-2.0-only
/* Check every row of a ROM's table, and all that the font promises: RIG NODE ROM. */

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "charset/charset.h"
#include "rom.h"

#define ALL_SLOTS_TAKEN	"\e[LG0;\e[LG1;\e[LG2;\e[LG3;\e[LG4;\e[LG5;\e[LG6;\e[LG7;"

static const char *rig, *node;
static struct sim_view view;

static void show(const char *before, const char *utf8)
{
	int fd = open_node(node, O_WRONLY);

	check(dprintf(fd, "\e[?G%s\f%s!", before, utf8) > 0);
	close(fd);
	rig_look(rig, &view);
	if (view.codes[0][1] != '!')
		errx(1, "%s does not take one cell", utf8);
}

static void check_read_back(const char *utf8)
{
	int fd = open_node(node, O_RDONLY);
	char text[8];

	check(read(fd, text, sizeof(text)) == sizeof(text));
	if (memcmp(text, utf8, strlen(utf8)))
		errx(1, "%s reads back as %.8s", utf8, text);
	close(fd);
}

static void check_row(const struct rom_row *row)
{
	/* A near code is for when the character cannot be drawn. */
	show(strcmp(row->kind, "near") ? "" : ALL_SLOTS_TAKEN, row->utf8);
	if (view.codes[0][0] != row->code)
		errx(1, "%s is %#x, not %#x", row->utf8, view.codes[0][0], row->code);
	check_read_back(row->utf8);
}

/* The character must be in the ROM, or else be drawn. */
static void check_promised(const struct rom_row *rom, const char *utf8, u32 character)
{
	const u8 *dots;

	for (; rom->code >= 0; rom++)
		if (rom->character == character && strcmp(rom->kind, "near"))
			return;

	show("", utf8);
	dots = view_glyph(&view, 0, 0);
	if (!dots || memcmp(dots, wh_font_glyph(character), WH_GLYPH_ROWS))
		errx(1, "%s is not drawn", utf8);
	check_read_back(utf8);

	show(ALL_SLOTS_TAKEN, utf8);
	if (view.codes[0][0] == '?' || view_glyph(&view, 0, 0))
		errx(1, "%s has no stand-in", utf8);
}

static void check_letters(const struct rom_row *rom, const char *letters)
{
	for (const u8 *next = (const u8 *)letters; *next;) {
		int length = *next < 0xe0 ? 2 : 3;
		u32 character = *next & (length == 2 ? 0x1f : 0x0f);
		char utf8[4] = "";

		memcpy(utf8, next++, length);
		while (--length)
			character = character << 6 | (*next++ & 0x3f);
		check_promised(rom, utf8, character);
	}
}

static void check_font(const struct rom_row *rom)
{
	for (char ascii[2] = " "; *ascii <= '~'; ++*ascii)
		check_promised(rom, ascii, *ascii);

	check_letters(rom, "ªºÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞß");
	check_letters(rom, "µàáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿ");
	check_letters(rom, "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ");
	check_letters(rom, "абвгдеёжзийклмнопрстуфхцчшщъыьэюя");
	check_letters(rom, "ЄІЇҐєіїґЎўĄĆĘŁŃŚŹŻąćęłńśźż");
	check_letters(rom, "°€№←→↑↓▁▂▃▄▅▆▇█");
}

int main(int argc, char **argv)
{
	const struct rom_row *rom, *row;

	check(argc == 4);
	rig = argv[1];
	node = argv[2];
	rom = rom_load(argv[3]);

	for (row = rom; row->code >= 0; row++)
		check_row(row);
	check(row - rom > 200);
	check_font(rom);
	printf("%td rows\n", row - rom);

	return 0;
}
