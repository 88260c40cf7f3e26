/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDPROC_WINSTAR_H
#define LCDPROC_WINSTAR_H

#include <glob.h>

#include "charset/charset.h"
#include "term/term.h"
#include "lcdd.h"

#define complain(level, format, ...)	report(level, "winstar: " format, ##__VA_ARGS__)

/* Shapes that the kernel's font lacks. They have control codes, which no text can put in a cell. */
enum { HEART_OPEN = 1, BOX_CHECKED, BOX_GREY, TOP_STROKE, BOTH_STROKES, OWN_GLYPHS_END };

/**
 * struct frame - the picture that LCDd is drawing
 * @columns: the width that LCDd was told at its start
 * @rows: the height
 * @cells: a Unicode character or one of the shapes above
 * @cursor: LCDd's kind of cursor
 * @cursor_column: counted from 0
 * @cursor_row: counted from 0
 * @lit: the backlight is on
 */
struct frame {
	unsigned int columns;
	unsigned int rows;
	u32 cells[WH_MAX_ROWS][WH_MAX_COLUMNS];
	int cursor;
	unsigned int cursor_column;
	unsigned int cursor_row;
	bool lit;
};

/* The longest write that the kernel takes as a whole. The largest frame is a third of it. */
#define FRAME_BYTES	4096

/* sysfs.c */
const char *sysfs_read(const char *folder, const char *name);
long sysfs_number(const char *folder, const char *name);
int sysfs_write(const char *folder, const char *name, long value);
size_t sysfs_glob(const char *folder, const char *pattern, glob_t *found);

/* draw.c */
void draw_clear(struct frame *frame);
int draw_set_charset(const char *name);
void draw_close(void);
void draw_text(struct frame *frame, const struct wh_rom *rom, unsigned int column,
	       unsigned int row, const char *text);
void draw_bar(struct frame *frame, unsigned int column, unsigned int row, int length, int share,
	      bool vertical);
void draw_digit(struct frame *frame, unsigned int column, unsigned int digit);
int draw_icon(struct frame *frame, unsigned int column, unsigned int row, int icon);

/* encode.c */
size_t encode_frame(const struct frame *frame, const struct wh_rom *rom, char bytes[FRAME_BYTES]);

/**
 * struct display - the kernel's display
 * @name: the value of Device=
 * @fd: its node, or -1 while it is gone
 * @sysfs: its folder, while @fd is open
 * @rom: its character ROM
 * @has_screen: @fd has asked for a screen of its own
 */
struct display {
	char *name;
	int fd;
	char sysfs[64];
	const struct wh_rom *rom;
	bool has_screen;
};

/* display.c */
int display_open(struct display *display);
void display_read_rom(struct display *display);
void display_show(struct display *display, const struct frame *frame, bool even_if_unchanged);
void display_close(struct display *display, const struct frame *last);

/* lights.c */
int lights_get(const char *sysfs);
int lights_set(const char *sysfs, int share);

/* keys.c */
void keys_open(const char *sysfs);
const char *keys_next(long long now_ms);
void keys_close(void);

#endif
