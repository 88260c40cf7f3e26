/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_INSTRUCTIONS_H
#define WINSTAR_INSTRUCTIONS_H

#include <linux/bits.h>

/* The instruction set that the HD44780, its clones and the RW1063 share. */
#define WH_CLEAR_DISPLAY	0x01
#define WH_RETURN_HOME		0x02
#define WH_ENTRY_MODE		0x04
#define   WH_ENTRY_INCREMENT	BIT(1)
#define WH_DISPLAY_CONTROL	0x08
#define   WH_CONTROL_DISPLAY	BIT(2)
#define   WH_CONTROL_CURSOR	BIT(1)
#define   WH_CONTROL_BLINK	BIT(0)
#define WH_FUNCTION_SET		0x20
#define   WH_FUNCTION_8BIT	BIT(4)
#define   WH_FUNCTION_TWO_LINES	BIT(3)
#define   WH_FUNCTION_TALL_FONT	BIT(2)
#define WH_SET_CGRAM		0x40
#define WH_SET_DDRAM		0x80

#endif
