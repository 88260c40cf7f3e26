// SPDX-License-Identifier: GPL-2.0-only
/* The display of a command: choose it, draw on it, and wait for it. */

#include "cli.h"

#include <fcntl.h>

/* While the panel does not answer, poll() returns at once, so look at the display this often. */
#define FAILING_MS	1000

struct display choose_display(const struct call *call)
{
	const char *name = call->device ?: getenv(DEVICE_VARIABLE);
	struct display display;
	int err = display_find(&display, name);

	if (err == -ENODEV)
		errx(EXIT_FAILURE,
		     "there is no display: run 'sudo lcdctl setup', or put --preview 16x2 first");
	if (err == -ENOTTY)
		errx(EXIT_FAILURE, "%s is a plain file, and no display: see 'lcdctl list'", name);
	if (err)
		errx(EXIT_FAILURE, "no display is called '%s': see 'lcdctl list'%s", name ?: "",
		     dash_advice(call));

	return display;
}

void open_display(struct display *display, int flags)
{
	int err = display_open(display, flags);

	if (err == -ENOTTY)
		errx(EXIT_FAILURE,
		     "%s is a plain file, written too early: run 'sudo udevadm trigger'",
		     display->node);
	if (err == -EACCES)
		errx(EXIT_FAILURE, "no permission for %s: join the group video, and log in again",
		     display->node);
	if (err)
		errx(EXIT_FAILURE, "%s: %s", display->node, strerror(-err));
}

/* Exit if a call on the display has failed with @err. */
void check_display(const struct display *display, int err)
{
	if (err == -ENODEV)
		errx(EXIT_FAILURE, "%s is gone", display->node);
	if (err == -EBUSY)
		errx(EXIT_FAILURE, "%s has too many notices: try again later", display->node);
	if (err < 0)
		errx(EXIT_FAILURE, "%s does not answer; check its wires and address: %s",
		     display->node, strerror(-err));
}

/* A bus error ends no session, since the driver draws the text once the panel answers again. */
static void check_write(const struct session *session, int err)
{
	if (err == -ENODEV || (err == -EBUSY && !session->waits_for_room))
		check_display(&session->display, err);
}

void session_open(struct session *session)
{
	/* The driver merges frames that come faster than the bus, so no write needs to wait. */
	open_display(&session->display, O_RDWR | O_NONBLOCK);
}

void session_send(struct session *session, unsigned int flags)
{
	check_write(session, display_send(&session->display, flags));
}

void session_write(struct session *session, const char *bytes)
{
	check_write(session, display_write(&session->display, bytes));
}

/* Find out, and return, whether the session's screen is the one shown. */
bool session_look(struct session *session)
{
	session->state = display_state(&session->display);
	check_display(&session->display, min(session->state, 0));

	return session->state & DISPLAY_SEEN;
}

/* As display_draw(). Says so if the first frame is covered. */
int session_draw(struct session *session, unsigned int flags, const struct frame *frame)
{
	static const char *const covers[] = {
		[WH_LAYER_OWN] = "a notice, a menu or LCDd",
		[WH_LAYER_URGENT] = "an urgent notice or an alarm",
	};
	int err = display_draw(&session->display, flags, frame);
	const char *cover;

	check_write(session, err);
	if (session->has_drawn)
		return err;

	session->has_drawn = true;
	cover = session_look(session) ? NULL : covers[display_top(&session->display)];
	if (cover)
		warnx("%s covers this text on %s", cover, session->display.node);

	return err;
}

/* Wait for the loop, for a key, or for a change in what session_look() last found. */
void session_wait(struct session *session)
{
	const struct display *display = &session->display;
	const struct keys *keys = &session->keys;

	if (session->state & DISPLAY_FAILING)
		loop_wake_at(&session->loop, now_ms() + FAILING_MS);
	else if (display->fd >= 0)
		loop_watch(&session->loop, display->fd, display_events(display, session->state));

	for (size_t i = 0; i < keys->count; i++)
		if (keys->devices[i].is_open)
			loop_watch(&session->loop, keys->devices[i].fd, POLLIN);
	loop_wake_at(&session->loop, keys->steps ? now_ms() : keys->timer.due_ms);

	loop_wait(&session->loop);
}

/* Wait until the glass shows what was written, and close. A bus error is fatal here. */
void session_close(struct session *session)
{
	keys_close(&session->keys);
	check_display(&session->display, display_sync(&session->display));
	display_close(&session->display);
}
