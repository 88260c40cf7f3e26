// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keep the display that Device= names open, send frames to it, read its keys, and log its faults.
 */

#include <fcntl.h>
#include <stdarg.h>

#include "winstar.h"

/* A fault lasts for many frames, so log only a change. */
static __printf(2, 3) void log_fault(struct device *device, const char *format, ...)
{
	char text[sizeof(device->fault)];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);

	if (strcmp(text, device->fault))
		complain(LCDD_ERROR, "Device=%s: %s", device->name, text);
	memcpy(device->fault, text, sizeof(text));
}

static void log_not_opened(struct device *device, int err)
{
	if (err == -ENODEV)
		log_fault(device, "there is no display: run 'sudo lcdctl setup'");
	else if (err == -ENOENT && !strchr(device->name, '/'))
		log_fault(device, "no display has that label: see 'lcdctl list'");
	else if (err == -ENOTTY)
		log_fault(device, "%s is not a device node", device->name);
	else if (err == -EINVAL)
		log_fault(device, "not a display of winstar-lcd: see 'lcdctl list'");
	else if (err == -EACCES)
		log_fault(device, "%s: LCDd and the node need the group video", strerror(-err));
	else
		log_fault(device, "%s: see 'lcdctl list'", strerror(-err));
}

/* Returns an error after logging the cause. After -ENOENT or -ENODEV the display may yet appear. */
int device_open(struct device *device)
{
	int err;

	device->screen.fd = -1;
	err = display_find(&device->screen, device->name);
	device->shared = device->screen;

	/* LCDd has one thread, so a slow or hung bus must not hold up a write. */
	if (!err)
		err = display_open(&device->screen, O_WRONLY | O_NONBLOCK);
	if (!err)
		err = display_open(&device->shared, O_WRONLY | O_NONBLOCK);
	if (err) {
		display_close(&device->screen);
		log_not_opened(device, err);
	}

	device->has_screen = false;
	/* No plate has an Escape key, which opens LCDd's menu, so Select is held for that. */
	device->keys.timer.holds = BIT(PRESS_SELECT);

	return err;
}

/* Take up a new ROM, and keys that have come or that udev has given us since. */
void device_check(struct device *device)
{
	int err = keys_open(&device->keys, &device->screen);

	if (err && err != device->keys_error)
		complain(LCDD_WARNING, "cannot read the keys at %s: %s", device->keys.failed,
			 strerror(-err));
	device->keys_error = err;
	display_read_rom(&device->screen);
}

/*
 * Frames go to a screen of our own, which other writers cannot disturb, though a notice can cover
 * it. That screen has the light of the shared one, so "lcdctl light" can switch it too. An
 * unchanged frame is worth sending now and then, to learn the state of the display.
 */
void device_show(struct device *device, const struct frame *frame, bool lit, bool even_if_unchanged)
{
	bool is_new = !device->has_screen;
	int err;

	if (device->screen.fd < 0)
		return;

	if (is_new || lit != device->lit)
		display_send(&device->shared, lit ? SEND_LIGHT_ON : SEND_LIGHT_OFF);
	device->lit = lit;
	if (!is_new && !even_if_unchanged && !memcmp(frame, &device->shown, sizeof(*frame)))
		return;

	device->shown = *frame;
	device->has_screen = true;
	err = display_draw(&device->screen, is_new ? SEND_TO_OWN : 0, frame);
	if (!err) {
		if (*device->fault)
			complain(LCDD_WARNING, "Device=%s: the display works", device->name);
		*device->fault = '\0';
	} else if (err == -ENODEV) {
		log_fault(device, "the display is gone: waiting for it");
		device_close(device, NULL);
	} else if (err == -EBUSY) {
		log_fault(device, "the display is busy, with too many notices: waiting for it");
		device_close(device, NULL);
	} else {
		log_fault(device, "the panel does not answer: check its wires");
	}
}

/* The next key under the name that LCDd's configuration and its clients expect, or NULL. */
const char *device_next_key(struct device *device)
{
	static const char *const names[PRESS_OTHER + 1] = {
		[PRESS_UP] = "Up", [PRESS_DOWN] = "Down", [PRESS_LEFT] = "Left",
		[PRESS_RIGHT] = "Right", [PRESS_SELECT] = "Enter", [PRESS_BACK] = "Escape",
		[PRESS_3] = "F1", [PRESS_4] = "F2",
	};
	struct press press = keys_next(&device->keys, now_ms());

	if (!press.key)
		return NULL;

	if (!(max(display_state(&device->screen), 0) & DISPLAY_SEEN)) {
		keys_discard(&device->keys);
		return NULL;
	}
	if (press.held)
		return names[PRESS_BACK];

	return names[press.key] ?: names[key_stands_for(press.key)];
}

/* Our screen goes when the file is closed, so leave @last, LCDd's goodbye, on the shared one. */
void device_close(struct device *device, const struct frame *last)
{
	int err = 0;

	keys_close(&device->keys);
	if (device->screen.fd < 0)
		return;

	if (last)
		err = display_draw(&device->screen, SEND_TO_SHARED | SEND_RESET, last);
	if (err)
		log_fault(device, "cannot leave the last screen: %s", strerror(-err));
	display_close(&device->screen);
	display_close(&device->shared);
}
