/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The table of models. Each match table includes this file with its own
 * definition of WH_MODEL(), so a new model is one row here.
 *
 * After the vendor and the name come the members of struct wh_model: the
 * controller, the default ROM, and { columns, rows, buffer width, split }.
 */

WH_MODEL("winstar", "wh1601l",		&wh_hd44780,	"cyrillic",	{ 16, 1, 40, 8 })
WH_MODEL("winstar", "wh1602",		&wh_hd44780,	"cyrillic",	{ 16, 2, 40 })
WH_MODEL("winstar", "wh1604a",		&wh_hd44780,	"cyrillic",	{ 16, 4, 16 })
WH_MODEL("winstar", "wh1604a2",		&wh_rw1063,	"cyrillic",	{ 16, 4, 16 })
WH_MODEL("winstar", "wh2002l",		&wh_hd44780,	"cyrillic",	{ 20, 2, 40 })

/* The common unbranded modules, whose ROM is not known. */
WH_MODEL("winstar", "lcd1602",		&wh_hd44780,	"ascii",	{ 16, 2, 40 }, .clone = true)
WH_MODEL("winstar", "lcd2004",		&wh_hd44780,	"ascii",	{ 20, 4, 20 }, .clone = true)

/* These take their size from device properties. */
WH_MODEL("winstar", "wh-parallel",	&wh_hd44780,	"raw")
WH_MODEL("winstar", "wh-rw1063",	&wh_rw1063,	"raw")
WH_MODEL("hit",	    "hd44780",		&wh_hd44780,	"raw",		.clone = true)
