// SPDX-License-Identifier: GPL-2.0-only
/* The size, the character ROM and the oscillator that a device describes. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>

#include "display.h"

#define WH_REFRESH_PERIOD_MS	8000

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

static const struct wh_rom *wh_read_rom(struct device *dev, const struct wh_model *model)
{
	const char *name = model->rom;
	const struct wh_rom *rom;
	char names[128];
	int length = 0;

	device_property_read_string(dev, "winstar,character-rom", &name);
	rom = wh_rom_find(name);
	if (rom)
		return rom;

	for (unsigned int i = 0; wh_roms[i].name; i++)
		length += scnprintf(names + length, sizeof(names) - length, "%s%s",
				    i ? ", " : "", wh_roms[i].name);
	dev_err_probe(dev, -EINVAL, "winstar,character-rom is \"%s\": use %s\n", name, names);

	return NULL;
}

/* Allow for a slow clone if the module may be one, or if the bus hides the longer waits. */
static u32 wh_default_oscillator(const struct wh_bus *bus, const struct wh_model *model)
{
	const struct wh_timing *timing = &model->controller->timing;
	struct wh_waits waits;

	wh_waits_init(&waits, timing, timing->clone_hz);
	if (model->clone || waits.ns[WH_WAIT_DATA] <= bus->free_wait_ns)
		return timing->clone_hz;

	return timing->slowest_hz;
}

/**
 * wh_read_properties() - set a display up as its device describes it
 * @terminal: the result: a blank screen of the right size
 * @settings: the result: what sysfs starts with
 * @bus: the way to the panel
 * @model: gives the defaults
 *
 * Return: 0, or an error after logging the cause and the fix.
 */
int wh_read_properties(struct wh_terminal *terminal, struct wh_settings *settings,
		       const struct wh_bus *bus, const struct wh_model *model)
{
	u32 hz = wh_default_oscillator(bus, model);
	struct device *dev = bus->dev;
	struct wh_geometry geometry;
	const struct wh_rom *rom;
	int err;

	err = wh_read_geometry(&geometry, dev, model);
	if (err)
		return err;

	rom = wh_read_rom(dev, model);
	if (!rom)
		return -EINVAL;

	device_property_read_u32(dev, "winstar,min-oscillator-hz", &hz);
	if (hz < WH_OSCILLATOR_MIN_HZ || hz > WH_OSCILLATOR_MAX_HZ)
		return dev_err_probe(dev, -EINVAL,
				     "winstar,min-oscillator-hz is %u: give %u to %u, in Hz\n",
				     hz, WH_OSCILLATOR_MIN_HZ, WH_OSCILLATOR_MAX_HZ);

	wh_terminal_init(terminal, &geometry, rom);
	settings->refresh_period_ms = WH_REFRESH_PERIOD_MS;
	settings->min_oscillator_hz = hz;

	return 0;
}
