// SPDX-License-Identifier: GPL-2.0-only
/* GPIO lines with contacts that bounce: a rotary encoder on two neighbours, and buttons. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/ktime.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>

#include "adapters.h"

#define SIM_CONTACTS		28
/* A contact changes this often before it stays, in about 3 ms. */
#define SIM_BOUNCES		7
#define SIM_BOUNCE_NS		450000
/* A quarter of a detent, at 20 detents a second. */
#define SIM_QUARTER_NS		12500000

/**
 * struct sim_contacts - the contacts, each between its line and ground
 * @chip: what the kernel sees
 * @domain: an interrupt for each line
 * @folder: that in debugfs
 * @knob_line: the first line of the encoder
 * @closed: a mask of the contacts that are closed
 * @pulled_up: a mask of the lines whose pull-up is on. Without it, an open contact reads low too.
 */
struct sim_contacts {
	struct gpio_chip chip;
	struct irq_domain *domain;
	struct dentry *folder;
	u32 knob_line;
	unsigned long closed, pulled_up;
};

static int sim_contact_get(struct gpio_chip *chip, unsigned int line)
{
	struct sim_contacts *contacts = gpiochip_get_data(chip);

	return test_bit(line, &contacts->pulled_up) && !test_bit(line, &contacts->closed);
}

static int sim_contact_direction(struct gpio_chip *chip, unsigned int line)
{
	return GPIO_LINE_DIRECTION_IN;
}

static int sim_contact_input(struct gpio_chip *chip, unsigned int line)
{
	return 0;
}

static int sim_contact_configure(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	struct sim_contacts *contacts = gpiochip_get_data(chip);

	if (pinconf_to_config_param(config) == PIN_CONFIG_BIAS_PULL_UP)
		set_bit(line, &contacts->pulled_up);

	return 0;
}

static int sim_contact_to_irq(struct gpio_chip *chip, unsigned int line)
{
	struct sim_contacts *contacts = gpiochip_get_data(chip);

	return irq_find_mapping(contacts->domain, line);
}

static void sim_contact_change(struct sim_contacts *contacts, unsigned int line)
{
	for (unsigned int i = 0; i < SIM_BOUNCES; i++) {
		change_bit(line, &contacts->closed);
		generic_handle_irq_safe(irq_find_mapping(contacts->domain, line));
		sim_sleep_until(ktime_get_ns() + SIM_BOUNCE_NS);
	}
}

static int sim_contacts_close(void *data, u64 mask)
{
	struct sim_contacts *contacts = data;

	for (unsigned int line = 0; line < SIM_CONTACTS; line++)
		if ((mask ^ contacts->closed) & BIT(line))
			sim_contact_change(contacts, line);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(sim_closed_fops, NULL, sim_contacts_close, "%llu\n");

/* Clockwise, the lower line changes first. */
static void sim_knob_turn(struct sim_contacts *contacts, u64 detents, unsigned int first_line)
{
	u64 start = ktime_get_ns();

	for (unsigned int quarter = 0; quarter < 4 * detents; quarter++) {
		sim_sleep_until(start + (u64)quarter * SIM_QUARTER_NS);
		sim_contact_change(contacts, contacts->knob_line + (first_line + quarter) % 2);
	}
}

static int sim_turn_clockwise(void *contacts, u64 detents)
{
	sim_knob_turn(contacts, detents, 0);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(sim_clockwise_fops, NULL, sim_turn_clockwise, "%llu\n");

static int sim_turn_anticlockwise(void *contacts, u64 detents)
{
	sim_knob_turn(contacts, detents, 1);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(sim_anticlockwise_fops, NULL, sim_turn_anticlockwise, "%llu\n");

static void sim_contacts_remove(void *data)
{
	struct sim_contacts *contacts = data;

	debugfs_remove(contacts->folder);
	for (unsigned int line = 0; line < SIM_CONTACTS; line++)
		irq_dispose_mapping(irq_find_mapping(contacts->domain, line));
	irq_domain_remove(contacts->domain);
}

int sim_add_contacts(struct device *dev)
{
	struct sim_contacts *contacts = devm_kzalloc(dev, sizeof(*contacts), GFP_KERNEL);
	int err;

	if (!contacts)
		return -ENOMEM;

	contacts->domain = irq_domain_create_linear(NULL, SIM_CONTACTS, &irq_domain_simple_ops,
						    NULL);
	if (!contacts->domain)
		return -ENOMEM;

	for (unsigned int line = 0; line < SIM_CONTACTS; line++)
		irq_set_chip_and_handler(irq_create_mapping(contacts->domain, line),
					 &dummy_irq_chip, handle_simple_irq);

	contacts->folder = debugfs_create_dir("contacts", NULL);
	debugfs_create_file_unsafe("closed", 0200, contacts->folder, contacts, &sim_closed_fops);
	debugfs_create_file_unsafe("clockwise", 0200, contacts->folder, contacts,
				   &sim_clockwise_fops);
	debugfs_create_file_unsafe("anticlockwise", 0200, contacts->folder, contacts,
				   &sim_anticlockwise_fops);
	err = devm_add_action_or_reset(dev, sim_contacts_remove, contacts);
	if (err)
		return err;

	contacts->chip = (struct gpio_chip) {
		.label = dev_name(dev),
		.parent = dev,
		.base = -1,
		.ngpio = SIM_CONTACTS,
		.get_direction = sim_contact_direction,
		.direction_input = sim_contact_input,
		.get = sim_contact_get,
		.set_config = sim_contact_configure,
		.to_irq = sim_contact_to_irq,
	};
	device_property_read_string(dev, "chip-label", &contacts->chip.label);
	device_property_read_u32(dev, "knob-line", &contacts->knob_line);

	return devm_gpiochip_add_data(dev, &contacts->chip, contacts);
}
