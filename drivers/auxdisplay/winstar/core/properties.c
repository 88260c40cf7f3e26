// SPDX-License-Identifier: GPL-2.0-only
/* Read the device properties of a panel: the size, the ROM and the settings. */

#include <linux/device.h>
#include <linux/property.h>

#include "private.h"

#define WH_DEFAULT_PERIOD_MS	8000

/* Leaves @value as it is if the property is not there. */
static int wh_read_number(struct device *dev, const char *property, u8 *value, u32 most)
{
	u32 number = *value;

	device_property_read_u32(dev, property, &number);
	if (number > most)
		return dev_err_probe(dev, -EINVAL, "%s is %u: give 0 to %u\n", property, number,
				     most);

	*value = number;

	return 0;
}

static int wh_read_voltage(struct wh_voltage *voltage, struct device *dev,
			   const struct wh_model *model)
{
	int err;

	*voltage = model->voltage;
	if (!model->controller->voltage_script)
		return 0;

	if (device_property_read_bool(dev, "winstar,booster"))
		*voltage = model->boosted;

	err = wh_read_number(dev, "winstar,contrast", &voltage->contrast, WH_MAX_CONTRAST);
	if (err)
		return err;

	return wh_read_number(dev, "winstar,follower-ratio", &voltage->follower_ratio, 7);
}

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
				     "a %s is %ux%u, not %ux%u: drop the size, or name a model of any size that has its controller\n",
				     model->name, geometry->columns, geometry->rows, columns, rows);
	}

	/* A device created through new_device has no properties, so assume the commonest size. */
	if (!dev_fwnode(dev)) {
		columns = 16;
		rows = 2;
	}

	if (!columns || !rows)
		return dev_err_probe(dev, -EINVAL,
				     "the size is missing: set display-width-chars and display-height-chars\n");

	if (!wh_geometry_init(geometry, columns, rows, buffer_width))
		return dev_err_probe(dev, -EINVAL,
				     "one controller cannot hold %ux%u%s: give at most 64x1, 40x2 or 20x4, or use winstar,wh4004\n",
				     columns, rows,
				     buffer_width ? " with this internal-buffer-width" : "");

	return 0;
}

static const struct wh_rom *wh_read_rom(struct device *dev, const struct wh_model *model,
					const struct wh_panel_spec *spec)
{
	const char *name = wh_default_rom(model);
	const struct wh_rom *rom;
	char names[128];
	int length = 0;

	device_property_read_string(dev, "winstar,character-rom", &name);
	rom = wh_rom_find(name);
	if (rom && wh_font_bits(spec->controller, spec->link, rom) >= 0)
		return rom;

	for (rom = wh_roms; rom->name; rom++)
		if (wh_font_bits(spec->controller, spec->link, rom) >= 0)
			length += scnprintf(names + length, sizeof(names) - length, "%s%s",
					    length ? ", " : "", rom->name);
	dev_err_probe(dev, -EINVAL, "winstar,character-rom is \"%s\": on this wiring use %s\n",
		      name, names);

	return NULL;
}

/* Use the waits of a slow clone if the module may be one, or if they add no time on this bus. */
static u32 wh_default_oscillator(const struct wh_bus *bus, const struct wh_model *model)
{
	const struct wh_timing *timing = &model->controller->timing;
	struct wh_waits waits;

	if (!timing->clone_hz)
		return timing->slowest_hz;

	wh_waits_init(&waits, timing, timing->clone_hz);
	if (model->clone || waits.ns[WH_WAIT_DATA] <= bus->op_gap_ns)
		return timing->clone_hz;

	return timing->slowest_hz;
}

/* Fill in @spec and the display's terminal and settings. An error is logged with its fix. */
int wh_read_properties(struct wh_display *display, struct wh_panel_spec *spec,
		       const struct wh_bus *bus)
{
	const struct wh_model *model = display->model;
	u32 hz = wh_default_oscillator(bus, model);
	u32 period_ms = WH_DEFAULT_PERIOD_MS;
	struct device *dev = bus->dev;
	struct wh_geometry geometry;
	const struct wh_rom *rom;
	int err;

	err = wh_read_geometry(&geometry, dev, model);
	if (err)
		return err;

	*spec = (struct wh_panel_spec) {
		.controller = model->controller,
		.link = bus->link,
		.glyph_count = model->controller->glyph_count,
	};
	err = wh_read_number(dev, "winstar,glyph-count", &spec->glyph_count, WH_SLOTS);
	if (err)
		return err;

	err = wh_read_voltage(&spec->voltage, dev, model);
	if (err)
		return err;

	rom = wh_read_rom(dev, model, spec);
	if (!rom)
		return -EINVAL;

	device_property_read_u32(dev, "winstar,min-oscillator-hz", &hz);
	if (hz < WH_OSCILLATOR_MIN_HZ || hz > WH_OSCILLATOR_MAX_HZ)
		return dev_err_probe(dev, -EINVAL,
				     "winstar,min-oscillator-hz is %u: give %u to %u, in Hz\n",
				     hz, WH_OSCILLATOR_MIN_HZ, WH_OSCILLATOR_MAX_HZ);

	device_property_read_u32(dev, "winstar,refresh-period-ms", &period_ms);
	if (period_ms && (period_ms < WH_MIN_PERIOD_MS || period_ms > WH_MAX_PERIOD_MS))
		return dev_err_probe(dev, -EINVAL,
				     "winstar,refresh-period-ms is %u: give %u to %u, or 0 for no refresh\n",
				     period_ms, WH_MIN_PERIOD_MS, WH_MAX_PERIOD_MS);

	if (!device_property_present(dev, "winstar,character-rom"))
		dev_info(dev, "no character ROM is named, so using %s: 'lcdctl test' finds the panel's\n",
			 rom->name);

	wh_terminal_init(&display->terminal, &geometry, rom);
	display->settings[WH_REFRESH_PERIOD_MS] = period_ms;
	display->settings[WH_MIN_OSCILLATOR_HZ] = hz;
	display->settings[WH_CONTRAST] = spec->voltage.contrast;

	return 0;
}
