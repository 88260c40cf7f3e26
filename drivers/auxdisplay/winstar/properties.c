// SPDX-License-Identifier: GPL-2.0-only
/* The size and the character ROM that a device describes. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "properties.h"

const char *const wh_rom_names[WH_ROMS] = {
	[WH_ROM_RAW] = "raw",
	[WH_ROM_CYRILLIC] = "cyrillic",
	[WH_ROM_A00] = "a00",
	[WH_ROM_A02] = "a02",
};

static int wh_read_geometry(struct wh_geometry *geometry, struct device *dev,
			    const struct wh_model *model)
{
	u32 columns = model->geometry.columns, rows = model->geometry.rows, buffer_width = 0;

	device_property_read_u32(dev, "display-width-chars", &columns);
	device_property_read_u32(dev, "display-height-chars", &rows);
	device_property_read_u32(dev, "internal-buffer-width", &buffer_width);

	*geometry = model->geometry;
	if (geometry->rows) {
		if (columns == geometry->columns && rows == geometry->rows)
			return 0;
		return dev_err_probe(dev, -EINVAL,
				     "a %s is %ux%u, not %ux%u: drop the size, or use winstar,wh-parallel or winstar,wh-rw1063\n",
				     model->name, geometry->columns, geometry->rows, columns, rows);
	}

	if (!columns || !rows)
		return dev_err_probe(dev, -EINVAL,
				     "the size is missing: set display-width-chars and display-height-chars\n");

	if (!wh_geometry_init(geometry, columns, rows, buffer_width))
		return dev_err_probe(dev, -EINVAL,
				     "one controller cannot hold %ux%u%s: give at most 64x1, 40x2 or 20x4\n",
				     columns, rows,
				     buffer_width ? " with this internal-buffer-width" : "");

	return 0;
}

int wh_screen_from_properties(struct wh_screen *screen, struct device *dev,
			      const struct wh_model *model)
{
	const char *name = wh_rom_names[model->rom];
	struct wh_geometry geometry;
	int rom, err;

	err = wh_read_geometry(&geometry, dev, model);
	if (err)
		return err;

	device_property_read_string(dev, "winstar,character-rom", &name);
	rom = match_string(wh_rom_names, WH_ROMS, name);
	if (rom < 0)
		return dev_err_probe(dev, rom,
				     "winstar,character-rom is \"%s\": use cyrillic, a00, a02 or raw\n",
				     name);

	wh_screen_init(screen, &geometry, rom);

	return 0;
}
