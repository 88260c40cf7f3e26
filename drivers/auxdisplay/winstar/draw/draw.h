/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_DRAW_H
#define WINSTAR_DRAW_H

/* From a screen to an image of a controller's RAM, and from that to ops. It does no I/O. */

#include "../chips/chips.h"
#include "../term/term.h"

/**
 * struct wh_panel_spec - the properties of one panel that rendering and planning depend on
 * @controller: the chip
 * @link: how it is connected
 * @glyph_count: how many slots it has
 * @voltage: the voltage for its glass, if it has that setting
 * @costs: what each op costs on that connection
 */
struct wh_panel_spec {
	const struct wh_controller *controller;
	enum wh_link link;
	u8 glyph_count;
	struct wh_voltage voltage;
	struct wh_costs costs;
};

/* Flags in the entries of wh_image.ram, each for either a wanted or a held image. */
#define WH_RAM_ANY		BIT(8)	/* wanted: any value will do */
#define WH_RAM_DEFERRED		BIT(9)	/* wanted: a deferred blank */
#define WH_RAM_UNKNOWN		BIT(10)	/* held: the byte is only a guess */
#define WH_RAM_NEW		BIT(11)	/* held: drawn since the screen was last cleared */

#define WH_RAM_END		(WH_SET_DDRAM + 0x68)

/**
 * struct wh_image - the contents of a controller, wanted or held
 * @ram: CGRAM and DDRAM. The index of a byte is the instruction that addresses
 *	it, so CGRAM starts at WH_SET_CGRAM and DDRAM at WH_SET_DDRAM.
 * @drawn: what is in each slot: a character of the driver's font, WH_CELL_RAW and
 *	the id of the screen whose own glyph it is, or 0
 * @stand_ins: for each slot, the ROM code that its cells show while the slot is being rewritten
 * @passed_over: bit (character % 64) is set for each one that is shown without a slot of its own
 * @frame: wh_screen_frame(), at the time of this image
 * @shift: the steps by which the controller has shifted the display left, modulo 80
 * @screen_shift: the screen's shift at the time of this image; any difference is drawn
 * @address: the address counter as an index of @ram, or 0 for any or unknown
 * @function: the line and font bits of Function Set
 * @control: the Display Control instruction, or 0 for unknown
 */
struct wh_image {
	u16 ram[WH_RAM_END];
	u32 drawn[WH_SLOTS];
	u8 stand_ins[WH_SLOTS];
	u64 passed_over;
	unsigned int frame;
	u8 shift;
	u8 screen_shift;
	u8 address;
	u8 function;
	u8 control;
};

/* The slot that a ROM code shows, as a mask. Codes 8 to 15 repeat 0 to 7. */
static inline u8 wh_slot_mask(u8 code)
{
	return code < 2 * WH_SLOTS ? BIT(code % WH_SLOTS) : 0;
}

void wh_image_init(struct wh_image *held);
void wh_image_invalidate(struct wh_image *held);
unsigned int wh_image_verify(struct wh_image *held, const struct wh_batch *read);
u8 wh_image_shown_slots(const struct wh_image *held);

u8 wh_function_for(const struct wh_screen *screen, const struct wh_panel_spec *spec);
void wh_render(struct wh_image *wanted, const struct wh_screen *screen,
	       const struct wh_panel_spec *spec, unsigned int chip, const struct wh_image *held);

/**
 * struct wh_plan - a batch of ops for one controller, with its result and its cost
 * @spec: the panel; set once by the owner of the plan
 * @batch: the ops to send
 * @result: what the panel holds after them
 * @cost_ns: about how long they take
 */
struct wh_plan {
	const struct wh_panel_spec *spec;
	struct wh_batch batch;
	struct wh_image result;
	u32 cost_ns;
};

/* What must be done before a panel can be drawn on. Each value includes those before it. */
enum wh_sync {
	WH_SYNC_OK,
	WH_SYNC_RESYNC,		/* noise may have changed the controller */
	WH_SYNC_POWER_WAIT,	/* it may just have been powered, so give it time first */
	WH_SYNC_INIT,		/* it was never set up, so clear it as well */
};

void wh_plan_resync(struct wh_plan *plan, const struct wh_image *held,
		    const struct wh_image *wanted, enum wh_sync sync);
void wh_plan_read(struct wh_plan *plan, const struct wh_image *held,
		  const struct wh_image *wanted);
void wh_plan_update(struct wh_plan *plan, const struct wh_image *held,
		    const struct wh_image *wanted);
void wh_plan_screen(struct wh_plan *plan, struct wh_image *wanted, const struct wh_screen *screen,
		    unsigned int chip, const struct wh_image *held);

#endif
