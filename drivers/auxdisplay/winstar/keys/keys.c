// SPDX-License-Identifier: GPL-2.0-only
/* The input device of a display, and its key map. */

#include <linux/gpio/consumer.h>
#include <linux/input.h>
#include <linux/property.h>

#include "private.h"

/*
 * This pause, one message of the display (10 ms), 5 ms of bounce and the two readings of
 * a key must all fit into a press of 40 ms.
 */
#define WH_POLL_MS		8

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

#define WH_MAX_CODES		(WH_MAX_KEYS + ARRAY_SIZE(wh_buttons))

/**
 * struct wh_keys - all keys of a display
 * @dev: the display's device
 * @input: the input device
 * @bus_type: the BUS_* of the input device
 * @board: the keys of the board
 * @buttons: the buttons
 * @knob_lines: the two contacts of the knob
 * @all: those three sets of contacts, and then NULL
 * @knob: the position of the knob; guarded by the lock of @knob_lines
 * @codes: the key map, which has the keys of @board and then @buttons
 * @reported: a bit for each of @codes whose key has been reported as down
 */
struct wh_keys {
	struct device *dev;
	struct input_dev *input;
	u16 bus_type;
	struct wh_board_contacts board;
	struct wh_line_contacts buttons;
	struct wh_line_contacts knob_lines;
	struct wh_contacts *all[4];
	struct wh_knob knob;
	u16 codes[WH_MAX_CODES];
	unsigned long reported;
};

/* Report only changes, since a key of the board and a button can have the same code. */
static void wh_report_keys(struct wh_keys *keys, struct wh_contacts *contacts, unsigned int first)
{
	for (unsigned int i = 0; i < contacts->count; i++) {
		bool down = contacts->debouncer.down & BIT(i);

		if (down == test_bit(first + i, &keys->reported))
			continue;

		change_bit(first + i, &keys->reported);
		input_report_key(keys->input, keys->codes[first + i], down);
		input_sync(keys->input);
	}
}

static void wh_report_board(struct wh_contacts *contacts)
{
	wh_report_keys(container_of(contacts, struct wh_keys, board.contacts), contacts, 0);
}

static void wh_report_buttons(struct wh_contacts *contacts)
{
	struct wh_keys *keys = container_of(contacts, struct wh_keys, buttons.contacts);

	wh_report_keys(keys, contacts, keys->board.contacts.count);
}

static void wh_report_knob(struct wh_contacts *contacts)
{
	struct wh_keys *keys = container_of(contacts, struct wh_keys, knob_lines.contacts);
	int step = wh_knob_step(&keys->knob, &contacts->debouncer);

	if (!step)
		return;

	input_report_rel(keys->input, REL_DIAL, step);
	input_sync(keys->input);
}

static int devm_wh_claim_buttons(struct wh_keys *keys)
{
	struct wh_contacts *contacts = &keys->buttons.contacts;
	u16 *code = keys->codes + keys->board.contacts.count;
	int err;

	err = devm_wh_contacts_init(keys->dev, contacts, wh_report_buttons);
	if (err)
		return err;

	for (size_t i = 0; i < ARRAY_SIZE(wh_buttons); i++) {
		if (gpiod_count(keys->dev, wh_buttons[i].name) <= 0)
			continue;

		err = devm_wh_add_line(keys->dev, &keys->buttons, wh_buttons[i].name, 0);
		if (err)
			return err;
		*code++ = wh_buttons[i].code;
	}
	contacts->debouncer.settle_ns = contacts->polled ? WH_AGREE_NS : WH_QUIET_NS;

	return 0;
}

static int devm_wh_claim_knob(struct wh_keys *keys)
{
	struct wh_contacts *contacts = &keys->knob_lines.contacts;
	struct device *dev = keys->dev;
	u32 clicks = 1;
	int err;

	err = devm_wh_contacts_init(dev, contacts, wh_report_knob);
	if (err || gpiod_count(dev, "knob") <= 0)
		return err;

	device_property_read_u32(dev, "winstar,knob-clicks", &clicks);
	if (!clicks || WH_KNOB_PHASES % clicks)
		return dev_err_probe(dev, -EINVAL, "winstar,knob-clicks is %u: give 1, 2 or 4\n",
				     clicks);

	keys->knob.clicks = clicks;
	/* The decoder cancels bounce only if a click has several phases. */
	contacts->debouncer.settle_ns = clicks == WH_KNOB_PHASES ? WH_AGREE_NS : 0;

	for (unsigned int i = 0; i < 2; i++) {
		err = devm_wh_add_line(dev, &keys->knob_lines, "knob", i);
		if (err)
			return err;
	}
	if (contacts->polled)
		return dev_err_probe(dev, -EINVAL,
				     "the knob is on a line with no interrupt: move it\n");

	return 0;
}

static unsigned int wh_code_count(const struct wh_keys *keys)
{
	return keys->board.contacts.count + keys->buttons.contacts.count;
}

/* The property may stop short, and the later keys then keep their codes. */
static void wh_read_keycodes(struct wh_keys *keys)
{
	static const char property[] = "linux,keycodes";
	u32 codes[WH_MAX_CODES];
	bool is_right;
	int count;

	if (!device_property_present(keys->dev, property))
		return;

	count = device_property_count_u32(keys->dev, property);
	is_right = count > 0 && count <= wh_code_count(keys) &&
		   !device_property_read_u32_array(keys->dev, property, codes, count);
	for (int i = 0; i < count && is_right; i++)
		is_right = codes[i] && codes[i] <= KEY_MAX;
	if (!is_right) {
		dev_warn(keys->dev, "%s is ignored: give up to %u codes from 1 to %d\n", property,
			 wh_code_count(keys), KEY_MAX);
		return;
	}

	for (int i = 0; i < count; i++)
		keys->codes[i] = codes[i];
}

