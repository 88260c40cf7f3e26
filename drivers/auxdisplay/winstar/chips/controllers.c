// SPDX-License-Identifier: GPL-2.0-only
/* The table of controllers: how long each needs, and how it is set up. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "chips.h"

#define WH_SCRIPT(...)		{ __VA_ARGS__, ARRAY_SIZE(__VA_ARGS__) }
#define WH_SET_4BIT		WH_FUNCTION_SET
#define WH_SET_8BIT		(WH_FUNCTION_SET | WH_FUNCTION_8BIT)
#define WH_PULSE_NO_SLEEP		(WH_OP_ONE_PULSE | WH_OP_NO_SLEEP)

/* Winstar's execution times for the HD44780, which are a little longer than Hitachi's. */
#define WH_HD44780_TIMES \
	.typical_hz = 270000, .command_ns = 39000, .data_ns = 43000, .home_ns = 1530000, \
	.slowest_hz = 190000

/* The strictest datasheets ask for "more than 40 ms" after the supply has risen. */
#define WH_POWER_ON_NS		45000000

/*
 * "Initializing by Instruction" in the HD44780U datasheet. The first pulse may complete a
 * half-sent byte, and the next two then form a whole Function Set that selects one-line
 * mode. The remaining steps follow without sleeping, to keep that wrong mode brief.
 */
static const struct wh_op wh_resync_4bit[] = {
	{ WH_SET_8BIT,	WH_WAIT_RESET,	WH_OP_ONE_PULSE },
	{ WH_SET_8BIT,	WH_WAIT_SETUP,	WH_PULSE_NO_SLEEP },
	{ WH_SET_8BIT,	WH_WAIT_SETUP,	WH_PULSE_NO_SLEEP },
	{ WH_SET_4BIT,	WH_WAIT_SETUP,	WH_PULSE_NO_SLEEP },
	{ WH_SET_4BIT,	WH_WAIT_SETUP,	WH_STEP_FUNCTION },
};

/* An 8-bit bus needs the full sequence too: noise may have put the controller in 4-bit mode. */
static const struct wh_op wh_resync_8bit[] = {
	{ WH_SET_8BIT,	WH_WAIT_RESET,	WH_STEP_FUNCTION | WH_OP_ONE_PULSE },
	{ WH_SET_8BIT,	WH_WAIT_SETUP,	WH_STEP_FUNCTION | WH_PULSE_NO_SLEEP },
	{ WH_SET_8BIT,	WH_WAIT_SETUP,	WH_STEP_FUNCTION | WH_OP_ONE_PULSE },
	{ WH_SET_8BIT,	WH_WAIT_SETUP,	WH_STEP_FUNCTION },
};

/* A serial link carries whole bytes, so there is no nibble alignment to restore. */
static const struct wh_op wh_resync_serial[] = {
	{ WH_SET_8BIT,	WH_WAIT_SETUP,	WH_STEP_FUNCTION },
};

/*
 * Some SPI controllers, such as a Raspberry Pi 5's, raise the clock to its idle level only after
 * chip select has fallen. That edge shifts the first word by one bit, so the first is all zeros:
 * no instruction, or with a 1 before it one whose effect the resync undoes.
 */
#define WH_SPARE_WORD		{ 0x00, WH_WAIT_SETUP }

static const struct wh_op wh_resync_spi[] = {
	WH_SPARE_WORD,
	{ WH_SET_8BIT,	WH_WAIT_SETUP,	WH_STEP_FUNCTION },
};

/* Return Home is the only way to undo a shift without clearing. */
static const struct wh_op wh_setup[] = {
	{ WH_DISPLAY_CONTROL,			WH_WAIT_SETUP,	WH_STEP_FIRST_TIME },
	{ WH_CLEAR_DISPLAY,			WH_WAIT_RESET,	WH_STEP_FIRST_TIME },
	{ WH_ENTRY_MODE | WH_ENTRY_INCREMENT,	WH_WAIT_SETUP },
	{ WH_RETURN_HOME,			WH_WAIT_HOME },
};

