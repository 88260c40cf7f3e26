/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the files of lcdctl share. Include this first. A function that cannot go on
 * prints why and ends the program, unless it returns a result that says so.
 */

#ifndef LCDCTL_H
#define LCDCTL_H

#define _GNU_SOURCE

#include <err.h>
#include <errno.h>
#include <getopt.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define LCDCTL_VERSION		"1.1"
#define EXIT_USAGE		2
#define MAX_ROWS		4
#define MAX_SECONDS		(366 * 24 * 60 * 60)
/* The time from one step of a scrolling row to the next. */
#define STEP_MS			333

#define COUNT(array)		(sizeof(array) / sizeof(*(array)))
#define __printf(string, first)	__attribute((__format__(__printf__, string, first)))

/* main.c */

struct command {
	const char *name;
	const char *summary;
	const char *usage;
	int (*run)(int argc, char **argv);
};

extern const struct command list_command, log_command, setup_command, show_command,
	status_command, test_command;

/* The argument of -d, or NULL. */
extern const char *chosen_device;

int next_option(int argc, char **argv, const struct option *options);
void expect_no_arguments(int argc, char **argv);

/* util.c; the strings that are returned are the caller's to free. */

extern atomic_int interrupted;

void catch_signals(void);
void sleep_ms(long ms);
long long now_ms(void);
long parse_number(const char *what, const char *text, int base, long least, long most);
__printf(1, 2) char *format(const char *template, ...);
__printf(2, 3) void append(char **text, const char *template, ...);
char *read_line(const char *folder, const char *name);
bool write_line(const char *folder, const char *name, const char *line);
bool exists(const char *path);
bool run_program(char *const argv[]);

/* text.c */

bool text_is_utf8(const char *text);
char *text_clean(const char *text);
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
	/* Its ROM is "raw", so it takes no UTF-8. */
	bool raw;
	/* Ignore bus errors on write. The driver draws the text once the panel answers again. */
	bool patient;
	int fd;
};

size_t display_find_all(struct display **displays);
struct display display_at(const char *sysfs);
struct display display_choose(void);
void display_open(struct display *display, int flags);
void display_take(struct display *display, bool own_screen);
void display_send(struct display *display, const char *bytes);
int display_draw(struct display *display, char *const *rows, int count, unsigned int step);
void display_close(struct display *display);

/* big.c */

void big_draw(struct display *display, const char *text, char **rows);

/* fields.c */

char *fields_expand(const char *template, int columns, char **news);

/* ask.c */

enum answer { UNANSWERED, YES, NO };

char *ask(const char *question, const char *usual);
bool confirm(enum answer given, const char *question);
bool ask_about_rows(struct display *display);
const char *ask_about_rom(struct display *display);

#endif
