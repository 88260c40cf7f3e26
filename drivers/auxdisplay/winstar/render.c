// SPDX-License-Identifier: GPL-2.0-only
/* Turn a screen into ROM codes and glyphs, for a controller that never shifts. */

#include <linux/bitops.h>
#include <linux/string.h>

#include "winstar.h"

/**
 * struct wh_render - an image in the making
 * @wanted: the image
 * @screen: what it is to show
 * @controller: the chip that it is for
 * @held: what the panel holds, so that glyphs can stay where they are
 * @taken: a mask of the slots that have been given out
 * @unplaced: some cell still has no code
 */
struct wh_render {
	struct wh_image *wanted;
	const struct wh_screen *screen;
	const struct wh_controller *controller;
	const struct wh_image *held;
	u8 taken;
	bool unplaced;
};

/* The slots that the user has defined, or shows by their codes. */
static u8 wh_user_slots(const struct wh_screen *screen)
{
	u8 slots = screen->user_slots;

	/* The tall font has a glyph layout of its own, which our font does not fit. */
	if ((screen->modes & (WH_MODE_TALL_FONT | WH_MODE_TWO_LINES)) == WH_MODE_TALL_FONT)
		return WH_ALL_SLOTS;

	for (unsigned int row = 0; row < WH_MAX_ROWS; row++)
		for (unsigned int column = 0; column < WH_MAX_COLUMNS; column++)
			if (screen->cells[row][column] & WH_CELL_RAW)
				slots |= wh_slot_mask(screen->cells[row][column] & 0xff);

	return slots;
}

static void wh_fill_slot(struct wh_render *render, unsigned int slot, const u8 *rows,
			 u32 character)
{
	struct wh_image *wanted = render->wanted;

	for (unsigned int i = 0; i < WH_GLYPH_ROWS; i++)
		wanted->ram[WH_SET_CGRAM + slot * WH_GLYPH_ROWS + i] = rows[i];

	wanted->drawn[slot] = character;
	wanted->stand_ins[slot] = character ? wh_rom_stand_in(render->screen->rom, character) : ' ';
	render->taken |= BIT(slot);
}

/* The code for a cell if it needs no new slot, or else WH_RAM_ANY. */
static u16 wh_existing_code(struct wh_render *render, u32 cell)
{
	int code;

	if (cell == WH_CELL_DEFERRED)
		return WH_RAM_DEFERRED | ' ';
	if (cell & WH_CELL_RAW)
		return cell & 0xff;

	code = wh_rom_code(render->screen->rom, cell);
	if (code >= 0)
		return code;

	for (unsigned int slot = 0; slot < WH_SLOTS; slot++) {
		if (render->wanted->drawn[slot] != cell)
			continue;
		if (!(render->taken & BIT(slot)))
			wh_fill_slot(render, slot, wh_font_glyph(cell), cell);
		return slot;
	}

	render->unplaced = true;

	return WH_RAM_ANY;
}

/* The code for a cell, which may be a new slot or a stand-in. */
static u16 wh_final_code(struct wh_render *render, u32 cell)
{
	u8 free = render->controller->glyph_slots & ~render->taken, unseen;
	u16 code = wh_existing_code(render, cell);
	const u8 *glyph;

	if (code != WH_RAM_ANY)
		return code;

	glyph = wh_font_glyph(cell);
	if (!glyph || !free)
		return wh_rom_stand_in(render->screen->rom, cell);

	/* A slot that no cell shows can be loaded at once. Users count from 0, so start at 7. */
	unseen = free & ~wh_image_shown_slots(render->held);
	code = fls(unseen ?: free) - 1;
	wh_fill_slot(render, code, glyph, cell);

	return code;
}

/* The index in an image of a cell of the glass, or 0 if the line mode leaves it dark. */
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

	return WH_SET_DDRAM + render->controller->line_address[line] + offset;
}

/* Give a code to each cell of the glass that has none yet. */
static void wh_render_cells(struct wh_render *render,
			    u16 (*code_for)(struct wh_render *render, u32 cell))
{
	const struct wh_screen *screen = render->screen;
	const u32 *cursor = wh_screen_cursor(screen);
	struct wh_image *wanted = render->wanted;

	for (unsigned int row = 0; row < screen->geometry.rows; row++) {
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
	wanted->function = function & render->controller->function_bits;
}

/**
 * wh_render() - work out what a controller must hold to show a screen
 * @wanted: the result
 * @screen: what to show
 * @controller: the chip
 * @held: what the chip holds now; a character keeps the slot that it has there
 */
void wh_render(struct wh_image *wanted, const struct wh_screen *screen,
	       const struct wh_controller *controller, const struct wh_image *held)
{
	struct wh_render render = { wanted, screen, controller, held };
	u8 user_slots = wh_user_slots(screen) & controller->glyph_slots;

	memset16(wanted->ram, WH_RAM_ANY, WH_RAM_END);
	memcpy(wanted->drawn, held->drawn, sizeof(wanted->drawn));
	wanted->frame = screen->frame;
	wanted->address = 0;

	for (unsigned int slot = 0; slot < WH_SLOTS; slot++)
		if (user_slots & BIT(slot))
			wh_fill_slot(&render, slot, screen->glyphs[slot], 0);

	/* Characters that have a slot keep it. Only then do the others get one. */
	wh_render_cells(&render, wh_existing_code);
	if (render.unplaced)
		wh_render_cells(&render, wh_final_code);
	wh_render_modes(&render, screen->modes);
}
