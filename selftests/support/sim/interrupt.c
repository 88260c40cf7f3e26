// SPDX-License-Identifier: GPL-2.0-only
/* The interrupt line of an expander, which the rig's own node provides. */

#include <linux/device.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/property.h>

#include "adapters.h"

static void sim_remove_domain(void *domain)
{
	irq_dispose_mapping(irq_find_mapping(domain, 0));
	irq_domain_remove(domain);
}

int sim_add_interrupt(struct device *dev, struct sim_panel *panel)
{
	struct irq_domain *domain;

	domain = irq_domain_create_linear(dev_fwnode(dev), 1, &irq_domain_simple_ops, NULL);
	if (!domain)
		return -ENOMEM;

	panel->irq = irq_create_mapping(domain, 0);
	irq_set_chip_and_handler(panel->irq, &dummy_irq_chip, handle_simple_irq);
	panel->irq_is_nested = device_property_read_bool(dev, "nested-interrupt");
	irq_set_nested_thread(panel->irq, panel->irq_is_nested);

	return devm_add_action_or_reset(dev, sim_remove_domain, domain);
}

void sim_raise_interrupt(struct sim_panel *panel)
{
	if (panel->irq_is_nested)
		handle_nested_irq(panel->irq);
	else
		generic_handle_irq_safe(panel->irq);
}
