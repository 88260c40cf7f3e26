/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_PROPERTIES_H
#define WINSTAR_PROPERTIES_H

#include "geometry.h"
#include "screen.h"

struct device;

extern const char *const wh_rom_names[WH_ROMS];

int wh_screen_from_properties(struct wh_screen *screen, struct device *dev,
			      const struct wh_model *model);

#endif
