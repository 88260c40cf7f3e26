// SPDX-License-Identifier: GPL-2.0-only
/* Turn a screen into ROM codes and glyphs, at the addresses that the controller shows. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "private.h"

/**
 * struct wh_render - the working state while one image is rendered
 * @wanted: the image
 * @screen: what it is to show
 * @spec: the panel that it is for
 * @first_row: the first row that this controller of the panel shows
 * @rows: how many it shows
 * @deferred: the code for a deferred blank
 * @unplaced: some cell still has no code
 * @slots: who gets the slots
 */
struct wh_render {
	struct wh_image *wanted;
	const struct wh_screen *screen;
	const struct wh_panel_spec *spec;
	unsigned int first_row;
	unsigned int rows;
	u16 deferred;
	bool unplaced;
	struct wh_slots slots;
};

/* First pass: the code for a cell, or WH_RAM_ANY if its character competes for a slot. */
static u16 wh_first_code(struct wh_render *render, u32 cell)
{
	struct wh_shape shape;
	int code;

	if (cell == WH_CELL_DEFERRED)
		return render->deferred;
	if (cell & WH_CELL_RAW)
		return cell & 0xff;

	code = wh_rom_code(render->screen->rom, cell);
	if (code >= 0)
		return code;

	wh_rom_shape(render->screen->rom, cell, &shape);
	if (shape.need == WH_NEED_NONE)
		return shape.code;

	wh_slots_ask(&render->slots, &shape);
	render->unplaced = true;

	return WH_RAM_ANY;
}

/* Second pass: the slot that the character of a cell was given, or else its stand-in. */
static u16 wh_final_code(struct wh_render *render, u32 cell)
{
	struct wh_shape shape;

	wh_rom_shape(render->screen->rom, cell, &shape);

	return wh_slots_code(&render->slots, &shape);
}

/* The index in wh_image.ram of the cell that the shift puts @offset cells into a line. */
static unsigned int wh_line_address(const struct wh_render *render, unsigned int line,
				    unsigned int offset)
{
	if (render->wanted->shift)
		offset = (offset + render->wanted->shift) % WH_LINE_CELLS;

	return WH_SET_DDRAM + render->spec->controller->line_address[line] + offset;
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

	return wh_line_address(render, line, offset);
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

/* The line and font bits of Function Set that a screen needs. */
u8 wh_function_for(const struct wh_screen *screen, const struct wh_panel_spec *spec)
{
	u8 function = (screen->modes & WH_MODE_TWO_LINES ? WH_FUNCTION_TWO_LINES : 0) |
		      (screen->modes & WH_MODE_TALL_FONT ? WH_FUNCTION_TALL_FONT : 0);

	function |= max(wh_font_bits(spec->controller, spec->link, screen->rom), 0);

	return function & spec->controller->function_bits;
}

static void wh_render_modes(struct wh_render *render, unsigned int modes)
{
	struct wh_image *wanted = render->wanted;
	u8 cursor = (modes & WH_MODE_CURSOR ? WH_CONTROL_CURSOR : 0) |
		    (modes & WH_MODE_BLINK ? WH_CONTROL_BLINK : 0);
	unsigned int line_cells = modes & WH_MODE_TWO_LINES ? WH_LINE_CELLS : WH_LONG_LINE_CELLS;

	/*
	 * A cursor that is off the glass is parked on the last cell of the first
	 * line. If the glass shows that cell too, the cursor is switched off.
	 */
	if (!wanted->address) {
		wanted->address = wh_line_address(render, 0, line_cells - 1);
		if (!(wanted->ram[wanted->address] & WH_RAM_ANY))
			cursor = 0;
	}
	if (!cursor)
		wanted->address = 0;

	wanted->control = WH_DISPLAY_CONTROL | cursor |
			  (modes & WH_MODE_DISPLAY ? WH_CONTROL_DISPLAY : 0);
	wanted->function = wh_function_for(render->screen, render->spec);
}

/* As wh_render(), for a controller whose own display shift is to be @shift. */
void wh_render_shifted(struct wh_image *wanted, const struct wh_screen *screen,
		       const struct wh_panel_spec *spec, unsigned int chip,
		       const struct wh_image *held, u8 shift)
{
	struct wh_render render = {
		.wanted = wanted,
		.screen = screen,
		.spec = spec,
		.first_row = 2 * chip,
		.rows = screen->geometry.rows / wh_chip_count(&screen->geometry),
		/* A shift takes the old character away from its cell, so it cannot be kept. */
		.deferred = shift == held->shift ? WH_RAM_DEFERRED | ' ' : ' ',
	};

	memset16(wanted->ram, WH_RAM_ANY, WH_RAM_END);
	wanted->frame = wh_screen_frame(screen);
	wanted->address = 0;
	wanted->shift = shift;
	wanted->screen_shift = screen->shift;
	wh_slots_init(&render.slots, wanted, held, screen, spec->glyph_count);

	wh_render_cells(&render, wh_first_code);
	if (render.unplaced) {
		wh_slots_give(&render.slots);
		wh_render_cells(&render, wh_final_code);
	}
	wh_render_modes(&render, screen->modes);
}

/* Fill in the hidden cells whose characters are in the ROM, so that a shift need not. */
void wh_render_hidden(struct wh_image *wanted, const struct wh_screen *screen,
		      const struct wh_panel_spec *spec, unsigned int chip)
{
	const struct wh_geometry *geometry = &screen->geometry;

	for (unsigned int line = 0; line < 1 + (geometry->rows > 1 || geometry->split); line++) {
		u16 *ram = &wanted->ram[WH_SET_DDRAM + spec->controller->line_address[line]];
		unsigned int row = geometry->split ? 0 : 2 * chip + line;

		for (unsigned int i = 0; i < WH_LINE_CELLS; i++) {
			u16 *place = &ram[(i + wanted->shift) % WH_LINE_CELLS];
			unsigned int column = line * geometry->split + i;
			int code;

			if (!(*place & WH_RAM_ANY))
				continue;

			code = wh_rom_code(screen->rom, *wh_screen_shown(screen, column, row));
			if (code >= 0)
				*place = code;
		}
	}
}

/**
 * wh_render() - work out what a controller must hold to show a screen after a resync
 * @wanted: the result
 * @screen: what to show
 * @spec: the panel
 * @chip: which of its controllers; the second shows the third and fourth rows
 * @held: what the chip holds now; a character keeps the slot that it has there
 *
 * A resync undoes the controller's shift. A screen that is shifted is likely to move
 * on, so its hidden cells are drawn too, and each later step is then one instruction.
 */
void wh_render(struct wh_image *wanted, const struct wh_screen *screen,
	       const struct wh_panel_spec *spec, unsigned int chip, const struct wh_image *held)
{
	wh_render_shifted(wanted, screen, spec, chip, held, 0);
	if (screen->shift && wh_can_shift(spec, screen))
		wh_render_hidden(wanted, screen, spec, chip);
}
