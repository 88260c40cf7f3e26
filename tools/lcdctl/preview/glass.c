// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel of a preview: the driver's terminal and its choice of glyphs, and a folder for sysfs.
 */

#include "private.h"

#include <ftw.h>
#include <sys/stat.h>

#define LEDS		"device/leds"
#define OPEN_FOLDERS	8

static const char *const colours[] = { "red", "green", "blue" };

static struct wh_geometry geometry_of_size(const char *size)
{
	const struct wh_geometry *largest = &wh_model_find("wh4004")->geometry;
	struct wh_geometry geometry;
	unsigned int columns, rows;

	if (scan_size(size, &columns, &rows)) {
		if (columns == largest->columns && rows == largest->rows)
			return *largest;
		if (columns && rows && wh_geometry_init(&geometry, columns, rows, 0))
			return geometry;
	}

	errx(EXIT_USAGE, "--preview is '%s': give a size up to 64x1, 40x2 or 20x4, or 40x4", size);
}

static const struct wh_rom *find_rom(const char *name)
{
	char *names __free(string) = NULL;

	for (const struct wh_rom *rom = wh_roms; rom->name; rom++) {
		if (!strcasecmp(rom->name, name))
			return rom;
		append(&names, " %s", rom->name);
	}
	errx(EXIT_USAGE, "there is no ROM '%s': give one of%s", name, names);
}

/* Write a file of the folder, and any folders that lead to it. Frees @text. */
static void put_attribute(const struct glass *glass, const char *name, char *text)
{
	char *path __free(string) = format("%s/%s", glass->folder, name);
	char *folder __free(string) = folder_of(path);

	make_folders(folder, 0700);
	if (replace_file(path, text, 0600, false))
		err(EXIT_FAILURE, "%s", path);
	free(text);
}

static char *led_attribute(const char *colour, const char *name)
{
	return format(LEDS "/lcd:%s:backlight/%s", colour, name);
}

/* The preview has a coloured light, so that every page can be tried. */
void glass_create(struct glass *glass, const char *size, const char *rom, bool is_snapshot)
{
	struct wh_geometry geometry = geometry_of_size(size);

	wh_terminal_init(&glass->terminal, &geometry, find_rom(rom));
	for (int chip = 0; chip < WH_MAX_CHIPS; chip++)
		wh_image_init(&glass->held[chip]);

	snprintf(glass->folder, sizeof(glass->folder), "/tmp/preview-XXXXXX");
	if (!mkdtemp(glass->folder))
		err(EXIT_FAILURE, "cannot make a folder in /tmp");

	put_attribute(glass, "columns", format("%u\n", geometry.columns));
	put_attribute(glass, "rows", format("%u\n", geometry.rows));
	put_attribute(glass, "character_rom", format("%s\n", glass->terminal.shared.rom->name));
	put_attribute(glass, "glyph_count", format("%u\n", WH_SLOTS));
	put_attribute(glass, "model", xstrdup("preview\n"));
	if (is_snapshot)
		put_attribute(glass, PREVIEW_SNAPSHOT, xstrdup(""));
	for (size_t i = 0; i < 2 * ARRAY_SIZE(colours); i++) {
		char *name = led_attribute(colours[i / 2], i % 2 ? "max_brightness" : "brightness");

		put_attribute(glass, name, xstrdup("255\n"));
		free(name);
	}
	glass_publish(glass);
}

/* Draw what the terminal has put off, and bring the folder up to date with it. */
void glass_publish(struct glass *glass)
{
	struct wh_terminal *terminal = &glass->terminal;

	wh_terminal_take_events(terminal);
	wh_screen_flush_blanks(wh_terminal_top(terminal));
	put_attribute(glass, "top_layer",
		      format("%s\n", wh_layer_names[wh_terminal_top(terminal)->layer]));
	put_attribute(glass, "shared_writes", format("%u\n", terminal->shared_writes));
}

/* White is shown as a plain backlight. */
static void look_at_light(const struct glass *glass, struct picture *picture)
{
	picture->white = true;
	for (size_t i = 0; i < ARRAY_SIZE(colours); i++) {
		char *name = led_attribute(colours[i], "brightness");

		picture->rgb[i] = read_number(glass->folder, name);
		picture->white &= picture->rgb[i] == 255;
		free(name);
	}
	if (picture->white)
		memset(picture->rgb, 0, sizeof(picture->rgb));
}

/* Fill in one cell of @picture from the code that its controller holds. */
static void look_at_cell(const struct wh_screen *screen, const struct wh_image *held, u8 code,
			 int column, int row, struct picture *picture)
{
	u32 *character = &picture->characters[row][column];
	int slot = code % WH_SLOTS;

	if (!wh_slot_mask(code)) {
		u32 cell = *wh_screen_shown(screen, column, row);

		/*
		 * A ROM has one code for all the letters of one shape, so prefer the one written.
		 */
		if (wh_rom_code(screen->rom, cell) == code && !picture_is_wide(cell))
			*character = cell;
		else
			*character = wh_rom_character(screen->rom, code);
		return;
	}

	*character = held->drawn[slot];
	if (!*character || *character & WH_CELL_RAW)
		*character = UNKNOWN_GLYPH(slot);
	picture->slots[row][column] = 1 + slot;
	for (int dots = 0; dots < WH_GLYPH_ROWS; dots++)
		picture->glyphs[slot][dots] = held->ram[WH_SET_CGRAM + slot * WH_GLYPH_ROWS + dots];
}

/* What a panel would show now. */
void glass_look(struct glass *glass, struct picture *picture)
{
	const struct wh_panel_spec spec = { .controller = &wh_hd44780, .glyph_count = WH_SLOTS };
	const struct wh_screen *screen = wh_terminal_top(&glass->terminal);
	const struct wh_geometry *geometry = &screen->geometry;

	*picture = (struct picture) {
		.columns = geometry->columns,
		.rows = geometry->rows,
		.is_off = !(screen->modes & WH_MODE_DISPLAY),
		.underline = screen->modes & WH_MODE_CURSOR,
		.block = screen->modes & WH_MODE_BLINK,
		.cursor_column = min(screen->x, geometry->columns - 1U),
		.cursor_row = min(screen->y, geometry->rows - 1U),
	};
	if (wh_terminal_is_lit(&glass->terminal))
		look_at_light(glass, picture);

	for (unsigned int chip = 0; chip < wh_chip_count(geometry); chip++) {
		struct wh_image wanted;

		wh_render(&wanted, screen, &spec, chip, &glass->held[chip]);
		glass->held[chip] = wanted;
	}

	for (int row = 0; row < geometry->rows; row++) {
		const struct wh_image *held = &glass->held[geometry->two_chips && row >= 2];
		const u16 *line = &held->ram[WH_SET_DDRAM + wh_hd44780.line_address[row % 2]];

		for (int column = 0; column < geometry->columns; column++) {
			u16 code = line[wh_row_offset(geometry, row) + column];

			look_at_cell(screen, held, code & WH_RAM_ANY ? ' ' : code, column, row,
				     picture);
		}
	}
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
	return remove(path);
}

void glass_remove(struct glass *glass)
{
	nftw(glass->folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}
