/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The table of models. Each user defines WH_MODEL() and includes this file, so a new model is one
 * row here. A row has the name and the vendor of the compatible string, and then the other members
 * of struct wh_model. models.c has the macro WH_GLASS(columns, rows, buffer width).
 */

/* The common unbranded modules. */
WH_MODEL("lcd1602", "winstar", .controller = &wh_hd44780, WH_GLASS(16, 2, 40), .clone = true)
WH_MODEL("lcd2004", "winstar", .controller = &wh_hd44780, WH_GLASS(20, 4, 20), .clone = true)

WH_MODEL("wh0802", "winstar", .controller = &wh_hd44780, WH_GLASS(8, 2, 40))
WH_MODEL("wh1601l", "winstar", .controller = &wh_hd44780, WH_GLASS(16, 1, 40), .geometry.split = 8)
WH_MODEL("wh1602", "winstar", .controller = &wh_hd44780, WH_GLASS(16, 2, 40))
WH_MODEL("wh1604a", "winstar", .controller = &wh_hd44780, WH_GLASS(16, 4, 16))
WH_MODEL("wh1604a2", "winstar", .controller = &wh_rw1063, WH_GLASS(16, 4, 16))
WH_MODEL("wh2002l", "winstar", .controller = &wh_hd44780, WH_GLASS(20, 2, 40))
WH_MODEL("wh2004", "winstar", .controller = &wh_hd44780, WH_GLASS(20, 4, 20))
WH_MODEL("wh2402", "winstar", .controller = &wh_hd44780, WH_GLASS(24, 2, 40))
WH_MODEL("wh4002", "winstar", .controller = &wh_hd44780, WH_GLASS(40, 2, 40))
WH_MODEL("wh4004", "winstar", .controller = &wh_hd44780, WH_GLASS(40, 4, 40),
	 .geometry.two_chips = true)
WH_MODEL("weh001602", "winstar", .controller = &wh_ws0010, WH_GLASS(16, 2, 40), .rom = "a00")
WH_MODEL("weh002004", "winstar", .controller = &wh_ws0010, WH_GLASS(20, 4, 20), .rom = "a00")
/* Sold for 3 V and for 5 V. Its datasheet's boosted settings give 5 V from a supply of 3.3 V. */
WH_MODEL("wo1602g", "winstar", .controller = &wh_st7032, WH_GLASS(16, 2, 40),
	 .voltage = { .contrast = 20, .follower_ratio = 2 },
	 .boosted = { .contrast = 4, .follower_ratio = 7, .booster = true })

/* These take their size from device properties. */
WH_MODEL("wh-parallel", "winstar", .controller = &wh_hd44780)
WH_MODEL("wh-rw1063", "winstar", .controller = &wh_rw1063)
WH_MODEL("ws0010", "winstar", .controller = &wh_ws0010, .rom = "a00")
WH_MODEL("hd44780", "hit", .controller = &wh_hd44780, .rom = "raw", .clone = true)
WH_MODEL("aip31068", "icore", .controller = &wh_aip31068)
/* The glass gets 4.2 V from a supply of 5 V, or with the booster 4.5 V from 3.3 V. */
WH_MODEL("st7032", "sitronix", .controller = &wh_st7032,
	 .voltage = { .contrast = 20, .follower_ratio = 2 },
	 .boosted = { .contrast = 32, .follower_ratio = 4, .booster = true })
