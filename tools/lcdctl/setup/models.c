// SPDX-License-Identifier: GPL-2.0-only
/* Check names against the driver's tables. A wrong one would fail only after a reboot. */

#include "private.h"

/* The overlay for boards takes no size, so a model stands for its size. */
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

	if (sscanf(size, "%3u %*[xX×*] %3u %c", &columns, &rows, &rest) == 2 &&
	    find_size(columns, rows))
		return find_size(columns, rows);

	fprintf(stderr, "There is no size '%s'. The sizes are", size);
	for (const struct wh_model *model = wh_models; model->name; model++)
		if (find_size(model->geometry.columns, model->geometry.rows) == model)
			fprintf(stderr, " %ux%u", model->geometry.columns, model->geometry.rows);
	fputs(".\n", stderr);

	return NULL;
}

/* The model that --model or --size gives, or NULL. */
const struct wh_model *chosen_model(const struct choices *choices)
{
	return choices->size ? model_of_size(choices->size) : choices->model;
}

/* Returns false after saying why setup cannot have that model on GPIO lines. */
bool suits_gpio(const struct wh_model *model)
{
	if (!wh_has_link(model->controller, WH_LINK_4BIT))
		warnx("a %s is for I2C, not for GPIO", model->name);
	else if (model->geometry.two_chips)
		warnx("a 40x4 has a second E line: see the manual's page on overlays");
	else
		return true;

	return false;
}

/* The size that @panel has now is the default answer, and keeps its model. */
const struct wh_model *ask_for_model(const struct panel *panel)
{
	const struct wh_model *usual = panel->model;
	char *usual_size = format("%ux%u", usual->geometry.columns, usual->geometry.rows);
	const struct wh_model *model = NULL;

	while (!model || (panel->at.link == WH_LINK_4BIT && !suits_gpio(model))) {
		char *size = ask("How many columns and rows has it? Most have 16x2 or 20x4.",
				 usual_size);

		model = model_of_size(size);
		free(size);
	}
	if (model == model_of_size(usual_size))
		model = usual;
	free(usual_size);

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

const struct wh_board *board_named(const char *name)
{
	char *names = NULL;

	if (wh_board_find(name))
		return wh_board_find(name);

	for (const struct wh_board *board = wh_boards; board->name; board++)
		append(&names, " %s", board->name);
	errx(EXIT_USAGE, "there is no board '%s': give one of%s", name, names);
}

/* Let the user choose from a set of boards, by number or by name. */
const struct wh_board *ask_for_board(unsigned long boards)
{
	const struct wh_board *chosen = NULL;

	while (!chosen) {
		int number = 0;
		char *answer;

		fputs("\nThese boards look alike on the bus. The maker's name is on the back:\n",
		      stderr);
		for (const struct wh_board *board = wh_boards; board->name; board++)
			if (boards & BOARD_BIT(board))
				fprintf(stderr, "    %d) %s\n", ++number, board->name);

		answer = ask("Which is it?", "");
		number = 0;
		for (const struct wh_board *board = wh_boards; board->name; board++)
			if (boards & BOARD_BIT(board) &&
			    (++number == atoi(answer) || !strcasecmp(answer, board->name)))
				chosen = board;
		free(answer);
	}

	return chosen;
}

/* What the driver assumes on I2C: the usual backpack for a parallel model, and else no board. */
const struct wh_board *default_board(const struct wh_model *model)
{
	return wh_has_link(model->controller, WH_LINK_I2C) ? NULL : wh_boards;
}

/* The model that the options give, the board's own, or @usual, which may be NULL. It must fit. */
const struct wh_model *model_for_board(const struct choices *choices, const struct wh_board *board,
				       const struct wh_model *usual)
{
	const struct wh_model *model = chosen_model(choices);
	char *names = NULL;

	/* The first model is the 16x2, which is the size of every board that has a panel. */
	if (board->model && (!model || (choices->size && model == wh_models)))
		return wh_model_find(board->model);
	if (!model)
		return usual && !usual->unlisted && wh_board_fits(board, usual) ? usual : wh_models;
	if (wh_board_fits(board, model))
		return model;

	for (const struct wh_model *other = wh_models; other->name; other++)
		if (!other->unlisted && wh_board_fits(board, other))
			append(&names, " %s", other->name);
	errx(EXIT_USAGE, "a %s does not fit the board %s, which takes%s", model->name, board->name,
	     names);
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
