// SPDX-License-Identifier: GPL-2.0-only
/* The functions that LCDd calls, and the options in its configuration. LCDd counts from 1. */

#include <grp.h>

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
	int (*set)(int share);
	int applied;
	int error;
};

static struct device device;
static struct lights lights;
static struct frame frame;
static iconv_t charset;
static long long next_check_ms;
static bool backlight_on = true, dimmable;
/* The options, which LCDd's menu can change. What is UNSET stays as the panel has it. */
static int on_brightness, off_brightness, contrast;

/* LCDd's scale covers the chip's whole range, of which the glass may bear only a part. */
static int contrast_set(int share)
{
	const char *sysfs = device.screen.sysfs;
	long level = (share * WH_MAX_CONTRAST + LCDD_FULL / 2) / LCDD_FULL;

	return write_number(sysfs, "contrast", min(level, read_number(sysfs, "max_contrast")));
}

/* The brightness in thousandths, or a negative number if the backlight only switches. */
static int brightness_get(void)
{
	lights_find(&lights, &device.screen);

	return lights_share(&lights) * LCDD_FULL;
}

static int brightness_set(int share)
{
	return brightness_get() < 0 ? -ENOENT :
				      lights_set_share(&lights, (double)share / LCDD_FULL);
}

static struct level light_level = { .name = "brightness", .set = brightness_set };
static struct level contrast_level = { .name = "contrast", .set = contrast_set };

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
	device.name = strdup(*name ? name : DEFAULT_DEVICE);
	if (!device.name)
		return -ENOMEM;

	err = device_open(&device);
	for (int waited = 0; (err == -ENOENT || err == -ENODEV) && waited < START_WAIT_S;
	     waited++) {
		sleep(1);
		err = device_open(&device);
	}
	if (err)
		free(device.name);

	return err;
}

LCDD_EXPORT int winstar_init(struct lcdd_driver *driver)
{
	const char *encoding;

	if (!read_share("Brightness", UNSET, &on_brightness) ||
	    !read_share("OffBrightness", 0, &off_brightness) ||
	    !read_share("Contrast", UNSET, &contrast))
		return -1;

	encoding = config_get_string(SECTION, "Charset", 0, "ISO-8859-1");
	charset = *encoding ? iconv_open("UTF-8", encoding) : (iconv_t)-1;
	if (charset == (iconv_t)-1) {
		complain(LCDD_ERROR, "Charset=%s: unknown character set: see 'iconv -l'", encoding);
		return -1;
	}

	if (open_at_start()) {
		iconv_close(charset);
		return -1;
	}

	join_video_group();
	frame_init(&frame, device.screen.columns, device.screen.rows);
	light_level.applied = UNSET;
	contrast_level.applied = UNSET;

	return 0;
}

/* A level that failed is tried again only with @retry. udev may not yet have given us its file. */
static void apply(struct level *level, int share, bool retry)
{
	int err;

	if (device.screen.fd < 0 || share == UNSET || share == level->applied ||
	    (level->error && !retry))
		return;

	err = level->set(share);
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
	device_close(&device, &frame);
	iconv_close(charset);
	free(device.name);
}

/* Open what has come back. A new display has lost the levels that the old one was given. */
static void check_display(void)
{
	if (device.screen.fd < 0) {
		if (device_open(&device))
			return;

		light_level.applied = UNSET;
		contrast_level.applied = UNSET;
		if (device.screen.columns != frame.columns || device.screen.rows != frame.rows)
			complain(LCDD_WARNING, "the display is no longer %ux%u: restart LCDd",
				 frame.columns, frame.rows);
	}

	device_check(&device);
	dimmable = off_brightness && brightness_get() >= 0;
}

LCDD_EXPORT int winstar_get_brightness(struct lcdd_driver *driver, int on)
{
	int share = on ? on_brightness : off_brightness;

	if (share == UNSET)
		share = brightness_get();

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

	/* A dark light keeps its level, and so its colour. */
	apply(&light_level, share ?: UNSET, check);
	apply(&contrast_level, contrast, check);
	device_show(&device, &frame, share != 0, check);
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

	return read_number(device.screen.sysfs, "contrast") * LCDD_FULL / WH_MAX_CONTRAST;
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
	return device_next_key(&device);
}

LCDD_EXPORT void winstar_clear(struct lcdd_driver *driver)
{
	frame_init(&frame, frame.columns, frame.rows);
}

LCDD_EXPORT void winstar_string(struct lcdd_driver *driver, int x, int y, const char *text)
{
	draw_text(&frame, device.screen.rom, charset, x - 1U, y - 1U, text);
}

LCDD_EXPORT void winstar_chr(struct lcdd_driver *driver, int x, int y, char byte)
{
	winstar_string(driver, x, y, (char []) { byte, '\0' });
}

LCDD_EXPORT void winstar_hbar(struct lcdd_driver *driver, int x, int y, int length, int share,
			      int pattern)
{
	draw_bar(&frame, x - 1U, y - 1U, length, share, BAR_RIGHT);
}

LCDD_EXPORT void winstar_vbar(struct lcdd_driver *driver, int x, int y, int length, int share,
			      int pattern)
{
	draw_bar(&frame, x - 1U, y - 1U, length, share, BAR_UP);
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
	frame.cursor = kind == LCDD_CURSOR_UNDERLINE ? 'C' : 'B';
	if (kind == LCDD_CURSOR_OFF)
		frame.cursor = 0;
	frame.cursor_column = x - 1U;
	frame.cursor_row = y - 1U;
}
