/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCD_PREVIEW_H
#define LCD_PREVIEW_H

/*
 * A preview is a folder that stands for a display's folder in sysfs, with two sockets in it. The
 * socket "keys" gives input events, and takes a byte that says whether to grab them. A connection
 * to "node" stands for an open /dev/lcd: each packet is a request and its bytes, and gets one
 * reply. Between replies, a packet of one byte says that another screen is shown.
 */

#include "lib.h"

#define PREVIEW_NODE		"node"
#define PREVIEW_KEYS		"keys"
/* This file is there if the pictures are printed, and not drawn in a terminal. */
#define PREVIEW_SNAPSHOT	"snapshot"

enum preview_request {
	PREVIEW_WRITE,
	PREVIEW_LOOK,
	PREVIEW_SYNC,	/* print a snapshot */
};

struct preview_reply {
	int error;
	/* The result of display_state(). */
	int state;
	char text[WH_TEXT_MAX + 1];
};

extern const struct display_ops preview_ops;

int preview_connect(const char *path);

#endif
