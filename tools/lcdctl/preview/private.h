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

#define TYPED_BYTES	256

/* The terminal's keys; all zero at first. */
struct keyboard {
	struct tty tty;
	/* The next key is a long press. */
	bool holds_next;
};

void keyboard_take(struct keyboard *keyboard, bool take);
size_t keyboard_read(struct keyboard *keyboard, struct input_event events[2 * TYPED_BYTES]);

#endif
