// SPDX-License-Identifier: GPL-2.0-only
/* The table of attributes. lcdctl compiles this file too. */

#include <linux/stddef.h>
#include <linux/types.h>

#include "config.h"

const struct wh_attribute wh_attributes[WH_ATTRIBUTES] = {
#define WH_ATTRIBUTE(id, word, ...) \
	[WH_ATTR_##id] = { .name = #word, __VA_ARGS__ },
#include "attributes.h"
};
