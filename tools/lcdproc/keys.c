// SPDX-License-Identifier: GPL-2.0-only
/* A board's keys, under the names that LCDd's configuration and its clients expect. */

#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdio.h>
#include <unistd.h>

#include "winstar.h"

#define HOLD_MS		600
#define REPEAT_MS	150

/**
 * struct key - a key that LCDd knows
 * @codes: a plate's code, a keyboard's from linux,keycodes, and a PiFace's
 * @name: what a press reports
 * @held_name: what holding it reports, or NULL. If that is @name, the key repeats. If not, a short
 *	press is reported only at its release. No plate has an Escape key, which opens LCDd's menu.
 */
static const struct key {
	u16 codes[3];
	const char *name;
	const char *held_name;
} keys[] = {
	{ { BTN_DPAD_UP, KEY_UP, BTN_0 }, "Up", "Up" },
	{ { BTN_DPAD_DOWN, KEY_DOWN, BTN_1 }, "Down", "Down" },
	{ { BTN_DPAD_LEFT, KEY_LEFT }, "Left" },
	{ { BTN_DPAD_RIGHT, KEY_RIGHT }, "Right" },
	{ { BTN_SELECT, KEY_ENTER }, "Enter", "Escape" },
	{ { KEY_ESC, BTN_4 }, "Escape" },
	{ { KEY_F1, BTN_2 }, "F1" },
	{ { KEY_F2, BTN_3 }, "F2" },
};

static int fd = -1;
/* The key that is down, and the time at which it next reports its @held_name. */
static const struct key *held;
static long long held_due_ms;

/* Does nothing if the keys are open already, or if the board has none. */
void keys_open(const char *sysfs)
{
	glob_t found;
	char node[32];

	if (fd >= 0)
		return;

	if (sysfs_glob(sysfs, "device/input/input*/event*", &found)) {
		static int logged;

		snprintf(node, sizeof(node), "/dev/input%s", strrchr(found.gl_pathv[0], '/'));
		fd = open(node, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
		if (fd < 0 && errno != logged) {
			logged = errno;
			complain(LCDD_WARNING, "cannot read the keys at %s: %m", node);
		}
	}
	globfree(&found);
}

void keys_close(void)
{
	if (fd >= 0)
		close(fd);
	fd = -1;
	held = NULL;
}

static const struct key *find_key(u16 code)
{
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		for (size_t j = 0; j < ARRAY_SIZE(keys[i].codes); j++)
			if (keys[i].codes[j] == code)
				return &keys[i];

	return NULL;
}

static bool waits_for_release(const struct key *key)
{
	return key->held_name && strcmp(key->name, key->held_name);
}

/* Returns the name to report for an event, or NULL. */
static const char *handle_event(const struct input_event *event, long long now_ms)
{
	const struct key *key = event->type == EV_KEY ? find_key(event->code) : NULL;

	/* The release may be among the events that were lost. */
	if (event->type == EV_SYN && event->code == SYN_DROPPED)
		held = NULL;
	if (!key)
		return NULL;

	if (event->value == 1) {
		held = key;
		held_due_ms = now_ms + HOLD_MS;
		return waits_for_release(key) ? NULL : key->name;
	}
	if (event->value || key != held)
		return NULL;

	held = NULL;

	return waits_for_release(key) ? key->name : NULL;
}

/* The next key to report, or NULL. LCDd asks 32 times a second. */
const char *keys_next(long long now_ms)
{
	struct input_event event;
	const char *name;

	if (fd < 0)
		return NULL;

	while (read(fd, &event, sizeof(event)) > 0) {
		name = handle_event(&event, now_ms);
		if (name)
			return name;
	}
	if (errno != EAGAIN)
		keys_close();
	if (!held || now_ms < held_due_ms)
		return NULL;

	name = held->held_name;
	held_due_ms = now_ms + REPEAT_MS;
	if (waits_for_release(held))
		held = NULL;

	return name;
}
