/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The table of boards. Each user defines WH_BACKPACK() and WH_BOARD() and includes this file,
 * so a new board is one row here. A row has the members of struct wh_board: the name, the model
 * unless it is a backpack, the address, the expander, its pins for { RS, R/W, E, DB4-DB7 }, and
 * the lights. boards.c has the macros for lights and keys.
 */

WH_BACKPACK("pcf8574",	    0x27, WH_PCF8574, { 0, 1, 2, 4, 5, 6, 7 }, { WH_WHITE(3) })
WH_BACKPACK("pcf8574-low",  0x27, WH_PCF8574, { 0, 1, 2, 4, 5, 6, 7 }, { WH_WHITE(3) }, WH_LOW)
WH_BACKPACK("mjkdz",	    0x20, WH_PCF8574, { 6, 5, 4, 0, 1, 2, 3 }, { WH_WHITE(7) }, WH_LOW)
WH_BACKPACK("lcdxio",	    0x20, WH_PCF8574, { 4, 5, 6, 0, 1, 2, 3 }, { WH_WHITE(7) }, WH_LOW)
/* This one grounds R/W, and pin 0 goes nowhere. */
WH_BACKPACK("adafruit-292", 0x20, WH_MCP23008, { 1, 0, 2, 3, 4, 5, 6 }, { WH_WHITE(7) })

WH_BOARD("adafruit-plate", "lcd1602", 0x20, WH_MCP23017, { 7, 6, 5, 4, 3, 2, 1 },
	 WH_RGB(WH_PORT_A(6), WH_PORT_A(7), 0), WH_LOW, WH_PLATE_KEYS)
WH_BOARD("adafruit-plate-mono", "lcd1602", 0x20, WH_MCP23017, { 7, 6, 5, 4, 3, 2, 1 },
	 { WH_WHITE(WH_PORT_A(6)) }, WH_LOW, WH_PLATE_KEYS)
/* The clones have a plain backlight, and a separate RGB LED on the pins of Adafruit's colours. */
WH_BOARD("keypad-plate", "lcd1602", 0x20, WH_MCP23017, { 7, 6, 5, 4, 3, 2, 1 },
	 { WH_WHITE(WH_PORT_A(5)), WH_INDICATOR("red", WH_PORT_A(6)),
	   WH_INDICATOR("green", WH_PORT_A(7)), WH_INDICATOR("blue", 0) },
	 WH_LOW, WH_PLATE_KEYS)
WH_BOARD("piface-cad", "lcd1602", 0, WH_MCP23S17, { 6, 5, 4, 0, 1, 2, 3 }, { WH_WHITE(7) },
	 .keys = { BTN_0, BTN_1, BTN_2, BTN_3, BTN_4, BTN_SELECT, BTN_DPAD_LEFT, BTN_DPAD_RIGHT })

WH_BOARD("grove-rgb-v4",      "aip31068", 0x3e, WH_RGB(4, 3, 2), WH_PCA9633(0x62))
WH_BOARD("grove-rgb-v5",      "aip31068", 0x3e, WH_RGB(6, 7, 8), WH_SGM31323)
WH_BOARD("dfrobot-rgb-v1",    "aip31068", 0x3e, WH_RGB(4, 3, 2), WH_PCA9633(0x60))
WH_BOARD("dfrobot-rgb-v2",    "aip31068", 0x3e, WH_RGB(1, 2, 3), WH_DFROBOT_RGB)
WH_BOARD("dfrobot-mono-v1",   "aip31068", 0x3e, .lights = { WH_WHITE(2) }, WH_PCA9633(0x60))
WH_BOARD("dfrobot-mono-v1.1", "aip31068", 0x3e, .lights = { WH_WHITE(4) }, WH_SN3193(WH_10_MA))
WH_BOARD("waveshare-rgb",     "aip31068", 0x3e, WH_RGB(4, 3, 2), WH_PCA9633(0x60))
WH_BOARD("waveshare-mono",    "aip31068", 0x3e, .lights = { WH_WHITE(4) }, WH_SN3193(WH_42_MA))
