// SPDX-License-Identifier: GPL-2.0-only
/* A list of items, one of which has a mark that the keys move. */

#include "widgets.h"

#define MARK	'>'

/* The mark goes round at both ends, so that a lone button reaches every item. */
enum outcome menu_take_press(struct menu *menu, struct press press)
{
	switch (key_direction(press.key)) {
	case PRESS_SELECT:
		return WAS_ACCEPTED;
	case PRESS_LEFT:
		return WAS_LEFT;
	case PRESS_UP:
		menu->marked = (menu->marked + menu->count - 1) % menu->count;
		break;
	case PRESS_DOWN:
	case PRESS_RIGHT:
		menu->marked = (menu->marked + 1) % menu->count;
		break;
	default:
		break;
	}

	return GOES_ON;
}

/* Fill @frame from @first_row down. The items move only as far as is needed to show the mark. */
void menu_draw(struct menu *menu, struct frame *frame, int first_row, add_item_fn *add_item,
	       void *context)
{
	int room = frame->rows - first_row;

	menu->top = min(menu->top, max(menu->count - room, 0));
	menu->top = clamp(menu->top, menu->marked - room + 1, menu->marked);

	for (int item = menu->top; item < min(menu->count, menu->top + room); item++) {
		u32 mark = item == menu->marked ? MARK : ' ';
		struct cells row = { };

		cells_add(&row, &mark, 1);
		add_item(context, item, &row, frame->columns - 1);
		frame_put(frame, 0, first_row + item - menu->top, row.at, row.count);
		cells_free(&row);
	}
}
