/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of "lcdctl setup" share. Strings that are returned are allocated. */

#ifndef SETUP_PRIVATE_H
#define SETUP_PRIVATE_H

#include "../../common/pi.h"
#include "../lib/lib.h"
#include "board/board.h"
#include "setup.h"

#define UNSET		(-1)
#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define I2C_DEVICES	"/sys/bus/i2c/devices"
#define SPI_BUSES	"/sys/class/spi_master"
#define GPIO_CHIPS	"/sys/bus/gpio/devices"
#define CONFIGFS	"/sys/kernel/config"
#define DESCRIPTIONS	CONFIGFS "/winstar-lcd"
#define PIFACE_SELECT	1
/* The udev rules, config.txt, and the file from which Debian writes that. */
#define MAX_EDITS	3

/* The GPIO lines that setup asks for. The last is optional. */
enum { LINE_RS, LINE_ENABLE, LINE_DB4, LINE_BACKLIGHT = LINE_DB4 + 4, LINES };

static inline enum signal line_signal(int line)
{
	return line == LINE_RS ? RS : line == LINE_ENABLE ? ENABLE : DB4 + line - LINE_DB4;
}

/* The answers that were given as options. */
struct choices {
	enum wh_link link;
	int bus, address;
	const struct wh_model *model;
	const struct wh_board *board;
	const char *size, *rom, *pins, *chip;
	enum answer agreed, save, service;
};

/* Where a panel is connected. Setup keeps one panel in each place. */
struct place {
	/* WH_LINK_I2C, WH_LINK_SPI, or WH_LINK_4BIT for GPIO lines. */
	enum wh_link link;
	/* On SPI, @address is the chip select. On GPIO lines, @bus is the N of gpiochipN. */
	int bus, address;
	/* The label of the GPIO chip. */
	const char *chip;
};

/* All that the driver must be told about a panel. */
struct panel {
	struct place at;
	const struct wh_model *model;
	/* NULL on GPIO lines, and for a controller with I2C built in that has no light chip. */
	const struct wh_board *board;
	/* NULL for the model's own. */
	const char *rom;
	int lines[LINES];
	/* The node of its display, or NULL if it could not be started before the next boot. */
	const char *node;
};

/* A set of boards, with a bit for each row of wh_boards. */
#define BOARD_BIT(board)	BIT((board) - wh_boards)

/* models.c */
const struct wh_model *model_of_size(const char *size);
const struct wh_model *model_named(const char *name);
const struct wh_model *chosen_model(const struct choices *choices);
const struct wh_model *ask_for_model(const struct panel *panel);
const struct wh_board *board_named(const char *name);
const struct wh_board *ask_for_board(unsigned long boards);
const struct wh_board *default_board(const struct wh_model *model);
const struct wh_model *model_for_board(const struct choices *choices, const struct wh_board *board,
				       const struct wh_model *usual);
bool suits_gpio(const struct wh_model *model);
void check_rom(const char *name, const struct wh_model *model);

/* runtime.c */
bool can_describe(void);
char *bus_folder(struct place at);
char *device_folder(struct place at);
char *display_folder(struct place at);
bool is_ours(struct place at);
bool panel_running(struct place at, struct panel *panel);
bool panel_start(const struct panel *panel);
void panel_stop(struct place at);

/* trial.c */
struct panel trial_begin(struct place at);
bool trial_show_hello(const struct panel *panel);
bool trial_says_hello(const struct choices *choices, const struct panel *panel, const char *kind);
void trial_choose_size(const struct choices *choices, struct panel *panel);
void trial_finish(const struct choices *choices, struct panel *panel);
void trial_skip(const struct choices *choices, struct panel *panel, const char *cause);
void trial_undo(void);

/* probe.c */
bool can_probe(int bus);
bool acknowledges(struct place at);
void blank_st7032(struct place at);
unsigned long possible_expanders(struct place at);
bool light_is_active_high(const struct panel *panel);

/* pi.c */
const char *boot_config(void);
const char *persistent_config(void);
bool takes_overlays(void);
bool is_header_bus(int bus);
char *bus_node(struct place at);
char *overlay_lines(const struct panel *panel);
void warn_of_other_overlays(const char *path, const char *text);

/* blocks.c */

/* Which blocks of a file are about a place: those with that mark, or whose lines fit @pattern. */
struct block_key {
	/* NULL for every block. */
	char *mark;
	char *pattern;
};

/* A file as it is to be, and the lines of the blocks that it loses, or NULL. */
struct edit {
	const char *path;
	char *text, *removed;
	bool changed;
};

char *read_file(const char *path);
struct edit edit_blocks(const char *path, struct block_key key, const char *lines);
void commit_edits(const struct edit *edits, size_t count);

/* rule.c */
bool is_on_usb(struct place at);
char *start_command(const struct panel *panel, bool in_rule);
struct block_key rule_key(struct place at);
char *rule_lines(const struct panel *panel);

/* save.c */
bool can_save_overlay(const struct panel *panel);
void offer_to_save(const struct panel *panel, enum answer given);
bool print_saved(const struct place *at, const char *heading);
void delete_saved(const struct place *at);

/* scan.c */
size_t scan(const struct choices *choices, struct place *found, size_t room);

/* gpio.c, i2c.c and spi.c */
struct place gpio_place(const char *chip);
void gpio_read_pins(const char *pins, struct panel *panel);
struct panel setup_gpio(struct choices *choices);
struct panel setup_i2c(const struct choices *choices);
struct place spi_place(const struct choices *choices);
struct panel setup_spi(const struct choices *choices);

/* remove.c */
void remove_panel(const struct choices *choices);

/* The length of the byte-order mark that @text starts with, or 0. */
static inline size_t bom_length(const char *text)
{
	return strncmp(text, "\xef\xbb\xbf", 3) ? 0 : 3;
}

#endif
