// SPDX-License-Identifier: GPL-2.0-only
/* The functions that LCDd calls, and the options in its configuration. LCDd counts from 1. */

#include <errno.h>
#include <grp.h>
#include <time.h>
#include <unistd.h>

#include "chips/chips.h"
#include "winstar.h"

#define SECTION		"winstar"
#define DEFAULT_DEVICE	"/dev/lcd"
/* At boot, LCDd may start before the display is bound. It needs the size, so it has to wait. */
#define START_WAIT_S	10
#define CHECK_PERIOD_MS	1000
#define UNSET		-1

LCDD_EXPORT const char *api_version = "0.5";
LCDD_EXPORT const char *symbol_prefix = "winstar_";
LCDD_EXPORT int stay_in_foreground;
LCDD_EXPORT int supports_multiple;

/**
 * struct level - a setting of the panel, in thousandths
 * @name: for messages
 * @set: writes it, and returns 0 or a negative errno
 * @applied: what the panel has from us, or UNSET
 * @error: what @set returned last
 */
struct level {
	const char *name;
	int (*set)(const char *sysfs, int share);
	int applied;
	int error;
};

static int contrast_set(const char *sysfs, int share)
{
	return sysfs_write(sysfs, "contrast",
			   (share * WH_MAX_CONTRAST + LCDD_FULL / 2) / LCDD_FULL);
}

static struct level light_level = { "brightness", lights_set };
static struct level contrast_level = { "contrast", contrast_set };
static struct display display;
static struct frame frame;
static long long next_check_ms;
static bool backlight_on = true, dimmable;
/* The options, which LCDd's menu can change. What is UNSET stays as the panel has it. */
static int on_brightness, off_brightness, contrast;

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* LCDd's own function for numbers would take a mistyped value for the default, in silence. */
static bool read_share(const char *key, int fallback, int *share)
{
	const char *text = config_get_string(SECTION, key, 0, NULL);
	char *end;
	long value;

	*share = fallback;
	if (!text)
		return true;

	value = strtol(text, &end, 10);
	if (end == text || *end || value < 0 || value > LCDD_FULL) {
		complain(LCDD_ERROR, "%s=%s: give a number from 0 to %d", key, text, LCDD_FULL);
		return false;
	}
	*share = value;

	return true;
}

/*
 * LCDd starts as root, and then changes to User= without taking that user's groups. It could then
 * neither dim the light nor open a display that has come back, so add the group of the udev rule.
 */
static void join_video_group(void)
{
	const struct group *video = getgrnam("video");
	int count = getgroups(0, NULL);
	gid_t *groups;

	if (geteuid() || !video)
		return;

	groups = calloc(count + 1, sizeof(*groups));
	if (groups && getgroups(count, groups) == count)
		groups[count++] = video->gr_gid;
	if (!groups || setgroups(count, groups))
		complain(LCDD_WARNING, "cannot join the group video: %m");
	free(groups);
}

static int open_at_start(void)
{
	const char *name = config_get_string(SECTION, "Device", 0, "");
	int err;

	if (!*name)
		complain(LCDD_WARNING, "[" SECTION "] has no Device=, so using " DEFAULT_DEVICE);
	display.name = strdup(*name ? name : DEFAULT_DEVICE);
	if (!display.name)
		return -ENOMEM;

	for (int waited = 0; (err = display_open(&display)) == -ENOENT && waited < START_WAIT_S;
	     waited++)
		sleep(1);
	if (err)
		free(display.name);

	return err;
}

LCDD_EXPORT int winstar_init(struct lcdd_driver *driver)
{
	const char *charset;

	if (!read_share("Brightness", UNSET, &on_brightness) ||
	    !read_share("OffBrightness", 0, &off_brightness) ||
	    !read_share("Contrast", UNSET, &contrast))
		return -1;

	charset = config_get_string(SECTION, "Charset", 0, "ISO-8859-1");
	if (!*charset || draw_set_charset(charset)) {
		complain(LCDD_ERROR, "Charset=%s: unknown character set: see 'iconv -l'", charset);
		return -1;
	}

	if (open_at_start()) {
		draw_close();
		return -1;
	}

	join_video_group();
	frame.columns = max(min(sysfs_number(display.sysfs, "columns"), WH_MAX_COLUMNS), 1);
	frame.rows = max(min(sysfs_number(display.sysfs, "rows"), WH_MAX_ROWS), 1);
	draw_clear(&frame);
	light_level.applied = UNSET;
	contrast_level.applied = UNSET;

	return 0;
}

/* A level that failed is tried again only with @retry. udev may not yet have given us its file. */
static void apply(struct level *level, int share, bool retry)
{
	int err;

	if (display.fd < 0 || share == UNSET || share == level->applied || (level->error && !retry))
		return;

	err = level->set(display.sysfs, share);
	if (err && err != level->error)
		complain(LCDD_WARNING, "cannot set the %s: %s", level->name,
			 err == -ENOENT ? "this panel has no such control" : strerror(-err));
	level->error = err;
	level->applied = err ? UNSET : share;
}

