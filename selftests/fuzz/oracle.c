// SPDX-License-Identifier: GPL-2.0-only
/*
 * Work out what the panel must show. Cell positions come from a second simulated controller that
 * uses the hardware display shift. Codes of ROM characters come from the table files, not from the
 * driver's look-up.
 */

#include "../support/programs/rom.h"
#include "fuzz.h"

/* The code of a character in the table, or -1 if the table has only a stand-in or nothing. */
static int table_code(const struct wh_rom *rom, u32 character)
{
	static const struct rom_row *tables[16];
	size_t i = rom - wh_roms;

	if (wh_rom_is_raw(rom))
		return character >= ' ' && character <= '~' ? (int)character : -1;

	if (!tables[i])
		tables[i] = rom_load(rom->name);

	for (const struct rom_row *row = tables[i]; row->code >= 0; row++)
		if (row->character == character)
			return strcmp(row->kind, "near") ? row->code : -1;

	return -1;
}

/* The cell that a program writing to the controller would have put at this address. */
static const u32 *cell_at(const struct wh_screen *screen, unsigned int address)
{
	unsigned int row = address / 0x40, column = address % 0x40;

	if (screen->geometry.rows > 2 && column >= screen->geometry.buffer_width)
		return &screen->cells[row + 2][column - screen->geometry.buffer_width];

	return &screen->cells[row][column];
}

/* Fills in, for each cell of the glass, the address that the shift brings there. */
static void find_addresses(const struct wh_screen *screen, struct sim_view *addresses)
{
	const struct wh_geometry *size = &screen->geometry;
	struct sim_controller chip = {
		.kind = sim_find_kind("hd44780"),
		.glass = { size->rows, size->columns, size->buffer_width },
		.is.shift = screen->shift,
		.is.two_lines = screen->modes & WH_MODE_TWO_LINES,
	};

	for (unsigned int i = 0; i < sizeof(chip.ddram); i++)
		chip.ddram[i] = i;
	sim_look(&chip, addresses);
}

/* The slots that the driver may use for its own glyphs. */
static u8 slots_for_the_font(const struct wh_screen *screen)
{
	u8 used = screen->user_slots;

	if ((screen->modes & (WH_MODE_TALL_FONT | WH_MODE_TWO_LINES)) == WH_MODE_TALL_FONT)
		return 0;

	for (int row = 0; row < WH_MAX_ROWS; row++) {
		for (int column = 0; column < WH_MAX_COLUMNS; column++) {
			u32 cell = screen->cells[row][column];

			if (cell & WH_CELL_RAW && (cell & 0xff) < 16)
				used |= BIT(cell % 8);
		}
	}

	return ~used;
}

/* The characters on the glass that want a slot, each once, with the code and dots that it has. */
struct needs {
	struct need {
		struct wh_shape shape;
		int code;
		const u8 *dots;
	} all[WH_MAX_ROWS * WH_MAX_COLUMNS], *end;
};

static bool has_own_glyph(const struct need *need)
{
	return need->dots && !memcmp(need->dots, need->shape.rows, WH_GLYPH_ROWS);
}

static void check_cell(const struct wh_screen *screen, const struct sim_view *view, u32 cell,
		       int row, int column, struct needs *needs)
{
	struct need need = { .code = view->codes[row][column], view_glyph(view, row, column) };

	wh_rom_shape(screen->rom, cell & ~WH_CELL_RAW, &need.shape);

	if (cell & WH_CELL_RAW) {
		assert(need.code == (cell & 0xff));
		assert(!need.dots || !memcmp(need.dots, screen->glyphs[cell % 8], WH_GLYPH_ROWS));
	} else if (table_code(screen->rom, cell) >= 0) {
		assert(need.code == table_code(screen->rom, cell));
	} else if (need.dots) {
		assert(need.shape.need && slots_for_the_font(screen) & BIT(need.code));
	} else {
		assert(need.code == need.shape.code);
	}

	if (cell & WH_CELL_RAW || !need.shape.need)
		return;

	for (const struct need *each = needs->all; each < needs->end; each++) {
		if (each->shape.character == need.shape.character) {
			assert(each->code == need.code);
			return;
		}
	}
	*needs->end++ = need;
}

