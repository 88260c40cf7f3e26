/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_PAGES_H
#define LCDCTL_PAGES_H

/* Pages of text with live fields. A fault is returned as a message, which the caller frees. */

#include "../lib/lib.h"

#define VARIABLES	"/run/lcdctl"
#define VALUE_BYTES	1023

struct pages;

struct pages *pages_from_format(const struct display *display, const char *text, char **fault);
struct pages *pages_from_file(const struct display *display, const char *path, char **fault);
void pages_free(struct pages *pages);

int pages_count(const struct pages *pages);
bool pages_update(struct pages *pages);
bool pages_are_ready(const struct pages *pages);
long long pages_render(const struct pages *pages, int page, long long since, char **rows);

void stage_show(struct display *display, char *const *rows);
void stage_darken(struct display *display);
void stage_leave(struct display *display);

const char *check_variable_name(const char *name);

#endif
