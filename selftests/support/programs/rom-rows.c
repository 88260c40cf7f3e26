// SPDX-License-Identifier: GPL-2.0-only
/* Check every row of a ROM's table on the glass: rom-rows RIG NODE ROM. */

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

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
	/* The driver uses a "near" code only if it cannot draw the character, so take all slots. */
	show(strcmp(row->kind, "near") ? "" : ALL_SLOTS_TAKEN, row->utf8);
	if (view.codes[0][0] != row->code)
		errx(1, "%s is %#x, not %#x", row->utf8, view.codes[0][0], row->code);
	check_read_back(row->utf8);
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
	check(row - rom > 100);
	printf("%td rows\n", row - rom);

	return 0;
}
