// SPDX-License-Identifier: GPL-2.0-only
/*
 * Put a display under the kernel's own charlcd, in place of chardev.c.
 *
 * charlcd cannot tell us whether /dev/lcd is open, and a write to it oopses after
 * charlcd_unregister(). So the registration lasts until the next boot, and pins
 * this module. Displays attach to it and detach from it.
 */

#include <linux/device.h>
#include <linux/limits.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/string.h>

#include "charlcd.h"
#include "frontend.h"

static struct charlcd *wh_charlcd;
static bool wh_halting, wh_never_opened;

/* Guards the next three variables. It is not held across I/O. */
static DEFINE_MUTEX(wh_attach_lock);
static struct wh_display *wh_attached;
/* The modes that charlcd has turned on, and off. A display that attaches later needs them. */
static unsigned int wh_modes_on, wh_modes_off = WH_MODE_BACKLIGHT;

/* Lock the attached display, and set @screen. Returns NULL if there is no display. */
static struct wh_display *wh_glue_lock(struct wh_screen **screen)
{
	struct wh_terminal *terminal;
	struct wh_display *display;

	mutex_lock(&wh_attach_lock);
	display = wh_attached;
	terminal = display ? wh_display_lock(display) : NULL;
	if (terminal) {
		wh_display_get(display);
		*screen = &terminal->shared;
	}
	mutex_unlock(&wh_attach_lock);

	return terminal ? display : NULL;
}

/* Draw the change. Ignore a bus error, which charlcd takes to mean that the cursor has stayed. */
static int wh_glue_commit(struct wh_display *display, enum wh_commit how)
{
	wh_display_commit(display, how, NULL);
	wh_display_put(display);

	return 0;
}

static void wh_glue_apply_modes(struct wh_screen *screen)
{
	wh_screen_set_modes(screen, READ_ONCE(wh_modes_on), true);
	wh_screen_set_modes(screen, READ_ONCE(wh_modes_off), false);
}

static void wh_glue_remember_modes(unsigned int on, unsigned int off, unsigned int forgotten)
{
	mutex_lock(&wh_attach_lock);
	WRITE_ONCE(wh_modes_on, (wh_modes_on & ~forgotten) | on);
	WRITE_ONCE(wh_modes_off, (wh_modes_off & ~forgotten) | off);
	mutex_unlock(&wh_attach_lock);
}

static int wh_glue_send_modes(void)
{
	struct wh_screen *screen;
	struct wh_display *display = wh_glue_lock(&screen);

	if (!display)
		return -ENODEV;

	wh_glue_apply_modes(screen);

	return wh_glue_commit(display, WH_COMMIT_IF_ANSWERING);
}

static int wh_glue_set_mode(unsigned int mode, bool on)
{
	wh_glue_remember_modes(on ? mode : 0, on ? 0 : mode, mode);

	return wh_glue_send_modes();
}

static void wh_glue_put(struct wh_screen *screen, u8 code)
{
	wh_screen_put(screen, code == ' ' ? ' ' : WH_CELL_RAW | code);
}

static int wh_glue_print(struct charlcd *lcd, int c)
{
	struct wh_screen *screen;
	struct wh_display *display = wh_glue_lock(&screen);

	if (!display)
		return -ENODEV;

	wh_glue_put(screen, c);

	return wh_glue_commit(display, WH_COMMIT_IF_ANSWERING);
}

static int wh_glue_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	struct wh_screen *screen;
	struct wh_display *display = wh_glue_lock(&screen);

	if (!display)
		return -ENODEV;

	wh_screen_goto(screen, x, y);

	return wh_glue_commit(display, WH_COMMIT_IF_ANSWERING);
}

static int wh_glue_home(struct charlcd *lcd)
{
	return wh_glue_gotoxy(lcd, 0, 0);
}

static int wh_glue_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	return wh_glue_gotoxy(lcd, lcd->addr.x + (dir == CHARLCD_SHIFT_LEFT ? -1 : 1), lcd->addr.y);
}

