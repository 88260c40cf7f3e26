/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of "lcdctl setup" share. */

#ifndef SETUP_PRIVATE_H
#define SETUP_PRIVATE_H

#include "../lib/lib.h"
#include "setup.h"

#define UNSET		(-1)
#define DEVICE_TREE	"/sys/firmware/devicetree/base"

/* The answers that were given as options. */
struct choices {
	int bus, address;
	const struct wh_model *model;
	const char *size, *rom, *pins, *chip;
	enum answer agreed, save, service;
};

struct candidate {
	int bus, address;
};

/* The result of a setup, for saving it and for enabling the status service. */
struct outcome {
	/* Where the display is connected. It names the display's block in a saved file. */
	char *place;
	/* Lines for config.txt, and for a udev rule. Either may be NULL. */
	char *overlay, *rule;
	/* The display's node. */
	const char *node;
	bool bound;
};

/* models.c */
const struct wh_model *model_of_size(const char *size);
const struct wh_model *model_named(const char *name);
const struct wh_model *ask_for_model(void);
void check_rom(const char *name, const struct wh_model *model);

/* scan.c */
char *adapter_folder(int bus);
char *adapter_node(int bus);
char *client_folder(struct candidate at);
char *display_folder(struct candidate at);
void blank_st7032(struct candidate at);
size_t scan(const struct choices *choices, struct candidate *found, size_t room);

/* i2c.c and gpio.c */
struct outcome setup_i2c(const struct choices *choices);
struct outcome setup_gpio(const struct choices *choices);

/* save.c */
const char *boot_config(void);
const char *persistent_config(void);
void offer_to_save(const struct outcome *outcome, enum answer given);

#endif
