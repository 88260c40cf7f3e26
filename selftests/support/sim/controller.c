// SPDX-License-Identifier: GPL-2.0-only
/* What all the controllers share, from the HD44780U datasheet. */

#include <linux/math64.h>
#include <linux/string.h>

#include "controller.h"

#define US(n)			((n) * 1000ULL)
/*
 * The least time from a write to a read of the busy flag. This is the ST7066U's rule, as quoted by
 * programs written for that chip.
 */
#define POLL_DELAY		US(80)

const char *const sim_rule_names[SIM_RULES] = {
	[SIM_BUSY] = "busy",
	[SIM_EARLY_POLL] = "early-poll",
	[SIM_ADDRESS] = "address",
	[SIM_FRAMING] = "framing",
	[SIM_SELECT_SETUP] = "select-setup",
	[SIM_SELECT_HOLD] = "select-hold",
	[SIM_DATA_SETUP] = "data-setup",
	[SIM_DATA_HOLD] = "data-hold",
	[SIM_DATA_DELAY] = "data-delay",
	[SIM_PULSE_WIDTH] = "pulse-width",
	[SIM_CYCLE_TIME] = "cycle-time",
	[SIM_CONTENTION] = "contention",
	[SIM_ABOVE_SUPPLY] = "above-supply",
	[SIM_SETTLING] = "settling",
	[SIM_FUNCTION] = "function",
	[SIM_OVERDRIVE] = "overdrive",
	[SIM_SPI_CLOCK] = "spi-clock",
	[SIM_ATOMIC] = "atomic",
};

static void sim_work(struct sim_controller *chip, u64 now, u64 rated_time, u64 shortest)
{
	u64 time = div_u64(rated_time * chip->kind->rated_hz, chip->clock_hz);

	chip->ready = now + (time > shortest ? time : shortest);
	chip->flag_falls = chip->ready;
}

static void sim_access_ram(struct sim_controller *chip, u64 now)
{
	sim_work(chip, now, chip->kind->ram_access, 0);
	/* tADD: the address counter moves a clock and a half after the flag falls. */
	chip->flag_falls -= div_u64(US(1500000), chip->clock_hz);
}

void sim_require(struct sim_controller *chip, bool kept, enum sim_rule rule)
{
	chip->breaches[rule] += !kept;
}

unsigned int sim_breaches(const struct sim_controller *chip)
{
	unsigned int total = 0;

	for (enum sim_rule rule = 0; rule < SIM_RULES; rule++)
		total += chip->breaches[rule];

	return total;
}

void sim_init(struct sim_controller *chip, const struct sim_kind *kind, bool serial)
{
	*chip = (struct sim_controller) {
		.kind = kind, .serial = serial, .clock_hz = kind->slowest_hz, .supply_mv = 3300,
	};
}

void sim_power(struct sim_controller *chip, u64 now, bool on)
{
	chip->powered = on;
	chip->is = (struct sim_registers) { .eight_bits = true, .increment = true };
	if (chip->kind->reset)
		chip->kind->reset(&chip->is);
	chip->one_line_since = 0;
	chip->settled = 0;
	chip->ready = now + chip->kind->power_on;
	chip->flag_falls = chip->ready;
	memset(chip->ddram, ' ', sizeof(chip->ddram));
	/* Reset does not clear CGRAM, so fill it with arbitrary values. */
	for (unsigned int i = 0; i < sizeof(chip->cgram); i++)
		chip->cgram[i] = i * 37 + 11;
}

static u8 *sim_addressed(struct sim_controller *chip)
{
	return chip->is.in_cgram ? &chip->cgram[chip->is.counter & 0x3f] :
				   &chip->ddram[chip->is.counter];
}

static void sim_step(struct sim_registers *is, bool up)
{
	u8 last = is->two_lines ? 0x67 : 0x4f;

	if (is->in_cgram)
		is->counter = (is->counter + (up ? 1 : -1)) & 0x3f;
	else if (is->counter == (up ? last : 0x00))
		is->counter = up ? 0x00 : last;
	else if (is->two_lines && is->counter == (up ? 0x27 : 0x40))
		is->counter = up ? 0x40 : 0x27;
	else
		is->counter = (is->counter + (up ? 1 : -1)) & 0x7f;
}

