// SPDX-License-Identifier: GPL-2.0-only
/*
 * A picture, and the one write that draws it. The driver finds glyphs for UTF-8 itself. User glyphs
 * are needed only for a frame's own dots, and with the "raw" ROM for all that is not ASCII.
 */

#include "lib.h"

#include <stdarg.h>

/**
 * struct encoder - the state while a frame is turned into bytes
 * @frame: the frame
 * @rom: that of the display
 * @slots: the cell that each user glyph shows, or 0. A cell keeps its slot from frame to frame.
 * @next: where the next byte goes
 * @end: the end of the room for bytes
 */
struct encoder {
	const struct frame *frame;
	const struct wh_rom *rom;
	u32 *slots;
	char *next;
	char *end;
};

/* Make a blank frame. */
void frame_init(struct frame *frame, unsigned int columns, unsigned int rows)
{
	memset(frame, 0, sizeof(*frame));
	frame->columns = min(columns, WH_MAX_COLUMNS);
	frame->rows = min(rows, WH_MAX_ROWS);
	for (unsigned int row = 0; row < frame->rows; row++)
		memset32(frame->cells[row], ' ', frame->columns);
}

/* Cells that are off the glass are dropped. A @column to the left of it has wrapped round. */
void frame_put(struct frame *frame, unsigned int column, unsigned int row, const u32 *cells,
	       size_t count)
{
	for (size_t i = 0; i < count && row < frame->rows; i++, column++)
		if (column < frame->columns)
			frame->cells[row][column] = cells[i];
}

void frame_put_text(struct frame *frame, unsigned int column, unsigned int row, const char *text,
		    const struct wh_rom *rom)
{
	u32 cells[4 * WH_MAX_COLUMNS];

	frame_put(frame, column, row, cells, text_to_cells(text, rom, cells, ARRAY_SIZE(cells)));
}

/* Returns the cell that shows those dots, or a question mark if the frame has no room for them. */
u32 frame_add_glyph(struct frame *frame, const u8 dots[WH_GLYPH_ROWS])
{
	unsigned int index = 0;

	while (index < frame->glyph_count && memcmp(frame->glyphs[index], dots, WH_GLYPH_ROWS))
		index++;
	if (index == WH_SLOTS)
		return '?';

	memcpy(frame->glyphs[index], dots, WH_GLYPH_ROWS);
	frame->glyph_count = max(frame->glyph_count, index + 1);

	return CELL_GLYPH | index;
}

/* How many of the panel's slots the frame needs, for its own dots and for what the ROM lacks. */
int frame_count_glyphs(const struct frame *frame, const struct wh_rom *rom)
{
	u32 drawn[WH_MAX_ROWS * WH_MAX_COLUMNS];
	int count = 0;

	for (unsigned int i = 0; i < frame->rows * frame->columns; i++) {
		u32 cell = frame->cells[i / frame->columns][i % frame->columns];
		struct wh_shape shape = { .need = WH_NEED_MOST, .character = cell };
		int first = 0;

		if (!(cell & CELL_GLYPH))
			wh_rom_shape(rom, cell, &shape);
		if (shape.need == WH_NEED_NONE)
			continue;

		drawn[count] = shape.character;
		while (drawn[first] != shape.character)
			first++;
		count += first == count;
	}

	return count;
}

static void put_bytes(struct encoder *encoder, const void *bytes, size_t count)
{
	if (count <= encoder->end - encoder->next)
		encoder->next = mempcpy(encoder->next, bytes, count);
}

static __printf(2, 3) void put_escape(struct encoder *encoder, const char *template, ...)
{
	va_list arguments;
	char escape[32];

	va_start(arguments, template);
	vsnprintf(escape, sizeof(escape), template, arguments);
	va_end(arguments);
	put_bytes(encoder, escape, strlen(escape));
}

