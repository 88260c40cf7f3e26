// SPDX-License-Identifier: GPL-2.0-only
/* The controller, from the HD44780U, RW1063 and Winstar datasheets. */

#include <linux/string.h>

#include "controller.h"

#define US(n)			((n) * 1000ULL)
#define POWER_ON_TIME		US(40000)
/* The ST7066U's rule, as the programs written for it quote it. */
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
	[SIM_ATOMIC] = "atomic",
};

enum sim_job { SIM_INSTRUCTION, SIM_RAM_ACCESS, SIM_HOMING };

/* The longest figure in any of the sheets, scaled from the clock that it is for. */
static u64 sim_duration(const struct sim_controller *chip, enum sim_job job)
{
	static const u64 hd44780_at_270khz[] = { US(39), US(43), US(1530) };
	static const u64 rw1063_at_540khz[] = { 18500, 18500, US(760) };

	return (chip->rw1063 ? rw1063_at_540khz[job] * 540000 :
			       hd44780_at_270khz[job] * 270000) / chip->clock_hz;
}

static void sim_work(struct sim_controller *chip, u64 now, enum sim_job job, u64 at_least)
{
	u64 time = sim_duration(chip, job);

	chip->ready = now + (time > at_least ? time : at_least);
	/* tADD: the address counter moves a clock and a half after the flag falls. */
	chip->flag_falls = chip->ready - (job == SIM_RAM_ACCESS ? US(1500000) / chip->clock_hz : 0);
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

void sim_power(struct sim_controller *chip, u64 now, bool on)
{
	chip->powered = on;
	chip->is = (struct sim_registers) { .eight_bits = true, .increment = true };
	chip->one_line_since = 0;
	chip->ready = now + POWER_ON_TIME;
	chip->flag_falls = chip->ready;
	memset(chip->ddram, ' ', sizeof(chip->ddram));
	/* The reset leaves the glyphs as they happen to be. */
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

static bool sim_glyph_in_use(const struct sim_controller *chip, unsigned int glyph)
{
	for (unsigned int address = 0; address < sizeof(chip->ddram); address++)
		if (sim_exists(&chip->is, address) && (chip->ddram[address] & ~8) == glyph)
			return true;

	return false;
}

static void sim_store(struct sim_controller *chip, u64 now, u8 byte)
{
	struct sim_registers *is = &chip->is;
	u8 *place = sim_addressed(chip);

	if (is->in_cgram) {
		chip->count.morphs += (*place ^ byte) & 0x1f &&
				      sim_glyph_in_use(chip, is->counter >> 3);
	} else {
		sim_require(chip, sim_exists(is, is->counter), SIM_ADDRESS);
		if (is->shift_on_write)
			sim_shift(is, is->increment);
		chip->count.changes += *place != byte;
	}

	/* A read now would give this byte, not the one at the new address. */
	is->data = byte;
	*place = byte;
	sim_step(is, is->increment);
	sim_work(chip, now, SIM_RAM_ACCESS, 0);
}

static void sim_function_set(struct sim_controller *chip, u64 now, u8 byte)
{
	struct sim_registers *is = &chip->is;
	bool two_lines = byte & 0x08;

	sim_require(chip, !chip->rw1063 || byte & 0x10, SIM_FRAMING);

	if (is->two_lines && !two_lines)
		chip->one_line_since = now;
	if (!is->two_lines && two_lines && chip->one_line_since &&
	    now - chip->one_line_since > chip->count.one_line_ns)
		chip->count.one_line_ns = now - chip->one_line_since;

	if (!is->had_function_set)
		sim_work(chip, now, SIM_INSTRUCTION, chip->rw1063 ? US(100) : US(4100));

	is->had_function_set = true;
	is->eight_bits = chip->rw1063 || byte & 0x10;
	is->two_lines = two_lines;
	is->tall = byte & 0x04;
}

static void sim_home(struct sim_controller *chip, u64 now, bool clear)
{
	struct sim_registers *is = &chip->is;

	sim_work(chip, now, SIM_HOMING, clear && chip->rw1063 && !is->had_clear ? US(10000) : 0);
	is->counter = 0;
	is->in_cgram = false;
	is->shift = 0;
	if (!clear)
		return;

	/* Blanks, though four of Winstar's sheets say zeros. */
	memset(chip->ddram, ' ', sizeof(chip->ddram));
	is->increment = true;
	is->had_clear = true;
	chip->count.clears++;
}

void sim_execute(struct sim_controller *chip, u64 now, bool rs, u8 byte)
{
	struct sim_registers *is = &chip->is;

	chip->count.bytes++;
	if (rs) {
		sim_store(chip, now, byte);
		return;
	}

	sim_work(chip, now, SIM_INSTRUCTION, 0);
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

/* Reads and writes share the phase. Returns whether this pulse ends a byte. */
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
	is->high_nibble = lines & 0xf0;
	if (!sim_advance(is))
		return;

	if (!is->spoiled)
		sim_execute(chip, now, rs, byte);
	is->spoiled = false;
}

int sim_take_i2c(struct sim_controller *chip, u64 now, int control, u8 byte)
{
	if (control < 0) {
		sim_require(chip, !(byte & 0x3f), SIM_FRAMING);
		return byte;
	}

	sim_write(chip, now, control & 0x40, byte);

	return control & 0x80 ? -1 : control;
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
	sim_work(chip, now, SIM_RAM_ACCESS, 0);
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

void sim_look(const struct sim_controller *chip, const struct sim_glass *glass,
	      struct sim_view *view)
{
	const struct sim_registers *is = &chip->is;

	*view = (struct sim_view) {
		.rows = glass->rows, .columns = glass->columns,
		.cursor_row = -1, .cursor_column = -1,
		.display = is->display, .cursor = is->cursor, .blink = is->blink,
		.two_lines = is->two_lines, .tall = is->tall, .increment = is->increment,
		.shift_on_write = is->shift_on_write, .shift = is->shift,
		.eight_bits = is->eight_bits, .half_byte = is->half_byte, .powered = chip->powered,
	};

	for (unsigned int i = 0; i < sizeof(view->cgram); i++)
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
