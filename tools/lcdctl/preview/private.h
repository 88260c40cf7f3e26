/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_PREVIEW_PRIVATE_H
#define LCDCTL_PREVIEW_PRIVATE_H

#include "../../lib/preview.h"
#include "draw/draw.h"
#include "preview.h"

/* A panel that exists only in memory and in a folder. */
struct glass {
	char folder[PATH_BYTES];
	struct wh_terminal terminal;
	/* What its controllers hold. A character keeps its slot, as on a panel. */
	struct wh_image held[WH_MAX_CHIPS];
};

/* glass.c */
void glass_create(struct glass *glass, const char *size, const char *rom, bool is_snapshot);
void glass_publish(struct glass *glass);
void glass_look(struct glass *glass, struct picture *picture);
void glass_remove(struct glass *glass);

/* keyboard.c */

void keyboard_take(struct tty *keyboard, bool take);
void keyboard_pass(const struct tty *keyboard, int listener);

#endif
