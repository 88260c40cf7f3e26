/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_TERM_PRIVATE_H
#define WINSTAR_TERM_PRIVATE_H

#include "term.h"

/* What to erase, numbered as in ECMA-48. */
enum wh_extent {
	WH_FROM_CURSOR,
	WH_TO_CURSOR,
	WH_WHOLE,
};

/* layout.c */
unsigned int wh_screen_row_length(const struct wh_screen *screen, unsigned long row);
unsigned long wh_screen_column(const struct wh_screen *screen);
void wh_screen_set_x(struct wh_screen *screen, unsigned long x);
void wh_screen_step(struct wh_screen *screen, enum wh_direction direction);
u32 *wh_screen_cell(struct wh_screen *screen, unsigned long x, unsigned long row);

/* scroll.c */
void wh_screen_set_region(struct wh_screen *screen, unsigned int top, unsigned int bottom);
void wh_screen_flush_scroll(struct wh_screen *screen);
bool wh_screen_begin_edit(struct wh_screen *screen);
void wh_screen_next_row(struct wh_screen *screen);
void wh_screen_index(struct wh_screen *screen, int direction);
void wh_screen_scroll(struct wh_screen *screen, int count);
void wh_screen_push_rows(struct wh_screen *screen, int count);

/* edit.c */
void wh_screen_backspace(struct wh_screen *screen);
void wh_screen_newline(struct wh_screen *screen);
void wh_screen_erase_row(struct wh_screen *screen, enum wh_extent extent);
void wh_screen_erase(struct wh_screen *screen, enum wh_extent extent);
void wh_screen_erase_cells(struct wh_screen *screen, unsigned int count);
void wh_screen_push_cells(struct wh_screen *screen, int count);

/* screen.c and terminal.c */
void wh_screen_init(struct wh_screen *screen, const struct wh_geometry *geometry,
		    const struct wh_rom *rom);
void wh_screen_reset_console(struct wh_screen *screen);
void wh_screen_define_glyph(struct wh_screen *screen, unsigned int slot, const u8 *rows,
			    unsigned int count);
bool wh_terminal_add(struct wh_terminal *terminal, struct wh_screen *screen, enum wh_layer layer);
void wh_terminal_remove(struct wh_terminal *terminal, struct wh_screen *screen);

/* What the parser hands text and complete escapes to. */
void wh_utf8_feed(struct wh_utf8 *utf8, struct wh_screen *screen, u8 byte);
void wh_utf8_end(struct wh_utf8 *utf8, struct wh_screen *screen);
void wh_run_letter(struct wh_screen *screen, u8 letter);
void wh_run_goto(const struct wh_sequence *sequence, struct wh_screen *screen);
void wh_run_private(struct wh_screen *screen, unsigned long number, bool given, u8 final);
void wh_run_escape(struct wh_screen *screen, u8 final);
void wh_run_csi(const struct wh_sequence *sequence, struct wh_screen *screen, u8 final);

#endif
