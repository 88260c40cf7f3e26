// SPDX-License-Identifier: GPL-2.0-only
/* Park the worker for a system sleep, and draw the screen again afterwards. */

#include <linux/kthread.h>

#include "private.h"

void wh_display_suspend(struct wh_display *display)
{
	if (READ_ONCE(display->schedule.ended))
		return;

	kthread_park(display->worker);
	wh_panel_suspend(&display->panel);
}

void wh_display_resume(struct wh_display *display)
{
	enum wh_commit how = display->panel.failing ? WH_COMMIT_NO_WAIT : WH_COMMIT_WAIT;

	if (!wh_display_lock(display))
		return;

	display->panel.suspended = false;
	kthread_unpark(display->worker);
	wh_display_commit(display, how, NULL);
}
