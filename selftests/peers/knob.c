// SPDX-License-Identifier: GPL-2.0-only
/*
 * The two contacts of a simulated rotary encoder, for the kernel's own rotary_encoder driver.
 * Writing a number of clicks to the parameter "turn" turns it; a negative one turns it back.
 */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#define KNOB_CONTACTS	2

static bool relative;
module_param(relative, bool, 0444);

static unsigned int knob_closed;
static int knob_irq;
static struct platform_device *knob_device;

/* In one click the first contact closes, then the second, and they open in the same order. */
static int knob_turn(const char *text, const struct kernel_param *parameter)
{
	int clicks, err = kstrtoint(text, 10, &clicks);

	for (int edge = 0; !err && edge < 4 * abs(clicks); edge++) {
		unsigned int contact = (edge + (clicks < 0)) % KNOB_CONTACTS;

		knob_closed ^= BIT(contact);
		generic_handle_irq_safe(knob_irq + contact);
		usleep_range(5000, 6000);
	}

	return err;
}

module_param_call(turn, knob_turn, NULL, NULL, 0200);

static int knob_get(struct gpio_chip *chip, unsigned int contact)
{
	return !!(knob_closed & BIT(contact));
}

static int knob_to_irq(struct gpio_chip *chip, unsigned int contact)
{
	return knob_irq + contact;
}

static struct gpio_chip knob_chip = {
	.label = "knob", .base = -1, .ngpio = KNOB_CONTACTS, .get = knob_get, .to_irq = knob_to_irq,
};

static struct gpiod_lookup_table knob_lines = {
	.dev_id = "rotary-encoder",
	.table = {
		GPIO_LOOKUP_IDX("knob", 0, NULL, 0, 0), GPIO_LOOKUP_IDX("knob", 1, NULL, 1, 0), { }
	},
};

static int __init knob_init(void)
{
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("rotary-encoder,steps", 24),
		relative ? PROPERTY_ENTRY_BOOL("rotary-encoder,relative-axis") :
			   PROPERTY_ENTRY_BOOL("rotary-encoder,rollover"),
		{ }
	};

	knob_irq = irq_alloc_descs(-1, 1, KNOB_CONTACTS, NUMA_NO_NODE);
	if (knob_irq < 0 || gpiochip_add_data(&knob_chip, NULL))
		return -ENODEV;

	for (int i = 0; i < KNOB_CONTACTS; i++) {
		irq_set_chip_and_handler(knob_irq + i, &dummy_irq_chip, handle_simple_irq);
		irq_clear_status_flags(knob_irq + i, IRQ_NOREQUEST);
	}
	gpiod_add_lookup_table(&knob_lines);
	knob_device = platform_device_register_full(&(struct platform_device_info) {
		.name = knob_lines.dev_id, .id = PLATFORM_DEVID_NONE, .properties = properties,
	});

	return PTR_ERR_OR_ZERO(knob_device);
}
module_init(knob_init);

static void __exit knob_exit(void)
{
	platform_device_unregister(knob_device);
	gpiod_remove_lookup_table(&knob_lines);
	gpiochip_remove(&knob_chip);
	irq_free_descs(knob_irq, KNOB_CONTACTS);
}
module_exit(knob_exit);

MODULE_DESCRIPTION("Simulated rotary encoder");
MODULE_LICENSE("GPL");
