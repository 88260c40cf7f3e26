// SPDX-License-Identifier: GPL-2.0-only
/* The world around the driver: a clock that only its waits move, memory, a panel and faults. */

#include "fuzz.h"

u64 shim_now;

void wh_wait(u32 ns)
{
	shim_now += ns;
}

void wh_spin(u32 ns)
{
	shim_now += ns;
}

void wh_wait_since(ktime_t start, u32 ns, bool may_sleep)
{
	shim_now = max_t(u64, shim_now, start + ns);
}

static void *allocations[8];
static size_t allocation_count;

void *devm_kzalloc(struct device *dev, size_t size, int flags)
{
	assert(allocation_count < ARRAY_SIZE(allocations));

	return allocations[allocation_count++] = calloc(1, size);
}

void devres_release_all(void)
{
	while (allocation_count)
		free(allocations[--allocation_count]);
}

/* The module has no backlight. */
int devm_wh_backlight_init(struct wh_backlight *backlight, struct device *dev,
			   const struct wh_lights *board)
{
	return 0;
}

int wh_backlight_set(struct wh_backlight *backlight, enum wh_light_kind kind, u32 levels,
		     bool quiet)
{
	return 0;
}

struct sim_panel panel;
struct fault fault;

bool fault_strikes(void)
{
	if (!sim_due(&fault.countdown))
		return false;

	fault.happened = true;
	if (fault.repeats) {
		fault.repeats--;
		fault.countdown = 1;
	}

	return true;
}
