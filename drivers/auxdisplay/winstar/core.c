// SPDX-License-Identifier: GPL-2.0-only
/* The command core: the fewest commands that turn one picture into another. */

#include <linux/string.h>

#include "core.h"

static void wh_add(struct wh_core *core, enum wh_op_kind kind, u8 byte)
{
	core->batch.ops[core->batch.count++] = (struct wh_op) { .byte = byte, .kind = kind };
}

static void wh_set_function(struct wh_core *core, enum wh_op_kind kind)
{
	core->held.function = core->wanted.function;
	/* Where the counter went from the end of a line depended on the old mode. */
	core->held.address = 0;
	wh_add(core, kind,
	       core->held.function | (core->link == WH_LINK_4BIT ? 0 : WH_FUNCTION_8BIT));
}

static void wh_set_control(struct wh_core *core)
{
	if (core->held.control != core->wanted.control)
		wh_add(core, WH_OP_COMMAND, core->wanted.control);

	core->held.control = core->wanted.control;
}

static void wh_seek(struct wh_core *core, u8 address)
{
	if (core->held.address != address)
		wh_add(core, WH_OP_COMMAND, address);

	core->held.address = address;
}

static void wh_access(struct wh_core *core, enum wh_op_kind kind, u8 address, u8 byte)
{
	wh_seek(core, address);
	wh_add(core, kind, byte);

	/* The counter does not run on from one RAM into the other. */
	core->held.address = address + 1 == WH_SET_DDRAM ? 0 : address + 1;
}

static void wh_store(struct wh_core *core, u8 address, u8 byte)
{
	if (core->held.ram[address] != byte)
		wh_access(core, WH_OP_DATA, address, byte);

	core->held.ram[address] = byte;
}

void wh_core_init(struct wh_core *core, enum wh_link link)
{
	memset(core, 0, sizeof(*core));
	core->link = link;
	memset16(core->held.ram, WH_RAM_OPEN | ' ', WH_RAM_END);
}

void wh_core_render(struct wh_core *core, const struct wh_screen *screen)
{
	wh_picture_render(&core->wanted, screen, &core->held);
}

/*
 * Take a controller from any state to a known one, and doubt all that it holds.
 * Unless @cold, this changes nothing that can be seen on a healthy panel.
 */
void wh_core_restart(struct wh_core *core, bool cold)
{
	u8 eight_bits = core->wanted.function | WH_FUNCTION_8BIT;

	core->batch.count = 0;

	/*
	 * "Initializing by Instruction" in the HD44780U datasheet. The first
	 * pulse may finish a byte that was half sent; the other two then make
	 * a whole Function Set.
	 */
	if (core->link != WH_LINK_SERIAL) {
		wh_add(core, WH_OP_FIRST_SYNC, eight_bits);
		wh_add(core, WH_OP_SYNC, eight_bits);
		wh_add(core, WH_OP_SYNC, eight_bits);
	}
	if (core->link == WH_LINK_4BIT)
		wh_add(core, WH_OP_SYNC, core->wanted.function);
	wh_set_function(core, WH_OP_SETUP);

	if (cold) {
		wh_add(core, WH_OP_SETUP, WH_DISPLAY_CONTROL);
		wh_add(core, WH_OP_CLEAR, WH_CLEAR_DISPLAY);
	}
	wh_add(core, WH_OP_SETUP, WH_ENTRY_MODE | WH_ENTRY_INCREMENT);
	/* The only way to undo a shift without clearing. */
	wh_add(core, WH_OP_HOME, WH_RETURN_HOME);

	core->held.control = 0;
	for (unsigned int i = WH_SET_CGRAM; i < WH_RAM_END; i++)
		core->held.ram[i] |= WH_RAM_OPEN;
}

/* Read every byte that matters. Send the batch, then call wh_core_learn(). */
void wh_core_query(struct wh_core *core)
{
	core->batch.count = 0;

	for (unsigned int i = WH_SET_CGRAM; i < WH_RAM_END; i++)
		if (!(core->wanted.ram[i] & WH_RAM_OPEN))
			wh_access(core, WH_OP_READ, i, 0);

	/* Reads and writes share a register, so set the address between them. */
	core->held.address = 0;
}

/* Returns how many bytes were not as they had been written. */
unsigned int wh_core_learn(struct wh_core *core)
{
	unsigned int address = 0, wrong = 0;

	for (unsigned int i = 0; i < core->batch.count; i++) {
		const struct wh_op *op = &core->batch.ops[i];
		/* Some clones keep only the five dots of a glyph row. */
		u8 mask = address < WH_SET_DDRAM ? GENMASK(4, 0) : 0xff;

		if (op->kind != WH_OP_READ) {
			address = op->byte;
			continue;
		}

		if ((core->held.ram[address] ^ op->byte) & mask)
			wrong++;
		else
			core->held.ram[address] = op->byte & mask;
		address++;
	}

	return wrong;
}

static void wh_load_glyphs(struct wh_core *core, u8 slots)
{
	for (unsigned int i = 0; i < WH_SLOTS * WH_GLYPH_ROWS; i++) {
		u16 dots = core->wanted.ram[WH_SET_CGRAM + i];

		if (!(dots & WH_RAM_OPEN) && slots & BIT(i / WH_GLYPH_ROWS))
			wh_store(core, WH_SET_CGRAM + i, dots);
	}
}

/* Draw the cells so that none is left showing one of the slots to @vacate. */
static void wh_draw_cells(struct wh_core *core, u8 vacate)
{
	for (unsigned int i = WH_SET_DDRAM; i < WH_RAM_END; i++) {
		u16 code = core->wanted.ram[i], held = core->held.ram[i];

		if (code & WH_RAM_OPEN)
			continue;
		if (code & WH_RAM_MAY_WAIT && !(held & WH_RAM_OPEN) &&
		    !(wh_slot_mask(held) & vacate))
			continue;

		if (wh_slot_mask(code & 0xff) & vacate)
			code = core->wanted.stand_ins[code % WH_SLOTS];
		wh_store(core, i, code & 0xff);
	}
}

/* The slots that are to hold another character while cells still show them. */
static u8 wh_slots_in_the_way(const struct wh_core *core)
{
	u8 changing = 0;

	for (unsigned int slot = 0; slot < WH_SLOTS; slot++)
		if (core->wanted.drawn[slot] != core->held.drawn[slot])
			changing |= BIT(slot);

	return changing ? changing & wh_picture_shown_slots(&core->held) : 0;
}

void wh_core_update(struct wh_core *core)
{
	u8 in_the_way = wh_slots_in_the_way(core);

	core->batch.count = 0;

	/* What goes dark does so before the cells change; the rest after. */
	if (core->held.control & ~core->wanted.control)
		wh_set_control(core);
	if (core->held.function != core->wanted.function)
		wh_set_function(core, WH_OP_COMMAND);

	wh_load_glyphs(core, ~in_the_way);
	wh_draw_cells(core, in_the_way);
	if (in_the_way) {
		wh_load_glyphs(core, in_the_way);
		wh_draw_cells(core, 0);
	}
	memcpy(core->held.drawn, core->wanted.drawn, sizeof(core->held.drawn));

	if (core->wanted.address)
		wh_seek(core, core->wanted.address);
	wh_set_control(core);
}
