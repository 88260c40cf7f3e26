// SPDX-License-Identifier: GPL-2.0-only
/* The controllers that the driver knows, and the models that carry them. */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "winstar.h"

/* The datasheets' pause after each short step of the initialisation. */
#define WH_SETUP_NS		100000

#define WH_SCRIPT(...)		{ __VA_ARGS__, ARRAY_SIZE(__VA_ARGS__) }
#define WH_SET_8BIT		(WH_FUNCTION_SET | WH_FUNCTION_8BIT)

/*
 * "Initializing by Instruction" in the HD44780U datasheet. The first pulse may
 * finish a byte that was half sent, and the next two then make a whole Function
 * Set. That one selects one-line mode, so the steps after it must not be late.
 */
static const struct wh_op wh_resync_4bit[] = {
	{ WH_SET_8BIT,		WH_WAIT_RESET,	WH_OP_ONE_PULSE },
	{ WH_SET_8BIT,		WH_WAIT_SETUP,	WH_OP_ONE_PULSE | WH_OP_NO_SLEEP },
	{ WH_SET_8BIT,		WH_WAIT_SETUP,	WH_OP_ONE_PULSE | WH_OP_NO_SLEEP },
	{ WH_FUNCTION_SET,	WH_WAIT_SETUP,	WH_OP_ONE_PULSE | WH_OP_NO_SLEEP },
	{ WH_FUNCTION_SET,	WH_WAIT_SETUP,	WH_STEP_FUNCTION },
};

/* The same, since noise may have put the controller in 4-bit mode. */
static const struct wh_op wh_resync_8bit[] = {
	{ WH_SET_8BIT,		WH_WAIT_RESET,	WH_STEP_FUNCTION | WH_OP_ONE_PULSE },
	{ WH_SET_8BIT,		WH_WAIT_SETUP,	WH_STEP_FUNCTION | WH_OP_ONE_PULSE | WH_OP_NO_SLEEP },
	{ WH_SET_8BIT,		WH_WAIT_SETUP,	WH_STEP_FUNCTION | WH_OP_ONE_PULSE },
	{ WH_SET_8BIT,		WH_WAIT_SETUP,	WH_STEP_FUNCTION },
};

/* A serial link carries whole bytes, so it has no phase to lose. */
static const struct wh_op wh_resync_serial[] = {
	{ WH_SET_8BIT,		WH_WAIT_SETUP,	WH_STEP_FUNCTION },
};

/* Return Home is the only way to undo a shift without clearing. */
static const struct wh_op wh_setup[] = {
	{ WH_DISPLAY_CONTROL,			WH_WAIT_SETUP,	WH_STEP_FIRST_TIME },
	{ WH_CLEAR_DISPLAY,			WH_WAIT_RESET,	WH_STEP_FIRST_TIME },
	{ WH_ENTRY_MODE | WH_ENTRY_INCREMENT,	WH_WAIT_SETUP },
	{ WH_RETURN_HOME,			WH_WAIT_HOME },
};

static const struct wh_controller wh_hd44780 = {
	.name = "an HD44780",
	.timing = {
		/* Winstar's execution times, which are a little longer than Hitachi's. */
		.typical_hz = 270000,
		.command_ns = 39000,
		.data_ns = 43000,
		.home_ns = 1530000,
		.reset_ns = 4100000,
		/* The strictest datasheets ask for "more than 40 ms". */
		.power_on_ns = 45000000,
		.slowest_hz = 190000,
		/* The waits of the kernel's own hd44780 driver suit this frequency. */
		.clone_hz = 115000,
	},
	.resync[WH_LINK_4BIT] = WH_SCRIPT(wh_resync_4bit),
	.resync[WH_LINK_8BIT] = WH_SCRIPT(wh_resync_8bit),
	.setup = WH_SCRIPT(wh_setup),
	.line_address = { 0x00, 0x40 },
	.glyph_slots = 0xff,
	.function_bits = WH_FUNCTION_TWO_LINES | WH_FUNCTION_TALL_FONT,
};

static const struct wh_controller wh_rw1063 = {
	.name = "an RW1063",
	.timing = {
		/* The datasheet's 18.5 us is ten clocks at 540 kHz, which take 18.52 us. */
		.typical_hz = 540000,
		.command_ns = 18520,
		.data_ns = 18520,
		.home_ns = 760000,
		.reset_ns = 10000000,
		.power_on_ns = 45000000,
		/* No datasheet gives this. It assumes the HD44780's tolerance, 190/270. */
		.slowest_hz = 380000,
		.clone_hz = 380000,
	},
	.resync[WH_LINK_I2C] = WH_SCRIPT(wh_resync_serial),
	.setup = WH_SCRIPT(wh_setup),
	.line_address = { 0x00, 0x40 },
	.glyph_slots = 0xff,
	.function_bits = WH_FUNCTION_TWO_LINES | WH_FUNCTION_TALL_FONT,
	.first_address = 0x3c,
	.last_address = 0x3f,
};

/* Every transport matches every model, so that it can explain a wrong wiring. */
const struct of_device_id wh_of_match[] = {
#define WH_MODEL(vendor, ...) WH_OF_ID(vendor ",", __VA_ARGS__),
#define WH_OF_ID(prefix, name, ...) \
	{ .compatible = prefix name, .data = &(const struct wh_model) { name, __VA_ARGS__ } }
#include "models.h"
	{ }
};
MODULE_DEVICE_TABLE(of, wh_of_match);

/**
 * wh_model_find() - look a model up by name
 * @name: a compatible string without its vendor
 *
 * Return: the model, or NULL.
 */
const struct wh_model *wh_model_find(const char *name)
{
	for (const struct of_device_id *id = wh_of_match; id->data; id++) {
		const struct wh_model *model = id->data;

		if (!strcmp(model->name, name))
			return model;
	}

	return NULL;
}

static u32 wh_scale(const struct wh_timing *timing, u32 ns, u32 hz)
{
	return DIV_ROUND_UP_ULL((u64)ns * timing->typical_hz, hz);
}

/**
 * wh_waits_init() - work out the waits that a controller needs
 * @waits: the result
 * @timing: the figures of its datasheet
 * @hz: the lowest frequency that its oscillator may have
 */
void wh_waits_init(struct wh_waits *waits, const struct wh_timing *timing, u32 hz)
{
	u32 *ns = waits->ns;

	ns[WH_WAIT_COMMAND] = wh_scale(timing, timing->command_ns, hz);
	ns[WH_WAIT_DATA] = wh_scale(timing, timing->data_ns, hz);
	ns[WH_WAIT_SETUP] = max_t(u32, ns[WH_WAIT_COMMAND], WH_SETUP_NS);
	ns[WH_WAIT_HOME] = wh_scale(timing, timing->home_ns, hz);
	ns[WH_WAIT_RESET] = max(ns[WH_WAIT_HOME], timing->reset_ns);

	/* The HD44780U datasheet calls this tADD, and gives it as 1.5 / fOSC. */
	waits->address_lag_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2 * 3, hz);
}
