// SPDX-License-Identifier: GPL-2.0-only
/* Move ops over GPIO lines, with the timing of the controller's parallel interface. */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "bus.h"
#include "pin.h"

/* The slowest figures in the HD44780U, ST7066U and Winstar datasheets. */
#define WH_SELECT_SETUP_NS	60
#define WH_HOLD_NS		20
#define WH_ENABLE_HIGH_NS	460
#define WH_ENABLE_CYCLE_NS	1200
#define WH_ENABLE_LOW_NS	(WH_ENABLE_CYCLE_NS - WH_ENABLE_HIGH_NS)

/* The ST7066U asks for this long between a write and a read of the busy flag. */
#define WH_POLL_DELAY_NS	80000
/* The busy flag serves a clock down to 100 kHz, at which an instruction takes 105 us. */
#define WH_UNPOLLED_NS		110000
/* Clear takes 41 ms at the lowest frequency that can be set, 10 kHz. */
#define WH_POLL_TIMEOUT_NS	50000000
/* A RAM access takes this long there. */
#define WH_SLOWEST_ACCESS_NS	1000000

/* The estimated time of a byte on GPIOs that can sleep, which are taken to be on an expander. */
#define WH_EXPANDER_BYTE_NS	800000
/* If one byte takes this long, the bus of the expander may be hung, so check for an error. */
#define WH_EXPANDER_HANG_MS	100

/**
 * struct wh_busy - the op that a controller is carrying out
 * @since: when it took the op
 * @ns: how long it needs for that
 * @may_sleep: the driver may sleep during @ns, instead of spinning
 * @must_poll: the busy flag must be polled before the next op
 */
struct wh_busy {
	ktime_t since;
	u32 ns;
	bool may_sleep;
	bool must_poll;
};

/**
 * struct wh_parallel - one or two controllers on GPIO lines
 * @bus: the common part
 * @lines: the data lines, and then E of the controller that was last sent to
 * @pins: all of its lines
 * @rs_high: the level of RS
 * @reading: R/W is high, and the data lines are inputs
 * @chips: the state of each controller
 * @busy: that of the controller that was last sent to
 */
struct wh_parallel {
	struct wh_bus bus;
	struct gpio_desc *lines[8 + 1];
	struct wh_lines pins;
	bool rs_high;
	bool reading;
	struct wh_busy chips[WH_MAX_CHIPS];
	struct wh_busy *busy;
};

static struct wh_parallel *to_wh_parallel(struct wh_bus *bus)
{
	return container_of(bus, struct wh_parallel, bus);
}

/* Let go of the data lines before R/W rises, and take them only after it falls. */
static int wh_set_direction(struct wh_parallel *parallel, bool reading)
{
	int err = 0;

	parallel->reading = reading;
	if (!reading && parallel->pins.rw)
		err = wh_set_pin(parallel->pins.rw, 0);

	for (unsigned int i = 0; i < parallel->pins.width && !err; i++)
		err = reading ? gpiod_direction_input(parallel->lines[i]) :
				gpiod_direction_output(parallel->lines[i], 0);

	if (reading && !err)
		err = wh_set_pin(parallel->pins.rw, 1);

	return err;
}

/* Set RS and R/W for an op with these flags. */
static int wh_set_rs_rw(struct wh_parallel *parallel, u8 flags)
{
	bool reading = flags & WH_OP_READ, rs_high = flags & WH_OP_DATA;
	int err = 0;

	if (reading == parallel->reading && rs_high == parallel->rs_high)
		return 0;

	wh_spin(WH_HOLD_NS);
	if (reading != parallel->reading)
		err = wh_set_direction(parallel, reading);
	if (rs_high != parallel->rs_high && !err)
		err = wh_set_pin(parallel->pins.rs, rs_high);

	parallel->rs_high = rs_high;
	wh_spin(WH_SELECT_SETUP_NS);

	return err;
}

/*
 * One pulse on E. Returns the bits that were on the data lines, or an error. The
 * controller takes data as E falls, so it is set together with the rise of E,
 * which saves an expander a transfer.
 */
static int wh_pulse(struct wh_parallel *parallel, unsigned long bits)
{
	unsigned int width = parallel->pins.width;
	struct gpio_desc *enable = parallel->lines[width];
	unsigned long levels = bits | BIT(width);
	int err, fall_err;

	if (parallel->reading)
		err = wh_gpio_set(enable, 1);
	else
		err = gpiod_set_array_value_cansleep(width + 1, parallel->lines, NULL, &levels);
	wh_flush_pins(enable);
	wh_spin(WH_ENABLE_HIGH_NS);

	if (parallel->reading && !err)
		err = gpiod_get_array_value_cansleep(width, parallel->lines, NULL, &bits);

	fall_err = wh_set_pin(enable, 0);
	if (err)
		return err;

	return fall_err ? fall_err : (int)bits;
}

