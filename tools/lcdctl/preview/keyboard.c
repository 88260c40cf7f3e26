// SPDX-License-Identifier: GPL-2.0-only
/* The keys of a preview, which are those of the terminal. */

#include "private.h"

#include <fcntl.h>
#include <signal.h>

/* A terminal does not say when a key is let go, so this key makes a long press of the next one. */
#define HOLD_KEY	'h'

static const struct {
	const char *typed;
	u16 code;
	/* For the knob, in place of a code. */
	int steps;
} keys[] = {
	{ "\e[A", KEY_UP }, { "\e[B", KEY_DOWN }, { "\e[C", KEY_RIGHT }, { "\e[D", KEY_LEFT },
	{ "\eOA", KEY_UP }, { "\eOB", KEY_DOWN }, { "\eOC", KEY_RIGHT }, { "\eOD", KEY_LEFT },
	{ "\r", KEY_ENTER }, { "\n", KEY_ENTER }, { "\e", KEY_ESC }, { "\x7f", KEY_ESC },
	{ "1", KEY_1 }, { "2", KEY_2 }, { "3", KEY_3 }, { "4", KEY_4 }, { "5", KEY_5 },
	{ "+", .steps = 1 }, { "-", .steps = -1 },
};

static atomic_bool was_continued;

static void note_continuing(int number)
{
	was_continued = true;
}

/* Read each key as it is typed; or leave the terminal to a command that reads it, such as "run". */
void keyboard_take(struct keyboard *keyboard, bool take)
{
	struct tty *tty = &keyboard->tty;

	/* After Ctrl-Z and fg, the shell has put its own settings back. */
	if (atomic_exchange(&was_continued, false) && tty->is_taken) {
		tty_give_back(tty);
		close(tty->fd);
	}
	if (take == tty->is_taken)
		return;

	sigaction(SIGCONT, &(struct sigaction) { .sa_handler = note_continuing }, NULL);
	if (take)
		tty_take(tty, open("/dev/tty", O_RDONLY | O_NONBLOCK | O_CLOEXEC), true);
	else
		tty_give_back(tty);
	if (!tty->is_taken)
		close(tty->fd);
}

/* The length of what one key has sent: a character, or a whole escape sequence. */
static size_t key_length(const char *typed)
{
	if (typed[0] != '\e' || !typed[1] || typed[1] == '\e')
		return 1;
	/* Function keys send \eO and a letter, or on the Linux console \e[[ and a letter. */
	if (typed[1] == 'O' || !strncmp(typed, "\e[[", 3))
		return strnlen(typed, typed[1] == 'O' ? 3 : 4);

	return text_skip_escape(typed + 1) - typed;
}

static struct input_event make_event(u16 type, u16 code, int value, long long ms)
{
	struct input_event event = { .type = type, .code = code, .value = value };

	event.input_event_sec = ms / 1000;
	event.input_event_usec = ms % 1000 * 1000;

	return event;
}

/* Returns how many @events the key makes: a press and its release, a step, or none. */
static size_t add_key(struct keyboard *keyboard, const char *typed, size_t length,
		      struct input_event *events)
{
	long long down_ms = now_ms(), up_ms = down_ms + (keyboard->holds_next ? HOLD_MS : 0);

	keyboard->holds_next = *typed == HOLD_KEY;
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		if (strlen(keys[i].typed) != length || strncmp(typed, keys[i].typed, length))
			continue;

		if (keys[i].steps) {
			events[0] = make_event(EV_REL, REL_DIAL, keys[i].steps, down_ms);
			return 1;
		}
		events[0] = make_event(EV_KEY, keys[i].code, 1, down_ms);
		events[1] = make_event(EV_KEY, keys[i].code, 0, up_ms);
		return 2;
	}

	return 0;
}

/* Turn what has been typed into input events. Returns how many there are. */
size_t keyboard_read(struct keyboard *keyboard, struct input_event events[2 * TYPED_BYTES])
{
	char typed[TYPED_BYTES + 1] = "";
	size_t count = 0;

	if (read(keyboard->tty.fd, typed, TYPED_BYTES) <= 0)
		return 0;

	for (const char *next = typed; *next; next += key_length(next))
		count += add_key(keyboard, next, key_length(next), events + count);

	return count;
}