/* Returns false for a cell that the driver takes as UTF-8. */
static bool find_shape(const struct encoder *encoder, u32 cell, struct wh_shape *shape)
{
	if (cell & CELL_GLYPH) {
		*shape = (struct wh_shape) { .need = WH_NEED_MOST, .code = '?' };
		memcpy(shape->rows, encoder->frame->glyphs[cell % WH_SLOTS], WH_GLYPH_ROWS);
		return true;
	}
	if (!wh_rom_is_raw(encoder->rom))
		return false;

	wh_rom_shape(encoder->rom, cell, shape);

	return true;
}

static bool frame_has(const struct frame *frame, u32 cell)
{
	for (unsigned int row = 0; row < frame->rows; row++)
		for (unsigned int column = 0; column < frame->columns; column++)
			if (frame->cells[row][column] == cell)
				return true;

	return false;
}

static int find_slot(const u32 slots[WH_SLOTS], u32 cell)
{
	for (int slot = 0; slot < WH_SLOTS; slot++)
		if (slots[slot] == cell)
			return slot;

	return -1;
}

static void put_cell(struct encoder *encoder, u32 cell)
{
	u8 bytes[WH_CELL_BYTES];
	struct wh_shape shape;
	int slot = -1;

	if (!find_shape(encoder, cell, &shape)) {
		put_bytes(encoder, bytes, wh_utf8_encode(bytes, cell));
		return;
	}

	/*
	 * The rows that are kept may show any slot, so a part of a frame makes do with stand-ins.
	 */
	if (shape.need != WH_NEED_NONE && !encoder->frame->kept_rows) {
		slot = find_slot(encoder->slots, cell);
		if (slot < 0)
			slot = find_slot(encoder->slots, 0);
	}
	if (slot >= 0) {
		encoder->slots[slot] = cell;
		shape.code = slot;
	}
	put_bytes(encoder, &shape.code, 1);
}

/* Define the slots that the frame uses, and leave the others to the driver. */
static void put_glyphs(struct encoder *encoder)
{
	struct wh_shape shape;

	put_escape(encoder, "\e[?G");
	for (int slot = 0; slot < WH_SLOTS; slot++) {
		if (!encoder->slots[slot] || !find_shape(encoder, encoder->slots[slot], &shape))
			continue;

		put_escape(encoder, "\e[LG%d", slot);
		for (int row = 0; row < WH_GLYPH_ROWS; row++)
			put_escape(encoder, "%02x", shape.rows[row]);
		put_escape(encoder, ";");
	}
}

static void put_cursor(struct encoder *encoder)
{
	const struct frame *frame = encoder->frame;

	put_escape(encoder, "\e[?25l");
	if (frame->cursor && frame->cursor_column < frame->columns &&
	    frame->cursor_row < frame->rows)
		put_escape(encoder, "\e[Lx%uy%u;\e[L%c", frame->cursor_column, frame->cursor_row,
			   frame->cursor);
}

/* Returns the length of the write, which is at most @size. Half of FRAME_BYTES holds any frame. */
size_t frame_encode(const struct frame *frame, const struct wh_rom *rom, u32 slots[WH_SLOTS],
		    char *bytes, size_t size)
{
	struct encoder encoder = {
		.frame = frame,
		.rom = rom,
		.slots = slots,
		.next = bytes,
		.end = bytes + size,
	};
	struct wh_shape shape;

	for (int slot = 0; slot < WH_SLOTS; slot++)
		if (slots[slot] &&
		    (!frame_has(frame, slots[slot]) || !find_shape(&encoder, slots[slot], &shape)))
			slots[slot] = 0;

	for (unsigned int row = 0; row < frame->rows; row++) {
		if (frame->kept_rows & BIT(row))
			continue;

		/*
		 * This go-to drops a row past the last, in case a smaller display has the name now.
		 */
		put_escape(&encoder, "\e[Lx0y%u;", row);
		for (unsigned int column = 0; column < frame->columns; column++)
			put_cell(&encoder, frame->cells[row][column]);
	}
	put_escape(&encoder, "\e[H");
	if (!frame->kept_rows) {
		put_glyphs(&encoder);
		put_cursor(&encoder);
	}

	return encoder.next - bytes;
}
