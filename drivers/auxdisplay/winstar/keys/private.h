/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef WINSTAR_KEYS_PRIVATE_H
#define WINSTAR_KEYS_PRIVATE_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "decode.h"
#include "keys.h"

/* Where interrupts show each edge, a contact counts once it has had none for this long. */
#define WH_QUIET_NS		(10 * NSEC_PER_MSEC)
/* Otherwise, a contact counts once two readings this far apart agree. */
#define WH_AGREE_NS		(5 * NSEC_PER_MSEC)

/**
 * struct wh_contacts - contacts that are read together: a board's keys, the buttons or the knob
 * @count: how many there are; with 0, the display has none of this kind
 * @polled: a contact has no interrupt, so all are read while the input device is open
 * @read: returns a mask of the closed contacts; or an error, -EAGAIN to be called again soon
 * @hold: optional; keeps other users off the contacts' bus, or lets them on again
 * @report: passes the state of @debouncer on to the input device
 * @work: takes the readings for which no interrupt and no poll comes
 * @lock: guards the rest, and is held for @read, @hold and @report
 * @pauses: how many reasons there are to take no reading
 * @debouncer: the state of the contacts
 */
struct wh_contacts {
	unsigned int count;
	bool polled;
	int (*read)(struct wh_contacts *contacts);
	void (*hold)(struct wh_contacts *contacts, bool hold);
	void (*report)(struct wh_contacts *contacts);
	struct delayed_work work;

	struct mutex lock; /* see above */
	unsigned int pauses;
	struct wh_debouncer debouncer;
};

/* contacts.c */
int devm_wh_contacts_init(struct device *dev, struct wh_contacts *contacts,
			  void (*report)(struct wh_contacts *contacts));
void wh_contacts_scan(struct wh_contacts *contacts, u16 edges);
void wh_contacts_scan_soon(struct wh_contacts *contacts);
void wh_contacts_pause(struct wh_contacts *contacts);
void wh_contacts_resume(struct wh_contacts *contacts);

/**
 * struct wh_line_contacts - contacts on GPIO lines
 * @contacts: the contacts
 * @lines: the line of each
 * @irqs: the interrupt of each, or 0
 */
struct wh_line_contacts {
	struct wh_contacts contacts;
	struct gpio_desc *lines[WH_MAX_CONTACTS];
	int irqs[WH_MAX_CONTACTS];
};

/* on-lines.c */
int devm_wh_add_line(struct device *dev, struct wh_line_contacts *lines, const char *name,
		     unsigned int index);

/**
 * struct wh_board_contacts - the keys on port A of a board's expander
 * @contacts: the contacts
 * @dev: the device to log for
 * @expander: the expander
 * @irq: its interrupt, or 0
 * @display: the display, whose refresh sets the expander up again after a fault
 */
struct wh_board_contacts {
	struct wh_contacts contacts;
	struct device *dev;
	struct wh_expander *expander;
	int irq;
	struct wh_display *display;
};

/* on-board.c */
int devm_wh_board_contacts_start(struct wh_board_contacts *board);

#endif
