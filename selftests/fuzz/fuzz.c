// SPDX-License-Identifier: GPL-2.0-only
/*
 * For any input, however it is split into writes, the simulated panel must end up showing exactly
 * the driver's screen. The first bytes choose the size, the ROM, the wiring, the split points
 * and a bus error.
 */

#include "fuzz.h"

enum { SIZE, ROM, WIRING, CUTS, FAULT, HEADER };

static const struct wh_geometry sizes[] = {
	{ 16, 1, 40, 8 }, { 16, 1, 40 }, { 64, 1, 64 }, { 8, 2, 40 }, { 16, 2, 40 }, { 40, 2, 40 },
	{ 12, 3, 12 }, { 16, 4, 16 }, { 16, 4, 20 }, { 20, 4, 20 }, { 1, 1, 1 },
};

static struct wh_terminal terminal;
static struct wh_panel driven;
static struct wh_job job;

/*
 * view is what the panel shows now. last_frame is what it showed at the end of the writer's
 * previous frame, with each cell that has changed since replaced by a blank.
 */
static struct sim_view view, last_frame;

/* The input has redefined a glyph since the panel last showed a complete frame. */
static bool redefined;

/*
 * The driver must not send Clear Display while a character stays the same from the previous frame
 * to this one, because that character would flicker.
 */
static void check_no_flicker(void)
{
	bool keeps[WH_MAX_CHIPS] = { };

	for (int row = 0; row < view.rows; row++) {
		for (int column = 0; column < view.columns; column++) {
			u16 *kept = &last_frame.codes[row][column];

			if (*kept != view.codes[row][column])
				*kept = ' ';
			keeps[view.halves && row >= 2] |= *kept != ' ' && *kept != SIM_DARK;
		}
	}
	assert(!panel.chip.count.clears ||
	       panel.chip.count.clears + keeps[0] + keeps[1] <= 1 + view.halves);
}

/*
 * Update the panel. If it is readable, corrupt one cell before a refresh, and check that the driver
 * counts exactly one readback error.
 */
static void drive_panel(void)
{
	bool harm = job.refresh && driven.bus->readable;
	u8 *cell = &panel.chip.ddram[0];
	int failures = 0;

	/* Use a letter: a CGRAM code would show a glyph that the driver thinks is unused. */
	if (harm)
		*cell = *cell == 'x' ? 'y' : 'x';

	driven.readback_errors = 0;
	while (wh_panel_update(&driven, &job))
		assert(fault.happened && ++failures <= 3);
	assert(driven.readback_errors == harm || fault.happened);
	/* A WS0010's resync completes a Function Set that was cut in half, with the wrong bits. */
	if (fault.happened)
		panel.chip.breaches[SIM_FUNCTION] = 0;
	for (enum sim_rule rule = 0; rule < SIM_RULES; rule++)
		if (panel.chip.breaches[rule])
			fprintf(stderr, "broken: %s\n", sim_rule_names[rule]);
	assert(!sim_breaches(&panel.chip));
}

static unsigned int shifts(void)
{
	return panel.chip.is.shift | (panel.lower ? panel.lower->chip.is.shift << 8 : 0);
}

/* Returns whether the panel had to be initialised again, which clears it. */
static bool update(void)
{
	bool needs_init = driven.spec.controller->function_needs_init, initialised;
	struct sim_view before = view;
	u8 function = driven.held->function;
	unsigned int old_shifts = shifts();
	bool moved;

	job.refresh = wh_terminal_take_events(&terminal) & WH_EVENT_RESET;
	wh_terminal_snapshot(&terminal, &job.screen);
	if (driven.held->frame != wh_screen_frame(&job.screen))
		last_frame = view;

	panel.chip.count.clears = 0;
	fault.happened = false;
	initialised = driven.sync == WH_SYNC_INIT;
	drive_panel();
	initialised |= needs_init && function != driven.held->function;

	sim_view(&panel, &view);
	/* No character stays in its cell when the controller shifts, or a resync undoes that. */
	moved = shifts() != old_shifts || (fault.happened && job.screen.shift);
	check_glass(&job.screen, initialised || moved ? NULL : &before);
	if (!initialised && !moved)
		check_no_flicker();
	if (!job.screen.has_deferred || initialised || moved)
		last_frame = view;

	return initialised;
}

static void write_piece(struct wh_parser *parser, const u8 *bytes, size_t count)
{
	const struct wh_screen before = job.screen, *after = &job.screen;
	bool disturbed;

	panel.chip.count.morphs = 0;
	wh_parse(parser, &terminal, bytes, count);
	layers_follow(bytes, count);
	/*
	 * After some writes, act as if the timers for deferred blanks and for an unfinished UTF-8
	 * character had expired.
	 */
	if (count % 4 == 0) {
		wh_screen_flush_blanks(wh_terminal_top(&terminal));
		wh_screen_show_unfinished(wh_terminal_top(&terminal));
	}
	check_layers(&terminal);
	disturbed = update() || fault.happened;

	/*
	 * A visible glyph may change only if the input has redefined a glyph. The new one is loaded
	 * when a cell needs it, and a deferred blank may still show the old one then.
	 */
	redefined |= before.id == after->id &&
		     memcmp(before.glyphs, after->glyphs, sizeof(before.glyphs));
	if (!disturbed && !redefined && before.modes & after->modes & WH_MODE_TWO_LINES)
		assert(!panel.chip.count.morphs);
	redefined &= after->has_deferred;
}

