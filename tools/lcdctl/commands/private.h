/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef COMMANDS_PRIVATE_H
#define COMMANDS_PRIVATE_H

#include "commands.h"

/* The kinds of struct claim. */
#define NOTICE_CLAIM	"notice"
#define ROW_CLAIM	"row"

struct show_options {
	bool big, center, follow, once, urgent;
	const char *encoding, *id;
	/* Counted from 1; 0 without --row. */
	long row;
	/* 0 without --for. */
	long seconds;
};

/* The text of "lcdctl show", and where more of it comes from. */
struct message {
	const struct show_options *options;
	const struct display *display;
	struct input input;
	struct cells rows[WH_MAX_ROWS];
	/* When each row started to scroll. */
	long long since[WH_MAX_ROWS];
	/* A mask of the rows that the text covers. */
	unsigned int covered;
	/* The row after the last line of the text. */
	int end_row;
};

/* message.c */
void message_read(struct message *message, char **arguments);
bool message_follow(struct message *message);
bool message_may_change(const struct message *message);
long long message_round_ms(const struct message *message, int row);
void message_render(const struct message *message, unsigned int rows, long long now,
		    struct frame *frame);
void message_arm(const struct message *message, unsigned int rows, struct loop *loop);
void message_free(struct message *message);

/* show-rows.c and show-notice.c */
void show_rows(struct session *session, struct message *message);
void show_notice(struct session *session, struct message *message);

/* set.c */
void check_variable(const char *name);
bool store_variable(const char *name, const char *value, bool keep);

#endif
