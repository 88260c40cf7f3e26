// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turn a frame into one write for /dev/lcd. The kernel finds glyphs for UTF-8 text itself. Only
 * our own shapes need user glyphs, and with the "raw" ROM so does all that is not ASCII.
 */

#include <stdio.h>

#include "winstar.h"

static const struct wh_shape own_shapes[OWN_GLYPHS_END] = {
	[HEART_OPEN] = { WH_NEED_MUCH, '-', .rows = { 0, 0x0a, 0x15, 0x11, 0x0a, 0x04 } },
	[BOX_CHECKED] = { WH_NEED_MUCH, 'x', .rows = { 0, 0x1f, 0x15, 0x1b, 0x15, 0x1f } },
	[BOX_GREY] = { WH_NEED_MUCH, '-', .rows = { 0, 0x1f, 0x11, 0x15, 0x11, 0x1f } },
	[TOP_STROKE] = { WH_NEED_MUCH, '"', .rows = { 0x1f, 0x1f } },
	[BOTH_STROKES] = { WH_NEED_MUCH, '=', .rows = { 0x1f, 0x1f, [6] = 0x1f, 0x1f } },
};

/* What each user glyph shows, or 0. A character keeps its slot from frame to frame. */
static u32 slots[WH_SLOTS];

/* Returns false for a character that the kernel takes as UTF-8. */
static bool find_shape(const struct wh_rom *rom, u32 character, struct wh_shape *shape)
{
	if (character < OWN_GLYPHS_END)
		*shape = own_shapes[character];
	else if (wh_rom_is_raw(rom))
		wh_rom_shape(rom, character, shape);
	else
		return false;

	return true;
}

static bool frame_has(const struct frame *frame, u32 character)
{
	for (unsigned int row = 0; row < frame->rows; row++)
		for (unsigned int column = 0; column < frame->columns; column++)
			if (frame->cells[row][column] == character)
				return true;

	return false;
}

static int find_slot(u32 character)
{
	for (int slot = 0; slot < WH_SLOTS; slot++)
		if (slots[slot] == character)
			return slot;

	return -1;
}

static char *encode_cell(char *out, const struct wh_rom *rom, u32 character)
{
	struct wh_shape shape;
	int slot = -1;

	if (!find_shape(rom, character, &shape))
		return out + wh_utf8_encode((u8 *)out, character);

	if (shape.need != WH_NEED_NONE)
		slot = find_slot(find_slot(character) < 0 ? 0 : character);
	if (slot >= 0)
		slots[slot] = character;
	*out = slot < 0 ? shape.code : slot;

	return out + 1;
}

/* Define the slots that the frame uses, and leave the others to the kernel. */
static char *encode_glyphs(char *out, const struct wh_rom *rom)
{
	struct wh_shape shape;

	out = stpcpy(out, "\e[?G");
	for (int slot = 0; slot < WH_SLOTS; slot++) {
		if (!slots[slot] || !find_shape(rom, slots[slot], &shape))
			continue;

		out += sprintf(out, "\e[LG%d", slot);
		for (int row = 0; row < WH_GLYPH_ROWS; row++)
			out += sprintf(out, "%02x", shape.rows[row]);
		*out++ = ';';
	}

	return out;
}

size_t encode_frame(const struct frame *frame, const struct wh_rom *rom, char bytes[FRAME_BYTES])
{
	char *out = stpcpy(bytes, frame->lit ? "\e[L+\e[?25l" : "\e[L-\e[?25l");
	struct wh_shape shape;

	for (int slot = 0; slot < WH_SLOTS; slot++)
		if (!frame_has(frame, slots[slot]) || !find_shape(rom, slots[slot], &shape))
			slots[slot] = 0;

	/* This go-to drops rows past the last, in case a smaller display has taken the name. */
	for (unsigned int row = 0; row < frame->rows; row++) {
		out += sprintf(out, "\e[Lx0y%u;", row);
		for (unsigned int column = 0; column < frame->columns; column++)
			out = encode_cell(out, rom, frame->cells[row][column]);
	}
	out = encode_glyphs(out, rom);

	if (frame->cursor != LCDD_CURSOR_OFF && frame->cursor_column < frame->columns &&
	    frame->cursor_row < frame->rows)
		out += sprintf(out, "\e[Lx%uy%u;\e[L%c", frame->cursor_column, frame->cursor_row,
			       frame->cursor == LCDD_CURSOR_UNDERLINE ? 'C' : 'B');

	return out - bytes;
}
