/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_CONFIG_H
#define WINSTAR_CONFIG_H

/*
 * The module winstar-lcd-config, which describes a display at run time. It makes a device with
 * the properties that a device tree would give, and uses no symbol of the driver. This header
 * has the attributes of a description, which lcdctl needs too.
 */

/* The longest value of an attribute, with its terminator. */
#define WH_VALUE_SIZE		64
/* The longest list of numbers or of lines. */
#define WH_MAX_LIST		8

enum wh_value_kind {
	WH_TEXT,
	WH_NUMBER,
	WH_FLAG,		/* 0 or 1 */
	WH_NUMBERS,		/* a list */
	WH_LINES,		/* a list of lines of the GPIO chip "chip" */
	WH_KEY_LINES,		/* the same of "keys_chip", or else of "chip" */
};

enum wh_attribute_id {
#define WH_ATTRIBUTE(id, ...) WH_ATTR_##id,
#include "attributes.h"
#undef WH_ATTRIBUTE
	WH_ATTRIBUTES
};

/* A row of attributes.h. */
struct wh_attribute {
	const char *name;
	enum wh_value_kind kind;
	const char *property;
	u32 most;
};

extern const struct wh_attribute wh_attributes[WH_ATTRIBUTES];

#endif
