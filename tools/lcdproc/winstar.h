/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDPROC_WINSTAR_H
#define LCDPROC_WINSTAR_H

#include <iconv.h>

#include "../lib/lib.h"
#include "lcdd.h"

#define complain(level, format, ...)	report(level, "winstar: " format, ##__VA_ARGS__)

/* draw.c */
void draw_text(struct frame *frame, const struct wh_rom *rom, iconv_t charset, unsigned int column,
	       unsigned int row, const char *text);
void draw_bar(struct frame *frame, unsigned int column, unsigned int row, int length, int share,
	      enum bar_direction direction);
void draw_digit(struct frame *frame, unsigned int column, unsigned int digit);
int draw_icon(struct frame *frame, unsigned int column, unsigned int row, int icon);

/**
 * struct device - the display that LCDd draws on
 * @name: the value of Device=
 * @screen: an open file with a screen of its own, whose fd is -1 while the display is gone
 * @shared: a second open file, for the light
 * @keys: its keys
 * @keys_error: why the keys could not be opened the last time, or 0
 * @has_screen: @screen has asked for its screen, and the next two are valid
 * @shown: the last frame that was sent
 * @lit: whether the light was last switched on
 * @fault: the fault that was logged last, or an empty string while the display works
 */
struct device {
	char *name;
	struct display screen;
	struct display shared;
	struct keys keys;
	int keys_error;
	bool has_screen;
	struct frame shown;
	bool lit;
	char fault[256];
};

/* device.c */
int device_open(struct device *device);
void device_check(struct device *device);
void device_show(struct device *device, const struct frame *frame, bool lit,
		 bool even_if_unchanged);
const char *device_next_key(struct device *device);
void device_close(struct device *device, const struct frame *last);

#endif
