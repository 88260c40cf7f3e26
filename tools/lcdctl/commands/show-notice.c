// SPDX-License-Identifier: GPL-2.0-only
/* A notice: text on a lit screen of its own, which ends after a time or when replaced. */

#include "private.h"

struct notice {
	struct claim claim;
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
		claim_take(&notice->claim, &session->display, NOTICE_CLAIM, options->id);
}

static void end_notice(struct session *session, struct notice *notice)
{
	if (notice->end_ms)
		session_send(session, SEND_TO_SHARED);
	notice->end_ms = 0;
	claim_end(&notice->claim);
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

		claim_watch(&notice.claim, &session->loop);
		if (session->display.is_snapshot && !message_may_change(message))
			break;
		if (now_ms() >= notice.end_ms || claim_is_lost(&notice.claim))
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
	claim_end(&notice.claim);
}
