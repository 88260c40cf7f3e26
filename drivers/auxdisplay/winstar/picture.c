// SPDX-License-Identifier: GPL-2.0-only
/* Turn a screen into ROM codes and glyphs, for a controller that never shifts. */

#include <linux/bitops.h>
#include <linux/string.h>

#include "picture.h"

/**
 * struct wh_render - a picture in the making
 * @wanted: the picture
 * @screen: what it is to show
 * @held: what the panel holds, so that glyphs can stay where they are
 * @taken: the slots that are spoken for
 */
struct wh_render {
	struct wh_picture *wanted;
	const struct wh_screen *screen;
	const struct wh_picture *held;
	u8 taken;
};

u8 wh_picture_shown_slots(const struct wh_picture *picture)
{
	u8 slots = 0;

	for (unsigned int i = WH_SET_DDRAM; i < WH_RAM_END; i++)
		slots |= wh_slot_mask(picture->ram[i] & 0xff);

	return slots;
}

static u8 wh_user_slots(const struct wh_screen *screen)
{
	u8 slots = screen->user_slots;

	/* The tall font has a glyph layout of its own, which ours does not fit. */
	if ((screen->modes & (WH_MODE_TALL_FONT | WH_MODE_TWO_LINES)) == WH_MODE_TALL_FONT)
		return WH_ALL_SLOTS;

	for (unsigned int i = 0; i < WH_ADDRESSES; i++)
		if (screen->cells[i] & WH_CELL_RAW)
			slots |= wh_slot_mask(screen->cells[i] & 0xff);

	return slots;
}

static void wh_fill_slot(struct wh_render *render, unsigned int slot, const u8 *rows,
			 u32 character)
{
	struct wh_picture *wanted = render->wanted;

	for (unsigned int i = 0; i < WH_GLYPH_ROWS; i++)
		wanted->ram[WH_SET_CGRAM + slot * WH_GLYPH_ROWS + i] = rows[i];

	wanted->drawn[slot] = character;
	wanted->stand_ins[slot] = wh_rom_stand_in(render->screen->rom, character ?: ' ');
	render->taken |= BIT(slot);
}

/* The code for a cell if that takes no new slot, or else WH_RAM_OPEN. */
static u16 wh_ready_code(struct wh_render *render, u32 cell)
{
	int code;

	if (cell == WH_CELL_CLEARED)
		return WH_RAM_MAY_WAIT | ' ';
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

	return WH_RAM_OPEN;
}

static u16 wh_final_code(struct wh_render *render, u32 cell)
{
	u8 free = ~render->taken, unseen;
	u16 code = wh_ready_code(render, cell);
	const u8 *glyph;

	if (code != WH_RAM_OPEN)
		return code;

	glyph = wh_font_glyph(cell);
	if (!glyph || !free)
		return wh_rom_stand_in(render->screen->rom, cell);

	/* Users count their slots from the bottom, so start at the top. */
	unseen = free & ~wh_picture_shown_slots(render->held);
	code = fls(unseen ?: free) - 1;
	wh_fill_slot(render, code, glyph, cell);

	return code;
}

/* One-line mode leaves the second line dark; two-line mode shortens the first. */
static bool wh_is_driven(const struct wh_screen *screen, unsigned int address)
{
	if (screen->modes & WH_MODE_TWO_LINES)
		return address % WH_SECOND_LINE < WH_LINE_CELLS;

	return address < WH_SECOND_LINE;
}

static void wh_render_open_cells(struct wh_render *render,
				 u16 (*code_for)(struct wh_render *render, u32 cell))
{
	const struct wh_screen *screen = render->screen;
	const u32 *cursor = wh_screen_cursor(screen);
	struct wh_picture *wanted = render->wanted;

	for (unsigned int row = 0; row < screen->geometry.rows; row++) {
		for (unsigned int column = 0; column < screen->geometry.columns; column++) {
			unsigned int address = wh_cell_address(&screen->geometry, column, row);
			u16 *code = &wanted->ram[WH_SET_DDRAM + address];
			const u32 *cell;

			if (!(*code & WH_RAM_OPEN) || !wh_is_driven(screen, address))
				continue;

			cell = wh_screen_shown(screen, column, row);
			*code = code_for(render, *cell);
			if (cell == cursor)
				wanted->address = WH_SET_DDRAM + address;
		}
	}
}

static void wh_render_modes(struct wh_picture *wanted, unsigned int modes)
{
	u8 cursor = (modes & WH_MODE_CURSOR ? WH_CONTROL_CURSOR : 0) |
		    (modes & WH_MODE_BLINK ? WH_CONTROL_BLINK : 0);

	/* A cursor off the glass waits at the end of the line, if that is too. */
	if (!wanted->address) {
		wanted->address = WH_SET_DDRAM - 1 +
				  (modes & WH_MODE_TWO_LINES ? WH_LINE_CELLS : WH_CELLS);
		if (!(wanted->ram[wanted->address] & WH_RAM_OPEN))
			cursor = 0;
	}
	if (!cursor)
		wanted->address = 0;

	wanted->control = WH_DISPLAY_CONTROL | cursor |
			  (modes & WH_MODE_DISPLAY ? WH_CONTROL_DISPLAY : 0);
	wanted->function = WH_FUNCTION_SET |
			   (modes & WH_MODE_TWO_LINES ? WH_FUNCTION_TWO_LINES : 0) |
			   (modes & WH_MODE_TALL_FONT ? WH_FUNCTION_TALL_FONT : 0);
}

void wh_picture_render(struct wh_picture *wanted, const struct wh_screen *screen,
		       const struct wh_picture *held)
{
	struct wh_render render = { .wanted = wanted, .screen = screen, .held = held };
	u8 user_slots = wh_user_slots(screen);

	memset16(wanted->ram, WH_RAM_OPEN, WH_RAM_END);
	memcpy(wanted->drawn, held->drawn, sizeof(wanted->drawn));
	wanted->address = 0;

	for (unsigned int slot = 0; slot < WH_SLOTS; slot++)
		if (user_slots & BIT(slot))
			wh_fill_slot(&render, slot, screen->glyphs[slot], 0);

	/* Characters that have a slot keep it; only then do others get one. */
	wh_render_open_cells(&render, wh_ready_code);
	wh_render_open_cells(&render, wh_final_code);
	wh_render_modes(wanted, screen->modes);
}
