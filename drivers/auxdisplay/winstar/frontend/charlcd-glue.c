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
#include "frontend.h"

enum { WH_DISPLAY, WH_CURSOR, WH_BLINK, WH_FONT, WH_LINES, WH_LIGHT, WH_MODES };

static struct charlcd *wh_charlcd;
static bool wh_halting, wh_never_opened;

/* For each mode, the letter of the escape that last set it, or 0. A later display needs them. */
static char wh_modes[WH_MODES] = { [WH_LIGHT] = '-' };

/* Guards wh_attached. It is not held across I/O. */
static DEFINE_MUTEX(wh_attach_lock);
static struct wh_display *wh_attached;

static void wh_glue_parse(struct wh_terminal *terminal, const char *bytes, size_t count)
{
	struct wh_parser parser = { .raw = true };

	wh_parse(&parser, terminal, bytes, count);
	wh_parse_end(&parser, terminal);
}

/* Write to the display. Ignore a bus error, which charlcd takes to mean "the cursor stayed". */
static __printf(2, 3) int wh_glue_send(enum wh_commit how, const char *format, ...)
{
	struct wh_terminal *terminal;
	struct wh_display *display;
	char bytes[64];
	va_list args;

	mutex_lock(&wh_attach_lock);
	display = wh_attached;
	terminal = display ? wh_display_lock(display) : NULL;
	if (terminal)
		wh_display_get(display);
	mutex_unlock(&wh_attach_lock);
	if (!terminal)
		return -ENODEV;

	va_start(args, format);
	wh_glue_parse(terminal, bytes, vscnprintf(bytes, sizeof(bytes), format, args));
	va_end(args);
	wh_display_commit(display, how, NULL);
	wh_display_put(display);

	return 0;
}

static int wh_glue_set_mode(unsigned int mode, char letter)
{
	WRITE_ONCE(wh_modes[mode], letter);

	return wh_glue_send(WH_COMMIT_IF_ANSWERING, "\e[L%c", letter);
}

static int wh_glue_print(struct charlcd *lcd, int c)
{
	return wh_glue_send(WH_COMMIT_IF_ANSWERING, "%c", c);
}

static int wh_glue_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	return wh_glue_send(WH_COMMIT_IF_ANSWERING, "\e[Lx%uy%u;", x, y);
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
	return wh_glue_send(WH_COMMIT_IF_ANSWERING, dir == CHARLCD_SHIFT_LEFT ? "\e[LL" : "\e[LR");
}

static int wh_glue_clear(struct charlcd *lcd)
{
	/* The first open() holds the lock of all misc devices, so do not wait for the bus. */
	enum wh_commit how = wh_never_opened ? WH_COMMIT_NO_WAIT : WH_COMMIT_IF_ANSWERING;

	wh_never_opened = false;

	return wh_glue_send(how, "\f");
}

static int wh_glue_init(struct charlcd *lcd)
{
	static const char initial[WH_LIGHT] = { 'D', 'C', 'B' };

	memcpy(wh_modes, initial, sizeof(initial));
	/* Keep the backlight state: charlcd times the flash, so only it may end one. */
	wh_glue_send(WH_COMMIT_IF_ANSWERING, "\e[LI\e[L%c", READ_ONCE(wh_modes[WH_LIGHT]));
	charlcd_backlight(lcd, CHARLCD_OFF);

	return 0;
}

static int wh_glue_display(struct charlcd *lcd, enum charlcd_onoff on)
{
	return wh_glue_set_mode(WH_DISPLAY, on ? 'D' : 'd');
}

static int wh_glue_cursor(struct charlcd *lcd, enum charlcd_onoff on)
{
	return wh_glue_set_mode(WH_CURSOR, on ? 'C' : 'c');
}

static int wh_glue_blink(struct charlcd *lcd, enum charlcd_onoff on)
{
	return wh_glue_set_mode(WH_BLINK, on ? 'B' : 'b');
}

static int wh_glue_fontsize(struct charlcd *lcd, enum charlcd_fontsize size)
{
	return wh_glue_set_mode(WH_FONT, size == CHARLCD_FONTSIZE_LARGE ? 'F' : 'f');
}

static int wh_glue_lines(struct charlcd *lcd, enum charlcd_lines lines)
{
	return wh_glue_set_mode(WH_LINES, lines == CHARLCD_LINES_2 ? 'N' : 'n');
}

/* Ignore "on" at halt and power-off, or charlcd's last message would leave the backlight lit. */
static void wh_glue_backlight(struct charlcd *lcd, enum charlcd_onoff on)
{
	if (!on || !READ_ONCE(wh_halting))
		wh_glue_set_mode(WH_LIGHT, on ? '+' : '-');
}

/* charlcd calls this after each byte with the escape so far. Returns 1 once it is complete. */
static int wh_glue_redefine_char(struct charlcd *lcd, char *esc)
{
	if (!strchr(esc, ';'))
		return 0;

	wh_glue_send(WH_COMMIT_IF_ANSWERING, "\e[L%s", esc);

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
	struct wh_terminal *terminal = wh_display_lock(data);

	if (terminal) {
		wh_glue_parse(terminal, farewell, strlen(farewell));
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
	for (unsigned int mode = 0; mode < WH_MODES; mode++)
		if (READ_ONCE(wh_modes[mode]))
			wh_glue_send(WH_COMMIT_IF_ANSWERING, "\e[L%c", READ_ONCE(wh_modes[mode]));

	return 0;
}

/* charlcd has shown its own last message by now, from its reboot notifier. */
void wh_frontend_shutdown(struct wh_display *display)
{
	wh_display_stop(display);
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

	err = devm_add_action_or_reset(dev, wh_glue_detach, display);
	if (err)
		return ERR_PTR(err);

	err = wh_charlcd ? wh_glue_restore_state(&geometry) : wh_glue_register(&geometry);

	return err ? ERR_PTR(dev_err_probe(dev, err, "cannot register with charlcd\n")) : "lcd";
}
