// SPDX-License-Identifier: GPL-2.0-only
/* The keys on a board's expander. */

#include <linux/device.h>
#include <linux/interrupt.h>

#include "private.h"

static struct wh_board_contacts *to_wh_board_contacts(struct wh_contacts *contacts)
{
	return container_of(contacts, struct wh_board_contacts, contacts);
}

static int wh_board_read(struct wh_contacts *contacts)
{
	struct wh_board_contacts *board = to_wh_board_contacts(contacts);
	int closed;

	if (wh_expander_missed_keys(board->expander))
		wh_debouncer_forget(&contacts->debouncer);

	closed = wh_expander_read_keys(board->expander, contacts->debouncer.closed);
	if (closed == -EOPNOTSUPP)
		dev_err_once(board->dev, "the adapter cannot read, so the keys do not work\n");
	else if (closed < 0 && closed != -ENOTCONN)
		wh_display_refresh(board->display);

	return closed;
}

static void wh_board_hold(struct wh_contacts *contacts, bool hold)
{
	struct wh_expander *expander = to_wh_board_contacts(contacts)->expander;

	if (hold)
		wh_expander_lock(expander);
	else
		wh_expander_unlock(expander);
}

static irqreturn_t wh_board_changed(int irq, void *contacts)
{
	wh_contacts_scan(contacts, 0);

	return IRQ_HANDLED;
}

/* irq_wake_thread() cannot serve, since an interrupt from a GPIO expander has no thread. */
static void wh_board_wake(void *contacts)
{
	wh_contacts_scan_soon(contacts);
}

/* Prepare the paused contacts of @board, whose other members are set. */
int devm_wh_board_contacts_start(struct wh_board_contacts *board)
{
	struct wh_contacts *contacts = &board->contacts;
	int err;

	contacts->read = wh_board_read;
	contacts->hold = wh_board_hold;
	contacts->debouncer.settle_ns = WH_AGREE_NS;
	contacts->polled = board->irq <= 0;
	if (contacts->polled)
		return 0;

	err = devm_request_threaded_irq(board->dev, board->irq, NULL, wh_board_changed,
					IRQF_ONESHOT, dev_name(board->dev), contacts);
	if (err)
		return dev_err_probe(board->dev, err, "cannot get the interrupt of the keys\n");

	wh_expander_watch(board->expander, wh_board_wake, contacts);

	return 0;
}
