// SPDX-License-Identifier: GPL-2.0-only
/*
 * For any bytes, cut anywhere, the commands must leave the simulated controller
 * showing exactly the screen. The first bytes choose the display and the cuts.
 */

#include <assert.h>

#include "../sim/controller.h"
#include "core.h"
#include "parser.h"

enum { SIZE, ROM, LINK, CUTS, HEADER };

static const struct wh_geometry sizes[] = {
	{ 16, 1, 40, 8 }, { 16, 1, 40 }, { 64, 1, 64 }, { 8, 2, 40 }, { 16, 2, 40 }, { 40, 2, 40 },
	{ 12, 3, 12 }, { 16, 4, 16 }, { 16, 4, 20 }, { 20, 4, 20 }, { 1, 1, 1 },
};

static struct sim_controller chip;
static struct wh_screen screen;
static struct wh_core core;
static u64 now;

static void replay(void)
{
	for (unsigned int i = 0; i < core.batch.count; i++) {
		const struct wh_op *op = &core.batch.ops[i];

		now += 1000000000;
		sim_write(&chip, now, op->kind == WH_OP_DATA, op->byte);
		if (core.link == WH_LINK_4BIT && op->kind < WH_OP_FIRST_SYNC)
			sim_write(&chip, now, op->kind == WH_OP_DATA, op->byte << 4);
	}
	assert(!sim_breaches(&chip));
}

static bool slot_to_spare(const struct sim_view *view)
{
	u8 used = screen.user_slots;

	for (int i = 0; i < WH_ADDRESSES; i++)
		if (screen.cells[i] & WH_CELL_RAW)
			used |= wh_slot_mask(screen.cells[i] & 0xff);
	for (int i = 0; i < view->rows * view->columns; i++)
		if (view->codes[i / view->columns][i % view->columns] < WH_SLOTS)
			used |= BIT(view->codes[i / view->columns][i % view->columns]);

	return used != WH_ALL_SLOTS && (view->two_lines || !view->tall);
}

static void check_cell(const struct sim_view *view, u32 cell, u16 code)
{
	const u8 *dots = code < 2 * WH_SLOTS ? &view->cgram[code % WH_SLOTS * 8] : NULL;

	if (cell & WH_CELL_RAW) {
		assert(code == (cell & 0xff));
		assert(!dots || !memcmp(dots, screen.glyphs[code % WH_SLOTS], WH_GLYPH_ROWS));
	} else if (wh_rom_code(screen.rom, cell) >= 0) {
		assert(code == wh_rom_code(screen.rom, cell));
	} else if (dots) {
		assert(!memcmp(dots, wh_font_glyph(cell), WH_GLYPH_ROWS));
		assert(!(screen.user_slots & BIT(code)));
	} else {
		assert(code == wh_rom_stand_in(screen.rom, cell));
		assert(!wh_font_glyph(cell) || !slot_to_spare(view));
	}
}

static void check_glass(void)
{
	const struct wh_geometry *size = &screen.geometry;
	struct sim_glass glass = { size->rows, size->columns, size->buffer_width, size->split };
	bool cursor_wanted = screen.modes & (WH_MODE_CURSOR | WH_MODE_BLINK);
	struct sim_view view;

	sim_look(&chip, &glass, &view);
	assert(view.display == !!(screen.modes & WH_MODE_DISPLAY));
	assert(view.two_lines == !!(screen.modes & WH_MODE_TWO_LINES));
	assert(view.tall == !!(screen.modes & WH_MODE_TALL_FONT));

	for (int row = 0; row < view.rows; row++) {
		for (int column = 0; column < view.columns; column++) {
			const u32 *cell = wh_screen_shown(&screen, column, row);
			bool cursor_here = (view.cursor || view.blink) && view.cursor_row == row &&
					   view.cursor_column == column;

			if (view.codes[row][column] == SIM_DARK)
				continue;
			assert(cursor_here == (cursor_wanted && cell == wh_screen_cursor(&screen)));
			if (*cell != WH_CELL_CLEARED)
				check_cell(&view, *cell, view.codes[row][column]);
		}
	}
}

static void update(bool cold)
{
	wh_core_render(&core, &screen);
	if (screen.events & WH_EVENT_RESET) {
		wh_core_restart(&core, cold);
		replay();
	}
	screen.events = 0;
	wh_core_update(&core);
	replay();
	check_glass();
}

static void write_piece(struct wh_parser *parser, const u8 *bytes, size_t count)
{
	struct wh_screen before = screen;

	chip.count.morphs = 0;
	wh_parse(parser, &screen, bytes, count);
	update(false);

	/* Only the user may change a glyph that is on show. */
	if (before.modes & screen.modes & WH_MODE_TWO_LINES &&
	    !memcmp(before.glyphs, screen.glyphs, sizeof(screen.glyphs)))
		assert(!chip.count.morphs);
}

int fuzz(const u8 *input, size_t count) asm("LLVMFuzzerTestOneInput");

int fuzz(const u8 *input, size_t count)
{
	struct wh_parser parser = { }, uncut_parser = { };
	u8 text[WH_TEXT_MAX], uncut_text[WH_TEXT_MAX];
	struct wh_screen uncut;
	size_t length;

	if (count < HEADER)
		return 0;

	wh_screen_init(&screen, &sizes[input[SIZE] % ARRAY_SIZE(sizes)], input[ROM] % WH_ROMS);
	wh_core_init(&core, input[LINK] % 3);
	chip = (struct sim_controller) { .clock_hz = 270000 };
	chip.rw1063 = core.link == WH_LINK_SERIAL;
	sim_power(&chip, now, true);
	update(true);
	uncut = screen;

	for (size_t done = HEADER; done < count; done += length) {
		length = min(1UL + (input[CUTS] * done + input[done]) % 37, count - done);
		write_piece(&parser, input + done, length);
	}
	wh_parse_end(&parser, &screen);
	wh_screen_settle(&screen);
	update(false);

	/* With nothing new to show, nothing is sent. */
	update(false);
	assert(!core.batch.count);

	wh_parse(&uncut_parser, &uncut, input + HEADER, count - HEADER);
	wh_parse_end(&uncut_parser, &uncut);
	length = wh_text_from_screen(&screen, text);
	assert(wh_text_from_screen(&uncut, uncut_text) == length);
	assert(!memcmp(text, uncut_text, length) && uncut.x == screen.x && uncut.y == screen.y);

	return 0;
}
