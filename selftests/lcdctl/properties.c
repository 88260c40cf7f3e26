// SPDX-License-Identifier: GPL-2.0-only
/* properties SEED COUNT: what must hold for any text, checked on that many random ones. */

#include "../../tools/lcdctl/cli/cli.h"

#include <assert.h>

#define MAX_PIECES	40

/* Each kind of thing that a text can hold, and parts of some. */
static const char *const pieces[] = {
	"a", "Z", " ", "7", "{", "%", "\t", "\r", "\n", "\f", "\001", "\177", "\e", "\e[", "\e[2J",
	"\e[L-", "\e]0;", "\a", "\e\\", "[", ";", "m", "é", "\xcc\x81", "Ж", "°", "ガ",
	"\xc2\x9b", "\xef\xbb\xbf", "\xe2\x80\x8d", "\xef\xb8\x8f", "🌙", "🇩", "🇪",
	"\xd0", "\xe2\x82", "\xff",
};

static char *random_text(void)
{
	char *text = xstrdup("");

	for (int count = random() % MAX_PIECES; count; count--)
		append(&text, "%s", pieces[random() % ARRAY_SIZE(pieces)]);

	return text;
}

static void clean_text_is_plain_and_stays_so(const char *text)
{
	char *clean = xstrdup(text), *again;

	text_clean(clean);
	assert(text_is_utf8(clean) && strlen(clean) <= strlen(text));
	for (const char *next = clean; *next; next++)
		assert(!iscntrl(*next));

	again = xstrdup(clean);
	text_clean(again);
	assert(!strcmp(again, clean));
	free(again);
	free(clean);
}

static void a_cut_keeps_the_start(const char *text, const struct wh_rom *rom)
{
	size_t most = random() % MAX_PIECES, count;
	u32 whole[WH_TEXT_MAX], start[WH_TEXT_MAX];
	char *cut = xstrdup(text);

	text_clean(cut);
	text_to_cells(cut, rom, whole, ARRAY_SIZE(whole));
	assert(text_cut(cut, most) <= most);
	count = text_to_cells(cut, rom, start, ARRAY_SIZE(start));
	assert(!memcmp(start, whole, count * sizeof(*start)));
	free(cut);
}

/* Whatever a row holds, the bytes for it move no other row and switch no light. */
static void a_frame_has_no_escape_of_the_text(const char *text, const struct wh_rom *rom)
{
	u32 slots[WH_SLOTS] = { };
	char bytes[FRAME_BYTES];
	struct frame frame;

	frame_init(&frame, 20, 4);
	frame_put_text(&frame, 0, 1, text, rom);
	assert(frame_encode(&frame, rom, slots, bytes, sizeof(bytes)) < sizeof(bytes));
	assert(!strstr(bytes, "\e[L-") && !strstr(bytes, "\e[2J") && !strstr(bytes, "\e]"));
	for (int column = 0; column < 20; column++)
		assert(frame.cells[0][column] == ' ' && frame.cells[2][column] == ' ');
}

static void a_marquee_fills_its_columns(const char *text, const struct wh_rom *rom)
{
	struct cells cells = { }, row = { };
	int columns = 1 + random() % WH_MAX_COLUMNS;

	cells_add_text(&cells, text, rom);
	cells_add_marquee(&row, &cells, columns, 1 + random() % 2000, random() % 100000);
	assert(row.count <= columns && row.count >= min(cells.count, columns));
	cells_free(&row);
	cells_free(&cells);
}

int main(int argc, char **argv)
{
	static const char *const roms[] = { "ascii", "a00", "cyrillic", "raw" };

	assert(argc == 3);
	srandom(atoi(argv[1]));
	for (int count = atoi(argv[2]); count; count--) {
		const struct wh_rom *rom = wh_rom_find(roms[count % ARRAY_SIZE(roms)]);
		char *text = random_text();

		clean_text_is_plain_and_stays_so(text);
		a_cut_keeps_the_start(text, rom);
		a_frame_has_no_escape_of_the_text(text, rom);
		a_marquee_fills_its_columns(text, rom);
		free(text);
	}

	return 0;
}