const struct wh_controller wh_hd44780 = {
	.name = "an HD44780",
	.timing = {
		WH_HD44780_TIMES,
		/* The delays in the kernel's hd44780 driver are long enough at this frequency. */
		.clone_hz = 115000,
		.reset_ns = 4100000,
		.power_on_ns = WH_POWER_ON_NS,
	},
	.resync[WH_LINK_4BIT] = WH_SCRIPT(wh_resync_4bit),
	.resync[WH_LINK_8BIT] = WH_SCRIPT(wh_resync_8bit),
	.setup = WH_SCRIPT(wh_setup),
	.line_address = { 0x00, 0x40 },
	.glyph_count = 8,
	.function_bits = WH_FUNCTION_TWO_LINES | WH_FUNCTION_TALL_FONT,
};

const struct wh_controller wh_rw1063 = {
	.name = "an RW1063",
	.timing = {
		/* The datasheet's 18.5 us is ten clocks at 540 kHz, which take 18.52 us. */
		.typical_hz = 540000, .command_ns = 18520, .data_ns = 18520, .home_ns = 760000,
		/* No datasheet gives this. It assumes the HD44780's tolerance, 190/270. */
		.slowest_hz = 380000,
		.reset_ns = 10000000,
		.power_on_ns = WH_POWER_ON_NS,
	},
	.resync[WH_LINK_I2C] = WH_SCRIPT(wh_resync_serial),
	.resync[WH_LINK_SPI] = WH_SCRIPT(wh_resync_spi),
	.setup = WH_SCRIPT(wh_setup),
	.line_address = { 0x00, 0x40 },
	.glyph_count = 8,
	.function_bits = WH_FUNCTION_TWO_LINES | WH_FUNCTION_TALL_FONT,
	.i2c = { .first = 0x3c, .last = 0x3f },
	/* A clock period is at least 640 ns at 2.7 V. */
	.spi = { .bits = 8, .max_hz = 1560000 },
};

const struct wh_controller wh_aip31068 = {
	.name = "an AiP31068",
	/* The datasheet asks for 15 ms after power-on, but its makers' drivers wait 50. */
	.timing = { WH_HD44780_TIMES, .power_on_ns = 50000000 },
	.resync[WH_LINK_I2C] = WH_SCRIPT(wh_resync_serial),
	.setup = WH_SCRIPT(wh_setup),
	.line_address = { 0x00, 0x40 },
	.glyph_count = 8,
	.function_bits = WH_FUNCTION_TWO_LINES | WH_FUNCTION_TALL_FONT,
	.i2c = { .first = 0x3e, .last = 0x3e },
};

/* The ST7032's extended instructions, which reuse the opcodes of Shift and Set CGRAM Address. */
#define WH_ST7032_EXTENSION	BIT(0)	/* in Function Set */
#define WH_ST7032_OSCILLATOR	0x14	/* with 1/5 bias, at its usual frequency */
#define WH_ST7032_POWER		0x50	/* with the two high bits of the contrast */
#define   WH_ST7032_BOOSTER	BIT(2)
#define WH_ST7032_FOLLOWER_OFF	0x60
#define WH_ST7032_FOLLOWER_ON	0x68	/* with the ratio */
#define WH_ST7032_CONTRAST	0x70	/* with the four low bits */

