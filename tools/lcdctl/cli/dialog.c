// SPDX-License-Identifier: GPL-2.0-only
/* Ask the person at the keys, on a screen of our own. Keys count only while that screen is seen. */

#include "cli.h"

/* A dialog that we have just covered needs a moment to let go of the keys. */
#define GRAB_RETRY_MS	10
#define GRAB_MS		2000

/* For the option --keys. */
void add_keys(struct keys *keys, const char *path)
{
	if (keys_add(keys, path))
		errx(EXIT_USAGE, "give --keys at most %d times, each with a path of under %d bytes",
		     MAX_KEY_DEVICES, PATH_BYTES);
}

/* The words for an error of keys_open(). */
const char *keys_fault(int err)
{
	if (err == -ENOTTY)
		return "not an input device such as /dev/input/event0";

	return err == -EACCES ? "no permission: join the group that owns it" : strerror(-err);
}

/* For a command that cannot do without keys. */
void open_keys(struct session *session)
{
	int err = keys_open(&session->keys, &session->display);

	if (err)
		errx(EXIT_USAGE, "%s: %s", session->keys.failed, keys_fault(err));
	if (!session->keys.count)
		errx(EXIT_USAGE, "%s has no keys: name an input device with --keys",
		     session->display.node);
}

static struct press next_press(struct session *session)
{
	struct press press = keys_next(&session->keys, now_ms());

	if (!keys_are_open(&session->keys))
		errx(EXIT_USAGE, "the device of the keys is gone");

	return press;
}

/* Wait for a key, with no screen. Returns PRESS_NONE after a signal. */
struct press wait_for_key(struct session *session)
{
	struct press press = next_press(session);

	while (!press.key && !interrupted && !session->display.is_snapshot) {
		session_wait(session);
		press = next_press(session);
	}

	return press;
}

/* The dialog's own screen comes with its first step. */
void dialog_open(struct dialog *dialog, const struct call *call)
{
	dialog->session.display = choose_display(call);
	open_keys(&dialog->session);
	catch_signals();
}

/* Hold the grab just while the dialog is seen. Returns whether keys count now. */
static bool update_grab(struct dialog *dialog)
{
	struct session *session = &dialog->session;
	bool seen = session_look(session);

	if (seen == dialog->has_grab)
		return seen;

	/* What was pressed before this moment was meant for another screen. */
	keys_discard(&session->keys);
	if (!keys_grab(&session->keys, seen)) {
		dialog->has_grab = seen;
		dialog->refused_ms = 0;
		return seen;
	}

	dialog->refused_ms = dialog->refused_ms ?: now_ms();
	if (now_ms() > dialog->refused_ms + GRAB_MS)
		errx(EXIT_USAGE, "another program has taken the keys");
	loop_wake_at(&session->loop, now_ms() + GRAB_RETRY_MS);

	return false;
}

/*
 * Draw @frame, and return the next press; or wait once and return PRESS_NONE. A time-out or a
 * signal counts as Back.
 */
struct press dialog_step(struct dialog *dialog, const struct frame *frame)
{
	struct session *session = &dialog->session;
	bool is_first = !session->has_drawn;
	struct press press = { };
	long long end_ms;

	if (is_first) {
		session_open(session);
		dialog->last_press_ms = now_ms();
	}
	session_draw(session, is_first ? SEND_TO_OWN | SEND_LIGHT_ON : 0, frame);

	if (update_grab(dialog))
		press = next_press(session);
	else
		keys_discard(&session->keys);
	if (press.key) {
		dialog->last_press_ms = now_ms();
		return press;
	}

	end_ms = dialog->timeout ? dialog->last_press_ms + dialog->timeout * 1000LL : 0;
	if (interrupted || session->display.is_snapshot || (end_ms && now_ms() >= end_ms))
		return (struct press) { .key = PRESS_BACK };

	loop_wake_at(&session->loop, end_ms);
	session_wait(session);

	return press;
}

/* Give the screen and the keys back. Returns the exit status. */
int dialog_close(struct dialog *dialog, bool answered)
{
	keys_close(&dialog->session.keys);
	display_close(&dialog->session.display);
	if (answered || dialog->session.display.is_snapshot)
		return EXIT_SUCCESS;

	return interrupted ? 128 + interrupted : EXIT_FAILURE;
}
