// SPDX-License-Identifier: GPL-2.0-only
/* Read and change the settings of a running display. */

#include <linux/string.h>

#include "private.h"

/* This also works after the display has ended. */
struct wh_status wh_display_status(struct wh_display *display)
{
	struct wh_status status = { .model = display->model };

	rt_mutex_lock(&display->lock);
	status.geometry = display->terminal.shared.geometry;
	status.rom = display->terminal.shared.rom;
	status.top = wh_terminal_top(&display->terminal)->layer;
	status.shared_writes = display->terminal.shared_writes;
	memcpy(status.settings, display->settings, sizeof(status.settings));
	rt_mutex_unlock(&display->lock);
	status.glyph_count = display->panel.spec.glyph_count;
	status.max_contrast = display->panel.max_contrast;
	status.bus_errors = READ_ONCE(display->panel.bus_errors);
	status.readback_errors = READ_ONCE(display->panel.readback_errors);

	return status;
}

/* Change a setting, without waiting for its effect. Returns 0 or -ENODEV. */
int wh_display_set(struct wh_display *display, enum wh_setting setting, u32 value)
{
	if (!wh_display_lock(display))
		return -ENODEV;

	display->settings[setting] = value;
	if (setting == WH_REFRESH_PERIOD_MS)
		wh_schedule_set_period(&display->schedule, value);
	else
		wh_display_request(display);
	WRITE_ONCE(display->kicked, true);
	wh_display_unlock(display);

	return 0;
}

/* Have the panel refreshed now, because its board seems to have lost its state. */
void wh_display_refresh(struct wh_display *display)
{
	if (!wh_display_lock(display))
		return;

	display->schedule.must_refresh = true;
	wh_display_commit(display, WH_COMMIT_NO_WAIT, NULL);
}

/* As wh_display_set(), for the ROM. Returns -EINVAL for NULL, or a font that is not there. */
int wh_display_set_rom(struct wh_display *display, const struct wh_rom *rom)
{
	if (!rom || wh_font_bits(display->model->controller, display->panel.spec.link, rom) < 0)
		return -EINVAL;
	if (!wh_display_lock(display))
		return -ENODEV;

	wh_terminal_set_rom(&display->terminal, rom);
	wh_display_commit(display, WH_COMMIT_NO_WAIT, NULL);

	return 0;
}