static int wh_glue_shift_display(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	struct wh_screen *screen;
	struct wh_display *display = wh_glue_lock(&screen);

	if (!display)
		return -ENODEV;

	wh_screen_shift(screen, dir == CHARLCD_SHIFT_LEFT ? WH_LEFT : WH_RIGHT);

	return wh_glue_commit(display, WH_COMMIT_IF_ANSWERING);
}

static int wh_glue_clear(struct charlcd *lcd)
{
	/* The first open() holds the lock of all misc devices, so do not wait for the bus. */
	enum wh_commit how = wh_never_opened ? WH_COMMIT_NO_WAIT : WH_COMMIT_IF_ANSWERING;
	struct wh_screen *screen;
	struct wh_display *display = wh_glue_lock(&screen);

	wh_never_opened = false;
	if (!display)
		return -ENODEV;

	wh_screen_clear(screen);
	wh_screen_flush_blanks(screen);

	return wh_glue_commit(display, how);
}

static int wh_glue_init(struct charlcd *lcd)
{
	struct wh_display *display;
	struct wh_screen *screen;

	/* Keep the backlight state: charlcd times the flash, so only it may end one. */
	wh_glue_remember_modes(WH_MODE_DISPLAY | WH_MODE_CURSOR | WH_MODE_BLINK, 0,
			       U32_MAX & ~WH_MODE_BACKLIGHT);
	display = wh_glue_lock(&screen);
	if (display) {
		wh_screen_reset(screen);
		wh_glue_apply_modes(screen);
		wh_glue_commit(display, WH_COMMIT_IF_ANSWERING);
	}
	charlcd_backlight(lcd, CHARLCD_OFF);

	return 0;
}

static int wh_glue_display(struct charlcd *lcd, enum charlcd_onoff on)
{
	return wh_glue_set_mode(WH_MODE_DISPLAY, on);
}

static int wh_glue_cursor(struct charlcd *lcd, enum charlcd_onoff on)
{
	return wh_glue_set_mode(WH_MODE_CURSOR, on);
}

static int wh_glue_blink(struct charlcd *lcd, enum charlcd_onoff on)
{
	return wh_glue_set_mode(WH_MODE_BLINK, on);
}

static int wh_glue_fontsize(struct charlcd *lcd, enum charlcd_fontsize size)
{
	return wh_glue_set_mode(WH_MODE_TALL_FONT, size == CHARLCD_FONTSIZE_LARGE);
}

static int wh_glue_lines(struct charlcd *lcd, enum charlcd_lines lines)
{
	return wh_glue_set_mode(WH_MODE_TWO_LINES, lines == CHARLCD_LINES_2);
}

/* Ignore "on" at halt and power-off, or charlcd's last message would leave the backlight lit. */
static void wh_glue_backlight(struct charlcd *lcd, enum charlcd_onoff on)
{
	if (!on || !READ_ONCE(wh_halting))
		wh_glue_set_mode(WH_MODE_BACKLIGHT, on);
}

/* charlcd calls this after each byte, with the escape from its G. Returns 1 once it is complete. */
static int wh_glue_redefine_char(struct charlcd *lcd, char *esc)
{
	struct wh_display *display;
	struct wh_screen *screen;

	if (!strchr(esc, ';'))
		return 0;

	display = wh_glue_lock(&screen);
	if (display) {
		wh_screen_parse_glyph(screen, esc + 1);
		wh_glue_commit(display, WH_COMMIT_IF_ANSWERING);
	}

	return 1;
}

static const struct charlcd_ops wh_glue_ops = {
	.backlight = wh_glue_backlight,
	.print = wh_glue_print,
	.gotoxy = wh_glue_gotoxy,
	.home = wh_glue_home,
	.clear_display = wh_glue_clear,
	.init_display = wh_glue_init,
	.shift_cursor = wh_glue_shift_cursor,
	.shift_display = wh_glue_shift_display,
	.display = wh_glue_display,
	.cursor = wh_glue_cursor,
	.blink = wh_glue_blink,
	.fontsize = wh_glue_fontsize,
	.lines = wh_glue_lines,
	.redefine_char = wh_glue_redefine_char,
};

