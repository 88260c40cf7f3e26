// SPDX-License-Identifier: GPL-2.0-only
/* Find the cheapest ops that turn the held image into the wanted one. */

#include <linux/bug.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "draw.h"

static void wh_plan_start(struct wh_plan *plan, const struct wh_image *held)
{
	plan->batch.count = 0;
	plan->result = *held;
	plan->cost_ns = 0;
}

static void wh_add_op(struct wh_plan *plan, u8 byte, enum wh_wait wait, u8 flags)
{
	const struct wh_costs *costs = &plan->spec->costs;

	if (WARN_ON_ONCE(plan->batch.count == WH_BATCH_MAX))
		return;

	plan->batch.ops[plan->batch.count++] = (struct wh_op) {
		.byte = byte,
		.wait = wait,
		.flags = flags,
	};

	if (wait == WH_WAIT_CLEAR || wait == WH_WAIT_HOME)
		plan->cost_ns += costs->clear_ns;
	else
		plan->cost_ns += flags & WH_OP_DATA ? costs->data_ns : costs->command_ns;
}

/* Add the steps of a script, except those with any of the WH_STEP_* flags in @skipped. */
static void wh_add_script(struct wh_plan *plan, const struct wh_script *script, u8 skipped)
{
	for (const struct wh_op *op = script->ops; op < script->ops + script->count; op++) {
		u8 byte = op->byte;

		if (op->flags & WH_STEP_FUNCTION)
			byte |= plan->result.function;
		if (op->flags & WH_STEP_FUNCTION_HIGH)
			byte |= plan->result.function << 4;
		if (!(op->flags & skipped))
			wh_add_op(plan, byte, op->wait, op->flags);
	}
}

static void wh_set_function(struct wh_plan *plan, u8 function)
{
	u8 width = plan->spec->link == WH_LINK_4BIT ? 0 : WH_FUNCTION_8BIT;

	if (plan->result.function == function)
		return;

	wh_add_op(plan, WH_FUNCTION_SET | width | function, WH_WAIT_COMMAND, 0);
	plan->result.function = function;
	/* Forget the address: where the counter wraps at a line end depends on the line mode. */
	plan->result.address = 0;
}

static void wh_undo_shift(struct wh_plan *plan)
{
	if (!plan->result.shift)
		return;

	wh_add_op(plan, WH_RETURN_HOME, WH_WAIT_HOME, 0);
	plan->result.shift = 0;
	plan->result.address = WH_SET_DDRAM;
}

/* A step leaves the address counter as it is. */
static void wh_set_shift(struct wh_plan *plan, u8 shift)
{
	const struct wh_costs *costs = &plan->spec->costs;
	unsigned int left = (shift + WH_LONG_LINE_CELLS - plan->result.shift) % WH_LONG_LINE_CELLS;
	unsigned int steps = min(left, WH_LONG_LINE_CELLS - left);

	if (!shift && (u64)steps * costs->command_ns > costs->clear_ns) {
		wh_undo_shift(plan);
		return;
	}

	for (unsigned int i = 0; i < steps; i++)
		wh_add_op(plan, WH_SHIFT_DISPLAY | (steps == left ? 0 : WH_SHIFT_RIGHT),
			  WH_WAIT_COMMAND, 0);
	plan->result.shift = shift;
}

static void wh_set_control(struct wh_plan *plan, u8 control)
{
	if (plan->result.control != control)
		wh_add_op(plan, control, WH_WAIT_COMMAND, 0);

	plan->result.control = control;
}

static void wh_set_address(struct wh_plan *plan, u8 address)
{
	if (plan->result.address != address)
		wh_add_op(plan, address, WH_WAIT_COMMAND, 0);

	plan->result.address = address;
}

static void wh_access_ram(struct wh_plan *plan, u8 address, u8 byte, u8 flags)
{
	wh_set_address(plan, address);
	wh_add_op(plan, byte, WH_WAIT_DATA, WH_OP_DATA | flags);

	/* The counter does not run on from CGRAM into DDRAM. */
	plan->result.address = address + 1 == WH_SET_DDRAM ? 0 : address + 1;
}

/* Whether rewriting the bytes up to @address is cheaper than jumping over them. */
static bool wh_worth_writing_through(const struct wh_plan *plan, const struct wh_image *wanted,
				     unsigned int address)
{
	const struct wh_costs *costs = &plan->spec->costs;
	unsigned int from = plan->result.address;

	if (!from || from >= address || (from ^ address) & WH_SET_DDRAM)
		return false;
	if ((u64)(address - from) * costs->data_ns >= costs->command_ns)
		return false;

	/* Do not rewrite unknown bytes, nor WH_RAM_ANY ones, whose address may not exist. */
	for (; from < address; from++)
		if (wanted->ram[from] & WH_RAM_ANY || plan->result.ram[from] & WH_RAM_UNKNOWN)
			return false;

	return true;
}