static void start(const u8 *header)
{
	struct wh_geometry size = sizes[header[SIZE] % ARRAY_SIZE(sizes)];
	const struct wh_rom *rom = wh_roms;
	struct wh_panel_spec spec;
	struct wh_bus *bus;

	devres_release_all();
	bus = wiring_connect(header[WIRING], &spec, &size);
	memset(&driven, 0, sizeof(driven));
	assert(!devm_wh_panel_init(&driven, bus, &spec, NULL));
	job.settings[WH_MIN_OSCILLATOR_HZ] = spec.controller->timing.slowest_hz;
	job.settings[WH_CONTRAST] = spec.voltage.contrast;

	for (int i = header[ROM]; i-- > 0 || wh_font_bits(spec.controller, spec.link, rom) < 0;)
		rom = rom[1].name ? rom + 1 : wh_roms;
	wh_terminal_init(&terminal, &size, rom);
	layers_start(&size, rom);
	redefined = false;
	fault = (struct fault) { };
	update();
	fault = (struct fault) { header[FAULT] % 86, header[FAULT] / 86 };
}

static void check_same_text(const struct wh_screen *one, const struct wh_screen *other)
{
	u8 text[WH_TEXT_MAX], other_text[WH_TEXT_MAX];
	size_t length = wh_utf8_from_screen(one, text, sizeof(text));
	unsigned int rows = 0;

	/* The buffer of read() must hold every row. */
	for (size_t i = 0; i < length; i++)
		rows += text[i] == '\n';
	assert(rows == one->geometry.rows);

	assert(wh_utf8_from_screen(other, other_text, sizeof(other_text)) == length);
	assert(!memcmp(text, other_text, length) && one->x == other->x && one->y == other->y);
}

static void check_full_screen(const struct wh_screen *screen, u32 cell)
{
	struct wh_screen full = { .geometry = wh_model_find("wh4004")->geometry };

	full.rom = screen->rom;
	memset32(full.cells[0], cell, WH_MAX_ROWS * WH_MAX_COLUMNS);
	check_same_text(&full, &full);
}

/*
 * An input is too short to fill a large screen, so fill one with each cell that the input has made.
 * A mark seldom follows a character by chance, so each character is also tried with a mark.
 */
static void check_full_screens(const struct wh_screen *screen)
{
	u32 last = ' ';

	for (unsigned int column = 0; column < screen->geometry.columns; column++) {
		if (screen->cells[0][column] == last || screen->cells[0][column] < 0x80)
			continue;

		last = screen->cells[0][column];
		check_full_screen(screen, last);
		if (!(last >> WH_MARK_SHIFT))
			check_full_screen(screen, last | 1 << WH_MARK_SHIFT);
	}
}

int fuzz(const u8 *input, size_t count) asm("LLVMFuzzerTestOneInput");

int fuzz(const u8 *input, size_t count)
{
	static const char page[] = "\e[?8005;1049hżółć\n21°C";
	struct wh_screen own, uncut_own, background, uncut_background;
	struct wh_parser pages = { .own = &background }, uncut_pages = { .own = &uncut_background };
	struct wh_parser parser = { .own = &own }, uncut_parser = { .own = &uncut_own };
	struct wh_terminal uncut;
	size_t length;

	if (count < HEADER)
		return 0;

	start(input);
	wh_terminal_init(&uncut, &terminal.shared.geometry, terminal.shared.rom);
	/* Half of the inputs have another program's page beneath them. */
	if (input[CUTS] % 2) {
		wh_parse(&pages, &terminal, page, strlen(page));
		wh_parse(&uncut_pages, &uncut, page, strlen(page));
	}

	for (size_t done = HEADER; done < count; done += length) {
		length = min(1UL + (input[CUTS] * done + input[done]) % 37, count - done);
		write_piece(&parser, input + done, length);
	}
	wh_parse(&uncut_parser, &uncut, input + HEADER, count - HEADER);
	check_same_text(wh_parser_screen(&uncut_parser, &uncut),
			wh_parser_screen(&parser, &terminal));

	wh_parse_end(&parser, &terminal);
	wh_parse_end(&uncut_parser, &uncut);
	check_same_text(&uncut.shared, &terminal.shared);
	check_full_screens(&terminal.shared);
	fault.countdown = 0;
	update();

	/* With nothing new to show, nothing is sent. */
	update();
	assert(!driven.plan.batch.count);

	return 0;
}
