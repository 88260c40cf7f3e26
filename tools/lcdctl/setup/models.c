// SPDX-License-Identifier: GPL-2.0-only
/* Check names against the driver's tables. A wrong one would fail only after a reboot. */

#include "private.h"

/* A device that is made at run time has no properties, so a model must stand for its size. */
static const struct wh_model *find_size(unsigned int columns, unsigned int rows)
{
	for (const struct wh_model *model = wh_models; model->name; model++)
		if (rows && model->geometry.columns == columns && model->geometry.rows == rows)
			return model;

	return NULL;
}

/* Returns NULL after listing the sizes. */
const struct wh_model *model_of_size(const char *size)
{
	unsigned int columns, rows;
	char rest;

	if (sscanf(size, "%u%*1[xX]%u%c", &columns, &rows, &rest) == 2 && find_size(columns, rows))
		return find_size(columns, rows);

	fprintf(stderr, "There is no size '%s'. The sizes are", size);
	for (const struct wh_model *model = wh_models; model->name; model++)
		if (find_size(model->geometry.columns, model->geometry.rows) == model)
			fprintf(stderr, " %ux%u", model->geometry.columns, model->geometry.rows);
	fputs(".\n", stderr);

	return NULL;
}

const struct wh_model *ask_for_model(void)
{
	const struct wh_model *model = NULL;

	while (!model) {
		char *size = ask("How many columns and rows has it? Most have 16x2 or 20x4.",
				 "16x2");

		model = model_of_size(size);
		free(size);
	}

	return model;
}

const struct wh_model *model_named(const char *name)
{
	const struct wh_model *model = wh_model_find(name);
	char *names = NULL;

	if (model && !model->unlisted)
		return model;

	for (model = wh_models; model->name; model++)
		if (!model->unlisted)
			append(&names, " %s", model->name);
	errx(EXIT_USAGE, "there is no model '%s': give --size, or one of%s", name, names);
}

/* @model may be NULL. Setup describes four data lines, on which an OLED lacks some fonts. */
void check_rom(const char *name, const struct wh_model *model)
{
	char *names = NULL;

	for (const struct wh_rom *rom = wh_roms; rom->name; rom++) {
		if (model && wh_font_bits(model->controller, WH_LINK_4BIT, rom) < 0)
			continue;
		if (!strcmp(rom->name, name)) {
			free(names);
			return;
		}
		append(&names, " %s", rom->name);
	}
	errx(EXIT_USAGE, "this panel has no ROM '%s': give one of%s", name, names);
}
