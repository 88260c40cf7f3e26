// SPDX-License-Identifier: GPL-2.0-only
/*
 * Put a display under the kernel's own charlcd, in place of chardev.c. Each
 * call becomes the escape that our parser knows it by.
 */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "charlcd.h"
#include "display.h"
#include "parser.h"

/* charlcd has room for one display, and a second would corrupt its state. */
static unsigned long wh_charlcd_taken;

static struct wh_display *wh_lock(struct charlcd *lcd)
{
	return wh_display_lock(lcd->drvdata) ? NULL : lcd->drvdata;
}

/* charlcd takes an error to mean that the cursor did not move, so report none. */
static int wh_commit(struct wh_display *display)
{
	wh_screen_settle(&display->screen);
	wh_display_update(display);
	wh_display_unlock(display);

	return 0;
}

static __printf(2, 3) int wh_say(struct charlcd *lcd, const char *format, ...)
{
	struct wh_display *display = wh_lock(lcd);
	struct wh_parser parser = { };
	char text[32];
	va_list args;

	if (!display)
		return -ENODEV;

	va_start(args, format);
	wh_parse(&parser, &display->screen, text, vscnprintf(text, sizeof(text), format, args));
	va_end(args);

	return wh_commit(display);
}

static int wh_print(struct charlcd *lcd, int c)
{
	struct wh_display *display = wh_lock(lcd);

	if (!display)
		return -ENODEV;

	wh_screen_put(&display->screen, WH_CELL_RAW | (u8)c);

	return wh_commit(display);
}

static int wh_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	return wh_say(lcd, "\e[Lx%uy%u;", x, y);
}

static int wh_home(struct charlcd *lcd)
{
	return wh_say(lcd, "\e[H");
}

static int wh_clear_display(struct charlcd *lcd)
{
	return wh_say(lcd, "\f");
}

static int wh_init_display(struct charlcd *lcd)
{
	int err = wh_say(lcd, "\e[LI");

	charlcd_backlight(lcd, CHARLCD_OFF);

	return err;
}

static int wh_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	return wh_say(lcd, "\e[Lx%lu;", lcd->addr.x + (dir == CHARLCD_SHIFT_LEFT ? -1 : 1));
}

static int wh_shift_display(struct charlcd *lcd, enum charlcd_shift_dir dir)
{
	return wh_say(lcd, "\e[L%c", dir == CHARLCD_SHIFT_LEFT ? 'L' : 'R');
}

static int wh_display_onoff(struct charlcd *lcd, enum charlcd_onoff on)
{
	return wh_say(lcd, "\e[L%c", on ? 'D' : 'd');
}

static int wh_cursor(struct charlcd *lcd, enum charlcd_onoff on)
{
	return wh_say(lcd, "\e[L%c", on ? 'C' : 'c');
}

static int wh_blink(struct charlcd *lcd, enum charlcd_onoff on)
{
	return wh_say(lcd, "\e[L%c", on ? 'B' : 'b');
}

static int wh_fontsize(struct charlcd *lcd, enum charlcd_fontsize size)
{
	return wh_say(lcd, "\e[L%c", size == CHARLCD_FONTSIZE_LARGE ? 'F' : 'f');
}

static int wh_lines(struct charlcd *lcd, enum charlcd_lines lines)
{
	return wh_say(lcd, "\e[L%c", lines == CHARLCD_LINES_2 ? 'N' : 'n');
}

static void wh_backlight(struct charlcd *lcd, enum charlcd_onoff on)
{
	struct wh_display *display = wh_lock(lcd);

	if (!display)
		return;

	/* charlcd times the backlight itself, so keep it apart from the modes. */
	display->flashing = on;
	wh_commit(display);
}

/* Called after each byte of the definition; returns 1 once that is whole. */
static int wh_redefine_char(struct charlcd *lcd, char *esc)
{
	if (!strchr(esc, ';'))
		return 0;

	wh_say(lcd, "\e[L%s", esc);

	return 1;
}

static const struct charlcd_ops wh_charlcd_ops = {
	.backlight = wh_backlight,
	.print = wh_print,
	.gotoxy = wh_gotoxy,
	.home = wh_home,
	.clear_display = wh_clear_display,
	.init_display = wh_init_display,
	.shift_cursor = wh_shift_cursor,
	.shift_display = wh_shift_display,
	.display = wh_display_onoff,
	.cursor = wh_cursor,
	.blink = wh_blink,
	.fontsize = wh_fontsize,
	.lines = wh_lines,
	.redefine_char = wh_redefine_char,
};

static void wh_charlcd_free(struct charlcd *lcd)
{
	if (lcd)
		charlcd_free(lcd);
	clear_bit(0, &wh_charlcd_taken);
}

static void wh_charlcd_unregister(void *lcd)
{
	charlcd_unregister(lcd);
	wh_charlcd_free(lcd);
}

int wh_frontend_register(struct wh_display *display)
{
	struct device *dev = display->bus->dev;
	struct charlcd *lcd;
	int err = -ENOMEM;

	if (test_and_set_bit(0, &wh_charlcd_taken))
		return dev_err_probe(dev, -EBUSY,
				     "charlcd has a display already: build without WINSTAR_LCD_CHARLCD for more\n");

	lcd = charlcd_alloc(0);
	if (lcd) {
		lcd->ops = &wh_charlcd_ops;
		lcd->drvdata = display;
		lcd->width = display->screen.geometry.columns;
		lcd->height = display->screen.geometry.rows;
		err = charlcd_register(lcd);
	}
	if (err) {
		wh_charlcd_free(lcd);
		return dev_err_probe(dev, err, "cannot register with charlcd\n");
	}

	return devm_add_action_or_reset(dev, wh_charlcd_unregister, lcd);
}
