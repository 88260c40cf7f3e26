// SPDX-License-Identifier: GPL-2.0-only
/* What all buses share: the time that a controller needs. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/time64.h>

#include "bus.h"

#define WH_OSCILLATOR_MIN_HZ	10000
#define WH_OSCILLATOR_MAX_HZ	1000000

/* The datasheets' pause after each step of the initialisation. */
#define WH_SETUP_NS		100000

/* A delay can be two ticks short, and a Raspberry Pi 3 counts at 19.2 MHz. */
#define WH_SPIN_MARGIN_NS	105

/**
 * struct wh_timing - the figures of a datasheet
 * @typical_hz: the clock for which it gives the next three
 * @command_ns: an ordinary instruction
 * @data_ns: a RAM access, with the lag of the address counter
 * @home_ns: Clear Display and Return Home
 * @slowest_hz: the lower limit of the oscillator
 * @reset_ns: the long pause of the initialisation, whatever the clock
 */
struct wh_timing {
	u32 typical_hz;
	u32 command_ns;
	u32 data_ns;
	u32 home_ns;
	u32 slowest_hz;
	u32 reset_ns;
};

/* Winstar's execution times, which are a little longer than Hitachi's. */
static const struct wh_timing wh_parallel_timing = {
	.typical_hz = 270000, .command_ns = 39000, .data_ns = 43000, .home_ns = 1530000,
	.slowest_hz = 190000, .reset_ns = 4100000,
};

/* 18.5 us is ten clocks, rounded down. */
static const struct wh_timing wh_rw1063_timing = {
	.typical_hz = 540000, .command_ns = 18520, .data_ns = 18520, .home_ns = 760000,
	.slowest_hz = 380000, .reset_ns = 10000000,
};

static u32 wh_at_clock(const struct wh_timing *timing, u32 ns, u32 hz)
{
	return DIV_ROUND_UP_ULL((u64)ns * timing->typical_hz, hz);
}

int wh_bus_init(struct wh_bus *bus, struct device *dev, const struct wh_bus_ops *ops,
		enum wh_link link)
{
	const struct wh_timing *timing = link == WH_LINK_SERIAL ? &wh_rw1063_timing :
								  &wh_parallel_timing;
	u32 hz = timing->slowest_hz, *wait = bus->wait_ns;

	device_property_read_u32(dev, "winstar,min-oscillator-hz", &hz);
	if (hz < WH_OSCILLATOR_MIN_HZ || hz > WH_OSCILLATOR_MAX_HZ)
		return dev_err_probe(dev, -EINVAL,
				     "winstar,min-oscillator-hz is %u: give %u to %u, in Hz\n",
				     hz, WH_OSCILLATOR_MIN_HZ, WH_OSCILLATOR_MAX_HZ);

	bus->dev = dev;
	bus->ops = ops;
	bus->link = link;
	bus->state = WH_COLD;
	/* tADD is a clock and a half. */
	bus->address_lag_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2 * 3, hz);

	wait[WH_OP_COMMAND] = wh_at_clock(timing, timing->command_ns, hz);
	wait[WH_OP_DATA] = wh_at_clock(timing, timing->data_ns, hz);
	wait[WH_OP_READ] = wait[WH_OP_DATA];
	wait[WH_OP_SETUP] = max_t(u32, wait[WH_OP_COMMAND], WH_SETUP_NS);
	wait[WH_OP_SYNC] = wait[WH_OP_SETUP];
	wait[WH_OP_HOME] = wh_at_clock(timing, timing->home_ns, hz);
	wait[WH_OP_CLEAR] = max(wait[WH_OP_HOME], timing->reset_ns);
	wait[WH_OP_FIRST_SYNC] = wait[WH_OP_CLEAR];

	return 0;
}

/* Wait at least this long. A signal does not shorten it. */
void wh_wait(u32 ns)
{
	unsigned long us = DIV_ROUND_UP(ns, NSEC_PER_USEC);

	if (ns > WH_SPIN_LIMIT_NS) {
		usleep_range(us, us + us / 16);
		return;
	}

	/* ndelay() waits a sixth too long, so it gets only the last microsecond. */
	if (us > 1) {
		udelay(us - 1);
		ns -= (us - 1) * NSEC_PER_USEC - WH_SPIN_MARGIN_NS;
	}
	ndelay(ns + WH_SPIN_MARGIN_NS);
}

/* Only the array form can report an error on every kernel. */
int wh_set_line(struct gpio_desc *line, bool value)
{
	unsigned long bits = value;

	return gpiod_set_array_value_cansleep(1, &line, NULL, &bits);
}
