// SPDX-License-Identifier: GPL-2.0-only
/* A notice: text on a lit screen of its own, which ends after a time or with its turn. */

#include "private.h"

struct notice {
	struct turn turn;
	/* When the notice ends, or 0 while there is none. */
	long long end_ms;
};

static void draw(struct session *session, const struct message *message, unsigned int flags)
{
	struct frame frame;

	message_render(message, message->covered, now_ms(), &frame);
	session_draw(session, flags, &frame);
}

static void raise_notice(struct session *session, const struct message *message,
			 struct notice *notice)
{
	const struct show_options *options = message->options;
	unsigned int flags = SEND_LIGHT_ON;

	if (!notice->end_ms)
		flags |= options->urgent ? SEND_TO_URGENT : SEND_TO_OWN;
	notice->end_ms = now_ms() + options->seconds * 1000LL;
	draw(session, message, flags);

	/* End an older notice only now, so that what is beneath does not show in between. */
	if (options->id)
		turn_take(&notice->turn, &session->display, NOTICE_TURN, options->id);
}

static void end_notice(struct session *session, struct notice *notice)
{
	if (notice->end_ms)
		session_send(session, SEND_TO_SHARED);
	notice->end_ms = 0;
	turn_end(&notice->turn);
}

void show_notice(struct session *session, struct message *message)
{
	struct notice notice = { };

	session_open(session);
	if (!message->options->follow)
		raise_notice(session, message, &notice);

	while (!interrupted) {
		if (message_follow(message))
			raise_notice(session, message, &notice);

		turn_watch(&notice.turn, &session->loop);
		if (session->display.is_snapshot && !message_may_change(message))
			break;
		if (now_ms() >= notice.end_ms || turn_is_over(&notice.turn))
			end_notice(session, &notice);
		if (!notice.end_ms && !message_may_change(message))
			break;

		if (notice.end_ms)
			draw(session, message, 0);
		message_arm(message, notice.end_ms ? message->covered : 0, &session->loop);
		loop_wake_at(&session->loop, notice.end_ms);
		loop_wait(&session->loop);
	}
	if (!session->display.is_snapshot)
		end_notice(session, &notice);
	turn_end(&notice.turn);
}
