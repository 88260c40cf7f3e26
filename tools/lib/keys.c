// SPDX-License-Identifier: GPL-2.0-only
/* Read the input devices, with one key map for a board, buttons, a knob or a keyboard. */

#include "preview.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <time.h>

#define LONG_BITS	(8 * sizeof(long))

/* The driver's code comes first, and then those of a keyboard. */
static const u16 key_codes[PRESS_OTHER][4] = {
	[PRESS_UP] = { BTN_DPAD_UP, KEY_UP },
	[PRESS_DOWN] = { BTN_DPAD_DOWN, KEY_DOWN },
	[PRESS_LEFT] = { BTN_DPAD_LEFT, KEY_LEFT },
	[PRESS_RIGHT] = { BTN_DPAD_RIGHT, KEY_RIGHT },
	[PRESS_SELECT] = { BTN_SELECT, KEY_ENTER, KEY_KPENTER, KEY_OK },
	[PRESS_BACK] = { BTN_BACK, KEY_ESC },
	[PRESS_1] = { BTN_0, KEY_1 },
	[PRESS_2] = { BTN_1, KEY_2 },
	[PRESS_3] = { BTN_2, KEY_3, KEY_F1 },
	[PRESS_4] = { BTN_3, KEY_4, KEY_F2 },
	[PRESS_5] = { BTN_4, KEY_5 },
};

static enum key key_for(u16 code)
{
	for (enum key key = PRESS_UP; key < PRESS_OTHER && code; key++)
		for (size_t i = 0; i < ARRAY_SIZE(key_codes[key]); i++)
			if (key_codes[key][i] == code)
				return key;

	return PRESS_OTHER;
}

static int add_device(struct keys *keys, const char *folder, const char *name)
{
	struct key_device *device = &keys->devices[keys->count];

	if (keys->count == MAX_KEY_DEVICES)
		return -E2BIG;
	if (snprintf(device->path, sizeof(device->path), "%s%s", folder, name) >= PATH_BYTES)
		return -ENAMETOOLONG;

	keys->count++;

	return 0;
}

/* Take keys from that event device, and not from the display's own. */
int keys_add(struct keys *keys, const char *path)
{
	keys->are_named = true;

	return add_device(keys, "", path);
}

/* List the display's own devices, unless others were named. */
void keys_find(struct keys *keys, const struct display *display)
{
	glob_t found;

	if (keys->are_named)
		return;

	keys_close(keys);
	keys->count = 0;
	find_paths(&found, "%s/device/input/input*/event*", display->sysfs);
	for (size_t i = 0; i < found.gl_pathc; i++)
		add_device(keys, "/dev/input/", name_of(found.gl_pathv[i]));
	globfree(&found);

	keys->are_sockets = display->ops == &preview_ops;
	if (keys->are_sockets)
		add_device(keys, display->sysfs, "/" PREVIEW_KEYS);
}

/* Returns the open node, or -ENOTTY if it is no event device. */
static int open_node(struct key_device *device)
{
	int fd = open(device->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC), version;

	if (fd < 0)
		return -errno;
	if (ioctl(fd, EVIOCGVERSION, &version)) {
		close(fd);
		return -ENOTTY;
	}

	/* Have the events stamped by the clock of now_ms(). */
	ioctl(fd, EVIOCSCLOCKID, &(int) { STEADY_CLOCK });
	for (size_t axis = 0; axis < ARRAY_SIZE(device->axes); axis++)
		ioctl(fd, EVIOCGABS(axis), &device->axes[axis]);

	return fd;
}

/* How many keys a device has. An encoder counts as two. */
static int count_keys(int fd)
{
	unsigned long codes[KEY_CNT / LONG_BITS] = { }, types = 0;
	int count = 0;

	ioctl(fd, EVIOCGBIT(0, sizeof(types)), &types);
	ioctl(fd, EVIOCGBIT(EV_KEY, sizeof(codes)), codes);
	for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
		count += __builtin_popcountl(codes[i]);

	return types & (BIT(EV_REL) | BIT(EV_ABS)) ? count + 2 : count;
}

bool keys_are_open(const struct keys *keys)
{
	for (size_t i = 0; i < keys->count; i++)
		if (!keys->devices[i].is_open)
			return false;

	return keys->count;
}

/*
 * Open each device that is not open yet. After an error keys->failed names the device, and the
 * others work. A display with no keys is no error.
 */
int keys_open(struct keys *keys, const struct display *display)
{
	bool is_any_open = false;
	int err = 0, count = 0;

	if (keys_are_open(keys))
		return 0;

	/* A new search would close the devices that work, and lose their presses. */
	for (size_t i = 0; i < keys->count; i++)
		is_any_open |= keys->devices[i].is_open;
	if (!is_any_open)
		keys_find(keys, display);
	for (struct key_device *device = keys->devices; device < keys->devices + keys->count;
	     device++) {
		if (!device->is_open && keys->are_sockets) {
			device->fd = preview_connect(device->path);
			fcntl(device->fd, F_SETFL, O_NONBLOCK);
		} else if (!device->is_open) {
			device->fd = open_node(device);
		}

		device->is_open = device->fd >= 0;
		if (device->is_open) {
			count += count_keys(device->fd);
		} else {
			keys->failed = device->path;
			err = device->fd;
		}
	}
	keys->timer.is_lone = count == 1 && !err;

	return err;
}

