// SPDX-License-Identifier: GPL-2.0-only
/* Try descriptions out on a panel and ask what it shows. Unless that ends well, undo it all. */

#include "private.h"

#include <fcntl.h>

static struct {
	/* What an earlier setup had in this place. Its model is NULL if there was nothing. */
	struct panel before;
	struct display display;
	bool needs_undo;
} trial;

static void close_display(void)
{
	if (trial.display.node)
		close(trial.display.fd);
	trial.display.node = NULL;
}

void trial_undo(void)
{
	if (!trial.needs_undo)
		return;

	trial.needs_undo = false;
	close_display();
	if (trial.before.model)
		panel_start(&trial.before);
	else
		panel_stop(trial.before.at);
}

/* Returns what setup is running in that place already, or else a panel with no model. */
struct panel trial_begin(struct place at)
{
	trial.before = (struct panel) { at };
	trial.needs_undo = true;
	panel_running(at, &trial.before);

	return trial.before;
}

bool trial_show_hello(const struct panel *panel)
{
	struct panel plain = *panel;
	char *folder;

	/* The ROM is settled last, and that of an earlier setup may not suit this model. */
	plain.rom = NULL;
	close_display();
	if (!panel_start(&plain))
		return false;

	folder = display_folder(panel->at);
	trial.display = display_at(folder);
	free(folder);

	/* A private screen covers the status service, which may start when the device appears. */
	display_open(&trial.display, O_WRONLY);
	display_begin(&trial.display, true);
	display_send(&trial.display, "\fHello");

	return true;
}

bool trial_says_hello(const struct choices *choices, const struct panel *panel, const char *kind)
{
	printf("\nTrying it as %s.\n", kind);
	if (!trial_show_hello(panel))
		return false;

	if (choices->agreed != YES)
		puts("If it is blank or shows blocks, turn the contrast screw from end to end.");

	return confirm(choices->agreed, "Does the panel say Hello?");
}

/* Unless an option or the board has settled the model, ask for sizes until one looks right. */
void trial_choose_size(const struct choices *choices, struct panel *panel)
{
	if (chosen_model(choices) || (panel->board && panel->board->model))
		return;

	do
		panel->model = ask_for_model(panel);
	while (!trial_show_hello(panel) ||
	       (choices->agreed != YES && !ask_about_rows(&trial.display)));
}

static const char *choose_rom(const struct choices *choices, const struct wh_model *model)
{
	if (choices->rom)
		return choices->rom;
	/* With --yes, a --model keeps its default ROM, and a guessed one gets the safe one. */
	if (model->controller->own_roms || (choices->agreed == YES && choices->model))
		return model->rom;

	return choices->agreed == YES ? "ascii" : ask_about_rom(&trial.display);
}

/* Settle the ROM of the panel that was shown last, and keep its display. */
void trial_finish(const struct choices *choices, struct panel *panel)
{
	panel->rom = choose_rom(choices, panel->model);
	if (!write_line(trial.display.sysfs, "character_rom", panel->rom))
		errx(EXIT_FAILURE, "the driver does not take the ROM '%s' for a %s", panel->rom,
		     panel->model->name);

	display_send(&trial.display, "\e[?1049l\fReady");
	display_close(&trial.display);
	trial.needs_undo = false;
	panel->node = trial.display.node;

	printf("\nThe panel is now %s: %dx%d, model %s, ROM %s", panel->node, trial.display.columns,
	       trial.display.rows, panel->model->name, panel->rom);
	if (panel->board && panel->board != wh_boards)
		printf(", board %s", panel->board->name);
	puts(".");
}

/* The panel cannot be started now, for that @cause. An overlay can still start it at boot. */
void trial_skip(const struct choices *choices, struct panel *panel, const char *cause)
{
	trial.needs_undo = false;
	panel->rom = choices->rom ?: choices->model ? panel->model->rom : "ascii";
	if (!can_save_overlay(panel))
		errx(EXIT_FAILURE, "cannot start the panel: %s", cause);

	printf("The panel cannot be tried now: %s.\n"
	       "After a reboot, 'lcdctl test' checks it and its ROM.\n", cause);
}
