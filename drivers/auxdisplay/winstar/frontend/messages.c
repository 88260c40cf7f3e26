// SPDX-License-Identifier: GPL-2.0-only
/* The messages that the driver shows on the panel at probe, reboot, halt and unbind. */

#include <linux/kernel.h>
#include <linux/moduleparam.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/string_helpers.h>
#include <linux/sysfs.h>
#include <linux/utsname.h>

#include "private.h"

#define WH_WORDINGS		4

static bool messages = true;
module_param(messages, bool, 0644);
MODULE_PARM_DESC(messages, "Show a message at probe, shutdown and unbind (default: Y)");

/* The kernel's own function would print "(null)" for a message that is not set. */
static int wh_message_get(char *buffer, const struct kernel_param *parameter)
{
	return sysfs_emit(buffer, "%s\n", *(char **)parameter->arg ?: "");
}

static const struct kernel_param_ops wh_message_ops = {
	.set = param_set_charp,
	.get = wh_message_get,
	.free = param_free_charp,
};

static char *boot_message;
module_param_cb(boot_message, &wh_message_ops, &boot_message, 0444);
MODULE_PARM_DESC(boot_message, "Text to show at probe; may hold \\n, \\e and \\xHH");

static char *halt_message;
module_param_cb(halt_message, &wh_message_ops, &halt_message, 0444);
MODULE_PARM_DESC(halt_message, "The same at halt and power-off; an empty one leaves the last text");

static char *reboot_message;
module_param_cb(reboot_message, &wh_message_ops, &reboot_message, 0444);
MODULE_PARM_DESC(reboot_message, "The same at reboot");

/* The first wording that fits is used, or else the last. */
static const char *const wh_wordings[][WH_WORDINGS] = {
	[WH_MESSAGE_REBOOT] = { "Reloading\nSystem...", "Reloading...", "Reboot" },
	[WH_MESSAGE_HALT] = { "System Halted.", "System\nHalted.", "Halted." },
	[WH_MESSAGE_POWER_OFF] = { "Power off.", "Power\noff.", "Off." },
	[WH_MESSAGE_UNBIND] = { "LCD driver unloaded.", "LCD driver\nunloaded.", "LCD unloaded.",
				"Unloaded" },
};

static bool wh_fits(const struct wh_geometry *geometry, const char *text)
{
	for (unsigned int row = 0; row < geometry->rows; row++) {
		size_t length = strcspn(text, "\n");

		if (length > geometry->columns)
			return false;
		if (!text[length])
			return true;
		text += length + 1;
	}

	return false;
}

static void wh_put_bytes(struct wh_terminal *terminal, const char *bytes, size_t count)
{
	struct wh_parser parser = { };

	wh_parse(&parser, terminal, bytes, count);
	wh_parse_end(&parser, terminal);
}

static void wh_put_fitting(struct wh_terminal *terminal, const char *const *wordings)
{
	const struct wh_geometry *geometry = &terminal->shared.geometry;
	unsigned int i = 0;

	while (i + 1 < WH_WORDINGS && wordings[i + 1] && !wh_fits(geometry, wordings[i]))
		i++;

	wh_put_bytes(terminal, wordings[i], strlen(wordings[i]));
}

/* The text that a module parameter gives for a message, or NULL for the driver's own. */
static const char *wh_chosen_text(enum wh_message message)
{
	switch (message) {
	case WH_MESSAGE_BOOT:
		return boot_message && *boot_message ? boot_message : NULL;
	case WH_MESSAGE_REBOOT:
		return reboot_message;
	case WH_MESSAGE_HALT:
	case WH_MESSAGE_POWER_OFF:
		return halt_message;
	default:
		return NULL;
	}
}

static void wh_put_escaped(struct wh_terminal *terminal, const char *escaped)
{
	char *text = kstrdup(escaped, GFP_KERNEL);

	if (text)
		wh_put_bytes(terminal, text, string_unescape_any_inplace(text));
	kfree(text);
}

static void wh_put_greeting(struct wh_terminal *terminal)
{
	const char *release = init_utsname()->release;
	char text[sizeof("Linux-") + __NEW_UTS_LEN], version[sizeof(text)];

	snprintf(text, sizeof(text), "Linux-%s", release);
	snprintf(version, sizeof(version), "Linux-%.*s", (int)strspn(release, "0123456789."),
		 release);
	wh_put_fitting(terminal, (const char *const[]) { text, version, "Linux", NULL });
}

/* Leave a terminal with one screen, which has one of the driver's messages if those are on. */
void wh_message_put(struct wh_terminal *terminal, enum wh_message message)
{
	struct wh_screen *screen = wh_terminal_flatten(terminal);
	const char *chosen = wh_chosen_text(message);
	bool lit = message != WH_MESSAGE_UNBIND;

	if (!messages || (chosen && !*chosen))
		return;

	/* Do not turn the backlight on: a halted board may keep its power indefinitely. */
	if (message == WH_MESSAGE_HALT || message == WH_MESSAGE_POWER_OFF)
		lit = screen->modes & WH_MODE_BACKLIGHT;

	/* Whatever modes the last program left, the message must be legible. */
	wh_screen_reset(screen);
	wh_screen_set_modes(screen, WH_MODE_CURSOR | WH_MODE_BLINK, false);
	wh_screen_set_modes(screen, WH_MODE_BACKLIGHT, lit);

	if (chosen)
		wh_put_escaped(terminal, chosen);
	else if (message == WH_MESSAGE_BOOT)
		wh_put_greeting(terminal);
	else
		wh_put_fitting(terminal, wh_wordings[message]);

	wh_screen_goto(screen, 0, 0);
	terminal->greeting = message == WH_MESSAGE_BOOT;
}
