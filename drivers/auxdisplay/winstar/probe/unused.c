// SPDX-License-Identifier: GPL-2.0-only
/* Name each property of a description that has no effect on its display. */

#include <linux/device.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "private.h"

/* The kinds of display that a property can be for. */
enum wh_kind {
	WH_PARALLEL_LINES,
	WH_TWO_CHIPS,
	WH_RS_LINE,
	WH_SPI_LINES,
	WH_BACKPACK,
	WH_BOARD_KEYS,
	WH_KNOB,
	WH_KEYS,
	WH_VOLTAGE,
	WH_ANY_SIZE,
	WH_KINDS
};

static const char *const wh_kind_names[WH_KINDS] = {
	[WH_PARALLEL_LINES] = "a parallel module on GPIO lines",
	[WH_TWO_CHIPS] = "a module with two controllers on GPIO lines",
	[WH_RS_LINE] = "a parallel module on GPIO lines, or an RW1063 on SPI",
	[WH_SPI_LINES] = "a module whose SPI interface is on GPIO lines",
	[WH_BACKPACK] = "a backpack",
	[WH_BOARD_KEYS] = "a board that has keys",
	[WH_KNOB] = "a display with a knob",
	[WH_KEYS] = "a display with keys",
	[WH_VOLTAGE] = "an ST7032",
	[WH_ANY_SIZE] = "a model of any size",
};

/* With @lines, the row is for that many GPIO lines or more, whose property ends in -gpios. */
static const struct wh_property_use {
	const char *name;
	enum wh_kind kind;
	int lines;
} wh_uses[] = {
	{ .name = "data", .kind = WH_PARALLEL_LINES, .lines = 1 },
	{ .name = "enable", .kind = WH_PARALLEL_LINES, .lines = 1 },
	{ .name = "enable", .kind = WH_TWO_CHIPS, .lines = 2 },
	{ .name = "rw", .kind = WH_PARALLEL_LINES, .lines = 1 },
	{ .name = "rs", .kind = WH_RS_LINE, .lines = 1 },
	{ .name = "cs", .kind = WH_SPI_LINES, .lines = 1 },
	{ .name = "sck", .kind = WH_SPI_LINES, .lines = 1 },
	{ .name = "mosi", .kind = WH_SPI_LINES, .lines = 1 },
	{ .name = "winstar,read-enable", .kind = WH_PARALLEL_LINES },
	{ .name = "winstar,backpack-chip", .kind = WH_BACKPACK },
	{ .name = "winstar,backpack-pins", .kind = WH_BACKPACK },
	{ .name = "winstar,backlight-active-low", .kind = WH_BACKPACK },
	{ .name = "interrupts", .kind = WH_BOARD_KEYS },
	{ .name = "interrupts-extended", .kind = WH_BOARD_KEYS },
	{ .name = "winstar,knob-clicks", .kind = WH_KNOB },
	{ .name = "linux,keycodes", .kind = WH_KEYS },
	{ .name = "winstar,booster", .kind = WH_VOLTAGE },
	{ .name = "winstar,contrast", .kind = WH_VOLTAGE },
	{ .name = "winstar,follower-ratio", .kind = WH_VOLTAGE },
	{ .name = "internal-buffer-width", .kind = WH_ANY_SIZE },
	{ }
};

/* The display still starts, so that a description with a needless property keeps working. */
void wh_report_unused(const struct wh_device *device)
{
	const struct wh_controller *controller = device->model.controller;
	const struct wh_board *board = device->board;
	bool is_parallel = device->link == WH_LINK_4BIT || device->link == WH_LINK_8BIT;
	bool is_spi = device->link == WH_LINK_SPI && !board->expander;
	struct device *dev = device->dev;
	const bool is[WH_KINDS] = {
		[WH_PARALLEL_LINES] = is_parallel,
		[WH_TWO_CHIPS] = is_parallel && device->model.geometry.two_chips,
		[WH_RS_LINE] = is_parallel || (is_spi && controller->spi.bits == BITS_PER_BYTE),
		[WH_SPI_LINES] = is_spi && dev_is_platform(dev),
		[WH_BACKPACK] = board->name && !board->model,
		[WH_BOARD_KEYS] = board->keys[0],
		[WH_KNOB] = gpiod_count(dev, "knob") > 0,
		[WH_KEYS] = device->keys,
		[WH_VOLTAGE] = controller->voltage_script,
		[WH_ANY_SIZE] = !device->model.geometry.rows,
	};

	for (const struct wh_property_use *use = wh_uses; use->name; use++) {
		const char *kind = wh_kind_names[use->kind];

		if (is[use->kind])
			continue;

		if (use->lines && gpiod_count(dev, use->name) >= use->lines)
			dev_warn(dev, "%s-gpios[%d] is ignored: it is only for %s\n", use->name,
				 use->lines - 1, kind);
		else if (!use->lines && device_property_present(dev, use->name))
			dev_warn(dev, "%s is ignored: it is only for %s\n", use->name, kind);
	}
}
