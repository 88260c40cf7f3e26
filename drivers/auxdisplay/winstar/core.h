/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_CORE_H
#define WINSTAR_CORE_H

#include <linux/types.h>

#include "batch.h"
#include "picture.h"

/**
 * struct wh_core - the command core of one controller
 * @link: how it is connected
 * @wanted: what it should hold
 * @held: what it holds once @batch is sent
 * @batch: the commands that the last call made
 */
struct wh_core {
	enum wh_link link;
	struct wh_picture wanted;
	struct wh_picture held;
	struct wh_batch batch;
};

void wh_core_init(struct wh_core *core, enum wh_link link);
void wh_core_render(struct wh_core *core, const struct wh_screen *screen);

/* Each of these fills the batch afresh. */
void wh_core_restart(struct wh_core *core, bool cold);
void wh_core_query(struct wh_core *core);
void wh_core_update(struct wh_core *core);

unsigned int wh_core_learn(struct wh_core *core);

#endif
