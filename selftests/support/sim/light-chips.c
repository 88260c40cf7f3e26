// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LED drivers of the AiP31068 modules, as far as a steady light needs them. The PCA9633 is
 * from its datasheet. The SGM31323 and the SN3193 are from Linux's drivers for the KTD2026 and
 * the IS31FL3193, and DFRobot's unnamed chip from that maker's library.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "panel.h"

/**
 * struct sim_light_kind - a kind of LED driver
 * @name: as in the property "light-chip"
 * @last: its highest register
 * @defaults: its registers after power-on
 * @written: optional, act on a write to a register
 * @level: how bright an output is, from 0 to 255
 */
struct sim_light_kind {
	const char *name;
	u8 last;
	u8 defaults[0x30];
	void (*written)(struct sim_panel *panel, u8 reg);
	u8 (*level)(const struct sim_light_chip *chip, unsigned int output);
};

enum { PCA_MODE1 = 0x00, PCA_PWM0 = 0x02, PCA_GRPPWM = 0x06, PCA_LEDOUT = 0x08 };
#define PCA_SLEEP		BIT(4)

/* LEDOUT has two bits for each output: off, fully on, its PWM, or that times the group's PWM. */
static u8 pca9633_level(const struct sim_light_chip *chip, unsigned int output)
{
	const u8 *registers = chip->registers;
	u8 pwm = registers[PCA_PWM0 + output];
	const u8 levels[] = { 0, 255, pwm, pwm * registers[PCA_GRPPWM] / 255 };

	if (registers[PCA_MODE1] & PCA_SLEEP)
		return 0;

	return levels[registers[PCA_LEDOUT] >> 2 * output & 3];
}

enum { SGM_CONTROL = 0x00, SGM_CHANNELS = 0x04, SGM_CURRENT0 = 0x06 };

static void sgm31323_written(struct sim_panel *panel, u8 reg)
{
	if (reg == SGM_CONTROL && (panel->light_chip.registers[reg] & 7) == 7)
		sim_light_chip_reset(panel);
}

/* A current register counts from 1/8 mA to 24 mA, so 0 there is not off. */
static u8 sgm31323_level(const struct sim_light_chip *chip, unsigned int output)
{
	unsigned int steps = min(chip->registers[SGM_CURRENT0 + output] + 1, 192);

	return (chip->registers[SGM_CHANNELS] >> 2 * output & 3) == 1 ? steps * 255 / 192 : 0;
}

enum {
	SN_SHUTDOWN, SN_MODE = 2, SN_CURRENT, SN_PWM0, SN_UPDATE = 7, SN_ON = 0x1d, SN_RESET = 0x2f,
};

static void sn3193_written(struct sim_panel *panel, u8 reg)
{
	static const u8 milliamperes[] = { 42, 10, 5, 30, 17, 17, 17, 17 };
	struct sim_light_chip *chip = &panel->light_chip;

	if (reg == SN_RESET)
		sim_light_chip_reset(panel);
	if (reg == SN_UPDATE) {
		memcpy(chip->latched, chip->registers + SN_PWM0, 3);
		chip->latched[3] = chip->registers[SN_ON];
	}
	panel->light_ma = milliamperes[chip->registers[SN_CURRENT] >> 2 & 7];
}

static u8 sn3193_level(const struct sim_light_chip *chip, unsigned int output)
{
	bool awake = (chip->registers[SN_SHUTDOWN] & 0x21) == 0x20;
	bool breathing = chip->registers[SN_MODE] & 0x20;

	return awake && !breathing && chip->latched[3] & BIT(output) ? chip->latched[output] : 0;
}

static u8 dfrobot_level(const struct sim_light_chip *chip, unsigned int output)
{
	return chip->registers[1 + output];
}

static const struct sim_light_kind sim_light_kinds[] = {
	{ "pca9633", 0x0c, { [PCA_MODE1] = 0x11, [PCA_GRPPWM] = 0xff }, NULL, pca9633_level },
	{ "sgm31323", 0x09, { [SGM_CURRENT0] = 0x4f, 0x4f, 0x4f }, sgm31323_written,
	  sgm31323_level },
	{ "sn3193", 0x2f, { [SN_SHUTDOWN] = 0x01, [SN_ON] = 0x07 }, sn3193_written, sn3193_level },
	{ "dfrobot", 0x03, { }, NULL, dfrobot_level },
};

const struct sim_light_kind *sim_find_light_kind(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(sim_light_kinds); i++)
		if (!strcmp(sim_light_kinds[i].name, name))
			return &sim_light_kinds[i];

	return NULL;
}

static void sim_light_chip_show(struct sim_panel *panel)
{
	const struct sim_light_chip *chip = &panel->light_chip;

	for (unsigned int output = 0; output < ARRAY_SIZE(chip->pins); output++)
		if (chip->pins[output])
			sim_set_light(panel, chip->pins[output], chip->kind->level(chip, output));
}

void sim_light_chip_reset(struct sim_panel *panel)
{
	struct sim_light_chip *chip = &panel->light_chip;

	memcpy(chip->registers, chip->kind->defaults, sizeof(chip->registers));
	memset(chip->latched, 0, sizeof(chip->latched));
	sim_light_chip_show(panel);
}

bool sim_light_chip_write(struct sim_panel *panel, u8 reg, u8 value)
{
	struct sim_light_chip *chip = &panel->light_chip;

	if (reg > chip->kind->last)
		return false;

	chip->registers[reg] = value;
	if (chip->kind->written)
		chip->kind->written(panel, reg);
	sim_light_chip_show(panel);

	return true;
}