static int wh_glue_reboot(struct notifier_block *block, unsigned long action, void *unused)
{
	WRITE_ONCE(wh_halting, action != SYS_RESTART);

	return NOTIFY_DONE;
}

/* The priority puts this before charlcd's own notifier. */
static struct notifier_block wh_glue_notifier = {
	.notifier_call = wh_glue_reboot,
	.priority = 1,
};

static void wh_glue_put_farewell(struct wh_screen *screen)
{
	wh_screen_clear(screen);
	wh_screen_flush_blanks(screen);
	for (const char *next = "LCD driver unloaded."; *next; next++)
		wh_glue_put(screen, *next);
	wh_screen_set_modes(screen, WH_MODE_CURSOR | WH_MODE_BLINK | WH_MODE_BACKLIGHT, false);
}

static void wh_glue_detach(void *data)
{
	struct wh_terminal *terminal = wh_display_lock(data);

	if (terminal) {
		wh_glue_put_farewell(&terminal->shared);
		wh_display_finish(data);
	}

	mutex_lock(&wh_attach_lock);
	wh_attached = NULL;
	mutex_unlock(&wh_attach_lock);
}

static int wh_glue_register(const struct wh_geometry *geometry)
{
	struct charlcd *lcd = charlcd_alloc(0);
	int err;

	if (!lcd)
		return -ENOMEM;

	lcd->ops = &wh_glue_ops;
	lcd->width = geometry->columns;
	lcd->height = geometry->rows;
	err = charlcd_register(lcd);
	if (err) {
		charlcd_free(lcd);
		return err;
	}

	__module_get(THIS_MODULE);
	register_reboot_notifier(&wh_glue_notifier);
	wh_charlcd = lcd;
	wh_never_opened = true;

	return 0;
}

/* Bring a later display to the state that charlcd believes it to be in. */
static int wh_glue_restore_state(const struct wh_geometry *geometry)
{
	wh_charlcd->width = geometry->columns;
	wh_charlcd->height = geometry->rows;
	wh_charlcd->addr.x = 0;
	wh_charlcd->addr.y = 0;

	return wh_glue_send_modes();
}

/* charlcd has shown its own last message by now, from its reboot notifier. */
void wh_frontend_shutdown(struct wh_display *display)
{
	wh_display_stop(display);
}

static void wh_glue_report_unused(struct device *dev)
{
	const char *node = "lcd";

	device_property_read_string(dev, "winstar,node", &node);
	if (strcmp(node, "lcd"))
		dev_warn(dev, "winstar,node is ignored: charlcd's node is always /dev/lcd\n");
	if (device_property_present(dev, "label"))
		dev_warn(dev, "label is ignored: charlcd has no attribute for it\n");
}

const char *devm_wh_frontend_register(struct device *dev, struct wh_display *display)
{
	struct wh_geometry geometry = wh_display_status(display).geometry;
	bool taken;
	int err;

	mutex_lock(&wh_attach_lock);
	taken = wh_attached;
	if (!taken)
		wh_attached = display;
	mutex_unlock(&wh_attach_lock);
	if (taken) {
		dev_err(dev, "charlcd has a display already: build without WINSTAR_LCD_CHARLCD for more\n");
		return ERR_PTR(-EBUSY);
	}

	wh_glue_report_unused(dev);
	err = devm_add_action_or_reset(dev, wh_glue_detach, display);
	if (err)
		return ERR_PTR(err);

	err = wh_charlcd ? wh_glue_restore_state(&geometry) : wh_glue_register(&geometry);

	return err ? ERR_PTR(dev_err_probe(dev, err, "cannot register with charlcd\n")) : "lcd";
}
