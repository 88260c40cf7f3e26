/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_SIM_ADAPTERS_H
#define LCD_SIM_ADAPTERS_H

/* The kernel devices through which a driver, or a test, reaches a simulated panel. */

#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "panel.h"

static inline void sim_sleep_until(u64 ns)
{
	ktime_t end = ns_to_ktime(ns);

	do
		set_current_state(TASK_UNINTERRUPTIBLE);
	while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
}

int sim_add_gpio(struct device *dev, struct sim_panel *panel);
int sim_add_contacts(struct device *dev);
int sim_add_i2c(struct device *dev, struct sim_panel *panel);
int sim_add_spi(struct device *dev, struct sim_panel *panel);
int sim_add_interrupt(struct device *dev, struct sim_panel *panel);
void sim_raise_interrupt(struct sim_panel *panel);
int sim_add_power(struct device *dev, struct sim_panel *panel);
int sim_add_debugfs(struct device *dev, struct sim_panel *panel);

#endif
