// SPDX-License-Identifier: GPL-2.0-only
/*
 * Buttons and a rotary encoder on GPIO lines, as one input device of the display.
 *
 * The kernel's own drivers cannot serve: Debian does not build rotary_encoder, and before Linux 6.2
 * a description from configfs has no way to give gpio-keys its lines.
 */

#include <linux/devm-helpers.h>
#include <linux/gpio/consumer.h>
#include <linux/input.h>
#include <linux/interrupt.h>
#include <linux/mutex.h>

#include "private.h"

/* The buttons are read once none has changed for this long. */
#define WH_SETTLE_MS		10
#define WH_KNOB_LINES		2
/* From one detent to the next, the two contacts of a knob go through four states. */
#define WH_KNOB_STATES		4

/* A code below BTN_MISC would attach the console's keyboard handler, and type into a shell. */
static const struct {
	const char *name;
	u16 code;
} wh_buttons[] = {
	{ "button-up", BTN_DPAD_UP },		{ "button-down", BTN_DPAD_DOWN },
	{ "button-left", BTN_DPAD_LEFT },	{ "button-right", BTN_DPAD_RIGHT },
	{ "button-select", BTN_SELECT },	{ "button-back", BTN_BACK },
	{ "button-1", BTN_0 }, { "button-2", BTN_1 }, { "button-3", BTN_2 },
	{ "button-4", BTN_3 }, { "button-5", BTN_4 },
};

/**
 * struct wh_contacts - the buttons and the knob of a display
 * @input: the input device
 * @buttons: the line of each of wh_buttons, or NULL
 * @settled: reads @buttons
 * @stale: a mask of the buttons whose press the driver has not seen, and which are not reported
 * @knob: the knob's two lines, or NULL. Turned clockwise, the first contact closes first.
 * @lock: guards the rest, since each line of the knob has its own interrupt thread
 * @phase: the knob's state, counted clockwise from 0, in which both contacts are open
 * @travel: how many states the knob has moved clockwise since it was last at a detent
 */
struct wh_contacts {
	struct input_dev *input;
	struct gpio_desc *buttons[ARRAY_SIZE(wh_buttons)];
	struct delayed_work settled;
	unsigned long stale;
	struct gpio_desc *knob[WH_KNOB_LINES];

	struct mutex lock; /* see above */
	unsigned int phase;
	int travel;
};

static void wh_buttons_report(struct work_struct *work)
{
	struct wh_contacts *contacts = container_of(work, struct wh_contacts, settled.work);

	for (size_t i = 0; i < ARRAY_SIZE(wh_buttons); i++) {
		bool down;

		if (!contacts->buttons[i])
			continue;

		down = gpiod_get_value_cansleep(contacts->buttons[i]) > 0;
		if (!down)
			clear_bit(i, &contacts->stale);
		input_report_key(contacts->input, wh_buttons[i].code,
				 down && !test_bit(i, &contacts->stale));
	}
	input_sync(contacts->input);
}

/* The work is frozen during suspend, so it reads the buttons after the resume. */
void wh_contacts_suspend(struct wh_contacts *contacts)
{
	contacts->stale = ULONG_MAX;
	mod_delayed_work(system_freezable_wq, &contacts->settled, 0);
}

static irqreturn_t wh_button_changed(int irq, void *data)
{
	struct wh_contacts *contacts = data;

	mod_delayed_work(system_freezable_wq, &contacts->settled, msecs_to_jiffies(WH_SETTLE_MS));

	return IRQ_HANDLED;
}

/* A contact that bounces moves the knob back and forth by one state, which adds up to nothing. */
static irqreturn_t wh_knob_changed(int irq, void *data)
{
	static const u8 phases[2][2] = { { 0, 3 }, { 1, 2 } };
	static const s8 moves[WH_KNOB_STATES] = { 0, 1, 0, -1 };
	struct wh_contacts *contacts = data;
	unsigned int phase;
	bool first, second;

	mutex_lock(&contacts->lock);
	first = gpiod_get_value_cansleep(contacts->knob[0]) > 0;
	second = gpiod_get_value_cansleep(contacts->knob[1]) > 0;
	phase = phases[first][second];
	contacts->travel += moves[(phase - contacts->phase) % WH_KNOB_STATES];
	contacts->phase = phase;

	/* Half of the states are enough for a step, since a fast turn can outrun this thread. */
	if (!phase && abs(contacts->travel) >= WH_KNOB_STATES / 2) {
		input_report_rel(contacts->input, REL_DIAL, contacts->travel > 0 ? 1 : -1);
		input_sync(contacts->input);
	}
	if (!phase)
		contacts->travel = 0;
	mutex_unlock(&contacts->lock);

	return IRQ_HANDLED;
}

