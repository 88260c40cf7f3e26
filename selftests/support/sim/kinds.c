// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of controller, each from its own datasheet. A time is the longest in any sheet. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "controller.h"

#define US(n)			((n) * 1000ULL)
#define MS(n)			((n) * 1000000ULL)

static bool sim_is_function_set(bool rs, u8 byte)
{
	return !rs && (byte & 0xe0) == 0x20;
}

/* On a serial link the RW1063 and the ST7032 demand DL = 1. */
static bool sim_demand_eight_bits(struct sim_controller *chip, u64 now, bool rs, u8 byte)
{
	sim_require(chip, !sim_is_function_set(rs, byte) || byte & 0x10, SIM_FRAMING);

	return false;
}

/* V0 = VDD x ratio x (contrast + 36) / 100, but no more than the supply of the follower. */
static u32 st7032_glass_mv(const struct sim_controller *chip)
{
	static const u16 percent[] = { 100, 125, 150, 180, 200, 250, 300, 375 };
	const struct sim_registers *is = &chip->is;
	u32 mv = chip->supply_mv * percent[is->ratio] / 100 * (is->contrast + 36) / 100;

	return is->follower ? min(mv, chip->supply_mv << is->booster) : 0;
}

static bool st7032_is_lit(const struct sim_controller *chip)
{
	return st7032_glass_mv(chip) >= 4000;
}

static void st7032_reset(struct sim_registers *is)
{
	is->contrast = 32;
	is->ratio = 2;
}

static bool st7032_execute(struct sim_controller *chip, u64 now, bool rs, u8 byte)
{
	struct sim_registers *is = &chip->is;
	struct sim_registers was = *is;

	sim_demand_eight_bits(chip, now, rs, byte);
	if (rs)
		return is->on_icons;
	if (sim_is_function_set(rs, byte))
		is->extension = byte & 0x01;
	if (byte >= 0x40 || (byte && byte <= 0x03))
		is->on_icons = is->extension && byte >> 4 == 4;
	if (!is->extension)
		return false;

	switch (byte >> 4) {
	case 1:
	case 4:
		return true;
	case 5:
		is->booster = byte & 0x04;
		is->contrast = (byte & 0x03) << 4 | (is->contrast & 0x0f);
		break;
	case 6:
		is->follower = byte & 0x08;
		is->ratio = byte & 0x07;
		break;
	case 7:
		is->contrast = (is->contrast & 0x30) | (byte & 0x0f);
		break;
	default:
		return false;
	}

	if (is->follower && (!was.follower || (is->booster && !was.booster)))
		chip->settled = now + MS(200);
	/* No working module is driven with more than 5.6 V. */
	sim_require(chip, st7032_glass_mv(chip) <= 5600, SIM_OVERDRIVE);
	sim_require(chip, !is->booster || chip->supply_mv <= 3500, SIM_OVERDRIVE);

	return true;
}

static void ws0010_reset(struct sim_registers *is)
{
	is->increment = false;
}

static bool ws0010_is_lit(const struct sim_controller *chip)
{
	return !chip->is.graphics && !chip->is.converter_off;
}

/*
 * The WS0010's resynchronisation: after five zero nibbles in a row, the next nibble is the low half
 * of a byte, and Function Set is accepted again.
 */
static bool ws0010_pulse(struct sim_controller *chip, bool rs, u8 lines)
{
	struct sim_registers *is = &chip->is;

	is->zeros = rs || lines >> 4 || is->eight_bits ? 0 : min(is->zeros + 1, 5);
	if (is->zeros < 5)
		return false;

	is->half_byte = true;
	is->high_nibble = 0;
	is->function_locked = false;

	return true;
}

/*
 * After other instructions or data, a WS0010 ignores a Function Set unless it changes DL, the bus
 * width.
 */
static bool ws0010_ignores_function_set(struct sim_controller *chip, u8 byte)
{
	struct sim_registers *is = &chip->is;
	bool narrow = !(byte & 0x10), same_width = narrow == is->narrow;
	u8 old = is->two_lines << 3 | is->tall << 2 | is->font;

	if (is->function_locked && same_width)
		return true;

	sim_require(chip, !is->display || old == (byte & 0x0f), SIM_FUNCTION);
	is->function_locked = false;
	is->narrow = narrow;
	is->font = byte & 0x03;

	return false;
}

static bool ws0010_execute(struct sim_controller *chip, u64 now, bool rs, u8 byte)
{
	struct sim_registers *is = &chip->is;

	if (sim_is_function_set(rs, byte))
		return ws0010_ignores_function_set(chip, byte);
	/* Return Home (0x02) does not lock Function Set, as it ends the five-zero sequence. */
	is->function_locked |= rs || (byte && byte != 0x02);

	sim_require(chip, !chip->serial || !is->narrow, SIM_FRAMING);
	if (rs) {
		sim_require(chip, !is->address_unknown, SIM_ADDRESS);
		/* Revision A supports the font tables FT = 01 and 11 only in 8-bit mode. */
		sim_require(chip, !is->narrow || !(is->font & 1), SIM_FUNCTION);
		return false;
	}

	/* Bit 0 of Return Home is a test bit. */
	sim_require(chip, byte != 0x03, SIM_FUNCTION);
	if (byte == 0x01 || byte == 0x02 || byte >= 0x40)
		is->address_unknown = byte == 0x01;
	if ((byte & 0xf3) != 0x13)
		return false;

	is->graphics = byte & 0x08;
	is->converter_off = !(byte & 0x04);
	chip->settled = now + MS(10);

	return true;
}

#define HD44780_TIMES \
	.slowest_hz = 190000, .rated_hz = 270000, \
	.instruction = US(39), .ram_access = US(43), .homing = US(1530)

static const struct sim_kind sim_kinds[] = {
	{
		.name = "hd44780", HD44780_TIMES,
		.first_function_set = US(4100), .power_on = MS(40),
	}, {
		.name = "aip31068", HD44780_TIMES, .power_on = MS(15),
	}, {
		.name = "rw1063", .slowest_hz = 380000, .rated_hz = 540000,
		.instruction = 18500, .ram_access = 18500, .homing = US(760),
		.first_clear = MS(10), .first_function_set = US(100), .power_on = MS(40),
		.spi_bits = 8, .spi_hz = 1562500, .spi_setup = 160, .spi_hold = 240,
		.execute = sim_demand_eight_bits,
	}, {
		.name = "st7032", .slowest_hz = 350000, .rated_hz = 380000,
		.instruction = 26300, .ram_access = 26300, .homing = US(1080), .power_on = MS(40),
		.reset = st7032_reset, .execute = st7032_execute, .is_lit = st7032_is_lit,
	}, {
		.name = "ws0010", HD44780_TIMES,
		.clear = US(6200), .first_clear = US(6200), .power_on = MS(500),
		.spi_bits = 10, .spi_hz = 3333333, .spi_setup = 100, .spi_hold = 150,
		.no_pull_ups = true,
		.reset = ws0010_reset, .pulse = ws0010_pulse, .execute = ws0010_execute,
		.is_lit = ws0010_is_lit,
	},
};

const struct sim_kind *sim_find_kind(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(sim_kinds); i++)
		if (!strcmp(sim_kinds[i].name, name))
			return &sim_kinds[i];

	return NULL;
}