static bool wh_has_keys(struct device *dev, const struct wh_board *board)
{
	for (size_t i = 0; i < ARRAY_SIZE(wh_buttons); i++)
		if (gpiod_count(dev, wh_buttons[i].name) > 0)
			return true;

	return board->keys[0] || gpiod_count(dev, "knob") > 0;
}

/*
 * Claim the lines and the interrupts of a device's keys. This may refuse or defer the probe, so it
 * comes before anything is drawn. Returns NULL if the device has no key.
 *
 * The display must be created after this call. The expander can queue the contacts' work until the
 * display is gone, and devres cancels that work in the reverse order of these two steps.
 */
struct wh_keys *devm_wh_keys_claim(struct device *dev, const struct wh_board *board)
{
	struct wh_contacts *on_board;
	struct wh_keys *keys;
	int err;

	if (!wh_has_keys(dev, board))
		return NULL;

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return ERR_PTR(-ENOMEM);

	on_board = &keys->board.contacts;
	keys->dev = dev;
	keys->bus_type = BUS_HOST;
	if (board->keys[0])
		keys->bus_type = wh_board_link(board) == WH_LINK_SPI ? BUS_SPI : BUS_I2C;
	keys->all[0] = on_board;
	keys->all[1] = &keys->buttons.contacts;
	keys->all[2] = &keys->knob_lines.contacts;

	memcpy(keys->codes, board->keys, sizeof(board->keys));
	while (on_board->count < WH_MAX_KEYS && board->keys[on_board->count])
		on_board->count++;
	err = devm_wh_contacts_init(dev, on_board, wh_report_board);
	if (err)
		return ERR_PTR(err);

	err = devm_wh_claim_buttons(keys);
	if (err)
		return ERR_PTR(err);

	err = devm_wh_claim_knob(keys);
	if (err)
		return ERR_PTR(err);

	wh_read_keycodes(keys);

	return keys;
}

static void wh_for_polled(struct input_dev *input, void (*action)(struct wh_contacts *contacts))
{
	struct wh_keys *keys = input_get_drvdata(input);

	for (struct wh_contacts **contacts = keys->all; *contacts; contacts++)
		if ((*contacts)->polled)
			action(*contacts);
}

static void wh_contacts_poll(struct wh_contacts *contacts)
{
	wh_contacts_scan(contacts, 0);
}

static void wh_keys_poll(struct input_dev *input)
{
	wh_for_polled(input, wh_contacts_poll);
}

static int wh_keys_open(struct input_dev *input)
{
	wh_for_polled(input, wh_contacts_resume);

	return 0;
}

static void wh_keys_close(struct input_dev *input)
{
	wh_for_polled(input, wh_contacts_pause);
}

void wh_keys_pause(struct wh_keys *keys)
{
	for (struct wh_contacts **contacts = keys->all; *contacts; contacts++)
		wh_contacts_pause(*contacts);
}

/* A key that is down now does nothing until it is pressed anew. */
void wh_keys_resume(struct wh_keys *keys)
{
	for (struct wh_contacts **contacts = keys->all; *contacts; contacts++)
		wh_contacts_resume(*contacts);
}

static void wh_keys_stop(void *keys)
{
	wh_keys_pause(keys);
}

static int devm_wh_input_register(struct wh_keys *keys, const char *node)
{
	char *name = devm_kasprintf(keys->dev, GFP_KERNEL, "%s keys", node);
	struct input_dev *input = devm_input_allocate_device(keys->dev);
	int err;

	if (!name || !input)
		return -ENOMEM;

	keys->input = input;
	input_set_drvdata(input, keys);
	input->name = name;
	input->id.bustype = keys->bus_type;
	input->keycode = keys->codes;
	input->keycodesize = sizeof(keys->codes[0]);
	input->keycodemax = wh_code_count(keys);
	for (unsigned int i = 0; i < input->keycodemax; i++)
		input_set_capability(input, EV_KEY, keys->codes[i]);
	if (keys->knob_lines.contacts.count)
		input_set_capability(input, EV_REL, REL_DIAL);

	if (keys->board.contacts.polled || keys->buttons.contacts.polled) {
		err = input_setup_polling(input, wh_keys_poll);
		if (err)
			return err;

		input_set_poll_interval(input, WH_POLL_MS);
		input->open = wh_keys_open;
		input->close = wh_keys_close;
		/* The polled contacts stay paused until the first open. */
		wh_keys_close(input);
	}

	return input_register_device(input);
}

/* Make the input device for the display at @node. @irq is that of the board's @expander, or 0. */
int devm_wh_keys_register(struct wh_keys *keys, const char *node, struct wh_display *display,
			  struct wh_expander *expander, int irq)
{
	int err;

	if (keys->board.contacts.count) {
		keys->board.dev = keys->dev;
		keys->board.expander = expander;
		keys->board.display = display;
		keys->board.irq = irq;
		err = devm_wh_board_contacts_start(&keys->board);
		if (err)
			return err;
	}

	err = devm_wh_input_register(keys, node);
	if (err)
		return err;

	wh_keys_resume(keys);

	/* The lines' interrupts and the expander's wakes outlast the input device. */
	return devm_add_action_or_reset(keys->dev, wh_keys_stop, keys);
}