/* Whether two codes may show the same character, since it can gain, lose or change a slot. */
static bool wh_may_be_same_character(u8 old, u8 code)
{
	return code == old || (code != ' ' && (wh_slot_mask(old) || wh_slot_mask(code)));
}

static void wh_store(struct wh_plan *plan, const struct wh_image *wanted, u8 address, u8 byte)
{
	u16 *ram = plan->result.ram;

	if ((ram[address] & ~WH_RAM_NEW) == byte)
		return;

	if (wh_worth_writing_through(plan, wanted, address))
		for (u8 gap = plan->result.address; gap < address; gap++)
			wh_access_ram(plan, gap, ram[gap] & 0xff, 0);

	wh_access_ram(plan, address, byte, 0);
	/* A character that is only resent for a refresh or a change of slot is not new. */
	ram[address] = wh_may_be_same_character(ram[address], byte) ? byte : byte | WH_RAM_NEW;
}

static void wh_load_glyphs(struct wh_plan *plan, const struct wh_image *wanted, u8 slots)
{
	for (unsigned int i = 0; i < WH_SLOTS * WH_GLYPH_ROWS; i++) {
		u16 dots = wanted->ram[WH_SET_CGRAM + i];

		if (!(dots & WH_RAM_ANY) && slots & BIT(i / WH_GLYPH_ROWS))
			wh_store(plan, wanted, WH_SET_CGRAM + i, dots);
	}
}

/* Draw the cells, such that none is left showing one of the slots to @vacate. */
static void wh_draw_cells(struct wh_plan *plan, const struct wh_image *wanted, u8 vacate)
{
	for (unsigned int i = WH_SET_DDRAM; i < WH_RAM_END; i++) {
		u16 code = wanted->ram[i], held = plan->result.ram[i];

		if (code & WH_RAM_ANY)
			continue;

		/* A deferred blank keeps its old character, even through a refresh. */
		if (code & WH_RAM_DEFERRED && !(wh_slot_mask(held & 0xff) & vacate))
			code = held;
		if (wh_slot_mask(code & 0xff) & vacate)
			code = wanted->stand_ins[code % WH_SLOTS];
		wh_store(plan, wanted, i, code & 0xff);
	}
}

/* The slots that are to get another character while cells still show them. */
static u8 wh_visible_changing_slots(const struct wh_image *held, const struct wh_image *wanted)
{
	u8 changing = 0;

	for (unsigned int slot = 0; slot < WH_SLOTS; slot++)
		if (wanted->drawn[slot] != held->drawn[slot])
			changing |= BIT(slot);

	return changing ? changing & wh_image_shown_slots(held) : 0;
}

static void wh_clear(struct wh_plan *plan, const struct wh_image *wanted)
{
	wh_add_op(plan, WH_CLEAR_DISPLAY, WH_WAIT_CLEAR, 0);
	plan->result.address = plan->spec->controller->clear_loses_address ? 0 : WH_SET_DDRAM;

	/* Mark unused cells unknown: no datasheet says if Clear reaches them in one-line mode. */
	for (unsigned int i = WH_SET_DDRAM; i < WH_RAM_END; i++)
		plan->result.ram[i] = wanted->ram[i] & WH_RAM_ANY ? WH_RAM_UNKNOWN | ' ' : ' ';
}

/*
 * Whether Clear Display can be used without visible flicker. It may blank characters that
 * are being replaced, or were just drawn for this frame, but no older ones that are to stay.
 */
static bool wh_may_clear(const struct wh_image *held, const struct wh_image *wanted)
{
	bool same_frame = held->frame == wanted->frame;

	/* Undoing a shift moves every character anyway. */
	if (held->shift || wanted->shift)
		return !wanted->shift && !same_frame;

	for (unsigned int i = WH_SET_DDRAM; i < WH_RAM_END; i++) {
		u16 code = wanted->ram[i], old = held->ram[i];

		if (code & WH_RAM_ANY || (old & ~WH_RAM_NEW) == ' ')
			continue;
		/* A refresh never clears, and a deferred blank may get its character back. */
		if (old & WH_RAM_UNKNOWN || code & WH_RAM_DEFERRED)
			return false;
		if (wh_may_be_same_character(old, code) && !(old & WH_RAM_NEW && same_frame))
			return false;
	}

	return true;
}

/* A lower bound for the cost of Clear Display followed by the wanted text. */
static u64 wh_least_cost_with_clear(const struct wh_costs *costs, const struct wh_image *wanted)
{
	unsigned int characters = 0;

	for (unsigned int i = WH_SET_DDRAM; i < WH_RAM_END; i++)
		characters += wanted->ram[i] != ' ' && !(wanted->ram[i] & ~0xff);

	return costs->clear_ns + (u64)characters * costs->data_ns;
}

static void wh_clear_new_flags(struct wh_image *image)
{
	for (unsigned int i = WH_SET_DDRAM; i < WH_RAM_END; i++)
		image->ram[i] &= ~WH_RAM_NEW;
}

