/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_WIDGETS_H
#define LCDCTL_WIDGETS_H

/*
 * The menu and the editor, which both the pages and the commands "menu" and "edit" use. A widget
 * only takes presses and changes memory: its user reads the keys, and sends the frame.
 */

#include "../cli/cli.h"

/* What a press has done to a widget. */
enum outcome { GOES_ON, WAS_ACCEPTED, WAS_LEFT };

/* menu.c */

struct menu {
	int count;
	/* The item that has the mark, and the first one on the glass. */
	int marked, top;
};

/* Adds the text of an @item, in at most so many @columns, to the end of a @row. */
typedef void add_item_fn(void *context, int item, struct cells *row, int columns);

enum outcome menu_take_press(struct menu *menu, struct press press);
void menu_draw(struct menu *menu, struct frame *frame, int first_row, add_item_fn *add_item,
	       void *context);

/* editor.c */

#define MAX_CHOICES		200
#define RANGE_ADVICE		"give the lowest and the highest, as in 15..25"
#define STEP_ADVICE		"give a number above 0 such as 0.5, with up to 6 decimals"
#define CHOICES_ADVICE		"up to 200 words, none of them empty, as in off,heat"

/* The values that an editor offers; all zero at first. */
struct scale {
	/*
	 * Words with commas between them, or NULL. With words, the range is that of
	 * their indexes.
	 */
	const char *choices;
	double low, high, step;
	/* The most decimals that any of those three numbers was written with. */
	int decimals;
};

struct editor {
	struct scale scale;
	double value;
};

bool scale_parse_range(struct scale *scale, const char *range);
bool scale_parse_step(struct scale *scale, const char *step);
bool scale_parse_choices(struct scale *scale, const char *choices);
bool scale_has(const struct scale *scale, const char *text);
void editor_start(struct editor *editor, const struct scale *scale, const char *text,
		  double number);
enum outcome editor_take_press(struct editor *editor, struct press press, bool is_lone_button);
char *editor_text(const struct editor *editor);

#endif
