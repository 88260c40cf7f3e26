// SPDX-License-Identifier: GPL-2.0-only
/* The models and ROMs that setup may name. A wrong name would show only after a reboot. */

#include "setup.h"

/*
 * A device that is made at run time has no properties, so its size must be in its name.
 * The models with a size come first, and each stands for all panels of that size.
 */
static const struct model {
	const char *name, *size;
	enum interface interface;
} models[] = {
	{ "wh0802",	"8x2",	PARALLEL },
	{ "wh1601l",	"16x1",	PARALLEL },
	{ "lcd1602",	"16x2",	USUALLY_BACKPACK },
	{ "wh1604a",	"16x4",	PARALLEL },
	{ "wh2002l",	"20x2",	PARALLEL },
	{ "lcd2004",	"20x4",	USUALLY_BACKPACK },
	{ "wh2402",	"24x2",	PARALLEL },
	{ "wh4002",	"40x2",	PARALLEL },
	{ "wh4004",	"40x4",	PARALLEL },
	{ "wh1602",	NULL,	PARALLEL },
	{ "wh2004",	NULL,	PARALLEL },
	{ "weh001602",	NULL,	PARALLEL },
	{ "weh002004",	NULL,	PARALLEL },
	{ "wh1604a2",	NULL,	OWN_I2C },
	{ "wo1602g",	NULL,	OWN_I2C },
	{ "st7032",	NULL,	OWN_I2C },
	{ "aip31068",	NULL,	OWN_I2C },
};

/* Setup describes four data lines, on which an OLED has only the first of these. */
#define OLED_ROMS	4
static const char *const roms[] = {
	"ascii", "a00", "raw", "ws0010-russian",
	"a02", "cyrillic", "european", "st7032", "ws0010-western1",
};

/* Returns NULL after listing the sizes. */
const char *model_of_size(const char *size)
{
	for (size_t i = 0; i < COUNT(models) && models[i].size; i++)
		if (!strcasecmp(models[i].size, size))
			return models[i].name;

	fprintf(stderr, "There is no size '%s'. The sizes are", size);
	for (size_t i = 0; i < COUNT(models) && models[i].size; i++)
		fprintf(stderr, " %s", models[i].size);
	fputs(".\n", stderr);

	return NULL;
}

const char *ask_for_model(void)
{
	const char *model = NULL;

	while (!model) {
		char *size = ask("How many columns and rows has it? Most have 16x2 or 20x4.",
				 "16x2");

		model = model_of_size(size);
		free(size);
	}

	return model;
}

enum interface interface_of(const char *model)
{
	char *names = NULL;

	for (size_t i = 0; i < COUNT(models); i++)
		if (!strcmp(models[i].name, model))
			return models[i].interface;

	for (size_t i = 0; i < COUNT(models); i++)
		append(&names, " %s", models[i].name);
	errx(EXIT_USAGE, "there is no model '%s': give --size, or one of%s", model, names);
}

/* The model may be NULL. */
void check_rom(const char *rom, const char *model)
{
	size_t count = model && !strncmp(model, "weh", 3) ? OLED_ROMS : COUNT(roms);
	char *names = NULL;

	for (size_t i = 0; i < count; i++)
		if (!strcmp(roms[i], rom))
			return;

	for (size_t i = 0; i < count; i++)
		append(&names, " %s", roms[i]);
	errx(EXIT_USAGE, "this panel has no ROM '%s': give one of%s", rom, names);
}
