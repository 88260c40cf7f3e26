/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_FRONTEND_H
#define WINSTAR_FRONTEND_H

/* How programs reach a display. The build takes these from chardev.c or from charlcd-glue.c. */

#include "../core/core.h"

/* Give a display a device node until @dev is unbound. Returns its name, or a logged error. */
const char *devm_wh_frontend_register(struct device *dev, struct wh_display *display);

/* For the shutdown callback of a bus driver: leave the last message, and end the display. */
void wh_frontend_shutdown(struct wh_display *display);

#endif
