// SPDX-License-Identifier: GPL-2.0-only
/* In user space, a wait only moves a simulated clock. */

#include "bus/bus.h"

u64 shim_now;

void wh_wait(u32 ns)
{
	shim_now += ns;
}
