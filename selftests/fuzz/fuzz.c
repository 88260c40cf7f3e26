// SPDX-License-Identifier: GPL-2.0-only
/*
 * For any bytes, cut anywhere, the driver must leave the simulated panel showing
 * exactly the screen. The first bytes choose the display, the wiring and the cuts.
 */

#include "fuzz.h"

enum { SIZE, ROM, WIRING, CUTS, HEADER };

static const struct wh_geometry sizes[] = {
	{ 16, 1, 40, 8 }, { 16, 1, 40 }, { 64, 1, 64 }, { 8, 2, 40 }, { 16, 2, 40 }, { 40, 2, 40 },
	{ 12, 3, 12 }, { 16, 4, 16 }, { 16, 4, 20 }, { 20, 4, 20 }, { 1, 1, 1 },
};

static struct wh_terminal terminal;
/* What the glass should show. */
static struct wh_screen screen;
static struct wh_image wanted, held;
static struct wh_target target;
static struct wh_plan plan = { .target = &target };
static struct wh_waits waits;
static struct wh_bus *bus;

/* The glass now, and as it was before the program began its present frame. */
static struct sim_view view, last_frame;

static void send_plan(void)
{
	held = plan.result;
	assert(!bus->ops->send(bus, &plan.batch, &waits));
	assert(!sim_breaches(&panel.chip));
}

/* Where the panel can be read, harm the first cell: the read must find just that. */
static void refresh(bool first_time)
{
	bool was_known = !(held.ram[WH_SET_DDRAM] & WH_RAM_UNKNOWN);

	assert(!bus->ops->idle || !bus->ops->idle(bus, first_time, true));
	/* As in panel.c: a pulse that idling ended may have started an instruction. */
	wh_wait(waits.ns[WH_WAIT_CLEAR]);
	wh_plan_resync(&plan, &held, &wanted, first_time ? WH_SYNC_INIT : WH_SYNC_RESYNC);
	send_plan();

	if (bus->readable && was_known) {
		panel.chip.ddram[0] ^= 0x80;
		wh_plan_read(&plan, &held, &wanted);
		send_plan();
		assert(wh_image_verify(&held, &plan.batch) == 1);
	} else {
		wh_image_forget(&held);
	}
}

/* Clear must not blank a character that is in both the last frame and this one. */
static void check_no_flicker(const struct sim_view *before)
{
	for (int row = 0; row < view.rows; row++) {
		for (int column = 0; column < view.columns; column++) {
			u16 code = view.codes[row][column];

			assert(code == ' ' || code == SIM_DARK ||
			       code != before->codes[row][column] ||
			       code != last_frame.codes[row][column]);
		}
	}
}

static void update(bool first_time)
{
	const struct wh_geometry *size = &screen.geometry;
	struct sim_glass glass = { size->rows, size->columns, size->buffer_width, size->split };
	struct sim_view before = view;

	wh_terminal_snapshot(&terminal, &screen);
	if (held.frame != screen.frame)
		last_frame = view;

	wh_render(&wanted, &screen, &target, 0, &held);
	if (wh_screen_take_events(wh_terminal_top(&terminal)) & WH_EVENT_RESET || first_time)
		refresh(first_time);

	panel.chip.count.clears = 0;
	wh_plan_update(&plan, &held, &wanted);
	send_plan();

	sim_look(&panel.chip, &glass, &view);
	check_glass(&screen, &view);
	if (panel.chip.count.clears)
		check_no_flicker(&before);
	if (!screen.has_deferred)
		last_frame = view;
}

static void write_piece(struct wh_parser *parser, const u8 *bytes, size_t count)
{
	struct wh_screen before = screen;

	panel.chip.count.morphs = 0;
	wh_parse(parser, &terminal, bytes, count);
	/* As if the timers had run out. */
	if (count % 4 == 0) {
		wh_screen_flush_blanks(wh_terminal_top(&terminal));
		wh_screen_show_unfinished(wh_terminal_top(&terminal));
	}
	update(false);

	/* Only the user may change a glyph that is on show. */
	if (before.modes & screen.modes & WH_MODE_TWO_LINES &&
	    (before.id != screen.id ||
	     !memcmp(before.glyphs, screen.glyphs, sizeof(screen.glyphs))))
		assert(!panel.chip.count.morphs);
}

static void start(const u8 *header)
{
	size_t roms = 0;

	bus = wiring_connect(header[WIRING], &target);
	wh_waits_init(&waits, &target.controller->timing, target.controller->timing.slowest_hz);
	bus->ops->price(bus, &waits, &target.costs);
	wh_wait(target.controller->timing.power_on_ns);

	while (wh_roms[roms].name)
		roms++;
	wh_terminal_init(&terminal, &sizes[header[SIZE] % ARRAY_SIZE(sizes)],
			 &wh_roms[header[ROM] % roms]);
	wh_image_init(&held);
	update(true);
}

static void check_same_text(const struct wh_screen *one, const struct wh_screen *other)
{
	u8 text[WH_TEXT_MAX], other_text[WH_TEXT_MAX];
	size_t length = wh_utf8_from_screen(one, text);

	assert(wh_utf8_from_screen(other, other_text) == length);
	assert(!memcmp(text, other_text, length) && one->x == other->x && one->y == other->y);
}

int fuzz(const u8 *input, size_t count) asm("LLVMFuzzerTestOneInput");

int fuzz(const u8 *input, size_t count)
{
	struct wh_screen own, uncut_own;
	struct wh_parser parser = { .own = &own }, uncut_parser = { .own = &uncut_own };
	struct wh_terminal uncut;
	size_t length;

	if (count < HEADER)
		return 0;

	start(input);
	uncut = terminal;

	for (size_t done = HEADER; done < count; done += length) {
		length = min(1UL + (input[CUTS] * done + input[done]) % 37, count - done);
		write_piece(&parser, input + done, length);
	}
	wh_parse(&uncut_parser, &uncut, input + HEADER, count - HEADER);
	check_same_text(wh_terminal_top(&uncut), wh_terminal_top(&terminal));

	wh_parse_end(&parser, &terminal);
	wh_parse_end(&uncut_parser, &uncut);
	check_same_text(&uncut.shared, &terminal.shared);
	update(false);

	/* With nothing new to show, nothing is sent. */
	update(false);
	assert(!plan.batch.count);

	return 0;
}
