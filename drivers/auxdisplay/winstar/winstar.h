/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_H
#define WINSTAR_H

/* Models, images of controller RAM, and update plans. This code does no I/O. */

#include <linux/bits.h>
#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include "bus/bus.h"
#include "term/term.h"

/**
 * DOC: Vocabulary
 *
 * panel
 *	The physical module: a controller chip and the glass that it drives.
 * glass
 *	The visible rows and columns of the panel.
 * screen
 *	What the user wants to see: rows of Unicode cells, a cursor and modes.
 * display
 *	The driver's object for one panel. It has a screen and a worker.
 * DDRAM, line
 *	The controller's RAM for character codes. It has two lines of 40 cells,
 *	or one of 80. The glass shows only a part of them.
 * ROM
 *	The controller's built-in font, which gives each code its shape.
 * CGRAM, slot, glyph
 *	The controller's RAM for shapes that the ROM lacks. It has eight slots,
 *	shown by the codes 0 to 7. A glyph is the 5x8 dots in a slot.
 * stand-in
 *	A ROM character shown in place of one that is not in the ROM and has no
 *	slot, such as "e" for an e with an accent.
 * image
 *	The contents of a controller's RAM and registers. The wanted image is
 *	rendered from the screen. The held image is what the panel has now.
 * op, batch, plan
 *	An op is one byte for the controller, and a batch is a list of them. A
 *	plan is a batch, with its estimated bus time and the resulting image.
 * deferred blank
 *	A cell that a clear has emptied, but that keeps its old character on the
 *	glass for 20 ms. A program that clears and redraws then does not flicker.
 * resync, refresh
 *	A resync takes the controller from any state to a known one. A refresh
 *	is a resync after which everything is sent again, to repair corruption.
 */

/* The instruction set of the HD44780, which all of the controllers share. */
#define WH_CLEAR_DISPLAY	0x01
#define WH_RETURN_HOME		0x02
#define WH_ENTRY_MODE		0x04
#define   WH_ENTRY_INCREMENT	BIT(1)
#define WH_DISPLAY_CONTROL	0x08
#define   WH_CONTROL_DISPLAY	BIT(2)
#define   WH_CONTROL_CURSOR	BIT(1)
#define   WH_CONTROL_BLINK	BIT(0)
#define WH_FUNCTION_SET		0x20
#define   WH_FUNCTION_8BIT	BIT(4)
#define   WH_FUNCTION_TWO_LINES	BIT(3)
#define   WH_FUNCTION_TALL_FONT	BIT(2)
#define WH_SET_CGRAM		0x40
#define WH_SET_DDRAM		0x80

/**
 * struct wh_timing - the figures in a controller's datasheet; 0 for any that it lacks
 * @typical_hz: the oscillator frequency at which @command_ns, @data_ns and @home_ns apply
 * @command_ns: an ordinary instruction
 * @data_ns: a RAM access, including the lag of the address counter
 * @home_ns: Return Home
 * @slowest_hz: the lowest frequency that the datasheet allows
 * @clone_hz: the lowest frequency to expect of a copy by an unknown maker
 * @clear_ns: Clear Display, if that takes longer than Return Home
 * @reset_ns: the long pause of the initialisation
 * @power_on_ns: from the rise of the supply to the first instruction
 * @voltage_ns: for the chip's own voltage converter to start
 */
struct wh_timing {
	u32 typical_hz;
	u32 command_ns;
	u32 data_ns;
	u32 home_ns;
	u32 slowest_hz;
	u32 clone_hz;
	u32 clear_ns;
	u32 reset_ns;
	u32 power_on_ns;
	u32 voltage_ns;
};

/**
 * struct wh_script - a fixed list of ops
 * @ops: the ops, which may carry the WH_STEP_* flags
 * @count: how many there are
 */
struct wh_script {
	const struct wh_op *ops;
	unsigned int count;
};

#define WH_STEP_FUNCTION	BIT(4)	/* OR in the line and font bits of Function Set */
#define WH_STEP_FUNCTION_HIGH	BIT(5)	/* the same, shifted into the high nibble */
#define WH_STEP_AFTER_POWER	BIT(6)	/* only if the power may have been off */
#define WH_STEP_FIRST_TIME	BIT(7)	/* only for a panel that was never set up */

/**
 * struct wh_font_choice - one of the fonts of a controller that has several
 * @rom: its name as a ROM; NULL ends a list
 * @bits: the bits of Function Set that select it
 * @not_on_4bit: it cannot be used on four data lines
 */
struct wh_font_choice {
	const char *rom;
	u8 bits;
	bool not_on_4bit;
};

#define WH_MAX_CONTRAST		63

/**
 * struct wh_drive - settings for the LCD drive voltage that a controller generates
 * @contrast: from 0 to WH_MAX_CONTRAST
 * @follower_ratio: from 0 to 7, for a gain of 1 to 3.75
 * @booster: double the supply first, which is only for supplies up to 3.5 V
 */
struct wh_drive {
	u8 contrast;
	u8 follower_ratio;
	bool booster;
};

struct wh_plan;

