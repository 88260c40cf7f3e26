/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_UNICODE_H
#define WINSTAR_UNICODE_H

#include <linux/types.h>

/* Whether a character takes no cell of its own. */
bool wh_unicode_is_zero_width(u32 character);

/* The letter that a base and a combining mark make, or else the base. */
u32 wh_unicode_compose(u32 base, u32 mark);

/* A plainer character that can stand in, or 0. Repeating this ends in 0. */
u32 wh_unicode_simplify(u32 character);

#endif
