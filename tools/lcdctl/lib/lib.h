/* SPDX-License-Identifier: GPL-2.0-only */
/* What the commands of lcdctl share. A function that cannot go on prints why, and exits. */

#ifndef LCDCTL_H
#define LCDCTL_H

#include <err.h>
#include <errno.h>
#include <getopt.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

#include "chips/chips.h"

#define LCDCTL_VERSION		"1.1"
#define EXIT_USAGE		2
#define MAX_SECONDS		(366 * 24 * 60 * 60)
/* The time from one step of a scrolling row to the next. */
#define STEP_MS			333

#define __printf(string, first)	__attribute((__format__(__printf__, string, first)))

/* options.c */

struct command {
	const char *name;
	const char *summary;
	const char *usage;
	int (*run)(int argc, char **argv);
};

/* The command that is running, and the argument of -d. Either may be NULL. */
extern const struct command *command;
extern const char *chosen_device;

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
__printf(2, 3) void append(char **text, const char *template, ...);
ssize_t read_bytes(const char *folder, const char *name, void *bytes, size_t size);
char *read_line(const char *folder, const char *name);
long read_number(const char *folder, const char *name);
__printf(1, 2) char *find_path(const char *template, ...);
bool write_line(const char *folder, const char *name, const char *line);
bool exists(const char *path);
bool run_program(char *const argv[]);

/* text.c */

bool text_is_utf8(const char *text);
char *text_clean(const char *text, const struct wh_rom *rom);
const char *text_skip(const char *text, int cells);
int text_width(const char *text);

/* input.c */

void input_open(const char *encoding);
char *input_line(void);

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

size_t display_find_all(struct display **displays);
struct display display_at(const char *sysfs);
struct display display_choose(void);
void display_open(struct display *display, int flags);
void display_begin(struct display *display, bool own_screen);
void display_send(struct display *display, const char *bytes);
int display_draw(struct display *display, char *const *rows, int count, unsigned int step);
void display_close(struct display *display);

/* big.c */

void big_draw(struct display *display, const char *text, char **rows);

/* fields.c */

char *fields_expand(const char *template, const struct display *display, char **watched);

/* ask.c */

enum answer { UNANSWERED, YES, NO };

char *ask(const char *question, const char *usual);
bool confirm(enum answer given, const char *question);
bool ask_about_rows(struct display *display);
bool can_ask_about_rom(const char *name);
const char *ask_about_rom(struct display *display);

#endif
