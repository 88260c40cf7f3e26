/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_KEYS_H
#define WINSTAR_KEYS_H

/*
 * The keys of a board, and buttons and a knob on GPIO lines, as one input device of the display.
 *
 * The kernel's own drivers cannot serve: Debian does not build rotary_encoder, and before Linux 6.2
 * a description from configfs has no way to give gpio-keys its lines.
 */

#include "../board/board.h"
#include "../core/core.h"

struct wh_keys;

struct wh_keys *devm_wh_keys_claim(struct device *dev, const struct wh_board *board);
int devm_wh_keys_register(struct wh_keys *keys, const char *node, struct wh_display *display,
			  struct wh_expander *expander, int irq);
void wh_keys_pause(struct wh_keys *keys);
void wh_keys_resume(struct wh_keys *keys);

#endif
