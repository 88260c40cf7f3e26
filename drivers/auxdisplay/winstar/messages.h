/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_MESSAGES_H
#define WINSTAR_MESSAGES_H

#include "screen.h"

enum wh_message {
	WH_SAY_BOOT,
	WH_SAY_REBOOT,
	WH_SAY_HALT,
	WH_SAY_POWER_OFF,
	WH_SAY_UNBIND,
};

/* Replace the screen by one of the driver's own messages, if those are on. */
void wh_message_put(struct wh_screen *screen, enum wh_message message);

#endif