static void wh_st7032_voltage(const struct wh_voltage *voltage, struct wh_op ops[WH_VOLTAGE_OPS])
{
	u8 power = WH_ST7032_POWER | (voltage->booster ? WH_ST7032_BOOSTER : 0);
	u8 follower = WH_ST7032_FOLLOWER_ON | voltage->follower_ratio;
	const struct wh_op script[WH_VOLTAGE_OPS] = {
		{ WH_SET_8BIT | WH_ST7032_EXTENSION, WH_WAIT_COMMAND, WH_STEP_FUNCTION },
		/* Half of these settings, with half of earlier ones, could overdrive the glass. */
		{ WH_ST7032_FOLLOWER_OFF, WH_WAIT_COMMAND, WH_STEP_FIRST_TIME },
		{ WH_ST7032_OSCILLATOR, WH_WAIT_COMMAND },
		{ WH_ST7032_CONTRAST | voltage->contrast % 16, WH_WAIT_COMMAND },
		{ power | voltage->contrast / 16, WH_WAIT_COMMAND },
		/* The voltage needs time to rise only if it may have been off. */
		{ follower, WH_WAIT_POWER, WH_STEP_AFTER_POWER },
		{ follower, WH_WAIT_COMMAND },
		{ WH_SET_8BIT, WH_WAIT_COMMAND, WH_STEP_FUNCTION },
	};

	memcpy(ops, script, sizeof(script));
}

/* The highest drive that a maker gives for a module with an ST7032 is 5.6 V, to one decimal. */
#define WH_GLASS_MAX_MV		5649

/*
 * Find the highest contrast that does not overdrive the glass of an ST7032. The drive is supply x
 * ratio x (contrast + 36) / 100. With no booster the drive cannot pass the supply.
 */
u8 wh_max_contrast(const struct wh_voltage *voltage, u32 supply_mv)
{
	static const u16 ratio_percent[] = { 100, 125, 150, 180, 200, 250, 300, 375 };
	u32 full_mv = supply_mv * ratio_percent[voltage->follower_ratio] / 100;
	u8 contrast = WH_MAX_CONTRAST;

	while (voltage->booster && contrast && full_mv * (contrast + 36) / 100 > WH_GLASS_MAX_MV)
		contrast--;

	return contrast;
}

const struct wh_controller wh_st7032 = {
	.name = "an ST7032",
	.timing = {
		.typical_hz = 380000, .command_ns = 26320, .data_ns = 26320, .home_ns = 1080000,
		.slowest_hz = 350000,
		.power_on_ns = WH_POWER_ON_NS,
		.voltage_ns = 200000000,
	},
	.resync[WH_LINK_I2C] = WH_SCRIPT(wh_resync_serial),
	.voltage_script = wh_st7032_voltage,
	.setup = WH_SCRIPT(wh_setup),
	.line_address = { 0x00, 0x40 },
	/*
	 * ST7032 variants have 8, 6 or no CGRAM slots, and the count cannot be read.
	 * Assume 6, which also works with 8.
	 */
	.glyph_count = 6,
	/* No WH_FUNCTION_TALL_FONT: on the ST7032 that bit selects double height. */
	.function_bits = WH_FUNCTION_TWO_LINES,
	.i2c = { .first = 0x3e, .last = 0x3e },
};

#define WH_WS0010_TEXT_MODE	0x17	/* with the converter on */
#define WH_WS0010_FONT_BITS	GENMASK(1, 0)
#define WH_ZERO_PULSE		{ 0x00, WH_WAIT_SETUP, WH_OP_ONE_PULSE }

/*
 * After five zero nibbles, the WS0010 takes the next nibble as the low half of a byte, and
 * accepts a Function Set. The nibble 0x2 then completes Return Home or, in 8-bit mode, selects
 * 4-bit mode. At other times the chip ignores a Function Set that keeps the bus width, so the
 * first initialisation also passes through 8-bit mode. A font change needs the display off.
 */
static const struct wh_op wh_ws0010_resync_4bit[] = {
	WH_ZERO_PULSE, WH_ZERO_PULSE, WH_ZERO_PULSE, WH_ZERO_PULSE, WH_ZERO_PULSE,
	{ WH_SET_4BIT,		WH_WAIT_HOME,	WH_OP_ONE_PULSE },
	{ WH_DISPLAY_CONTROL,	WH_WAIT_SETUP,	WH_STEP_FIRST_TIME },
	{ WH_SET_8BIT,		WH_WAIT_SETUP,	WH_STEP_FIRST_TIME | WH_STEP_FUNCTION },
	{ WH_SET_4BIT,		WH_WAIT_SETUP,	WH_STEP_FIRST_TIME | WH_OP_ONE_PULSE },
	{ WH_SET_4BIT,		WH_WAIT_SETUP,	WH_STEP_FUNCTION },
};

