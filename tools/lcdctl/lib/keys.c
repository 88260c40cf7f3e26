// SPDX-License-Identifier: GPL-2.0-only
/* The keys of a board, a keyboard or a rotary encoder, from input event devices. */

#include "lib.h"

#include <fcntl.h>
#include <linux/input.h>
#include <sys/ioctl.h>

#define MAX_DEVICES	4

static struct device {
	const char *path;
	bool is_open;
	int fd;
	/* For an encoder that reports where it is, and not how far it has turned. */
	struct input_absinfo axes[ABS_RZ + 1];
} devices[MAX_DEVICES];
static int count;
/* The clicks of an encoder that keys_next() has yet to return; negative is backwards. */
static int clicks;

static const struct {
	u16 code;
	enum press press;
} meanings[] = {
	{ BTN_DPAD_UP, PRESS_UP },	{ KEY_UP, PRESS_UP },
	{ BTN_DPAD_DOWN, PRESS_DOWN },	{ KEY_DOWN, PRESS_DOWN },
	{ BTN_DPAD_RIGHT, PRESS_DOWN },	{ KEY_RIGHT, PRESS_DOWN },
	{ BTN_DPAD_LEFT, PRESS_LEFT },	{ KEY_LEFT, PRESS_LEFT },	{ KEY_ESC, PRESS_LEFT },
	{ BTN_SELECT, PRESS_SELECT },	{ KEY_ENTER, PRESS_SELECT },
	{ KEY_KPENTER, PRESS_SELECT },	{ KEY_OK, PRESS_SELECT },
};

/* The event device of a board's own keys, or NULL. */
char *keys_of_board(const struct display *display)
{
	char *found = find_path("%s/device/input/input*/event*", display->sysfs);
	char *path = found ? format("/dev/input/%s", name_of(found)) : NULL;

	free(found);

	return path;
}

/* Returns what is wrong, or NULL. */
static const char *open_device(struct device *device)
{
	int version;

	if (device->is_open)
		return NULL;

	device->fd = open(device->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (device->fd < 0)
		return errno == EACCES ? "no permission: join the group that owns it" :
					 strerror(errno);
	if (ioctl(device->fd, EVIOCGVERSION, &version)) {
		close(device->fd);
		return "not an input device such as /dev/input/event0";
	}

	for (size_t axis = 0; axis < ARRAY_SIZE(device->axes); axis++)
		ioctl(device->fd, EVIOCGABS(axis), &device->axes[axis]);
	device->is_open = true;

	return NULL;
}

static void close_device(struct device *device)
{
	if (device->is_open)
		close(device->fd);
	device->is_open = false;
}

/* Take keys from the event device @path too. Returns what is wrong with it, or NULL. */
const char *keys_add(const char *path)
{
	if (count == MAX_DEVICES)
		errx(EXIT_USAGE, "give --keys at most %d times", MAX_DEVICES);

	devices[count].path = path;

	return open_device(&devices[count++]);
}

/* Close the devices until the next keys_next(), so that the kernel need not poll them. */
void keys_close(void)
{
	for (int i = 0; i < count; i++)
		close_device(&devices[i]);
}

/* Keep the keys from other programs and from the console. Fails if another program does so. */
bool keys_grab(void)
{
	for (int i = 0; i < count; i++)
		if (ioctl(devices[i].fd, EVIOCGRAB, 1))
			return false;

	return true;
}

bool keys_are_gone(void)
{
	for (int i = 0; i < count; i++)
		if (!devices[i].is_open)
			return true;

	return false;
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

static enum press meaning_of(struct device *device, const struct input_event *event)
{
	enum press press = PRESS_OTHER;
	bool repeat = event->value == 2;

	if (event->type == EV_REL && event->code != REL_WHEEL_HI_RES)
		clicks = event->value;
	if (event->type == EV_ABS && event->code < ARRAY_SIZE(device->axes))
		clicks = turn_to(&device->axes[event->code], event->value);
	if (event->type != EV_KEY || !event->value)
		return PRESS_NONE;

	for (size_t i = 0; i < ARRAY_SIZE(meanings); i++)
		if (meanings[i].code == event->code)
			press = meanings[i].press;

	/* Only Up and Down repeat: the Enter that started a menu may still be held. */
	return repeat && press != PRESS_UP && press != PRESS_DOWN ? PRESS_NONE : press;
}

/* The next press, or PRESS_NONE. A device that was unplugged is opened again if it is back. */
enum press keys_next(void)
{
	enum press press = PRESS_NONE;

	for (struct device *device = devices; device < devices + count; device++) {
		struct input_event event;

		while (!press && !clicks && !open_device(device) && loop_readable(device->fd)) {
			if (read(device->fd, &event, sizeof(event)) != sizeof(event)) {
				close_device(device);
				break;
			}
			press = meaning_of(device, &event);
		}
	}
	if (!clicks)
		return press;

	press = clicks > 0 ? PRESS_DOWN : PRESS_UP;
	clicks += clicks > 0 ? -1 : 1;

	return press;
}
