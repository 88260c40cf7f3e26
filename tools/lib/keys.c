// SPDX-License-Identifier: GPL-2.0-only
/* The one key map, for a board, buttons, a knob or a keyboard; and what holding a key does. */

#include "preview.h"

#include <fcntl.h>
#include <sys/ioctl.h>

#define HOLD_MS		600
#define REPEAT_MS	150
#define LONG_BITS	(8 * sizeof(long))

const char *const key_names[PRESS_OTHER] = {
	[PRESS_UP] = "up", [PRESS_DOWN] = "down", [PRESS_LEFT] = "left", [PRESS_RIGHT] = "right",
	[PRESS_SELECT] = "select", [PRESS_BACK] = "back",
	[PRESS_1] = "1", [PRESS_2] = "2", [PRESS_3] = "3", [PRESS_4] = "4", [PRESS_5] = "5",
};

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

/* The key whose job @key does if it has none of its own, or PRESS_NONE. */
enum key key_stands_for(enum key key)
{
	static const enum key others[PRESS_OTHER + 1] = {
		[PRESS_1] = PRESS_UP,
		[PRESS_2] = PRESS_DOWN,
		[PRESS_5] = PRESS_BACK,
		[PRESS_BACK] = PRESS_LEFT,
	};

	return others[key];
}

/* The last of the keys that @key stands for, or @key itself. */
enum key key_direction(enum key key)
{
	while (key_stands_for(key))
		key = key_stands_for(key);

	return key;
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
	if (display->is_preview)
		add_device(keys, "", PREVIEW_KEYS);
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
	int err = 0, count = 0;

	if (keys_are_open(keys))
		return 0;

	keys_find(keys, display);
	for (struct key_device *device = keys->devices; device < keys->devices + keys->count;
	     device++) {
		if (!device->is_open && display->is_preview && !keys->are_named) {
			device->fd = display_connect(display, PREVIEW_KEYS);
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
	keys->is_lone = count == 1 && !err;

	return err;
}

static void forget_held_key(struct keys *keys)
{
	keys->down = PRESS_NONE;
	keys->due_ms = 0;
}

static void close_device(struct keys *keys, struct key_device *device)
{
	if (device->is_open)
		close(device->fd);
	device->is_open = false;
	forget_held_key(keys);
}

/* The kernel polls the keys of most boards while they are open, so close them if they are idle. */
void keys_close(struct keys *keys)
{
	for (size_t i = 0; i < keys->count; i++)
		close_device(keys, &keys->devices[i]);
}

/* Keep the keys from other programs, or share them again. Returns -EBUSY if another keeps them. */
int keys_grab(struct keys *keys, bool grab)
{
	int err = 0;

	for (size_t i = 0; i < keys->count; i++) {
		int fd = keys->devices[i].fd;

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

static bool waits_for_release(const struct keys *keys, enum key key)
{
	return keys->is_lone || keys->holds & BIT(key);
}

/* Returns the key to report for a press or a release. The kernel's own repeats are left out. */
static enum key take_key(struct keys *keys, int fd, const struct input_event *event, long long now)
{
	enum key key = key_for(event->code), direction = key_direction(key);
	bool waits = waits_for_release(keys, key);

	if (event->value == 1) {
		keys->down = key;
		keys->down_code = event->code;
		keys->down_fd = fd;
		keys->due_ms = 0;
		if (waits || direction == PRESS_UP || direction == PRESS_DOWN)
			keys->due_ms = now + HOLD_MS;
		return waits ? PRESS_NONE : key;
	}
	if (event->value || !keys->down || event->code != keys->down_code)
		return PRESS_NONE;

	forget_held_key(keys);
	if (!waits)
		return PRESS_NONE;

	return keys->is_lone ? PRESS_DOWN : key;
}

/* Read events up to the next key, or the next turn of a knob. */
static enum key read_device(struct keys *keys, struct key_device *device, long long now)
{
	struct input_event event;
	enum key key = PRESS_NONE;

	while (device->is_open && !key && !keys->steps) {
		ssize_t length = read(device->fd, &event, sizeof(event));

		if (length < 0 && errno == EAGAIN)
			break;

		if (length != sizeof(event))
			close_device(keys, device);
		else if (event.type == EV_KEY)
			key = take_key(keys, device->fd, &event, now);
		else if (event.type == EV_REL && event.code != REL_WHEEL_HI_RES)
			keys->steps = event.value;
		else if (event.type == EV_ABS && event.code < ARRAY_SIZE(device->axes))
			keys->steps = turn_to(&device->axes[event.code], event.value);
	}

	return key;
}

/* The release of a key is not seen if another program has grabbed the keys meanwhile. */
static bool is_still_down(const struct keys *keys)
{
	unsigned long codes[KEY_CNT / LONG_BITS] = { };

	ioctl(keys->down_fd, EVIOCGKEY(sizeof(codes)), codes);

	return codes[keys->down_code / LONG_BITS] & BIT(keys->down_code % LONG_BITS);
}

static struct press take_held_key(struct keys *keys)
{
	struct press press = { .key = keys->down, .held = waits_for_release(keys, keys->down) };

	if (!is_still_down(keys))
		press.key = PRESS_NONE;
	else if (keys->is_lone)
		press = (struct press) { .key = PRESS_SELECT };

	keys->due_ms += REPEAT_MS;
	if (!press.key || press.held || keys->is_lone)
		forget_held_key(keys);

	return press;
}

/* The next press, without waiting. Call this again by keys->due_ms, if that is not 0. */
struct press keys_next(struct keys *keys, long long now)
{
	struct press press = { };

	for (size_t i = 0; i < keys->count && !press.key; i++)
		press.key = read_device(keys, &keys->devices[i], now);
	if (press.key)
		return press;

	if (keys->steps) {
		press.key = keys->steps > 0 ? PRESS_DOWN : PRESS_UP;
		press.turned = true;
		keys->steps += keys->steps > 0 ? -1 : 1;
	} else if (keys->due_ms && now >= keys->due_ms) {
		press = take_held_key(keys);
	}

	return press;
}

/* Drop all that the keys have done so far. A key that is still down will not repeat. */
void keys_discard(struct keys *keys)
{
	while (keys_next(keys, 0).key)
		;
	forget_held_key(keys);
}
