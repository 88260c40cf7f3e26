// SPDX-License-Identifier: GPL-2.0-only
/* Try descriptions out on a panel and ask what it shows. Unless setup ends well, undo it all. */

#include "private.h"

#include <fcntl.h>

/* What a user can change on a running display, and a restart would reset. */
static const char *const settings[] = {
	"character_rom", "contrast", "min_oscillator_hz", "refresh_period_ms",
};

/* atexit() passes no argument to trial_undo(). */
static struct {
	struct place at;
	bool needs_undo, was_running;
	struct panel before;
	char settings[ARRAY_SIZE(settings)][WH_VALUE_SIZE];
	struct lights lights;
	struct display display;
} trial = { .display.fd = -1 };

static void find_display(void)
{
	char *folder = display_folder(trial.at);

	if (!folder || display_at(&trial.display, folder))
		errx(EXIT_FAILURE, "the display is gone");
	free(folder);
}

void trial_keep(void)
{
	trial.needs_undo = false;
}

void trial_undo(void)
{
	struct lights lights = { };

	if (!trial.needs_undo)
		return;

	trial.needs_undo = false;
	display_close(&trial.display);
	if (!trial.was_running) {
		panel_stop(trial.at);
	} else if (panel_start(&trial.before)) {
		find_display();
		for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
			write_line(trial.display.sysfs, settings[i], trial.settings[i]);
		lights_find(&lights, &trial.display);
		lights_set_levels(&lights, trial.lights.levels);
	}
}

static void take_keys(const struct choices *choices, struct panel *panel)
{
	bool has_keys = false;
	char *name;

	for (enum wh_attribute_id id = 0; id < WH_ATTRIBUTES; id++) {
		if (choices->keys[id])
			panel_set(panel, id, "%s", choices->keys[id]);
		has_keys |= wh_attributes[id].kind == WH_KEY_LINES && *panel->values[id];
	}

	/* A panel on GPIO lines has its keys on the same chip. */
	if (!choices->keys_chip &&
	    (!has_keys || *panel->values[WH_ATTR_KEYS_CHIP] || panel->at.link == WH_LINK_4BIT))
		return;

	name = bus_name(gpio_place(choices->keys_chip));
	panel_set(panel, WH_ATTR_KEYS_CHIP, "%s", name);
	free(name);
}

/* @panel starts as what is saved or running in that place, with the label and keys of @choices. */
void trial_begin(const struct choices *choices, struct place at, struct panel *panel)
{
	char *fault;

	trial.at = at;
	trial.was_running = panel_running(at, &trial.before);
	if (trial.was_running) {
		find_display();
		for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
			read_first_line(trial.display.sysfs, settings[i], trial.settings[i],
					WH_VALUE_SIZE);
		lights_find(&trial.lights, &trial.display);
	}

	if (!file_find(at, panel))
		*panel = trial.was_running ? trial.before : (struct panel) { at };
	choose_node(panel);
	if (choices->label)
		panel_set(panel, WH_ATTR_LABEL, "%s", choices->label);
	take_keys(choices, panel);

	fault = at.link == WH_LINK_4BIT ? NULL : check_lines(panel);
	if (fault)
		errx(EXIT_FAILURE, "%s", fault);
	trial.needs_undo = true;
}

bool trial_show_hello(const struct panel *panel)
{
	struct panel plain = *panel;

	/* The ROM is settled last, and that of an earlier setup may not suit this model. */
	panel_set(&plain, WH_ATTR_ROM, "%s", wh_default_rom(model_of(panel)));
	display_close(&trial.display);
	if (interrupted)
		errx(EXIT_FAILURE, "stopped");
	if (!panel_start(&plain))
		return false;

	/* udev replaces a plain file that a program has made of the node while there was none. */
	if (exists("/run/udev/control"))
		run_program((char *[]) { "udevadm", "settle", NULL });
	find_display();
	open_display(&trial.display, O_WRONLY);

	/* An urgent screen covers whatever starts when the device appears. */
	display_send(&trial.display, SEND_TO_URGENT);
	display_write(&trial.display, "Hello");

	return true;
}

bool trial_says_hello(const struct choices *choices, const struct panel *panel, const char *kind)
{
	const struct wh_board *board = board_of(panel);

	printf("\nTrying it as %s.\n", kind);
	if (!trial_show_hello(panel))
		return false;
	if (choices->agreed == YES)
		return true;

	if (model_of(panel)->controller == &wh_aip31068)
		puts(board && !strcmp(board->name, "grove-rgb-v4") ?
		     "If it is blank, check its supply: a Grove up to v4 needs 5 V." :
		     "If it is blank, check its supply: some of these modules need 5 V.");
	else if (model_of(panel)->controller != &wh_st7032 && !choices->is_oled)
		puts("If it is blank or shows blocks, turn the contrast screw from end to end.");

	return confirm(UNANSWERED, "Does the panel say Hello?");
}

static void resize(const struct choices *choices, struct panel *panel, struct size size)
{
	const struct wh_model *model = model_of(panel);
	struct size before = size_of(panel);

	/* An ST7032 keeps its model, because a change of model would drop the voltage settings. */
	if (memcmp(&size, &before, sizeof(size)))
		set_model(panel, model->controller->voltage_script ? model :
			  find_model(choices, model->controller, size), size);
}

/* Unless an option or the board has settled the size, ask for sizes until one looks right. */
void trial_choose_size(const struct choices *choices, struct panel *panel)
{
	const struct wh_board *board = board_of(panel);

	if (choices->size.rows || (board && board->model) ||
	    (choices->model && (choices->model->geometry.rows || choices->agreed == YES)))
		return;

	for (bool right = false; !right;) {
		struct size size = size_of(panel);
		char *usual = format("%ux%u", size.columns, size.rows);
		char *answer = ask("How many columns and rows has it? Most have 16x2 or 20x4.",
				   usual);

		if (parse_size(answer, &size)) {
			resize(choices, panel, size);
			right = trial_show_hello(panel) &&
				(choices->agreed == YES || ask_about_rows(&trial.display));
		}
		free(answer);
		free(usual);
	}
}

static const char *choose_rom(const struct choices *choices, const struct wh_model *model)
{
	if (choices->rom)
		return choices->rom;
	/* The driver selects the font of a controller that has several. */
	if (model->controller->fonts || choices->agreed == YES)
		return wh_default_rom(model);

	return ask_about_rom(&trial.display);
}

/* Settle the ROM of the panel that was shown last. */
void trial_finish(const struct choices *choices, struct panel *panel)
{
	const struct wh_board *board = board_of(panel);
	const struct wh_model *model = model_of(panel);
	char *rom = panel->values[WH_ATTR_ROM];

	/* Nobody was asked, so a ROM that was found out before is the better guess. */
	if (choices->rom || choices->agreed != YES || !*rom || model->controller->fonts)
		panel_set(panel, WH_ATTR_ROM, "%s", choose_rom(choices, model));
	if (write_line(trial.display.sysfs, "character_rom", rom))
		errx(EXIT_FAILURE, "a %s on these wires has no ROM '%s'", model->name, rom);

	display_send(&trial.display, SEND_TO_SHARED | SEND_CLEAR);
	display_write(&trial.display, "Ready");
	check_display(&trial.display, display_sync(&trial.display));
	display_close(&trial.display);

	printf("\nThe panel is now %s: %dx%d, model %s, ROM %s", trial.display.node,
	       trial.display.columns, trial.display.rows, model->name, rom);
	if (board && board != wh_boards)
		printf(", board %s", board->name);
	puts(".");
}
