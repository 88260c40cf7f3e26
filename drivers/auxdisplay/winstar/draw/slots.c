// SPDX-License-Identifier: GPL-2.0-only
/*
 * Give the controller's few slots to the characters that gain most from them.
 *
 * A family is the characters that can be read from one glyph, such as the two cases of a Cyrillic
 * letter; they are each other's relatives. Its head is the one that the others fall back on.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "private.h"

/* The slots that the user has defined, or shows by their codes. */
static u8 wh_user_slots(const struct wh_screen *screen)
{
	u8 slots = screen->user_slots;

	/* Treat all slots as taken: our 5x8 glyphs do not fit the CGRAM layout of the tall font. */
	if ((screen->modes & (WH_MODE_TALL_FONT | WH_MODE_TWO_LINES)) == WH_MODE_TALL_FONT)
		return WH_ALL_SLOTS;

	for (unsigned int row = 0; row < WH_MAX_ROWS && screen->has_raw; row++)
		for (unsigned int column = 0; column < WH_MAX_COLUMNS; column++)
			if (screen->cells[row][column] & WH_CELL_RAW)
				slots |= wh_slot_mask(screen->cells[row][column] & 0xff);

	return slots;
}

static void wh_fill_slot(struct wh_slots *slots, unsigned int slot, const u8 *rows,
			 u32 character, u8 stand_in)
{
	struct wh_image *wanted = slots->wanted;

	for (unsigned int i = 0; i < WH_GLYPH_ROWS; i++)
		wanted->ram[WH_SET_CGRAM + slot * WH_GLYPH_ROWS + i] = rows[i];

	wanted->drawn[slot] = character;
	wanted->stand_ins[slot] = stand_in;
	slots->free &= ~BIT(slot);
}

/* Start with the @count slots of a controller, and give the user's glyphs theirs. */
void wh_slots_init(struct wh_slots *slots, struct wh_image *wanted, const struct wh_image *held,
		   const struct wh_screen *screen, unsigned int count)
{
	u8 user_slots = wh_user_slots(screen);

	slots->wanted = wanted;
	slots->held = held;
	slots->free = BIT(count) - 1;
	slots->crowded = false;
	slots->chosen_count = 0;
	memcpy(wanted->drawn, held->drawn, sizeof(wanted->drawn));
	wanted->passed_over = 0;

	for (unsigned int slot = 0; slot < count; slot++)
		if (user_slots & BIT(slot))
			wh_fill_slot(slots, slot, screen->glyphs[slot], WH_CELL_RAW | screen->id,
				     ' ');
}

/* The slot among those in @mask that holds a character, or -1. */
static int wh_find_slot(const struct wh_image *image, u32 character, u8 mask)
{
	for (unsigned int slot = 0; slot < WH_SLOTS; slot++)
		if (mask & BIT(slot) && image->drawn[slot] == character)
			return slot;

	return -1;
}

static bool wh_has_slot(const struct wh_slots *slots, const struct wh_shape *shape)
{
	return wh_find_slot(slots->held, shape->character, slots->free) >= 0;
}

/* Its bit in wh_image.passed_over. No two of the 64 basic Cyrillic letters share one. */
static u64 wh_character_bit(const struct wh_shape *shape)
{
	return 1ULL << shape->character % 64;
}

/*
 * Characters that cannot be read without a slot come first. The others keep the shape that they
 * have on the glass, with a slot or without, so that a row does not twinkle as it scrolls.
 */
static unsigned int wh_priority(const struct wh_slots *slots, const struct wh_shape *shape)
{
	bool has_slot = wh_has_slot(slots, shape);

	if (shape->need > WH_NEED_FAIR)
		return 2 * shape->need + has_slot;
	if (has_slot)
		return WH_NEED_FAIR + shape->need;

	return slots->held->passed_over & wh_character_bit(shape) ? 0 : shape->need;
}

