// SPDX-License-Identifier: GPL-2.0-only
/* A PCA9633, as far as Linux uses it. The panel's light has a bit for each LED that is on. */

#include <linux/i2c.h>

#include "panel.h"

enum { PCA_MODE1 = 0x00, PCA_PWM0 = 0x02, PCA_LEDOUT = 0x08 };
#define PCA_SLEEP		BIT(4)

/* LEDOUT has two bits for each LED: off, fully on, or two ways of following its PWM. */
static u8 sim_lit_leds(const struct sim_leds *leds)
{
	u8 lit = 0;

	for (unsigned int led = 0; led < 4; led++) {
		u8 mode = leds->registers[PCA_LEDOUT] >> 2 * led & 3;

		if (mode == 1 || (mode && leds->registers[PCA_PWM0 + led]))
			lit |= BIT(led);
	}

	return leds->awake ? lit : 0;
}

int sim_leds_play(struct sim_panel *panel, struct i2c_msg *message)
{
	struct sim_leds *leds = &panel->leds;

	if (message->flags & I2C_M_RD) {
		memset(message->buf, leds->registers[leds->pointer], message->len);
		return 0;
	}
	if (!message->len)
		return 0;
	if (message->len > 2 || message->buf[0] >= sizeof(leds->registers))
		return -EOPNOTSUPP;

	leds->pointer = message->buf[0];
	if (message->len == 1)
		return 0;

	leds->registers[leds->pointer] = message->buf[1];
	if (leds->pointer == PCA_MODE1)
		leds->awake = !(message->buf[1] & PCA_SLEEP);
	sim_set_light(panel, sim_lit_leds(leds));

	return 0;
}
