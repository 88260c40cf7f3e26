/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_BUS_H
#define WINSTAR_BUS_H

#include <linux/types.h>

#include "batch.h"
#include "geometry.h"

/* The longest wait that spins. */
#define WH_SPIN_LIMIT_NS	100000

struct device;
struct gpio_desc;
struct wh_bus;

/* How far the far end can be trusted. Each state calls for more than the last. */
enum wh_bus_state {
	WH_IN_STEP,
	WH_DOUBTED,	/* noise may have changed the controller: refresh it */
	WH_LOST,	/* it may have just got power: give it time first */
	WH_COLD,	/* it was never set up: clear it as well */
};

/**
 * struct wh_bus_ops - a way to a controller. All may sleep; calls never overlap.
 * @rest: put the lines low, from any state, and fail if nothing answers
 * @send: send a batch, such that the next can follow at once
 * @backlight: optional, switch a backlight that hangs on the bus
 */
struct wh_bus_ops {
	int (*rest)(struct wh_bus *bus);
	int (*send)(struct wh_bus *bus, struct wh_batch *batch);
	int (*backlight)(struct wh_bus *bus, bool on);
};

/**
 * struct wh_bus - what every bus driver embeds
 * @dev: the device that describes the display
 * @ops: the driver's functions
 * @link: the width of the bus
 * @state: kept by the display
 * @readable: batches may hold WH_OP_READ
 * @wait_ns: the longest that the controller needs after each kind of op
 * @address_lag_ns: how long the address counter lags the busy flag
 */
struct wh_bus {
	struct device *dev;
	const struct wh_bus_ops *ops;
	enum wh_link link;
	enum wh_bus_state state;
	bool readable;
	u32 wait_ns[WH_OP_KINDS];
	u32 address_lag_ns;
};

int wh_bus_init(struct wh_bus *bus, struct device *dev, const struct wh_bus_ops *ops,
		enum wh_link link);
void wh_wait(u32 ns);
int wh_set_line(struct gpio_desc *line, bool value);

static inline bool wh_is_one_pulse(const struct wh_op *op)
{
	return op->kind >= WH_OP_FIRST_SYNC;
}

#endif