static void close_device(struct key_device *device)
{
	if (device->is_open)
		close(device->fd);
	device->is_open = false;
}

/* The kernel polls the keys of most boards while they are open, so close them if they are idle. */
void keys_close(struct keys *keys)
{
	for (size_t i = 0; i < keys->count; i++)
		close_device(&keys->devices[i]);
	key_timer_cancel(&keys->timer);
}

/* Keep the keys from other programs, or share them again. Returns -EBUSY if another keeps them. */
int keys_grab(struct keys *keys, bool grab)
{
	int err = 0;

	for (size_t i = 0; i < keys->count; i++) {
		int fd = keys->devices[i].fd;

		if (!keys->devices[i].is_open)
			continue;
		if (keys->are_sockets)
			send(fd, &grab, sizeof(grab), MSG_NOSIGNAL);

		/* Let go first, since a second grab by the same file would fail. */
		ioctl(fd, EVIOCGRAB, 0);
		if (grab && ioctl(fd, EVIOCGRAB, 1) && errno == EBUSY)
			err = -EBUSY;
	}

	return err;
}

/* The shorter way from the axis's last position to @position, since an encoder may roll over. */
static int turn_to(struct input_absinfo *axis, int position)
{
	long long steps = max((long long)axis->maximum - axis->minimum, 1);
	long long turn = (long long)position - axis->value;

	axis->value = position;
	if (2 * llabs(turn) > steps)
		turn += turn > 0 ? -steps : steps;

	return turn;
}

/* Only the key that went down last is followed. The kernel's own repeats are left out. */
static struct key_event take_key(struct keys *keys, const struct key_device *device,
				 const struct input_event *input, long long ms)
{
	struct key_event event = { .key = key_for(input->code), .ms = ms };

	if (input->value == 1) {
		event.action = KEY_WENT_DOWN;
		keys->down_device = device;
		keys->down_code = input->code;
		keys->down_ms = ms;
	} else if (!input->value && keys->down_device && input->code == keys->down_code) {
		event.action = KEY_WENT_UP;
		keys->down_device = NULL;
	}

	return event;
}

/* Read up to the next event of a key, or the next turn of a knob. */
static struct key_event read_device(struct keys *keys, struct key_device *device)
{
	struct key_event event = { };

	while (device->is_open && !event.action && !keys->steps) {
		struct input_event input = { };
		ssize_t length = read(device->fd, &input, sizeof(input));
		long long ms = input.input_event_sec * 1000LL + input.input_event_usec / 1000;

		if (length < 0 && errno == EAGAIN)
			break;

		keys->steps_ms = ms;
		if (length != sizeof(input))
			close_device(device);
		else if (input.type == EV_KEY)
			event = take_key(keys, device, &input, ms);
		else if (input.type == EV_REL && input.code != REL_WHEEL_HI_RES)
			keys->steps = input.value;
		else if (input.type == EV_ABS && input.code < ARRAY_SIZE(device->axes))
			keys->steps = turn_to(&device->axes[input.code], input.value);
	}

	return event;
}

/*
 * The release of a key does not arrive if another program has grabbed the keys meanwhile. Asking
 * the kernel drops the events that are waiting, so ask only once the key would count as held.
 */
static bool release_was_lost(const struct keys *keys, long long now)
{
	unsigned long codes[KEY_CNT / LONG_BITS] = { };

	if (!keys->down_device->is_open)
		return true;
	if (now < keys->down_ms + HOLD_MS)
		return false;

	ioctl(keys->down_device->fd, EVIOCGKEY(sizeof(codes)), codes);

	return !(codes[keys->down_code / LONG_BITS] & BIT(keys->down_code % LONG_BITS));
}

/* The next event, without waiting. */
struct key_event keys_next_event(struct keys *keys, long long now)
{
	struct key_event event = { };

	for (size_t i = 0; i < keys->count && !event.action; i++)
		event = read_device(keys, &keys->devices[i]);
	if (event.action)
		return event;

	if (keys->steps) {
		event.action = KNOB_TURNED;
		event.key = keys->steps > 0 ? PRESS_DOWN : PRESS_UP;
		event.ms = keys->steps_ms;
		keys->steps += keys->steps > 0 ? -1 : 1;
	} else if (keys->down_device && release_was_lost(keys, now)) {
		event.action = KEY_WAS_LOST;
		keys->down_device = NULL;
	}

	return event;
}

/* The next press, without waiting. Call this again by keys->timer.due_ms, if that is not 0. */
struct press keys_next(struct keys *keys, long long now)
{
	for (;;) {
		struct key_event event = keys_next_event(keys, now);
		struct press press = key_timer_take(&keys->timer, &event);

		if (press.key)
			return press;
		if (!event.action)
			return key_timer_expire(&keys->timer, now);
	}
}

/* Drop all that the keys have done so far. A key that is still down will not repeat. */
void keys_discard(struct keys *keys)
{
	while (keys_next_event(keys, 0).action)
		;
	key_timer_cancel(&keys->timer);
}