static void sim_shift(struct sim_registers *is, bool left)
{
	is->shift = (is->shift + (left ? 1 : 79)) % 80;
}

static bool sim_exists(const struct sim_registers *is, u8 address)
{
	return is->two_lines ? (address & 0x3f) <= 0x27 : address <= 0x4f;
}

/* The address that a cell of the glass shows, or -1. */
static int sim_address_at(const struct sim_registers *is, const struct sim_glass *glass,
			  unsigned int row, unsigned int column)
{
	unsigned int line = glass->split ? column / glass->split : row % 2;
	unsigned int segment = glass->split ? column % glass->split :
					      column + row / 2 * glass->fold;

	if (!is->two_lines)
		return line ? -1 : (int)(segment + is->shift) % 80;

	return segment < 40 ? (int)(line * 0x40 + (segment + is->shift) % 40) : -1;
}

static bool sim_shows_glyph(const struct sim_controller *chip, unsigned int glyph)
{
	const struct sim_glass *glass = &chip->glass;

	for (unsigned int cell = 0; cell < glass->rows * glass->columns; cell++) {
		int address = sim_address_at(&chip->is, glass, cell / glass->columns,
					     cell % glass->columns);

		if (address >= 0 && (chip->ddram[address] & ~8) == glyph)
			return true;
	}

	return false;
}

static void sim_store(struct sim_controller *chip, u64 now, u8 byte)
{
	struct sim_registers *is = &chip->is;
	u8 *place = sim_addressed(chip);

	if (is->in_cgram) {
		chip->count.morphs += (*place ^ byte) & 0x1f &&
				      sim_shows_glyph(chip, is->counter >> 3);
	} else {
		sim_require(chip, sim_exists(is, is->counter), SIM_ADDRESS);
		if (is->shift_on_write)
			sim_shift(is, is->increment);
		chip->count.changes += *place != byte;
	}

	/* A write also loads the data register, so a read now returns this byte, not the next. */
	is->data = byte;
	*place = byte;
	sim_step(is, is->increment);
	sim_access_ram(chip, now);
}

static void sim_function_set(struct sim_controller *chip, u64 now, u8 byte)
{
	struct sim_registers *is = &chip->is;
	bool two_lines = byte & 0x08;

	if (is->two_lines && !two_lines)
		chip->one_line_since = now;
	if (!is->two_lines && two_lines && chip->one_line_since &&
	    now - chip->one_line_since > chip->count.one_line_ns)
		chip->count.one_line_ns = now - chip->one_line_since;

	if (!is->had_function_set)
		sim_work(chip, now, chip->kind->instruction, chip->kind->first_function_set);

	is->had_function_set = true;
	is->eight_bits = chip->serial || byte & 0x10;
	is->two_lines = two_lines;
	is->tall = byte & 0x04;
}

static void sim_home(struct sim_controller *chip, u64 now, bool clear)
{
	struct sim_registers *is = &chip->is;
	u64 clear_time = is->had_clear ? chip->kind->clear : chip->kind->first_clear;

	sim_work(chip, now, chip->kind->homing, clear ? clear_time : 0);
	is->counter = 0;
	is->in_cgram = false;
	is->shift = 0;
	if (!clear)
		return;

	/* Clear fills DDRAM with spaces, though four of Winstar's datasheets say zeros. */
	memset(chip->ddram, ' ', sizeof(chip->ddram));
	is->increment = true;
	is->had_clear = true;
	chip->count.clears++;
}