/* Insert a character into @chosen by priority, and drop the last if there are too few slots. */
static void wh_choose(struct wh_slots *slots, const struct wh_shape *shape)
{
	unsigned int i = slots->chosen_count, priority = wh_priority(slots, shape);
	struct wh_shape *chosen = slots->chosen;

	for (; i && wh_priority(slots, &chosen[i - 1]) < priority; i--)
		chosen[i] = chosen[i - 1];
	chosen[i] = *shape;

	if (slots->chosen_count < hweight8(slots->free))
		slots->chosen_count++;
	else
		slots->crowded = true;
}

/* The chosen character whose glyph @shape can borrow, since its own stand-in is poor; or NULL. */
static struct wh_shape *wh_find_relative(struct wh_slots *slots, const struct wh_shape *shape)
{
	for (unsigned int i = 0; i < slots->chosen_count && shape->need > WH_NEED_FAIR; i++)
		if (slots->chosen[i].family == shape->family &&
		    slots->chosen[i].need > WH_NEED_FAIR)
			return &slots->chosen[i];

	return NULL;
}

/* The family's slot goes to the member that has one already, or else to the head of the family. */
static unsigned int wh_seniority(const struct wh_slots *slots, const struct wh_shape *shape)
{
	return 2 * wh_has_slot(slots, shape) + (shape->character == shape->family);
}

/* Let a character compete for a slot. This may change @shape. */
void wh_slots_ask(struct wh_slots *slots, struct wh_shape *shape)
{
	struct wh_shape *relative = wh_find_relative(slots, shape), junior;

	for (unsigned int i = 0; i < slots->chosen_count; i++)
		if (slots->chosen[i].character == shape->character)
			return;

	if (relative && wh_seniority(slots, shape) > wh_seniority(slots, relative)) {
		junior = *relative;
		memmove(relative, relative + 1,
			(slots->chosen + --slots->chosen_count - relative) * sizeof(*relative));
		wh_choose(slots, shape);
		shape = &junior;
	}

	/* One member of a family needs a slot badly, and the rest can be read from its glyph. */
	if (relative)
		shape->need = WH_NEED_FAIR;
	wh_choose(slots, shape);
}

/* Assign slots: if @old, to the chosen characters that already have one; else to the rest. */
static void wh_assign(struct wh_slots *slots, bool old)
{
	u8 unseen = ~wh_image_shown_slots(slots->held);

	for (unsigned int i = 0; i < slots->chosen_count; i++) {
		const struct wh_shape *shape = &slots->chosen[i];
		int slot = wh_find_slot(slots->held, shape->character, slots->free);

		if (wh_find_slot(slots->wanted, shape->character, ~slots->free) >= 0 ||
		    (old && slot < 0))
			continue;

		/*
		 * Prefer a slot that no cell shows, since it can be loaded at once.
		 * Take the highest, because user glyphs usually start at slot 0.
		 */
		if (!old)
			slot = fls(slots->free & unseen ?: slots->free) - 1;
		wh_fill_slot(slots, slot, shape->rows, shape->character, shape->code);
	}
}

/* Give the slots out, once every character has asked. */
void wh_slots_give(struct wh_slots *slots)
{
	/* A stand-in on the glass gives way to a glyph only when there is room for all. */
	while (slots->crowded && slots->chosen_count &&
	       !wh_priority(slots, &slots->chosen[slots->chosen_count - 1]))
		slots->chosen_count--;

	wh_assign(slots, true);
	wh_assign(slots, false);
}

/* The code that shows a character: its own slot, that of a relative, or else its stand-in. */
u8 wh_slots_code(struct wh_slots *slots, const struct wh_shape *shape)
{
	int slot = wh_find_slot(slots->wanted, shape->character, ~slots->free);
	const struct wh_shape *relative;

	if (slot >= 0)
		return slot;

	slots->wanted->passed_over |= wh_character_bit(shape);
	relative = wh_find_relative(slots, shape);

	return relative ? wh_find_slot(slots->wanted, relative->character, ~slots->free) :
			  shape->code;
}
