// SPDX-License-Identifier: GPL-2.0-only
/* Text on the shared screen. A long row scrolls until another writer replaces that row. */

#include "private.h"

struct scrolling {
	/* A mask of the rows that still scroll. */
	unsigned int rows;
	/*
	 * A claim for each scrolling row: reading the glass misses a new text that looks the same.
	 */
	struct claim claims[WH_MAX_ROWS];
	struct frame drawn;
};

/* Draw a new text, and take the place of any command that scrolls in its rows. */
static void present(struct session *session, const struct message *message,
		    struct scrolling *scrolling)
{
	message_render(message, message->covered, now_ms(), &scrolling->drawn);
	session_draw(session, message->options->row ? 0 : SEND_RESET, &scrolling->drawn);

	scrolling->rows = 0;
	for (int row = 0; row < session->display.rows; row++) {
		const char name[] = { '1' + row, '\0' };

		if (!(message->covered & BIT(row)))
			continue;

		if (message_round_ms(message, row) && !session->display.is_snapshot) {
			claim_take(&scrolling->claims[row], &session->display, ROW_CLAIM, name);
			scrolling->rows |= BIT(row);
		} else {
			claim_end_any(&session->display, ROW_CLAIM, name);
		}
	}
}

/* Whether @line, which was read from the glass, has the cells that were @drawn there. */
static bool is_as_drawn(const struct display *display, const char *line, const u32 *drawn)
{
	u32 cells[WH_MAX_COLUMNS];
	size_t count = text_to_cells(line, display->rom, cells, ARRAY_SIZE(cells));

	for (size_t column = 0; column < display->columns; column++) {
		u32 cell = column < count ? cells[column] : ' ';
		bool has_stand_in = wh_rom_is_raw(display->rom) && drawn[column] >= 0x80;

		if (cell != drawn[column] && !has_stand_in)
			return false;
	}

	return true;
}

/* Let go of the rows that another writer has taken. Returns false while that cannot be seen. */
static bool drop_lost_rows(struct session *session, struct scrolling *scrolling)
{
	char text[WH_TEXT_MAX + 1] = "", *rest = text;
	bool is_known = true;

	/* The pages are shown only over a shared screen that is blank. */
	if (session_look(session))
		display_read(&session->display, text);
	else
		is_known = display_top(&session->display) == WH_LAYER_BACKGROUND;

	for (int row = 0; row < session->display.rows; row++) {
		const char *line = strsep(&rest, "\n") ?: "";

		if (!(scrolling->rows & BIT(row)))
			continue;
		if (claim_is_lost(&scrolling->claims[row]) ||
		    (is_known &&
		     !is_as_drawn(&session->display, line, scrolling->drawn.cells[row])))
			scrolling->rows &= ~BIT(row);
	}

	return is_known;
}

static void scroll(struct session *session, const struct message *message,
		   struct scrolling *scrolling, long long now)
{
	if (scrolling->rows && drop_lost_rows(session, scrolling) && scrolling->rows) {
		message_render(message, scrolling->rows, now, &scrolling->drawn);
		session_draw(session, 0, &scrolling->drawn);
	}

	/* The one round also ends while a notice or LCDd covers it. */
	for (int row = 0; row < session->display.rows && message->options->once; row++)
		if (now >= message->since[row] + message_round_ms(message, row))
			scrolling->rows &= ~BIT(row);
}

void show_rows(struct session *session, struct message *message)
{
	bool follows = message->options->follow;
	struct scrolling scrolling = { };

	session_open(session);
	if (!follows)
		present(session, message, &scrolling);

	/* A stream ends with its input, even in a long row, so that a script can start it again. */
	while (!interrupted && (follows ? message_may_change(message) : scrolling.rows)) {
		message_arm(message, scrolling.rows, &session->loop);
		loop_wait(&session->loop);
		if (message_follow(message))
			present(session, message, &scrolling);
		else
			scroll(session, message, &scrolling, now_ms());
	}

	/* Leave each row that still scrolls at its start. */
	scroll(session, message, &scrolling, 0);
	for (int row = 0; row < WH_MAX_ROWS; row++)
		claim_end(&scrolling.claims[row]);
}
