/* SPDX-License-Identifier: GPL-2.0-only */
/* What the commands of lcdctl share. A function that cannot go on prints why, and exits. */

#ifndef LCDCTL_H
#define LCDCTL_H

#include <err.h>
#include <errno.h>
#include <getopt.h>
#include <iconv.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

#include "chips/chips.h"

#define LCDCTL_VERSION		"1.2"
#define EXIT_USAGE		2
#define MAX_SECONDS		(366 * 24 * 60 * 60)
/* The time from one step of a scrolling row to the next. */
#define STEP_MS			333

/* options.c */

struct command {
	const char *name;
	const char *summary;
	const char *usage;
	int (*run)(int argc, char **argv);
	/* Options may follow text, but those after a command belong to that command. */
	enum { TAKES_OTHER, TAKES_TEXT, TAKES_COMMAND } takes;
};

/* The command that is running, and the argument of -d. Either may be NULL. */
extern const struct command *command;
extern const char *chosen_device;
/* What to add to a message about an option that may have been meant as text. */
extern const char *dash_advice;

int next_option(int argc, char **argv, const struct option *options);
void expect_no_arguments(int argc, char **argv);

/* util.c; the strings that are returned are the caller's to free. */

extern atomic_int interrupted;

void catch_signals(void);
void sleep_ms(long ms);
long long now_ms(void);
long parse_number(const char *what, const char *text, int base, long least, long most);
char *xstrdup(const char *text);
__printf(1, 2) char *format(const char *template, ...);
void *xcalloc(size_t count, size_t size);
__printf(2, 3) void append(char **text, const char *template, ...);
FILE *open_text(char **text);
ssize_t read_bytes(const char *folder, const char *name, void *bytes, size_t size);
char *read_line(const char *folder, const char *name);
long read_number(const char *folder, const char *name);
__printf(1, 2) char *find_path(const char *template, ...);
bool write_line(const char *folder, const char *name, const char *line);
bool exists(const char *path);
const char *name_of(const char *path);
char *folder_of(const char *path);
bool run_program(char *const argv[]);

/* text.c */

bool text_is_utf8(const char *text);
char *text_clean(const char *text, const struct wh_rom *rom);
const char *text_skip(const char *text, int cells);
int text_width(const char *text);
char *text_fit(const char *text, int cells);

/* loop.c */

void loop_reset(void);
bool loop_readable(int fd);
bool loop_reached(long long ms);
long long loop_second(void);
void loop_watch_content(const char *path);
void loop_watch_closes(const char *path);
void loop_wait(void);

/* input.c */

#define LINE_BYTES		65536

struct input {
	/* The text that input_line() has not returned yet. A caller may skip some of it. */
	char *rest;
	bool keeps_cr, ended;
	/* Why it ended, or 0 at the end of the file. */
	int error;
	unsigned long long bytes_read;

	/* Private */
	int fd;
	char *text;
	char raw[4096];
	size_t raw_count, unit;
	iconv_t converter;
	bool knows_encoding, after_cr;
};

void input_open(struct input *input, int fd, const char *encoding);
void input_from_text(struct input *input, const char *text);
void input_read(struct input *input);
char *input_line(struct input *input);
void input_close(struct input *input);

/* display.c */

struct display {
	char *node;
	char *sysfs;
	int columns, rows;
	const struct wh_rom *rom;
	/* Ignore bus errors on write. The driver draws the text once the panel answers again. */
	bool ignore_bus_errors;
	int fd;
};

size_t display_find_all(struct display **displays, bool may_be_none);
struct display display_at(const char *sysfs);
struct display display_choose(void);
void display_open(struct display *display, int flags);
void display_begin(struct display *display, bool own_screen);
void display_fail(const struct display *display);
void display_send(struct display *display, const char *bytes);
void display_take_rows(struct display *display, int first, int count);
void display_put(struct display *display, const char *prefix, char *const *rows);
void display_draw(struct display *display, char *const *rows, int count);
void display_close(struct display *display);
void free_rows(char **rows);

/* claim.c */

/* Row N of the shared screen is CLAIM_ROW + N. */
enum claim { CLAIM_ROW, CLAIM_NOTICE = WH_MAX_ROWS, CLAIM_URGENT, CLAIM_NAME, CLAIMS };

void claim_take(const struct display *display, enum claim claim, const char *name);
void claim_announce(const struct display *display, enum claim claim);
bool claim_is_lost(const struct display *display, enum claim claim);
bool claim_is_held(const struct display *display, enum claim claim);
void claim_drop(const struct display *display, enum claim claim);

/* notice.c */

bool notice_draw(struct display *display, bool urgent, const char *prefix, char *const *rows);
void notice_end(struct display *display);

/* marquee.c */

long long marquee_ms(const char *text, int columns);
char *marquee(const char *text, int columns, long long since);

/* big.c */

extern const char big_glyphs[];

char *big_row(const char *text, int row, int rows);

/* console.c */

extern const char *const console_modes, *const console_end;

char *console_translate(const char *bytes, size_t count);

/* keys.c */

/* Right counts as Down, for boards with no Up and Down; Escape counts as Left. */
enum press { PRESS_NONE, PRESS_UP, PRESS_DOWN, PRESS_LEFT, PRESS_SELECT, PRESS_OTHER };

char *keys_of_board(const struct display *display);
const char *keys_add(const char *path);
enum press keys_next(void);
bool keys_grab(void);
bool keys_are_gone(void);
void keys_close(void);

/* ask.c */

enum answer { UNANSWERED, YES, NO };

char *ask(const char *question, const char *usual);
bool confirm(enum answer given, const char *question);
bool ask_about_rows(struct display *display);
bool can_ask_about_rom(const char *name);
const char *ask_about_rom(struct display *display);

#endif
