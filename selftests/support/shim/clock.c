// SPDX-License-Identifier: GPL-2.0-only
/* In user space, a wait only moves a simulated clock. */

#include "bus/bus.h"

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
