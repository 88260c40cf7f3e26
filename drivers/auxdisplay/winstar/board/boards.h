/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The table of boards. Each user defines WH_BACKPACK() and WH_BOARD() and includes this file, so a
 * new board is one row here. A backpack takes any parallel model, and a board comes with its panel.
 * A row has the name, and then the other members of struct wh_board. boards.c has the macros.
 */

WH_BACKPACK("pcf8574", .address = 0x27, .expander = WH_PCF8574, .lights = { WH_WHITE(3) },
	    WH_WIRES(0, 1, 2, 4, 5, 6, 7))
WH_BACKPACK("pcf8574-low", .address = 0x27, .expander = WH_PCF8574, .lights = { WH_WHITE(3) },
	    WH_WIRES(0, 1, 2, 4, 5, 6, 7), .active_low = true)
WH_BACKPACK("mjkdz", .address = 0x20, .expander = WH_PCF8574, .lights = { WH_WHITE(7) },
	    WH_WIRES(6, 5, 4, 0, 1, 2, 3), .active_low = true)
WH_BACKPACK("lcdxio", .address = 0x20, .expander = WH_PCF8574, .lights = { WH_WHITE(7) },
	    WH_WIRES(4, 5, 6, 0, 1, 2, 3), .active_low = true)
/* This one grounds R/W, and pin 0 goes nowhere. */
WH_BACKPACK("adafruit-292", .address = 0x20, .expander = WH_MCP23008, .lights = { WH_WHITE(7) },
	    WH_WIRES(1, 0, 2, 3, 4, 5, 6))

WH_BOARD("adafruit-plate", WH_PLATE, .lights = WH_RGB(WH_PORT_A(6), WH_PORT_A(7), 0))
WH_BOARD("adafruit-plate-mono", WH_PLATE, .lights = { WH_WHITE(WH_PORT_A(6)) })
/* The clones have a plain backlight, and a separate RGB LED on the pins of Adafruit's colours. */
WH_BOARD("keypad-plate", WH_PLATE,
	 .lights = { WH_WHITE(WH_PORT_A(5)), WH_INDICATOR("red", WH_PORT_A(6)),
		     WH_INDICATOR("green", WH_PORT_A(7)), WH_INDICATOR("blue", 0) })
WH_BOARD("piface-cad", .model = "lcd1602", .expander = WH_MCP23S17, .lights = { WH_WHITE(7) },
	 WH_WIRES(6, 5, 4, 0, 1, 2, 3),
	 .keys = { BTN_0, BTN_1, BTN_2, BTN_3, BTN_4, BTN_SELECT, BTN_DPAD_LEFT, BTN_DPAD_RIGHT })

WH_BOARD("grove-rgb-v4", WH_AIP31068, .lights = WH_RGB(4, 3, 2), WH_PCA9633(0x62))
WH_BOARD("grove-rgb-v5", WH_AIP31068, .lights = WH_RGB(6, 7, 8), WH_SGM31323)
WH_BOARD("dfrobot-rgb-v1", WH_AIP31068, .lights = WH_RGB(4, 3, 2), WH_PCA9633(0x60))
WH_BOARD("dfrobot-rgb-v2", WH_AIP31068, .lights = WH_RGB(1, 2, 3), WH_DFROBOT_RGB)
WH_BOARD("dfrobot-mono-v1", WH_AIP31068, .lights = { WH_WHITE(2) }, WH_PCA9633(0x60))
WH_BOARD("dfrobot-mono-v1.1", WH_AIP31068, .lights = { WH_WHITE(4) }, WH_SN3193(WH_10_MA))
WH_BOARD("waveshare-rgb", WH_AIP31068, .lights = WH_RGB(4, 3, 2), WH_PCA9633(0x60))
WH_BOARD("waveshare-mono", WH_AIP31068, .lights = { WH_WHITE(4) }, WH_SN3193(WH_42_MA))