LCDD_EXPORT void winstar_close(struct lcdd_driver *driver)
{
	/* Do not leave the lights at OffBrightness for the next program. */
	apply(&light_level, on_brightness ?: UNSET, true);
	keys_close();
	display_close(&display, &frame);
	draw_close();
	free(display.name);
}

/* Open what has come back. A new display has lost the levels that the old one was given. */
static void check_display(void)
{
	if (display.fd < 0) {
		if (display_open(&display))
			return;

		light_level.applied = UNSET;
		contrast_level.applied = UNSET;
		if (sysfs_number(display.sysfs, "columns") != frame.columns ||
		    sysfs_number(display.sysfs, "rows") != frame.rows)
			complain(LCDD_WARNING, "the display is no longer %ux%u: restart LCDd",
				 frame.columns, frame.rows);
	}

	display_read_rom(&display);
	keys_open(display.sysfs);
	dimmable = off_brightness && lights_get(display.sysfs) >= 0;
}

LCDD_EXPORT int winstar_get_brightness(struct lcdd_driver *driver, int on)
{
	int share = on ? on_brightness : off_brightness;

	if (share == UNSET)
		share = lights_get(display.sysfs);

	return share < 0 ? LCDD_FULL : share;
}

LCDD_EXPORT void winstar_flush(struct lcdd_driver *driver)
{
	bool check = now_ms() >= next_check_ms;
	int share;

	if (check) {
		next_check_ms = now_ms() + CHECK_PERIOD_MS;
		check_display();
	}

	/* Before dimming a light whose level is the user's, note that level, to come back to it. */
	if (!backlight_on && dimmable)
		on_brightness = winstar_get_brightness(driver, true);
	share = backlight_on ? on_brightness : dimmable ? off_brightness : 0;
	frame.lit = share != 0;

	/* A dark light keeps its level, and so its colour. */
	apply(&light_level, share ?: UNSET, check);
	apply(&contrast_level, contrast, check);
	display_show(&display, &frame, check);
}

LCDD_EXPORT void winstar_set_brightness(struct lcdd_driver *driver, int on, int share)
{
	*(on ? &on_brightness : &off_brightness) = share;
}

LCDD_EXPORT void winstar_backlight(struct lcdd_driver *driver, int on)
{
	backlight_on = on;
}

LCDD_EXPORT int winstar_get_contrast(struct lcdd_driver *driver)
{
	if (contrast != UNSET)
		return contrast;

	return max(sysfs_number(display.sysfs, "contrast"), 0) * LCDD_FULL / WH_MAX_CONTRAST;
}

LCDD_EXPORT void winstar_set_contrast(struct lcdd_driver *driver, int share)
{
	contrast = share;
}

LCDD_EXPORT int winstar_width(struct lcdd_driver *driver)
{
	return frame.columns;
}

LCDD_EXPORT int winstar_height(struct lcdd_driver *driver)
{
	return frame.rows;
}

LCDD_EXPORT const char *winstar_get_info(struct lcdd_driver *driver)
{
	return "Character display of the kernel driver winstar-lcd";
}

LCDD_EXPORT const char *winstar_get_key(struct lcdd_driver *driver)
{
	return keys_next(now_ms());
}

LCDD_EXPORT void winstar_clear(struct lcdd_driver *driver)
{
	draw_clear(&frame);
}

LCDD_EXPORT void winstar_string(struct lcdd_driver *driver, int x, int y, const char *text)
{
	draw_text(&frame, display.rom, x - 1U, y - 1U, text);
}

LCDD_EXPORT void winstar_chr(struct lcdd_driver *driver, int x, int y, char byte)
{
	winstar_string(driver, x, y, (char []) { byte, '\0' });
}

LCDD_EXPORT void winstar_hbar(struct lcdd_driver *driver, int x, int y, int length, int share,
			      int pattern)
{
	draw_bar(&frame, x - 1U, y - 1U, length, share, false);
}

LCDD_EXPORT void winstar_vbar(struct lcdd_driver *driver, int x, int y, int length, int share,
			      int pattern)
{
	draw_bar(&frame, x - 1U, y - 1U, length, share, true);
}

LCDD_EXPORT void winstar_num(struct lcdd_driver *driver, int x, int digit)
{
	draw_digit(&frame, x - 1U, digit);
}

/* LCDd draws its heartbeat through this too, as the two hearts in turn. */
LCDD_EXPORT int winstar_icon(struct lcdd_driver *driver, int x, int y, int icon)
{
	return draw_icon(&frame, x - 1U, y - 1U, icon);
}

LCDD_EXPORT void winstar_cursor(struct lcdd_driver *driver, int x, int y, int kind)
{
	frame.cursor = kind;
	frame.cursor_column = x - 1U;
	frame.cursor_row = y - 1U;
}