/**
 * struct wh_controller - a kind of controller chip; a row in controllers.c
 * @name: as it appears in the log, with its article
 * @timing: its execution times and delays
 * @resync: for each link that the chip has, the script that restores the bus width
 *	and nibble alignment, and ends with Function Set
 * @set_drive: if the chip has a contrast setting, adds the ops for it after @resync
 * @setup: the script that then sets all other registers
 * @fonts: its selectable fonts, or NULL if it has only one
 * @line_address: where each line starts in DDRAM
 * @glyph_count: how many slots it has, unless the device says otherwise
 * @function_bits: the optional bits of Function Set that it has
 * @function_is_fixed: changing @function_bits needs a full initialisation
 * @clear_loses_address: after Clear, the address counter cannot be relied on
 * @i2c: its address range, if it has WH_LINK_I2C
 * @i2c.first: its lowest address
 * @i2c.last: its highest
 * @spi: its SPI parameters, if it has WH_LINK_SPI
 * @spi.bits: the length of a word
 * @spi.max_hz: its fastest clock
 */
struct wh_controller {
	const char *name;
	struct wh_timing timing;
	struct wh_script resync[WH_LINKS];
	void (*set_drive)(struct wh_plan *plan, const struct wh_drive *drive);
	struct wh_script setup;
	const struct wh_font_choice *fonts;
	u8 line_address[2];
	u8 glyph_count;
	u8 function_bits;
	bool function_is_fixed;
	bool clear_loses_address;
	struct {
		u8 first;
		u8 last;
	} i2c;
	struct {
		u8 bits;
		u32 max_hz;
	} spi;
};

extern const struct wh_controller wh_hd44780, wh_rw1063, wh_aip31068, wh_st7032, wh_ws0010;

static inline bool wh_has_link(const struct wh_controller *controller, enum wh_link link)
{
	return controller->resync[link].count;
}

/**
 * struct wh_model - a kind of module; a row in models.h
 * @name: the compatible string without its vendor
 * @vendor: the vendor prefix of the compatible string
 * @controller: the chip on the module
 * @rom: the name of the default character ROM
 * @geometry: all zero if the size comes from device properties
 * @clone: the chip may be a slow copy by an unknown maker
 * @drive: the default drive voltage settings, if the controller has them
 */
struct wh_model {
	const char *name;
	const char *vendor;
	const struct wh_controller *controller;
	const char *rom;
	struct wh_geometry geometry;
	bool clone;
	struct wh_drive drive;
};

/* Turn a row of models.h into an i2c_device_id or spi_device_id entry. */
#define WH_BUS_ID(model, ...)	{ .name = model }

extern const struct of_device_id wh_of_match[];

/**
 * struct wh_target - the properties of one panel that rendering and planning depend on
 * @controller: the chip
 * @link: how it is connected
 * @glyph_count: how many slots it has
 * @drive: the voltage for its glass, if it has that setting
 * @costs: what each op costs on that connection
 */
struct wh_target {
	const struct wh_controller *controller;
	enum wh_link link;
	u8 glyph_count;
	struct wh_drive drive;
	struct wh_costs costs;
};

const struct wh_model *wh_model_find(const char *name);
int wh_font_bits(const struct wh_target *target, const struct wh_rom *rom);
void wh_waits_init(struct wh_waits *waits, const struct wh_timing *timing, u32 hz);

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
 * @frame: the screen's count of clears, at the time of this image
 * @address: the address counter as an index of @ram, or 0 for any or unknown
 * @function: the line and font bits of Function Set
 * @control: the Display Control instruction, or 0 for unknown
 */
struct wh_image {
	u16 ram[WH_RAM_END];
	u32 drawn[WH_SLOTS];
	u8 stand_ins[WH_SLOTS];
	unsigned int frame;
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
void wh_image_forget(struct wh_image *held);
unsigned int wh_image_verify(struct wh_image *held, const struct wh_batch *read);
u8 wh_image_shown_slots(const struct wh_image *held);

void wh_render(struct wh_image *wanted, const struct wh_screen *screen,
	       const struct wh_target *target, unsigned int chip, const struct wh_image *held);

/**
 * struct wh_plan - a batch of ops for one controller, with its result and its cost
 * @target: the panel; set once by the owner of the plan
 * @batch: the ops to send
 * @result: what the panel holds after them
 * @skipped: the WH_STEP_* flags of the steps that a script leaves out
 * @cost_ns: about how long they take
 */
struct wh_plan {
	const struct wh_target *target;
	struct wh_batch batch;
	struct wh_image result;
	u8 skipped;
	u32 cost_ns;
};

/* What must be done before a panel can be drawn on. Each value includes those before it. */
enum wh_sync {
	WH_SYNC_OK,
	WH_SYNC_RESYNC,		/* noise may have changed the controller */
	WH_SYNC_POWER_WAIT,	/* it may just have been powered, so give it time first */
	WH_SYNC_INIT,		/* it was never set up, so clear it as well */
};

void wh_plan_add_script(struct wh_plan *plan, const struct wh_script *script);
void wh_plan_resync(struct wh_plan *plan, const struct wh_image *held,
		    const struct wh_image *wanted, enum wh_sync sync);
void wh_plan_read(struct wh_plan *plan, const struct wh_image *held,
		  const struct wh_image *wanted);
void wh_plan_update(struct wh_plan *plan, const struct wh_image *held,
		    const struct wh_image *wanted);

#endif
