// SPDX-License-Identifier: GPL-2.0-only
/* Find the model for what an owner knows of a panel: its size, or its part number. */

#include "private.h"

/* The size of every board that is sold with its panel, and the commonest of all. */
static const struct size usual_size = { 16, 2 };

static bool is_size(struct size size)
{
	return size.columns >= 8 && size.columns <= 40 &&
	       (size.rows == 1 || size.rows == 2 || size.rows == 4);
}

bool parse_size(const char *text, struct size *size)
{
	if (scan_size(text, &size->columns, &size->rows) && is_size(*size))
		return true;

	warnx("there is no size '%s': give 8 to 40 columns and 1, 2 or 4 rows, as in 20x4", text);

	return false;
}

struct size size_of(const struct panel *panel)
{
	const struct wh_model *model = model_of(panel);
	struct size size = {
		atoi(panel->values[WH_ATTR_COLUMNS]), atoi(panel->values[WH_ATTR_ROWS]),
	};

	if (model && model->geometry.rows)
		return (struct size) { model->geometry.columns, model->geometry.rows };

	return size.rows ? size : usual_size;
}

/* The letter after an LCD's second dash names its font, as the C does in WH1604A-YYH-CP. */
static const char *rom_of_part(const char *number)
{
	char font;

	if (sscanf(number, "%*[^-]-%*[^-]- %c", &font) != 1)
		return "ascii";

	switch (toupper(font)) {
	case 'C':
		return "cyrillic";
	case 'J':
		return "a00";
	case 'E':
		return "european";
	default:
		return "ascii";
	}
}

/*
 * Take the name of a model, or the part number of a Winstar module: WH or WO for an LCD, or WEH00
 * for an OLED, and then two digits each for the columns and the rows.
 */
bool take_part_number(struct choices *choices, const char *number)
{
	char name[WH_VALUE_SIZE] = "";
	struct size size = { };

	for (size_t i = 0; number[i] && i < sizeof(name) - 1; i++)
		name[i] = tolower(number[i]);
	choices->model = wh_model_find(name);
	if (choices->model)
		return true;

	name[strcspn(name, "- ")] = '\0';
	choices->is_oled = sscanf(name, "weh00%2u%2u", &size.columns, &size.rows) == 2;
	if (!choices->is_oled)
		sscanf(name, "w%*1[ho]%2u%2u", &size.columns, &size.rows);
	if (!is_size(size)) {
		choices->is_oled = false;
		return false;
	}

	choices->model = wh_model_find(name);
	choices->is_winstar = true;
	if (!choices->model)
		choices->size = size;
	/* An OLED has several fonts, of which the driver selects one. */
	if (!choices->rom && !choices->is_oled)
		choices->rom = rom_of_part(number);

	return true;
}

/*
 * The first model with that controller and size, or else the first that takes any size. The
 * unbranded ones come first in the table, since their timing suits every make.
 */
const struct wh_model *find_model(const struct choices *choices,
				  const struct wh_controller *controller, struct size size)
{
	const struct wh_model *model = wh_models;

	for (; model->name; model++) {
		const struct wh_geometry *geometry = &model->geometry;

		if (model->controller != controller || (model->clone && choices->is_winstar))
			continue;
		if (!geometry->rows ||
		    (geometry->columns == size.columns && geometry->rows == size.rows))
			break;
	}

	return model;
}

/* @size is for a model that has none of its own. Another chip's settings are dropped. */
void set_model(struct panel *panel, const struct wh_model *model, struct size size)
{
	static const enum wh_attribute_id of_the_chip[] = {
		WH_ATTR_BUFFER, WH_ATTR_GLYPHS, WH_ATTR_BOOSTER, WH_ATTR_RATIO, WH_ATTR_CONTRAST,
	};

	for (size_t i = 0; i < ARRAY_SIZE(of_the_chip) && model != model_of(panel); i++)
		*panel->values[of_the_chip[i]] = '\0';

	panel_set(panel, WH_ATTR_MODEL, "%s", model->name);
	*panel->values[WH_ATTR_COLUMNS] = '\0';
	*panel->values[WH_ATTR_ROWS] = '\0';
	if (model->geometry.rows)
		return;

	size = size.rows ? size : usual_size;
	panel_set(panel, WH_ATTR_COLUMNS, "%u", size.columns);
	panel_set(panel, WH_ATTR_ROWS, "%u", size.rows);
}

/* Give a panel on GPIO lines or on a board the model that the options name, or a likely one. */
void set_parallel_model(const struct choices *choices, struct panel *panel)
{
	const struct wh_controller *controller = choices->is_oled ? &wh_ws0010 : &wh_hd44780;
	const struct wh_model *model = choices->model, *before = model_of(panel);
	struct size size = choices->size.rows ? choices->size : size_of(panel);
	const struct wh_board *board = board_of(panel);

	if (board && board->model) {
		controller = choices->is_oled ? controller :
						wh_model_find(board->model)->controller;
		size = choices->size.rows ? choices->size : usual_size;
	} else if (before && !choices->is_winstar && !choices->is_oled &&
		   !wh_has_link(before->controller, WH_LINK_I2C)) {
		controller = before->controller;
		if (!model && !choices->size.rows)
			model = before;
	}
	model = model ?: find_model(choices, controller, size);

	if (board && !wh_board_fits(board, model))
		errx(EXIT_USAGE, "a %s does not fit the board %s", model->name, board->name);
	if (!board && !wh_has_link(model->controller, WH_LINK_4BIT))
		errx(EXIT_USAGE, "a %s is for I2C, not for GPIO", model->name);
	if (panel->at.link == WH_LINK_4BIT && model->geometry.two_chips &&
	    !strpbrk(panel->values[WH_ATTR_ENABLE], ", "))
		errx(EXIT_USAGE,
		     "a 40x4 has two E lines: give both in --pins, as in 20,21+5,6,...");
	set_model(panel, model, size);
}

/* What the driver assumes on I2C: the usual backpack for a parallel model, and else no board. */
const struct wh_board *default_board(const struct wh_model *model)
{
	return wh_has_link(model->controller, WH_LINK_I2C) ? NULL : wh_boards;
}
