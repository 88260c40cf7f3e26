// SPDX-License-Identifier: GPL-2.0-only
/* Turn a screen into ROM codes and glyphs. Display shift is done here, not by the controller. */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "draw.h"

/**
 * struct wh_render - the working state while one image is rendered
 * @wanted: the image
 * @screen: what it is to show
 * @spec: the panel that it is for
 * @first_row: the first row that this controller of the panel shows
 * @rows: how many it shows
 * @held: what the panel holds, so that glyphs can stay where they are
 * @free: a mask of the slots that have not been given out
 * @unplaced: some cell still has no code
 * @chosen: the characters that are to get a slot, highest priority first
 * @chosen_count: how many there are
 */
struct wh_render {
	struct wh_image *wanted;
	const struct wh_screen *screen;
	const struct wh_panel_spec *spec;
	unsigned int first_row;
	unsigned int rows;
	const struct wh_image *held;
	u8 free;
	bool unplaced;
	struct wh_shape chosen[WH_SLOTS + 1];
	unsigned int chosen_count;
};

/* The slots that the user has defined, or shows by their codes. */
static u8 wh_user_slots(const struct wh_screen *screen)
{
	u8 slots = screen->user_slots;

	/* Treat all slots as taken: our 5x8 glyphs do not fit the CGRAM layout of the tall font. */
	if ((screen->modes & (WH_MODE_TALL_FONT | WH_MODE_TWO_LINES)) == WH_MODE_TALL_FONT)
		return WH_ALL_SLOTS;

	for (unsigned int row = 0; row < WH_MAX_ROWS && screen->has_raw; row++)
		for (unsigned int column = 0; column < WH_MAX_COLUMNS; column++)
			if (screen->cells[row][column] & WH_CELL_RAW)
				slots |= wh_slot_mask(screen->cells[row][column] & 0xff);

	return slots;
}

static void wh_fill_slot(struct wh_render *render, unsigned int slot, const u8 *rows,
			 u32 character, u8 stand_in)
{
	struct wh_image *wanted = render->wanted;

	for (unsigned int i = 0; i < WH_GLYPH_ROWS; i++)
		wanted->ram[WH_SET_CGRAM + slot * WH_GLYPH_ROWS + i] = rows[i];

	wanted->drawn[slot] = character;
	wanted->stand_ins[slot] = stand_in;
	render->free &= ~BIT(slot);
}

/* The slot among those in @mask that holds a character, or -1. */
static int wh_find_slot(const struct wh_image *image, u32 character, u8 mask)
{
	for (unsigned int slot = 0; slot < WH_SLOTS; slot++)
		if (mask & BIT(slot) && image->drawn[slot] == character)
			return slot;

	return -1;
}

/* Priority for a slot: by need, and at equal need a character that already has a slot wins. */
static unsigned int wh_priority(const struct wh_render *render, const struct wh_shape *shape)
{
	return 2 * shape->need + (wh_find_slot(render->held, shape->character, render->free) >= 0);
}

/* Insert a character into @chosen by priority, and drop the last if there are too few slots. */
static void wh_add_candidate(struct wh_render *render, const struct wh_shape *shape)
{
	struct wh_shape *chosen = render->chosen;
	unsigned int i;

	for (i = 0; i < render->chosen_count; i++)
		if (chosen[i].character == shape->character)
			return;

	for (; i && wh_priority(render, &chosen[i - 1]) < wh_priority(render, shape); i--)
		chosen[i] = chosen[i - 1];
	chosen[i] = *shape;

	if (render->chosen_count < hweight8(render->free))
		render->chosen_count++;
}

/* Assign slots: if @old, to the chosen characters that already have one; else to the rest. */
static void wh_give_slots(struct wh_render *render, bool old)
{
	u8 unseen = ~wh_image_shown_slots(render->held);

	for (unsigned int i = 0; i < render->chosen_count; i++) {
		const struct wh_shape *shape = &render->chosen[i];
		int slot = wh_find_slot(render->held, shape->character, render->free);

		if (wh_find_slot(render->wanted, shape->character, ~render->free) >= 0 ||
		    (old && slot < 0))
			continue;

		/*
		 * Prefer a slot that no cell shows, since it can be loaded at once.
		 * Take the highest, because user glyphs usually start at slot 0.
		 */
		if (!old)
			slot = fls(render->free & unseen ?: render->free) - 1;
		wh_fill_slot(render, slot, shape->rows, shape->character, shape->code);
	}
}

/* First pass: the code for a cell, or WH_RAM_ANY if its character competes for a slot. */
static u16 wh_first_code(struct wh_render *render, u32 cell)
{
	struct wh_shape shape;
	int code;

	if (cell == WH_CELL_DEFERRED)
		return WH_RAM_DEFERRED | ' ';
	if (cell & WH_CELL_RAW)
		return cell & 0xff;

	code = wh_rom_code(render->screen->rom, cell);
	if (code >= 0)
		return code;

	wh_rom_shape(render->screen->rom, cell, &shape);
	if (shape.need == WH_NEED_NONE)
		return shape.code;

	wh_add_candidate(render, &shape);
	render->unplaced = true;

	return WH_RAM_ANY;
}