/* Write or read one byte. Returns the byte, or an error. */
static int wh_transfer(struct wh_parallel *parallel, u8 byte, u8 flags)
{
	int high, low;

	high = wh_pulse(parallel, byte >> (BITS_PER_BYTE - parallel->pins.width));
	if (high < 0 || parallel->pins.width == BITS_PER_BYTE || flags & WH_OP_ONE_PULSE)
		return high;

	wh_spin(WH_ENABLE_LOW_NS);
	low = wh_pulse(parallel, byte & 0x0f);

	return low < 0 ? low : high << 4 | low;
}

/* Read the busy flag until it falls. Sets @asked to the start of the last read. */
static int wh_poll(struct wh_parallel *parallel, ktime_t *asked)
{
	ktime_t deadline = ktime_add_ns(ktime_get(), WH_POLL_TIMEOUT_NS);
	int status = wh_set_rs_rw(parallel, WH_OP_READ);

	if (status)
		return status;

	wh_wait_since(parallel->busy->since, max_t(u32, parallel->busy->ns, WH_POLL_DELAY_NS),
		      true);
	for (;;) {
		*asked = ktime_get();
		status = wh_transfer(parallel, 0, 0);
		if (status < 0)
			return status;
		if (!(status & BIT(7)))
			return 0;
		if (ktime_after(*asked, deadline))
			return -ETIMEDOUT;

		wh_wait(WH_POLL_DELAY_NS);
	}
}

/*
 * The address counter moves 1.5 cycles after the flag of a RAM access falls, which takes 10. The
 * flag is for controllers that are slower than assumed, so judge by the time that this one took.
 */
static void wh_allow_for_lag(struct wh_busy *busy, ktime_t asked, const struct wh_waits *waits)
{
	u32 least_ns = max_t(u32, waits->address_lag_ns, WH_ENABLE_LOW_NS);
	s64 took_ns = ktime_to_ns(asked - busy->since);
	s64 lag_ns = 0;

	if (took_ns < WH_SLOWEST_ACCESS_NS)
		lag_ns = (u32)took_ns * 3 / 20 + WH_ENABLE_CYCLE_NS;

	busy->since = ktime_get();
	lag_ns -= ktime_to_ns(busy->since - asked);
	busy->ns = max_t(s64, lag_ns, least_ns);
}

/* Wait until the controller can take an op with these flags, and set RS and R/W for it. */
static int wh_prepare(struct wh_parallel *parallel, u8 flags, const struct wh_waits *waits)
{
	int err;

	if (parallel->busy->must_poll) {
		ktime_t asked;

		parallel->busy->must_poll = false;
		err = wh_poll(parallel, &asked);
		if (err)
			return err;

		wh_allow_for_lag(parallel->busy, asked, waits);
	}

	err = wh_set_rs_rw(parallel, flags);
	if (err)
		return err;

	wh_wait_since(parallel->busy->since, parallel->busy->ns, parallel->busy->may_sleep);

	return 0;
}

/* Send one op. Its delay is waited before the next op, so a batch can return without it. */
static int wh_send_op(struct wh_parallel *parallel, struct wh_op *op, const struct wh_waits *waits)
{
	int ret;

	ret = wh_prepare(parallel, op->flags, waits);
	if (ret)
		return ret;

	ret = wh_transfer(parallel, op->byte, op->flags);
	if (ret < 0)
		return ret;

	if (op->flags & WH_OP_READ)
		op->byte = ret;

	parallel->busy->since = ktime_get();
	parallel->busy->ns = waits->ns[op->wait];
	parallel->busy->may_sleep = !(op->flags & WH_OP_NO_SLEEP);
	/* Do not poll after a single pulse of a resync: the nibble alignment is not known yet. */
	parallel->busy->must_poll = parallel->bus.readable && !(op->flags & WH_OP_ONE_PULSE);
	if (parallel->bus.readable && !parallel->busy->must_poll)
		parallel->busy->ns = max_t(u32, parallel->busy->ns, WH_UNPOLLED_NS);

	return 0;
}

/* In older kernels, an expander reports an error only when a direction is set. */
static int wh_check_expander(struct gpio_desc *enable)
{
	return gpiod_cansleep(enable) ? gpiod_direction_output(enable, 0) : 0;
}