static bool wh_has_deferred_blanks(const struct wh_image *wanted)
{
	for (unsigned int i = WH_SET_DDRAM; i < WH_RAM_END; i++)
		if (wanted->ram[i] & WH_RAM_DEFERRED)
			return true;

	return false;
}

static void wh_plan_drawing(struct wh_plan *plan, const struct wh_image *held,
			    const struct wh_image *wanted, bool clear)
{
	struct wh_image *result = &plan->result;
	u8 visible;

	wh_plan_start(plan, held);
	if (result->frame != wanted->frame)
		wh_clear_new_flags(result);
	result->frame = wanted->frame;

	/* Turn the display, cursor or blink off before the cells change, and on only after. */
	if (held->control & ~wanted->control)
		wh_set_control(plan, wanted->control);
	/* Not every datasheet says what Clear, or another line mode, does to a shift. */
	if (clear || result->function != wanted->function)
		wh_undo_shift(plan);
	wh_set_function(plan, wanted->function);
	if (clear)
		wh_clear(plan, wanted);

	/* Move cells off a slot before it is rewritten, or they would show the wrong glyph. */
	visible = wh_visible_changing_slots(result, wanted);
	wh_load_glyphs(plan, wanted, ~visible);
	wh_draw_cells(plan, wanted, visible);
	/*
	 * Shift only now: the cells that come into view are written, and those that still show a
	 * changing slot go out of view before it is reloaded.
	 */
	wh_set_shift(plan, wanted->shift);
	if (visible) {
		wh_load_glyphs(plan, wanted, visible);
		wh_draw_cells(plan, wanted, 0);
	}
	memcpy(result->drawn, wanted->drawn, sizeof(result->drawn));
	result->passed_over = wanted->passed_over;
	result->screen_shift = wanted->screen_shift;

	if (wanted->address)
		wh_set_address(plan, wanted->address);
	wh_set_control(plan, wanted->control);

	/* With no deferred blanks left the frame is complete, so no cell counts as new. */
	if (!wh_has_deferred_blanks(wanted))
		wh_clear_new_flags(result);
}

/*
 * Plan to make a panel that holds @held show @wanted. The plan sends either the differences, or
 * Clear and then the text, whichever costs less on the bus.
 */
void wh_plan_update(struct wh_plan *plan, const struct wh_image *held,
		    const struct wh_image *wanted)
{
	const struct wh_costs *costs = &plan->spec->costs;
	u32 difference_ns;

	wh_plan_drawing(plan, held, wanted, false);
	difference_ns = plan->cost_ns;
	if (difference_ns <= costs->clear_ns ||
	    difference_ns <= wh_least_cost_with_clear(costs, wanted) || !wh_may_clear(held, wanted))
		return;

	wh_plan_drawing(plan, held, wanted, true);
	if (plan->cost_ns >= difference_ns)
		wh_plan_drawing(plan, held, wanted, false);
}

/*
 * Plan to take a controller from any state to a known one, before @wanted is drawn. Short of
 * WH_SYNC_INIT, the plan changes no cell and no glyph of a healthy panel that holds @held.
 */
void wh_plan_resync(struct wh_plan *plan, const struct wh_image *held,
		    const struct wh_image *wanted, enum wh_sync sync)
{
	const struct wh_controller *controller = plan->spec->controller;
	u8 skipped = (sync < WH_SYNC_POWER_WAIT ? WH_STEP_AFTER_POWER : 0) |
		     (sync < WH_SYNC_INIT ? WH_STEP_FIRST_TIME : 0);
	struct wh_op ops[WH_VOLTAGE_OPS];

	wh_plan_start(plan, held);
	plan->result.function = wanted->function;
	plan->result.address = 0;
	plan->result.control = 0;
	plan->result.shift = 0;

	wh_add_script(plan, &controller->resync[plan->spec->link], skipped);
	if (controller->voltage_script) {
		controller->voltage_script(&plan->spec->voltage, ops);
		wh_add_script(plan, &(struct wh_script) { .ops = ops, .count = WH_VOLTAGE_OPS },
			      skipped);
	}
	wh_add_script(plan, &controller->setup, skipped);
}

/*
 * Plan to read back each byte of @held that was written, and that still matters for @wanted. Send
 * the batch of the plan, and then pass that to wh_image_verify().
 */
void wh_plan_read(struct wh_plan *plan, const struct wh_image *held,
		  const struct wh_image *wanted)
{
	wh_plan_start(plan, held);

	for (unsigned int i = WH_SET_CGRAM; i < WH_RAM_END; i++)
		if (!(wanted->ram[i] & WH_RAM_ANY) && !(held->ram[i] & WH_RAM_UNKNOWN))
			wh_access_ram(plan, i, 0, WH_OP_READ);

	/* Force a Set Address before the next write: reads and writes share the data register. */
	plan->result.address = 0;
}
