// SPDX-License-Identifier: GPL-2.0-only
/* Model look-up, and the font bits and waits that are derived from the controller table. */

#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "chips.h"

/* The datasheets' pause after each short step of the initialisation. */
#define WH_SETUP_NS		100000

#define WH_GLASS(width, height, buffer) \
	.geometry.columns = width, .geometry.rows = height, .geometry.buffer_width = buffer

const struct wh_model wh_models[] = {
#define WH_MODEL(model, prefix, ...) { .name = model, .vendor = prefix, __VA_ARGS__ },
#include "models.h"
	{ }
};

/* @name is a compatible string without its vendor. Returns NULL if no model has that name. */
const struct wh_model *wh_model_find(const char *name)
{
	for (const struct wh_model *model = wh_models; model->name; model++)
		if (!strcmp(model->name, name))
			return model;

	return NULL;
}

/*
 * Returns the bits of Function Set that select a ROM, which are 0 if the chip has only one font; or
 * -1 if the chip has several fonts, but cannot select this ROM on this link.
 */
int wh_font_bits(const struct wh_controller *controller, enum wh_link link,
		 const struct wh_rom *rom)
{
	const struct wh_font_choice *font = controller->fonts;

	if (!font)
		return 0;

	for (; font->rom; font++)
		if (!strcmp(font->rom, rom->name))
			return font->not_on_4bit && link == WH_LINK_4BIT ? -1 : font->bits;

	return -1;
}

static u32 wh_scale(const struct wh_timing *timing, u32 ns, u32 hz)
{
	return DIV_ROUND_UP_ULL((u64)ns * timing->typical_hz, hz);
}

/* Work out the waits that a controller needs if its oscillator may be as slow as @hz. */
void wh_waits_init(struct wh_waits *waits, const struct wh_timing *timing, u32 hz)
{
	u32 *ns = waits->ns;

	ns[WH_WAIT_COMMAND] = wh_scale(timing, timing->command_ns, hz);
	ns[WH_WAIT_DATA] = wh_scale(timing, timing->data_ns, hz);
	ns[WH_WAIT_SETUP] = max_t(u32, ns[WH_WAIT_COMMAND], WH_SETUP_NS);
	ns[WH_WAIT_HOME] = wh_scale(timing, timing->home_ns, hz);
	ns[WH_WAIT_CLEAR] = max(ns[WH_WAIT_HOME], timing->clear_ns);
	ns[WH_WAIT_RESET] = max(ns[WH_WAIT_CLEAR], timing->reset_ns);
	ns[WH_WAIT_POWER] = max(ns[WH_WAIT_COMMAND], timing->voltage_ns);

	/* The HD44780U datasheet calls this tADD, and gives it as 1.5 / fOSC. */
	waits->address_lag_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2 * 3, hz);
}