/* Second pass: the slot that the character of a cell was given, or else its stand-in. */
static u16 wh_final_code(struct wh_render *render, u32 cell)
{
	struct wh_shape shape;
	int slot;

	wh_rom_shape(render->screen->rom, cell, &shape);
	slot = wh_find_slot(render->wanted, shape.character, ~render->free);

	return slot < 0 ? shape.code : slot;
}

/* The index in wh_image.ram of a visible cell, or 0 if this line mode does not drive it. */
static unsigned int wh_glass_address(const struct wh_render *render, unsigned int column,
				     unsigned int row)
{
	const struct wh_geometry *geometry = &render->screen->geometry;
	unsigned int line = row % 2, offset = wh_row_offset(geometry, row) + column;

	if (geometry->split && column >= geometry->split) {
		line = 1;
		offset = column - geometry->split;
	}

	if (render->screen->modes & WH_MODE_TWO_LINES ? offset >= WH_LINE_CELLS : line)
		return 0;

	return WH_SET_DDRAM + render->spec->controller->line_address[line] + offset;
}

/* Give a code to each cell of the glass that has none yet. */
static void wh_render_cells(struct wh_render *render,
			    u16 (*code_for)(struct wh_render *render, u32 cell))
{
	const struct wh_screen *screen = render->screen;
	const u32 *cursor = wh_screen_cursor(screen);
	struct wh_image *wanted = render->wanted;

	for (unsigned int row = render->first_row; row < render->first_row + render->rows; row++) {
		for (unsigned int column = 0; column < screen->geometry.columns; column++) {
			unsigned int address = wh_glass_address(render, column, row);
			const u32 *cell;

			if (!address || !(wanted->ram[address] & WH_RAM_ANY))
				continue;

			cell = wh_screen_shown(screen, column, row);
			wanted->ram[address] = code_for(render, *cell);
			if (cell == cursor)
				wanted->address = address;
		}
	}
}

static void wh_render_modes(struct wh_render *render, unsigned int modes)
{
	const struct wh_panel_spec *spec = render->spec;
	struct wh_image *wanted = render->wanted;
	u8 cursor = (modes & WH_MODE_CURSOR ? WH_CONTROL_CURSOR : 0) |
		    (modes & WH_MODE_BLINK ? WH_CONTROL_BLINK : 0);
	u8 function = (modes & WH_MODE_TWO_LINES ? WH_FUNCTION_TWO_LINES : 0) |
		      (modes & WH_MODE_TALL_FONT ? WH_FUNCTION_TALL_FONT : 0);

	/*
	 * A cursor that is off the glass is parked on the last cell of the first
	 * line. If the glass shows that cell too, the cursor is switched off.
	 */
	if (!wanted->address) {
		wanted->address = WH_SET_DDRAM - 1 +
				  (modes & WH_MODE_TWO_LINES ? WH_LINE_CELLS : WH_LONG_LINE_CELLS);
		if (!(wanted->ram[wanted->address] & WH_RAM_ANY))
			cursor = 0;
	}
	if (!cursor)
		wanted->address = 0;

	wanted->control = WH_DISPLAY_CONTROL | cursor |
			  (modes & WH_MODE_DISPLAY ? WH_CONTROL_DISPLAY : 0);
	function |= max(wh_font_bits(spec->controller, spec->link, render->screen->rom), 0);
	wanted->function = function & spec->controller->function_bits;
}

/**
 * wh_render() - work out what a controller must hold to show a screen
 * @wanted: the result
 * @screen: what to show
 * @spec: the panel
 * @chip: which of its controllers; the second shows the third and fourth rows
 * @held: what the chip holds now; a character keeps the slot that it has there
 */
void wh_render(struct wh_image *wanted, const struct wh_screen *screen,
	       const struct wh_panel_spec *spec, unsigned int chip, const struct wh_image *held)
{
	struct wh_render render = {
		.wanted = wanted,
		.screen = screen,
		.spec = spec,
		.first_row = 2 * chip,
		.rows = screen->geometry.rows / wh_chip_count(&screen->geometry),
		.held = held,
		.free = BIT(spec->glyph_count) - 1,
	};
	u8 user_slots = wh_user_slots(screen) & render.free;

	memset16(wanted->ram, WH_RAM_ANY, WH_RAM_END);
	memcpy(wanted->drawn, held->drawn, sizeof(wanted->drawn));
	wanted->frame = screen->frame;
	wanted->address = 0;

	for (unsigned int slot = 0; slot < WH_SLOTS; slot++)
		if (user_slots & BIT(slot))
			wh_fill_slot(&render, slot, screen->glyphs[slot], WH_CELL_RAW | screen->id,
				     ' ');

	wh_render_cells(&render, wh_first_code);
	if (render.unplaced) {
		wh_give_slots(&render, true);
		wh_give_slots(&render, false);
		wh_render_cells(&render, wh_final_code);
	}
	wh_render_modes(&render, screen->modes);
}
