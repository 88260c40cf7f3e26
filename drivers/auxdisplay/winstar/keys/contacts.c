// SPDX-License-Identifier: GPL-2.0-only
/* Read contacts after an interrupt or a poll, and again until they have settled. */

#include <linux/devm-helpers.h>
#include <linux/jiffies.h>

#include "private.h"

#define WH_READ_RETRY_MS	100

/* Returns when the next reading is needed, or KTIME_MAX. */
static ktime_t wh_take_reading(struct wh_contacts *contacts, u16 edges)
{
	int reading = contacts->read(contacts);
	ktime_t next = KTIME_MAX;

	/* After a fault, release every key, so that none stays down for good. */
	if (reading < 0)
		wh_debouncer_forget(&contacts->debouncer);
	else
		next = wh_debounce(&contacts->debouncer, reading, edges, ktime_get());
	contacts->report(contacts);

	if (reading == -EAGAIN)
		return ktime_add_ms(ktime_get(), WH_READ_RETRY_MS);

	return next;
}

/*
 * On a bus that the display shares, keep the bus for the reading that confirms a change. Behind
 * another message of a flood, that reading could come after a short press has ended.
 */
static ktime_t wh_take_two_readings(struct wh_contacts *contacts)
{
	ktime_t next;

	contacts->hold(contacts, true);
	next = wh_take_reading(contacts, 0);
	if (next != KTIME_MAX) {
		wh_wait(contacts->debouncer.settle_ns);
		next = wh_take_reading(contacts, 0);
	}
	contacts->hold(contacts, false);

	return next;
}

/* Read the contacts, and report what has changed. @edges is as for wh_debounce(). */
void wh_contacts_scan(struct wh_contacts *contacts, u16 edges)
{
	ktime_t next = KTIME_MAX;

	mutex_lock(&contacts->lock);
	if (!contacts->pauses)
		next = contacts->hold ? wh_take_two_readings(contacts) :
					wh_take_reading(contacts, edges);
	if (next != KTIME_MAX) {
		s64 wait_us = max_t(s64, ktime_us_delta(next, ktime_get()), 1);

		mod_delayed_work(system_freezable_wq, &contacts->work, usecs_to_jiffies(wait_us));
	}
	mutex_unlock(&contacts->lock);
}

static void wh_contacts_work(struct work_struct *work)
{
	wh_contacts_scan(container_of(work, struct wh_contacts, work.work), 0);
}

/* Have the work take a reading. The caller may hold any lock. */
void wh_contacts_scan_soon(struct wh_contacts *contacts)
{
	mod_delayed_work(system_freezable_wq, &contacts->work, 0);
}

/* Release every key, and take no reading until the matching wh_contacts_resume(). */
void wh_contacts_pause(struct wh_contacts *contacts)
{
	mutex_lock(&contacts->lock);
	contacts->pauses++;
	wh_debouncer_forget(&contacts->debouncer);
	contacts->report(contacts);
	mutex_unlock(&contacts->lock);
}

/*
 * The contacts' chip may still be asleep, so the first reading is left to a freezable work. For
 * polled contacts that is the input core's poller, which also takes a reading at open.
 */
void wh_contacts_resume(struct wh_contacts *contacts)
{
	mutex_lock(&contacts->lock);
	contacts->pauses--;
	if (!contacts->pauses && contacts->count && !contacts->polled)
		wh_contacts_scan_soon(contacts);
	mutex_unlock(&contacts->lock);
}

/* The contacts start paused. */
int devm_wh_contacts_init(struct device *dev, struct wh_contacts *contacts,
			  void (*report)(struct wh_contacts *contacts))
{
	mutex_init(&contacts->lock);
	contacts->report = report;
	contacts->pauses = 1;

	return devm_delayed_work_autocancel(dev, &contacts->work, wh_contacts_work);
}
