// SPDX-License-Identifier: GPL-2.0-only
/* Contacts on GPIO lines. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>

#include "private.h"

static int wh_lines_read(struct wh_contacts *contacts)
{
	struct wh_line_contacts *lines = container_of(contacts, struct wh_line_contacts, contacts);
	unsigned long closed = 0;
	int err;

	err = gpiod_get_array_value_cansleep(contacts->count, lines->lines, NULL, &closed);

	return err ? -EAGAIN : closed;
}

static irqreturn_t wh_line_changed(int irq, void *data)
{
	struct wh_line_contacts *lines = data;
	u16 edges = 0;

	for (unsigned int i = 0; i < WH_MAX_CONTACTS; i++)
		if (READ_ONCE(lines->irqs[i]) == irq)
			edges |= BIT(i);
	wh_contacts_scan(&lines->contacts, edges);

	return IRQ_HANDLED;
}

/* Returns the interrupt that now follows both edges of @line, or an error. */
static int devm_wh_watch_line(struct device *dev, struct wh_line_contacts *lines,
			      struct gpio_desc *line)
{
	unsigned long flags = IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING | IRQF_ONESHOT;
	int irq = gpiod_to_irq(line);
	int err;

	if (irq < 0)
		return irq;

	err = devm_request_threaded_irq(dev, irq, NULL, wh_line_changed, flags, dev_name(dev),
					lines);
	if (err)
		dev_warn(dev, "cannot get interrupt %d for a key (%pe)\n", irq, ERR_PTR(err));

	return err ?: irq;
}

/* Claim a line as the next of the paused contacts. If it has no interrupt, they become polled. */
int devm_wh_add_line(struct device *dev, struct wh_line_contacts *lines, const char *name,
		     unsigned int index)
{
	struct wh_contacts *contacts = &lines->contacts;
	struct gpio_desc **line = &lines->lines[contacts->count];
	int irq, err;

	err = devm_wh_gpio_get(dev, name, index, GPIOD_IN, line);
	if (err)
		return err;

	irq = devm_wh_watch_line(dev, lines, *line);
	if (irq == -EPROBE_DEFER || irq == -ENOMEM)
		return irq;

	if (irq < 0)
		contacts->polled = true;
	else
		WRITE_ONCE(lines->irqs[contacts->count], irq);
	contacts->read = wh_lines_read;
	contacts->count++;

	return 0;
}
