/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of "lcdctl setup" and "start" share. The caller frees a returned char *. */

#ifndef SETUP_PRIVATE_H
#define SETUP_PRIVATE_H

#include "../../common/pi.h"
#include "board/board.h"
#include "config/config.h"
#include "setup.h"

#define UNSET		(-1)
#define DEVICE_TREE	"/sys/firmware/devicetree/base"
#define I2C_DEVICES	"/sys/bus/i2c/devices"
#define DESCRIPTIONS	"/sys/kernel/config/winstar-lcd"
#define SAVED		"/etc/lcdctl"
#define PIFACE_SELECT	1

/* Where a panel is connected. Setup keeps one panel in each place. */
struct place {
	/* WH_LINK_I2C, WH_LINK_SPI, or WH_LINK_4BIT for GPIO lines. */
	enum wh_link link;
	/* On SPI, @address is the chip select. On GPIO lines, @bus is the N of gpiochipN. */
	int bus, address;
};

/* A place, and a value for each configfs attribute. @at overrides bus and address, or chip. */
struct panel {
	struct place at;
	char values[WH_ATTRIBUTES][PATH_BYTES];
};

struct size {
	unsigned int columns, rows;
};

/* The answers that were given as options, or by a part number. */
struct choices {
	enum wh_link link;
	int bus, address;
	const struct wh_model *model;
	const struct wh_board *board;
	/* All zero if it is not known. */
	struct size size;
	bool is_oled, is_winstar;
	const char *rom, *pins, *chip, *label, *supply, *user, *keys_chip;
	/* The lines of the buttons and the knob. */
	const char *keys[WH_ATTRIBUTES];
	enum answer agreed, save, service;
};

/* A set of boards, with a bit for each row of wh_boards. */
#define BOARD_BIT(board)	BIT((board) - wh_boards)

/* panel.c */
__printf(3, 4) void panel_set(struct panel *panel, enum wh_attribute_id id, const char *template,
			      ...);
const struct wh_model *model_of(const struct panel *panel);
const struct wh_board *board_of(const struct panel *panel);
void set_board(struct panel *panel, const struct wh_board *board);
char *check_value(enum wh_attribute_id id, char *value);

/* models.c */
bool parse_size(const char *text, struct size *size);
struct size size_of(const struct panel *panel);
bool take_part_number(struct choices *choices, const char *number);
const struct wh_model *find_model(const struct choices *choices,
				  const struct wh_controller *controller, struct size size);
void set_model(struct panel *panel, const struct wh_model *model, struct size size);
void set_parallel_model(const struct choices *choices, struct panel *panel);
const struct wh_board *default_board(const struct wh_model *model);

/* bus.c */
char *bus_folder(struct place at);
char *usb_folder(struct place at);
char *bus_name(struct place at);
char *chip_label(struct place chip);
size_t list_buses(enum wh_link link, struct place **buses);
int find_bus(const char *name, bool is_chip, struct place *at);

/* file.c */
char *file_path(const char *node);
size_t list_files(glob_t *paths);
bool file_read(const char *path, struct panel *panel);
int file_locate(struct panel *panel);
bool file_find(struct place at, struct panel *panel);
void file_write(const struct panel *panel);

/* lines.c */
struct place gpio_place(const char *chip);
char *check_lines(const struct panel *panel);

/* runtime.c */
void prepare_root(const char *command);
int take_lock(const char *name, const char *waiting);
char *device_folder(struct place at);
char *display_folder(struct place at);
bool is_ours(struct place at);
bool panel_running(struct place at, struct panel *panel);
bool find_running(const char *node, struct panel *panel);
void choose_node(struct panel *panel);
bool panel_start(const struct panel *panel);
void panel_stop(struct place at);
void remove_ended_displays(void);

/* trial.c */
void trial_begin(const struct choices *choices, struct place at, struct panel *panel);
bool trial_show_hello(const struct panel *panel);
bool trial_says_hello(const struct choices *choices, const struct panel *panel, const char *kind);
void trial_choose_size(const struct choices *choices, struct panel *panel);
void trial_finish(const struct choices *choices, struct panel *panel);
void trial_keep(void);
void trial_undo(void);

/* probe.c */
bool can_probe(int bus);
bool acknowledges(struct place at);
void blank_st7032(struct place at);
unsigned long possible_expanders(struct place at);
bool light_is_active_high(const struct panel *panel);

/* pi.c */
const char *boot_config(void);
bool is_header(struct place at);
char *bus_node(struct place at);
char *overlay_lines(const struct panel *panel);

/* blocks.c */
char *read_file(const char *path);
const char *persistent_config(void);
bool print_blocks(const struct place *at, const char *heading);
void delete_blocks(const struct place *at);

/* save.c and service.c */
void offer_to_save(const struct choices *choices, const struct panel *panel);
void offer_service(const struct choices *choices, const char *node);
void remove_service(const char *node);

/* scan.c */
size_t scan(const struct choices *choices, struct place *found, size_t room);

/* gpio.c, i2c.c and spi.c */
void read_pins(const char *pins, struct panel *panel);
void setup_gpio(const struct choices *choices, struct panel *panel);
void setup_i2c(const struct choices *choices, struct panel *panel);
struct place spi_place(const struct choices *choices);
void setup_spi(const struct choices *choices, struct panel *panel);

/* remove.c */
void remove_panel(const struct choices *choices, const char *name);

#endif