/*
 * If there are slots for all, each character has its own. If not, one that is illegible without a
 * slot may show a relative's glyph, and goes without only if all slots are needed as badly.
 */
static void check_slots(const struct needs *needs, u8 slots)
{
	for (const struct need *need = needs->all; need < needs->end; need++) {
		int relatives = 0, as_needy = 0;

		if (has_own_glyph(need))
			continue;

		for (const struct need *other = needs->all; other < needs->end; other++) {
			relatives += has_own_glyph(other) && other->code == need->code &&
				     other->shape.family == need->shape.family;
			as_needy += has_own_glyph(other) && other->shape.need >= need->shape.need;
		}
		assert(needs->end - needs->all > hweight8(slots));
		if (need->dots)
			assert(relatives && need->shape.need > WH_NEED_FAIR);
		else
			assert(need->shape.need <= WH_NEED_FAIR || as_needy == hweight8(slots));
	}
}

/*
 * A cell whose blanking is deferred must keep its old code. A CGRAM glyph may be blanked early,
 * because the driver may need its slot for another character.
 */
static void check_deferred(int code, int old_code)
{
	assert(code == old_code || old_code == SIM_DARK || (old_code < 16 && code == ' '));
}

static void check_chip(const struct wh_screen *screen, const struct sim_view *view,
		       const u16 (*before)[SIM_MAX_COLUMNS])
{
	bool cursor_wanted = screen->modes & (WH_MODE_CURSOR | WH_MODE_BLINK);
	struct needs needs = { .end = needs.all };
	struct sim_view addresses;

	assert(view->display == !!(screen->modes & WH_MODE_DISPLAY));
	assert(view->two_lines == !!(screen->modes & WH_MODE_TWO_LINES));
	/* The F bit must stay clear on an ST7032, where it selects double height. */
	assert(view->tall == (screen->modes & WH_MODE_TALL_FONT &&
			      panel.chip.kind != sim_find_kind("st7032")));
	find_addresses(screen, &addresses);

	for (int row = 0; row < view->rows; row++) {
		for (int column = 0; column < view->columns; column++) {
			bool cursor_here = (view->cursor || view->blink) &&
					   view->cursor_row == row && view->cursor_column == column;
			const u32 *cell;

			if (view->codes[row][column] == SIM_DARK)
				continue;

			cell = cell_at(screen, addresses.codes[row][column]);
			assert(cursor_here == (cursor_wanted && cell == wh_screen_cursor(screen)));
			if (*cell != WH_CELL_DEFERRED)
				check_cell(screen, view, *cell, row, column, &needs);
			else if (before)
				check_deferred(view->codes[row][column], before[row][column]);
		}
	}
	check_slots(&needs, slots_for_the_font(screen));
}

/* Each half of a 40x4 must look like a 40x2 that shows two rows of the screen. */
void check_glass(const struct wh_screen *screen, const struct sim_view *before)
{
	const struct sim_glass *glass = &panel.chip.glass;
	struct wh_screen half = *screen;
	struct sim_view view;

	if (panel.lower)
		half.geometry = (struct wh_geometry) { glass->columns, glass->rows, glass->fold };
	sim_look(&panel.chip, &view);
	check_chip(&half, &view, before ? before->codes : NULL);
	if (!panel.lower)
		return;

	memcpy(half.cells[0], screen->cells[2], sizeof(half.cells) / 2);
	memcpy(half.cells[2], screen->cells[0], sizeof(half.cells) / 2);
	half.y ^= 2;
	sim_look(&panel.lower->chip, &view);
	check_chip(&half, &view, before ? before->codes + 2 : NULL);
}
