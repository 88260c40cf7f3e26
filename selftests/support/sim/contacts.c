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
/* The knob turns by 20 clicks a second at first. */
#define SIM_CLICK_NS		50000000
/* A line that chatters changes this often. */
#define SIM_CHATTER_NS		3000000

/**
 * struct sim_contacts - the contacts, each between its line and ground
 * @chip: what the kernel sees
 * @domain: an interrupt for each line
 * @folder: that in debugfs
 * @knob_line: the first line of the encoder
 * @knob_clicks: the encoder's clicks in a cycle of its contacts
 * @click_ns: the time that one click takes
 * @chatter_line: the line that "chatter" disturbs
 * @no_interrupt: a mask of the lines that have no interrupt
 * @to_supply: a mask of the contacts that are between their line and the supply instead
 * @fails: reading a line fails
 * @reads: how often a line has been read
 * @closed: a mask of the contacts that are closed
 * @disturbed: a mask of the lines that noise has inverted
 * @pulled_up: a mask of the lines whose pull-up is on
 * @pulled_down: the same for the pull-down. Without the right pull, an open contact reads closed.
 */
struct sim_contacts {
	struct gpio_chip chip;
	struct irq_domain *domain;
	struct dentry *folder;
	u32 knob_line, knob_clicks, click_ns, chatter_line, reads;
	unsigned long no_interrupt, to_supply;
	bool fails;
	unsigned long closed, disturbed, pulled_up, pulled_down;
};

static int sim_contact_get(struct gpio_chip *chip, unsigned int line)
{
	struct sim_contacts *contacts = gpiochip_get_data(chip);
	bool closed = test_bit(line, &contacts->closed) != test_bit(line, &contacts->disturbed);

	contacts->reads++;
	if (contacts->fails)
		return -EIO;
	if (test_bit(line, &contacts->to_supply))
		return closed || !test_bit(line, &contacts->pulled_down);

	return !closed && test_bit(line, &contacts->pulled_up);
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
	if (pinconf_to_config_param(config) == PIN_CONFIG_BIAS_PULL_DOWN)
		set_bit(line, &contacts->pulled_down);

	return 0;
}

static int sim_contact_to_irq(struct gpio_chip *chip, unsigned int line)
{
	struct sim_contacts *contacts = gpiochip_get_data(chip);

	if (test_bit(line, &contacts->no_interrupt))
		return -ENXIO;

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

static int sim_contact_chatter(void *data, u64 edges)
{
	struct sim_contacts *contacts = data;

	while (edges--) {
		change_bit(contacts->chatter_line, &contacts->disturbed);
		generic_handle_irq_safe(irq_find_mapping(contacts->domain, contacts->chatter_line));
		sim_sleep_until(ktime_get_ns() + SIM_CHATTER_NS);
	}

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(sim_chatter_fops, NULL, sim_contact_chatter, "%llu\n");

/* Clockwise, the lower line leads: it changes while the two are alike, and else the other does. */
static void sim_knob_turn(struct sim_contacts *contacts, u64 clicks, bool clockwise)
{
	unsigned int changes_per_click = 4 / contacts->knob_clicks, lower = contacts->knob_line;
	unsigned long *closed = &contacts->closed;
	u64 start = ktime_get_ns();

	for (unsigned int change = 0; change < clicks * changes_per_click; change++) {
		bool alike = test_bit(lower, closed) == test_bit(lower + 1, closed);

		sim_sleep_until(start + (u64)change * (contacts->click_ns / changes_per_click));
		sim_contact_change(contacts, alike == clockwise ? lower : lower + 1);
	}
	sim_sleep_until(start + clicks * contacts->click_ns);
}

static int sim_turn_clockwise(void *contacts, u64 clicks)
{
	sim_knob_turn(contacts, clicks, true);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(sim_clockwise_fops, NULL, sim_turn_clockwise, "%llu\n");

static int sim_turn_anticlockwise(void *contacts, u64 clicks)
{
	sim_knob_turn(contacts, clicks, false);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(sim_anticlockwise_fops, NULL, sim_turn_anticlockwise, "%llu\n");

static void sim_contacts_add_files(struct sim_contacts *contacts)
{
	struct dentry *folder = debugfs_create_dir("contacts", NULL);

	debugfs_create_file_unsafe("closed", 0200, folder, contacts, &sim_closed_fops);
	debugfs_create_file_unsafe("chatter", 0200, folder, contacts, &sim_chatter_fops);
	debugfs_create_file_unsafe("clockwise", 0200, folder, contacts, &sim_clockwise_fops);
	debugfs_create_file_unsafe("anticlockwise", 0200, folder, contacts,
				   &sim_anticlockwise_fops);
	debugfs_create_u32("knob_line", 0600, folder, &contacts->knob_line);
	debugfs_create_u32("knob_clicks", 0600, folder, &contacts->knob_clicks);
	debugfs_create_u32("click_ns", 0600, folder, &contacts->click_ns);
	debugfs_create_u32("chatter_line", 0600, folder, &contacts->chatter_line);
	debugfs_create_u32("reads", 0600, folder, &contacts->reads);
	debugfs_create_ulong("no_interrupt", 0600, folder, &contacts->no_interrupt);
	debugfs_create_ulong("to_supply", 0600, folder, &contacts->to_supply);
	debugfs_create_bool("fails", 0600, folder, &contacts->fails);
	contacts->folder = folder;
}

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

	contacts->knob_clicks = 1;
	contacts->click_ns = SIM_CLICK_NS;
	sim_contacts_add_files(contacts);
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