static int wh_parallel_idle(struct wh_bus *bus, bool lost)
{
	struct wh_parallel *parallel = to_wh_parallel(bus);
	struct gpio_desc *enable = parallel->lines[parallel->pins.width];
	int err;

	parallel->rs_high = false;

	for (unsigned int chip = 0; chip < WH_MAX_CHIPS && parallel->pins.enables[chip]; chip++) {
		parallel->chips[chip].must_poll = false;
		err = gpiod_direction_output(parallel->pins.enables[chip], 0);
		if (err)
			return err;
	}

	wh_flush_pins(enable);
	wh_spin(WH_ENABLE_CYCLE_NS);
	err = wh_set_pin(parallel->pins.rs, 0);
	if (err)
		return err;

	err = wh_set_direction(parallel, false);
	/* The supply may be cut next, and the lines must be low by then. */
	wh_flush_pins(enable);

	return err;
}

/* Direct the next ops to a controller. The other one needs the data held after its pulse. */
static void wh_select(struct wh_parallel *parallel, unsigned int chip)
{
	if (parallel->busy == &parallel->chips[chip])
		return;

	parallel->busy = &parallel->chips[chip];
	parallel->lines[parallel->pins.width] = parallel->pins.enables[chip];
	wh_spin(WH_HOLD_NS);
}

/* Send op @i of a batch, if it has that many. */
static int wh_send_step(struct wh_parallel *parallel, struct wh_batch *batch, unsigned int i,
			const struct wh_waits *waits)
{
	ktime_t start = ktime_get();
	int err;

	if (i >= batch->count)
		return 0;

	wh_select(parallel, batch->chip);
	err = wh_send_op(parallel, &batch->ops[i], waits);
	if (!err && ktime_ms_delta(parallel->busy->since, start) >= WH_EXPANDER_HANG_MS)
		err = wh_check_expander(parallel->pins.enables[batch->chip]);

	return err;
}

/* With two batches, each controller takes an op while the other is busy with its own. */
static int wh_parallel_send(struct wh_bus *bus, struct wh_batch *batch,
			    const struct wh_waits *waits)
{
	unsigned int count = max(batch->count, batch->other ? batch->other->count : 0);
	struct wh_parallel *parallel = to_wh_parallel(bus);
	int err = 0;

	for (unsigned int i = 0; i < count && !err; i++) {
		err = wh_send_step(parallel, batch, i, waits);
		if (!err && batch->other)
			err = wh_send_step(parallel, batch->other, i, waits);
	}

	/* Finish a last Clear or Return Home now: a resync may follow, and it cannot poll. */
	for (; batch && !err; batch = batch->other) {
		if (parallel->chips[batch->chip].ns >= waits->ns[WH_WAIT_HOME]) {
			wh_select(parallel, batch->chip);
			err = wh_prepare(parallel, 0, waits);
		}
	}

	/* Between batches R/W is low, so that the controller can never drive the lines. */
	if (parallel->reading && !err)
		err = wh_set_rs_rw(parallel, 0);
	/* A failed read may have left E high, which must fall before R/W does. */
	else if (parallel->reading)
		wh_parallel_idle(bus, true);

	return err ? err : wh_check_expander(parallel->lines[parallel->pins.width]);
}

static void wh_parallel_costs(struct wh_bus *bus, const struct wh_waits *waits,
			      struct wh_costs *costs)
{
	u32 least_ns = bus->readable ? WH_POLL_DELAY_NS : 0;

	if (gpiod_cansleep(to_wh_parallel(bus)->pins.rs))
		least_ns = WH_EXPANDER_BYTE_NS;

	costs->data_ns = max(least_ns, waits->ns[WH_WAIT_DATA]);
	costs->command_ns = max(least_ns, waits->ns[WH_WAIT_COMMAND]);
	costs->clear_ns = least_ns + waits->ns[WH_WAIT_CLEAR];
}

static const struct wh_bus_ops wh_parallel_ops = {
	.idle = wh_parallel_idle,
	.send = wh_parallel_send,
	.costs = wh_parallel_costs,
};

struct wh_bus *devm_wh_parallel_create(struct device *dev, const struct wh_lines *lines,
				       bool readable)
{
	struct wh_parallel *parallel = devm_kzalloc(dev, sizeof(*parallel), GFP_KERNEL);
	enum wh_link link = lines->width == 8 ? WH_LINK_8BIT : WH_LINK_4BIT;

	if (!parallel)
		return NULL;

	parallel->pins = *lines;
	memcpy(parallel->lines, lines->data, sizeof(lines->data));
	parallel->lines[lines->width] = lines->enables[0];
	parallel->busy = parallel->chips;
	parallel->bus = (struct wh_bus) {
		.dev = dev,
		.ops = &wh_parallel_ops,
		.link = link,
		.two_chips = lines->enables[1],
		.readable = readable,
	};

	return &parallel->bus;
}