/* Returns how many lines the device has for contacts, or an error after logging the cause. */
static int devm_wh_get_lines(struct device *dev, struct wh_contacts *contacts)
{
	int count = 0, err;

	for (size_t i = 0; i < ARRAY_SIZE(wh_buttons); i++) {
		if (gpiod_count(dev, wh_buttons[i].name) <= 0)
			continue;

		err = devm_wh_gpio_get(dev, wh_buttons[i].name, 0, GPIOD_IN, &contacts->buttons[i]);
		if (err)
			return err;
		count++;
	}

	for (unsigned int i = 0; i < WH_KNOB_LINES && gpiod_count(dev, "knob") > 0; i++) {
		err = devm_wh_gpio_get(dev, "knob", i, GPIOD_IN, &contacts->knob[i]);
		if (err)
			return err;
		count++;
	}

	return count;
}

static int devm_wh_watch_line(struct device *dev, struct wh_contacts *contacts,
			      struct gpio_desc *line, irq_handler_t handler)
{
	unsigned long flags = IRQF_TRIGGER_RISING | IRQF_TRIGGER_FALLING | IRQF_ONESHOT;
	int ret;

	if (!line)
		return 0;

	ret = gpiod_to_irq(line);
	if (ret >= 0)
		ret = devm_request_threaded_irq(dev, ret, NULL, handler, flags,
						contacts->input->name, contacts);
	if (ret)
		return dev_err_probe(dev, ret,
				     "a button or a knob is on a line with no interrupt: move it\n");

	return 0;
}

static int devm_wh_contacts_start(struct device *dev, struct wh_contacts *contacts)
{
	int err;

	for (size_t i = 0; i < ARRAY_SIZE(wh_buttons); i++)
		if (contacts->buttons[i])
			input_set_capability(contacts->input, EV_KEY, wh_buttons[i].code);
	if (contacts->knob[0])
		input_set_capability(contacts->input, EV_REL, REL_DIAL);

	mutex_init(&contacts->lock);
	contacts->stale = ULONG_MAX;
	err = input_register_device(contacts->input);
	if (!err)
		err = devm_delayed_work_autocancel(dev, &contacts->settled, wh_buttons_report);
	for (size_t i = 0; i < ARRAY_SIZE(wh_buttons) && !err; i++)
		err = devm_wh_watch_line(dev, contacts, contacts->buttons[i], wh_button_changed);
	for (unsigned int i = 0; i < WH_KNOB_LINES && !err; i++)
		err = devm_wh_watch_line(dev, contacts, contacts->knob[i], wh_knob_changed);
	if (!err)
		mod_delayed_work(system_freezable_wq, &contacts->settled, 0);

	return err;
}

/* Sets device->contacts if the device has any. */
int devm_wh_contacts_claim(struct wh_device *device)
{
	struct wh_contacts claimed = { };
	int count;

	count = devm_wh_get_lines(device->dev, &claimed);
	if (count <= 0)
		return count;

	device->contacts = devm_kmemdup(device->dev, &claimed, sizeof(claimed), GFP_KERNEL);

	return device->contacts ? 0 : -ENOMEM;
}

int devm_wh_contacts_register(struct wh_device *device, const char *node)
{
	struct wh_contacts *contacts = device->contacts;
	struct device *dev = device->dev;

	contacts->input = devm_input_allocate_device(dev);
	if (!contacts->input)
		return -ENOMEM;

	contacts->input->id.bustype = BUS_HOST;
	contacts->input->name = devm_kasprintf(dev, GFP_KERNEL, "%s buttons", node);
	if (!contacts->input->name)
		return -ENOMEM;

	return devm_wh_contacts_start(dev, contacts);
}
