// SPDX-License-Identifier: GPL-2.0-only
/* What the driver knows of the contents of a controller. */

#include <linux/string.h>

#include "draw.h"

/* Describe a controller of which nothing is known. */
void wh_image_init(struct wh_image *held)
{
	memset(held, 0, sizeof(*held));
	memset16(held->ram, WH_RAM_UNKNOWN | ' ', WH_RAM_END);
}

/*
 * Mark all RAM as unknown, so that the next plan sends it again. The old values stay as guesses,
 * since they tell which slots are on the glass.
 */
void wh_image_invalidate(struct wh_image *held)
{
	for (unsigned int i = WH_SET_CGRAM; i < WH_RAM_END; i++)
		held->ram[i] |= WH_RAM_UNKNOWN;
}

/*
 * Mark all RAM as unknown, except the bytes that read back correctly. @read is the batch of
 * wh_plan_read(), as the bus has filled it in. Returns how many bytes were wrong.
 */
unsigned int wh_image_verify(struct wh_image *held, const struct wh_batch *read)
{
	unsigned int address = 0, wrong = 0;

	wh_image_invalidate(held);

	for (const struct wh_op *op = read->ops; op < read->ops + read->count; op++) {
		/* Some clones keep only the five dots of a glyph row. */
		u8 mask = address < WH_SET_DDRAM ? GENMASK(4, 0) : 0xff;

		if (!(op->flags & WH_OP_READ)) {
			address = op->byte;
			continue;
		}

		if ((held->ram[address] ^ op->byte) & mask)
			wrong++;
		else
			held->ram[address] &= ~WH_RAM_UNKNOWN;
		address++;
	}

	return wrong;
}

/* Returns a mask of the slots that some cell shows. */
u8 wh_image_shown_slots(const struct wh_image *held)
{
	u8 slots = 0;

	for (unsigned int i = WH_SET_DDRAM; i < WH_RAM_END; i++)
		slots |= wh_slot_mask(held->ram[i] & 0xff);

	return slots;
}
