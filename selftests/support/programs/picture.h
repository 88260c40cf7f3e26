/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_TESTS_PICTURE_H
#define LCD_TESTS_PICTURE_H

/* A view of a panel as text, for the ROM that $LCD_ROM names. */

#include <stdio.h>

#include "rig.h"

/* The rows, with | between them and no blanks at their ends. */
void print_glass(const struct sim_view *view);

/* A framed picture with the glyphs beneath; picture_height() lines at most. */
void print_picture(FILE *out, const struct sim_view *view, bool colour);

static inline int picture_height(const struct sim_view *view)
{
	return view->rows + 8;
}

#endif
