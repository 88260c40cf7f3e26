// SPDX-License-Identifier: GPL-2.0-only
/*
 * Put a display under the kernel's own charlcd, in place of chardev.c.
 *
 * charlcd cannot tell us whether /dev/lcd is open, and a write to it oopses after
 * charlcd_unregister(). So the registration lasts until the next boot, and pins
 * this module. Displays attach to it and detach from it.
 */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/reboot.h>
#include <linux/string.h>

#include "charlcd.h"
#include "display.h"

static struct charlcd *wh_charlcd;
static bool wh_halting, wh_never_opened;

/* Guards wh_attached, wh_modes_set and wh_modes_on. It is not held across I/O. */
static DEFINE_MUTEX(wh_attach_lock);
static struct wh_display *wh_attached;
/* The modes that charlcd has set, and their values, for replay on a display bound later. */
static unsigned int wh_modes_set, wh_modes_on;

/* Returns the attached display, locked and with a reference, or NULL. */
static struct wh_display *wh_glue_begin(void)
{
	struct wh_display *display;

	mutex_lock(&wh_attach_lock);
	display = wh_attached;
	if (display && wh_display_lock(display))
		display = NULL;
	if (display)
		wh_display_get(display);
	mutex_unlock(&wh_attach_lock);

	return display;
}

/* Draw and unlock. Return 0, as charlcd takes an error to mean that the cursor did not move. */
static int wh_glue_end(struct wh_display *display)
{
	wh_screen_flush_blanks(&display->terminal.shared);
	wh_display_commit(display, WH_COMMIT_IF_ANSWERING);
	wh_display_put(display);

	return 0;
}

static int wh_glue_set_mode(unsigned int mode, bool on)
{
	struct wh_display *display;

	mutex_lock(&wh_attach_lock);
	wh_modes_set |= mode;
	wh_modes_on = on ? wh_modes_on | mode : wh_modes_on & ~mode;
	mutex_unlock(&wh_attach_lock);

	display = wh_glue_begin();
	if (!display)
		return -ENODEV;

	wh_screen_set_modes(&display->terminal.shared, mode, on);

	return wh_glue_end(display);
}

static int wh_glue_print(struct charlcd *lcd, int c)
{
	struct wh_display *display = wh_glue_begin();

	if (!display)
		return -ENODEV;

	wh_screen_put(&display->terminal.shared, WH_CELL_RAW | (u8)c);

	return wh_glue_end(display);
}

static int wh_glue_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	struct wh_display *display = wh_glue_begin();

	if (!display)
		return -ENODEV;

	wh_screen_goto(&display->terminal.shared, x, y);

	return wh_glue_end(display);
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
	struct wh_display *display = wh_glue_begin();

	if (!display)
		return -ENODEV;

	wh_screen_shift(&display->terminal.shared, dir == CHARLCD_SHIFT_LEFT ? WH_LEFT : WH_RIGHT);

	return wh_glue_end(display);
}

static int wh_glue_clear(struct charlcd *lcd)
{
	struct wh_display *display = wh_glue_begin();

	if (!display)
		return -ENODEV;

	wh_screen_clear(&display->terminal.shared);
	if (!wh_never_opened)
		return wh_glue_end(display);

	/* The first open() holds the lock of all misc devices, so do not wait for the bus. */
	wh_never_opened = false;
	wh_screen_flush_blanks(&display->terminal.shared);
	wh_display_commit(display, WH_COMMIT_NO_WAIT);
	wh_display_put(display);

	return 0;
}

static int wh_glue_init(struct charlcd *lcd)
{
	unsigned int on = WH_MODE_DISPLAY | WH_MODE_CURSOR | WH_MODE_BLINK;
	struct wh_display *display;

	mutex_lock(&wh_attach_lock);
	wh_modes_set = on | WH_MODE_BACKLIGHT;
	wh_modes_on = on | (wh_modes_on & WH_MODE_BACKLIGHT);
	mutex_unlock(&wh_attach_lock);

	display = wh_glue_begin();
	if (display) {
		/* Keep the backlight state: charlcd times the flash, so only it may end one. */
		bool lit = display->terminal.shared.modes & WH_MODE_BACKLIGHT;

		wh_screen_reset(&display->terminal.shared);
		wh_screen_set_modes(&display->terminal.shared, WH_MODE_BACKLIGHT, lit);
		wh_glue_end(display);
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

/* charlcd calls this after each byte with the escape so far. Returns 1 once it is complete. */
static int wh_glue_redefine_char(struct charlcd *lcd, char *esc)
{
	struct wh_parser parser = { };
	struct wh_display *display;

	if (!strchr(esc, ';'))
		return 0;

	display = wh_glue_begin();
	if (display) {
		wh_parse(&parser, &display->terminal, "\e[L", 3);
		wh_parse(&parser, &display->terminal, esc, strlen(esc));
		wh_glue_end(display);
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

static void wh_glue_detach(void *data)
{
	static const char farewell[] = "\fLCD driver unloaded.\e[Lc\e[Lb\e[L-";
	struct wh_display *display = data;
	struct wh_parser parser = { };

	if (!wh_display_lock(display)) {
		wh_parse(&parser, &display->terminal, farewell, strlen(farewell));
		wh_screen_flush_blanks(&display->terminal.shared);
		wh_display_finish(display);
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
static int wh_glue_take_over(const struct wh_geometry *geometry)
{
	struct wh_display *display = wh_glue_begin();

	if (!display)
		return -ENODEV;

	wh_charlcd->width = geometry->columns;
	wh_charlcd->height = geometry->rows;
	wh_charlcd->addr.x = 0;
	wh_charlcd->addr.y = 0;
	wh_screen_set_modes(&display->terminal.shared, READ_ONCE(wh_modes_set), false);
	wh_screen_set_modes(&display->terminal.shared, READ_ONCE(wh_modes_on), true);

	return wh_glue_end(display);
}

/**
 * devm_wh_frontend_register() - put a display behind charlcd's /dev/lcd until it is unbound
 * @display: the display
 *
 * Return: 0, or an error after logging the cause.
 */
int devm_wh_frontend_register(struct wh_display *display)
{
	const struct wh_geometry *geometry = &display->terminal.shared.geometry;
	bool taken;
	int err;

	mutex_lock(&wh_attach_lock);
	taken = wh_attached;
	if (!taken)
		wh_attached = display;
	mutex_unlock(&wh_attach_lock);
	if (taken)
		return dev_err_probe(display->dev, -EBUSY,
				     "charlcd has a display already: build without WINSTAR_LCD_CHARLCD for more\n");

	err = devm_add_action_or_reset(display->dev, wh_glue_detach, display);
	if (err)
		return err;

	err = wh_charlcd ? wh_glue_take_over(geometry) : wh_glue_register(geometry);
	if (err)
		return dev_err_probe(display->dev, err, "cannot register with charlcd\n");

	return 0;
}