/*
 * The zeros and the nibble 0x2 leave the WS0010 in 4-bit mode from any state, so the
 * Function Set that selects 8-bit mode is sent as two nibbles.
 */
static const struct wh_op wh_ws0010_resync_8bit[] = {
	{ WH_DISPLAY_CONTROL,	WH_WAIT_SETUP,	WH_STEP_FIRST_TIME | WH_OP_ONE_PULSE },
	WH_ZERO_PULSE, WH_ZERO_PULSE, WH_ZERO_PULSE, WH_ZERO_PULSE, WH_ZERO_PULSE,
	{ WH_SET_4BIT,		WH_WAIT_HOME,	WH_OP_ONE_PULSE | WH_STEP_FUNCTION },
	{ WH_SET_8BIT,		WH_WAIT_SETUP,	WH_OP_ONE_PULSE },
	{ 0x00,			WH_WAIT_SETUP,	WH_STEP_FUNCTION_HIGH },
};

/* On SPI too, the WS0010 ignores a Function Set unless it changes the bus width. */
static const struct wh_op wh_ws0010_resync_spi[] = {
	WH_SPARE_WORD,
	{ WH_DISPLAY_CONTROL,	WH_WAIT_SETUP,	WH_STEP_FIRST_TIME },
	{ WH_SET_4BIT,		WH_WAIT_SETUP,	WH_STEP_FUNCTION },
	{ WH_SET_8BIT,		WH_WAIT_SETUP,	WH_STEP_FUNCTION },
};

static const struct wh_op wh_ws0010_setup[] = {
	{ WH_DISPLAY_CONTROL,			WH_WAIT_SETUP,	WH_STEP_FIRST_TIME },
	{ WH_CLEAR_DISPLAY,			WH_WAIT_CLEAR,	WH_STEP_FIRST_TIME },
	{ WH_RETURN_HOME,			WH_WAIT_HOME },
	{ WH_ENTRY_MODE | WH_ENTRY_INCREMENT,	WH_WAIT_SETUP },
	{ WH_WS0010_TEXT_MODE,			WH_WAIT_POWER },
};

/* Revision A of the datasheet forbids the two Western fonts on a 4-bit bus. */
static const struct wh_font_choice wh_ws0010_fonts[] = {
	{ "a00", 0 },
	{ "ws0010-russian", 2 },
	{ "ws0010-western1", 1, .not_on_4bit = true },
	{ "european", 3, .not_on_4bit = true },
	{ "ascii", 0 },
	{ "raw", 0 },
	{ }
};

const struct wh_controller wh_ws0010 = {
	.name = "a WS0010",
	.timing = {
		/* The datasheet gives only Clear, as 6.2 ms with no tolerance. */
		WH_HD44780_TIMES,
		.clear_ns = 10000000,
		.power_on_ns = 500000000,
		.voltage_ns = 10000000,
	},
	.resync[WH_LINK_4BIT] = WH_SCRIPT(wh_ws0010_resync_4bit),
	.resync[WH_LINK_8BIT] = WH_SCRIPT(wh_ws0010_resync_8bit),
	.resync[WH_LINK_SPI] = WH_SCRIPT(wh_ws0010_resync_spi),
	.setup = WH_SCRIPT(wh_ws0010_setup),
	.fonts = wh_ws0010_fonts,
	.line_address = { 0x00, 0x40 },
	.glyph_count = 8,
	.function_bits = WH_FUNCTION_TWO_LINES | WH_FUNCTION_TALL_FONT | WH_WS0010_FONT_BITS,
	.function_needs_init = true,
	.clear_loses_address = true,
	/* Its RAM has 64 cells for each line. */
	.odd_shift = true,
	/* RS, R/W and a byte, at a clock period of at least 300 ns. */
	.spi = { .bits = 10, .max_hz = 3300000 },
};
