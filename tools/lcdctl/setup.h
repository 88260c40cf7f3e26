/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of "lcdctl setup" share. */

#ifndef SETUP_H
#define SETUP_H

#include "lcdctl.h"

#define UNSET		(-1)
#define DEVICE_TREE	"/sys/firmware/devicetree/base"

/* The answers that were given as options. */
struct choices {
	int bus, address;
	const char *model, *size, *rom, *pins, *chip;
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

/* On I2C a parallel model needs a backpack. For USUALLY_BACKPACK, the overlay implies one. */
enum interface { PARALLEL, USUALLY_BACKPACK, OWN_I2C };

/* setup-models.c */
const char *model_of_size(const char *size);
const char *ask_for_model(void);
enum interface interface_of(const char *model);
void check_rom(const char *rom, const char *model);

/* setup-scan.c */
char *adapter_folder(int bus);
char *adapter_node(int bus);
char *client_folder(struct candidate at);
char *display_folder(struct candidate at);
void blank_st7032(struct candidate at);
size_t scan(const struct choices *choices, struct candidate *found, size_t room);

/* setup-i2c.c and setup-gpio.c */
struct outcome setup_i2c(const struct choices *choices);
struct outcome setup_gpio(const struct choices *choices);

/* setup-save.c */
const char *boot_config(void);
const char *lasting_config(void);
void offer_to_save(const struct outcome *outcome, enum answer given);

#endif
