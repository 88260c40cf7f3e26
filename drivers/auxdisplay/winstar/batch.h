/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_BATCH_H
#define WINSTAR_BATCH_H

#include <linux/types.h>

/* How a byte is sent, and how long the controller then needs. */
enum wh_op_kind {
	WH_OP_COMMAND,
	WH_OP_DATA,
	WH_OP_READ,		/* the bus fills in the byte */
	/* After these the busy flag is not used: */
	WH_OP_SETUP,		/* an instruction of the initialisation */
	WH_OP_HOME,
	WH_OP_CLEAR,
	/* These are a single pulse on E, even on four lines: */
	WH_OP_FIRST_SYNC,
	WH_OP_SYNC,
	WH_OP_KINDS
};

struct wh_op {
	u8 byte;
	u8 kind;
};

/* Every glyph row once, every cell twice, each with an address; and modes. */
#define WH_BATCH_MAX		(2 * (64 + 2 * 80) + 8)

struct wh_batch {
	unsigned int count;
	struct wh_op ops[WH_BATCH_MAX];
};

/* What carries the bytes to the controller. */
enum wh_link {
	WH_LINK_4BIT,
	WH_LINK_8BIT,
	WH_LINK_SERIAL,
};

#endif
