/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The attributes that describe a display. Each user defines WH_ATTRIBUTE() and includes this file;
 * lcdctl takes the keys of its files from here. A row has an identifier, the name, the kind of
 * value, the device property or the function of the GPIO lines, and the highest number or the
 * most lines. A row with no property is for the module that makes the device.
 */

WH_ATTRIBUTE(MODEL,	model,		WH_TEXT,	NULL, 0)
WH_ATTRIBUTE(BOARD,	board,		WH_TEXT,	"winstar,board", 0)
WH_ATTRIBUTE(ROM,	rom,		WH_TEXT,	"winstar,character-rom", 0)
WH_ATTRIBUTE(LABEL,	label,		WH_TEXT,	"label", 0)
WH_ATTRIBUTE(NODE,	node,		WH_TEXT,	"winstar,node", 0)
WH_ATTRIBUTE(COLUMNS,	columns,	WH_NUMBER,	"display-width-chars", 64)
WH_ATTRIBUTE(ROWS,	rows,		WH_NUMBER,	"display-height-chars", 4)
WH_ATTRIBUTE(BUFFER,	internal_buffer_width, WH_NUMBER, "internal-buffer-width", 64)

WH_ATTRIBUTE(BUS,	bus,		WH_TEXT,	NULL, 0)
WH_ATTRIBUTE(ADDRESS,	address,	WH_NUMBER,	NULL, 0x7f)
WH_ATTRIBUTE(SPI_HZ,	spi_max_frequency, WH_NUMBER,	NULL, 100000000)
WH_ATTRIBUTE(EXPANDER,	backpack_chip,	WH_TEXT,	"winstar,backpack-chip", 0)
WH_ATTRIBUTE(PINS,	backpack_pins,	WH_NUMBERS,	"winstar,backpack-pins", 7)
WH_ATTRIBUTE(KEYCODES,	keycodes,	WH_NUMBERS,	"linux,keycodes", 0x2ff)

WH_ATTRIBUTE(CHIP,	chip,		WH_TEXT,	NULL, 0)
WH_ATTRIBUTE(RS,	rs,		WH_LINES,	"rs", 1)
WH_ATTRIBUTE(RW,	rw,		WH_LINES,	"rw", 1)
WH_ATTRIBUTE(ENABLE,	enable,		WH_LINES,	"enable", 2)
WH_ATTRIBUTE(DATA,	data,		WH_LINES,	"data", 8)
WH_ATTRIBUTE(BACKLIGHT,	backlight,	WH_LINES,	"backlight", 1)
WH_ATTRIBUTE(LIGHT_LOW,	backlight_active_low, WH_FLAG,	"winstar,backlight-active-low", 1)
WH_ATTRIBUTE(READ,	read_enable,	WH_FLAG,	"winstar,read-enable", 1)

WH_ATTRIBUTE(HZ,	min_oscillator_hz, WH_NUMBER,	"winstar,min-oscillator-hz", 1000000)
WH_ATTRIBUTE(PERIOD,	refresh_period_ms, WH_NUMBER,	"winstar,refresh-period-ms", 86400000)
WH_ATTRIBUTE(GLYPHS,	glyph_count,	WH_NUMBER,	"winstar,glyph-count", 8)
WH_ATTRIBUTE(BOOSTER,	booster,	WH_FLAG,	"winstar,booster", 1)
WH_ATTRIBUTE(RATIO,	follower_ratio,	WH_NUMBER,	"winstar,follower-ratio", 7)
WH_ATTRIBUTE(CONTRAST,	contrast,	WH_NUMBER,	"winstar,contrast", 63)

WH_ATTRIBUTE(KEYS_CHIP,	keys_chip,	WH_TEXT,	NULL, 0)
WH_ATTRIBUTE(KNOB,	knob,		WH_KEY_LINES,	"knob", 2)
WH_ATTRIBUTE(CLICKS,	knob_clicks,	WH_NUMBER,	"winstar,knob-clicks", 4)
WH_ATTRIBUTE(PADS,	buttons_active_high, WH_FLAG,	NULL, 1)
WH_ATTRIBUTE(UP,	button_up,	WH_KEY_LINES,	"button-up", 1)
WH_ATTRIBUTE(DOWN,	button_down,	WH_KEY_LINES,	"button-down", 1)
WH_ATTRIBUTE(LEFT,	button_left,	WH_KEY_LINES,	"button-left", 1)
WH_ATTRIBUTE(RIGHT,	button_right,	WH_KEY_LINES,	"button-right", 1)
WH_ATTRIBUTE(SELECT,	button_select,	WH_KEY_LINES,	"button-select", 1)
WH_ATTRIBUTE(BACK,	button_back,	WH_KEY_LINES,	"button-back", 1)
WH_ATTRIBUTE(ONE,	button_1,	WH_KEY_LINES,	"button-1", 1)
WH_ATTRIBUTE(TWO,	button_2,	WH_KEY_LINES,	"button-2", 1)
WH_ATTRIBUTE(THREE,	button_3,	WH_KEY_LINES,	"button-3", 1)
WH_ATTRIBUTE(FOUR,	button_4,	WH_KEY_LINES,	"button-4", 1)
WH_ATTRIBUTE(FIVE,	button_5,	WH_KEY_LINES,	"button-5", 1)