void sim_execute(struct sim_controller *chip, u64 now, bool rs, u8 byte)
{
	struct sim_registers *is = &chip->is;

	chip->count.bytes++;
	sim_require(chip, now >= chip->settled, SIM_SETTLING);
	sim_work(chip, now, chip->kind->instruction, 0);
	if (chip->kind->execute && chip->kind->execute(chip, now, rs, byte))
		return;

	if (rs) {
		sim_store(chip, now, byte);
		return;
	}

	switch (byte) {
	case 0x01 ... 0x03:
		sim_home(chip, now, byte == 0x01);
		break;
	case 0x04 ... 0x07:
		is->increment = byte & 0x02;
		is->shift_on_write = byte & 0x01;
		break;
	case 0x08 ... 0x0f:
		chip->count.display_offs += is->display && !(byte & 0x04);
		is->display = byte & 0x04;
		is->cursor = byte & 0x02;
		is->blink = byte & 0x01;
		break;
	case 0x10 ... 0x17:
		sim_step(is, byte & 0x04);
		is->data = *sim_addressed(chip);
		break;
	case 0x18 ... 0x1f:
		sim_shift(is, !(byte & 0x04));
		break;
	case 0x20 ... 0x3f:
		sim_function_set(chip, now, byte);
		break;
	case 0x40 ... 0xff:
		is->in_cgram = byte < 0x80;
		is->counter = byte & (is->in_cgram ? 0x3f : 0x7f);
		is->data = *sim_addressed(chip);
		break;
	}
}

/* Toggle the nibble phase, which reads and writes share. Returns whether this pulse ends a byte. */
static bool sim_advance(struct sim_registers *is)
{
	is->half_byte = !is->eight_bits && !is->half_byte;

	return !is->half_byte;
}

void sim_write(struct sim_controller *chip, u64 now, bool rs, u8 lines)
{
	struct sim_registers *is = &chip->is;
	u8 byte = is->eight_bits ? lines : is->high_nibble | lines >> 4;

	if (!chip->powered)
		return;

	sim_require(chip, now >= chip->ready, SIM_BUSY);
	is->spoiled |= now < chip->ready;

	chip->may_poll = now + POLL_DELAY;
	if (chip->kind->pulse && chip->kind->pulse(chip, rs, lines))
		return;

	is->high_nibble = lines & 0xf0;
	if (!sim_advance(is))
		return;

	if (!is->spoiled)
		sim_execute(chip, now, rs, byte);
	is->spoiled = false;
}

u8 sim_begin_read(struct sim_controller *chip, u64 now, bool rs)
{
	u8 byte = rs ? chip->is.data : (now < chip->flag_falls) << 7 | chip->is.counter;

	chip->count.reads++;
	sim_require(chip, !rs || now >= chip->ready, SIM_BUSY);
	sim_require(chip, rs || now >= chip->may_poll, SIM_EARLY_POLL);

	return chip->is.half_byte ? byte << 4 : byte;
}

void sim_end_read(struct sim_controller *chip, u64 now, bool rs)
{
	if (!sim_advance(&chip->is) || !rs || now < chip->ready)
		return;

	sim_step(&chip->is, chip->is.increment);
	chip->is.data = *sim_addressed(chip);
	sim_access_ram(chip, now);
}

void sim_look(const struct sim_controller *chip, struct sim_view *view)
{
	const struct sim_glass *glass = &chip->glass;
	const struct sim_registers *is = &chip->is;

	*view = (struct sim_view) {
		.rows = glass->rows, .columns = glass->columns,
		.cursor_row = -1, .cursor_column = -1,
		.display = is->display && (!chip->kind->is_lit || chip->kind->is_lit(chip)),
		.font = is->font, .contrast = is->contrast,
		.cursor = is->cursor, .blink = is->blink,
		.two_lines = is->two_lines, .tall = is->tall, .increment = is->increment,
		.shift_on_write = is->shift_on_write, .shift = is->shift,
		.eight_bits = is->eight_bits, .half_byte = is->half_byte, .powered = chip->powered,
	};

	for (unsigned int i = 0; i < sizeof(chip->cgram); i++)
		view->cgram[i] = chip->cgram[i] & 0x1f;

	for (unsigned int row = 0; row < glass->rows; row++) {
		for (unsigned int column = 0; column < glass->columns; column++) {
			int address = sim_address_at(is, glass, row, column);

			view->codes[row][column] = address < 0 ? SIM_DARK : chip->ddram[address];
			if (address == is->counter && !is->in_cgram) {
				view->cursor_row = row;
				view->cursor_column = column;
			}
		}
	}
}
