/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The table of models. Each user defines WH_MODEL() and includes this file, so a new model
 * is one row here. A row has the members of struct wh_model: the name, the vendor, the
 * controller, the default ROM, and { columns, rows, buffer width, split }.
 */

/* The common unbranded modules. */
WH_MODEL("lcd1602",	"winstar", &wh_hd44780,	"ascii",	{ 16, 2, 40 }, .clone = true)
WH_MODEL("lcd2004",	"winstar", &wh_hd44780,	"ascii",	{ 20, 4, 20 }, .clone = true)

WH_MODEL("wh0802",	"winstar", &wh_hd44780,	"ascii",	{ 8, 2, 40 })
WH_MODEL("wh1601l",	"winstar", &wh_hd44780,	"ascii",	{ 16, 1, 40, 8 })
WH_MODEL("wh1602",	"winstar", &wh_hd44780,	"ascii",	{ 16, 2, 40 })
WH_MODEL("wh1604a",	"winstar", &wh_hd44780,	"ascii",	{ 16, 4, 16 })
WH_MODEL("wh1604a2",	"winstar", &wh_rw1063,	"ascii",	{ 16, 4, 16 })
WH_MODEL("wh2002l",	"winstar", &wh_hd44780,	"ascii",	{ 20, 2, 40 })
WH_MODEL("wh2004",	"winstar", &wh_hd44780,	"ascii",	{ 20, 4, 20 })
WH_MODEL("wh2402",	"winstar", &wh_hd44780,	"ascii",	{ 24, 2, 40 })
WH_MODEL("wh4002",	"winstar", &wh_hd44780,	"ascii",	{ 40, 2, 40 })
WH_MODEL("wh4004",	"winstar", &wh_hd44780,	"ascii",	{ 40, 4, 40, .two_chips = true })
WH_MODEL("weh001602",	"winstar", &wh_ws0010,	"a00",		{ 16, 2, 40 })
WH_MODEL("weh002004",	"winstar", &wh_ws0010,	"a00",		{ 20, 4, 20 })
/* Sold for 3 V and for 5 V. Its datasheet's boosted settings give 5 V from a supply of 3.3 V. */
WH_MODEL("wo1602g",	"winstar", &wh_st7032,	"ascii",	{ 16, 2, 40 },
	 .voltage = { .contrast = 20, .follower_ratio = 2 },
	 .boosted = { .contrast = 4, .follower_ratio = 7, .booster = true })

/* These take their size from device properties. */
WH_MODEL("wh-parallel",	"winstar", &wh_hd44780,	"ascii")
WH_MODEL("wh-rw1063",	"winstar", &wh_rw1063,	"ascii")
WH_MODEL("ws0010",	"winstar", &wh_ws0010,	"a00")
WH_MODEL("hd44780",	"hit",	   &wh_hd44780,	"raw", .clone = true)
WH_MODEL("aip31068",	"icore",   &wh_aip31068, "ascii")
/* The glass gets 4.2 V from a supply of 5 V, or with the booster 4.5 V from 3.3 V. */
WH_MODEL("st7032",	"sitronix", &wh_st7032,	"ascii",
	 .voltage = { .contrast = 20, .follower_ratio = 2 },
	 .boosted = { .contrast = 32, .follower_ratio = 4, .booster = true })
