// SPDX-License-Identifier: GPL-2.0-only
/* The keys of a preview, which are those of the terminal. */

#include "private.h"

#include <fcntl.h>
#include <sys/socket.h>

/* Where one sequence starts another, the longer comes first. */
static const struct {
	const char *typed;
	u16 code;
} keys[] = {
	{ "\e[A", KEY_UP }, { "\e[B", KEY_DOWN }, { "\e[C", KEY_RIGHT }, { "\e[D", KEY_LEFT },
	{ "\eOA", KEY_UP }, { "\eOB", KEY_DOWN }, { "\eOC", KEY_RIGHT }, { "\eOD", KEY_LEFT },
	{ "\r", KEY_ENTER }, { "\n", KEY_ENTER }, { "\e", KEY_ESC }, { "\x7f", KEY_ESC },
	{ "1", KEY_1 }, { "2", KEY_2 }, { "3", KEY_3 }, { "4", KEY_4 }, { "5", KEY_5 },
};

/* Read each key as it is typed; or leave the terminal to a command that reads it, such as "run". */
void keyboard_take(struct tty *keyboard, bool take)
{
	if (take == keyboard->is_taken)
		return;

	if (take)
		tty_take(keyboard, open("/dev/tty", O_RDONLY | O_NONBLOCK | O_CLOEXEC), true);
	else
		tty_give_back(keyboard);
	if (!keyboard->is_taken)
		close(keyboard->fd);
}

/* A terminal does not say when a key is let go, so the release follows at once. */
static void send_key(int listener, u16 code)
{
	for (int value = 1; value >= 0; value--) {
		struct input_event event = { .type = EV_KEY, .code = code, .value = value };
		long long ms = now_ms();

		event.input_event_sec = ms / 1000;
		event.input_event_usec = ms % 1000 * 1000;
		send(listener, &event, sizeof(event), MSG_NOSIGNAL | MSG_DONTWAIT);
	}
}

/* Send what has been typed to the socket @listener, as input events. */
void keyboard_pass(const struct tty *keyboard, int listener)
{
	char typed[256] = "";

	if (!keyboard->is_taken || read(keyboard->fd, typed, sizeof(typed) - 1) <= 0)
		return;

	for (const char *next = typed; *next;) {
		size_t i = 0;

		while (i < ARRAY_SIZE(keys) && strncmp(next, keys[i].typed, strlen(keys[i].typed)))
			i++;
		if (i == ARRAY_SIZE(keys)) {
			next++;
			continue;
		}
		send_key(listener, keys[i].code);
		next += strlen(keys[i].typed);
	}
}
