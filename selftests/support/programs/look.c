// SPDX-License-Identifier: GPL-2.0-only
/* Say what a simulated panel shows. */

#include <unistd.h>

#include "picture.h"

static void print_state(const struct sim_view *view)
{
	printf("display=%d cursor=%d blink=%d at=%d,%d lines=%d tall=%d light=%d power=%d",
	       view->display, view->cursor, view->blink, view->cursor_column, view->cursor_row,
	       1 + view->two_lines, view->tall, view->light, view->powered);
	printf(" colour=%02x%02x%02x milliamperes=%d", view->colour[0], view->colour[1],
	       view->colour[2], view->light_ma);
	printf(" lit=%d", view->light || view->colour[0] || view->colour[1] || view->colour[2]);
	printf(" font=%d contrast=%d", view->font, view->contrast);
	printf(" increment=%d shift_on_write=%d shift=%d bits=%d half_byte=%d", view->increment,
	       view->shift_on_write, view->shift, view->eight_bits ? 8 : 4, view->half_byte);

	for (int i = 0; i < 64; i++) {
		if (i % 8 == 0)
			printf(" glyph%d=", i / 8);
		printf("%02x", view->cgram[i]);
	}
	for (int column = 0; column < view->columns; column++)
		printf(" code%d=%02x", column, view->codes[0][column]);
	putchar('\n');
}

/* Keep the picture at the top of the terminal, and leave the rest to scroll. */
static void watch(const char *rig)
{
	struct sim_view view, shown = { };
	char text[16384];

	rig_look(rig, &view);
	dprintf(STDOUT_FILENO, "\e[2J\e[%1$d;r\e[%1$d;1H", picture_height(&view) + 1);

	/* Draw each second even so, as the shell may have cleared the terminal. */
	for (unsigned int tick = 0;; tick++, sleep_ms(50), rig_look(rig, &view)) {
		FILE *out;

		if (tick % 20 && !memcmp(&view, &shown, sizeof(view)))
			continue;

		shown = view;
		out = fmemopen(text, sizeof(text), "w");
		fprintf(out, "\e7\e[%d;999H\e[1J\e[H", picture_height(&view));
		print_picture(out, &view, true);
		fputs("\e8", out);
		fclose(out);
		write_text(STDOUT_FILENO, text);
	}
}

int main(int argc, char **argv)
{
	const char *what = argc == 3 ? argv[2] : "";
	struct sim_view view;

	if (argc == 3)
		rig_look(argv[1], &view);

	if (!strcmp(what, "glass"))
		print_glass(&view);
	else if (!strcmp(what, "state"))
		print_state(&view);
	else if (!strcmp(what, "picture"))
		print_picture(stdout, &view, isatty(STDOUT_FILENO));
	else if (!strcmp(what, "watch"))
		watch(argv[1]);
	else
		errx(2, "usage: look RIG glass|state|picture|watch");

	return 0;
}
