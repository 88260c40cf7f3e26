/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_PICTURE_H
#define WINSTAR_PICTURE_H

#include <linux/bits.h>
#include <linux/types.h>

#include "instructions.h"
#include "screen.h"

#define WH_RAM_END		(WH_SET_DDRAM + WH_ADDRESSES)

/* Flags beside a byte of RAM. */
#define WH_RAM_OPEN		BIT(8)	/* wanted: any will do. Held: in doubt */
#define WH_RAM_MAY_WAIT		BIT(9)	/* wanted: a blank that a clear left */

/**
 * struct wh_picture - the contents of a controller, wanted or held
 * @ram: both RAMs, indexed by the instruction that addresses the byte
 * @drawn: the character of the built-in font that is in each slot, or 0
 * @stand_ins: a ROM code for the cells of each slot, while it is being loaded
 * @address: the address counter as an index of @ram, or 0 for any or unknown
 * @function: the Function Set instruction, without the bus width
 * @control: the Display Control instruction, or 0 for unknown
 */
struct wh_picture {
	u16 ram[WH_RAM_END];
	u32 drawn[WH_SLOTS];
	u8 stand_ins[WH_SLOTS];
	u8 address;
	u8 function;
	u8 control;
};

/* The slot that a ROM code shows, as a mask. Codes 8 to 15 repeat 0 to 7. */
static inline u8 wh_slot_mask(u8 code)
{
	return code < 2 * WH_SLOTS ? BIT(code % WH_SLOTS) : 0;
}

u8 wh_picture_shown_slots(const struct wh_picture *picture);
void wh_picture_render(struct wh_picture *wanted, const struct wh_screen *screen,
		       const struct wh_picture *held);

#endif
