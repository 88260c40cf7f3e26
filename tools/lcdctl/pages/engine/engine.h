/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_ENGINE_H
#define LCDCTL_ENGINE_H

/*
 * The rules of the pages. The engine reads no clock, opens no file, starts no process and writes no
 * escape: each step is told what has happened, and says what is to be done. A time of 0 is "never".
 */

#include "../language/language.h"

/* What is on the display above the screen of the pages. */
enum cover {
	UNCOVERED,
	UNDER_TEXT,	/* the shared screen has text */
	UNDER_LOCK,	/* a program holds flock() */
	UNDER_SCREEN,	/* a notice, a menu or LCDd */
};

/* What the display says about the screen that was last drawn. */
struct screen_state {
	/* For MODE_OWN, only another screen counts as a cover. */
	enum cover cover;
	/* That screen is an alarm, and is on a panel that works, with nothing above it. */
	bool alarm_is_seen;
	/* While UNDER_TEXT: the count of writes to the shared screen. */
	long shared_writes;
	/* The backlight has colours, so an alarm need not blink. */
	bool can_be_red;
};

/* What has happened since the last step. */
struct inputs {
	struct moment now;
	const struct reading *readings;
	int reading_count;
	struct key_event key;
	bool has_keys, has_lone_button;
	struct screen_state screen;
	/* The command of the last actions.order has ended. */
	bool command_has_ended;
	/* Why a key has not done its work, for a notice; or NULL. */
	const char *error;
	/* The ticket of a {then:} that has failed, or 0. */
	long failed_ticket;
	/* For a still picture: go on to the next page. */
	bool skips_page;
};

/* The screen on which the frame goes. */
enum mode {
	MODE_HIDDEN,	/* none, since a holder of the lock has the display */
	MODE_PAGE,	/* in the background, with the user's light */
	MODE_DIM,	/* in the background, with that light lowered for the night */
	MODE_DARK,	/* in the background, with the display and the light off */
	MODE_OWN,	/* a lit screen of its own, for a menu or a notice */
	MODE_ALARM,	/* urgent, and with a light of its own */
};

/* The command of a key or of an item. Its strings are allocated. */
struct order {
	char *command;
	/*
	 * For a line of a list: the list's field, the line, and its number from 1. Else
	 * NULL and 0.
	 */
	char *list_name, *line;
	int line_number;
};

/* What is to be done after a step. All of it is valid until the next step. */
struct outputs {
	enum mode mode;
	struct frame frame;
	/* What is laid over the user's light, or NO_COLOUR. */
	long colour;
	/* The light is lowered to this level. It is 100 but in MODE_DIM. */
	int light_percent;
	/* For MODE_ALARM: the light is on, and not in the dark half of a blink. */
	bool light_is_on;
	/* One for each source of the pages. */
	struct request *requests;
	/* The keys have a use, so their devices are to be open. */
	bool wants_keys;
	/* The keys are an alarm's or a menu's, so no other program is to get them. */
	bool keeps_keys;
	/* Nothing changes before this time, unless an input does. */
	long long wake_ms;
	/* For a still picture: the frame has all of its values. */
	bool is_complete;
	/* For a still picture: there is no further page. */
	bool is_past_the_end;

	/* Each of these is said only once. */
	struct actions {
		/* Clear the text of the shared screen. */
		bool clears_text;
		/* An alarm has begun, so its screen is to go above any urgent notice. */
		bool raises_alarm;
		/* Start this, unless its command is NULL. */
		struct order order;
		/* Give this variable that value, and keep it across boots; or NULL. */
		const char *variable;
		char *value;
		/* Too many presses are waiting, so one was dropped. */
		bool dropped_press;
		/* Start this {then:}, or NULL, with that text. Report a failure by its ticket. */
		const char *then;
		char *then_text;
		long then_ticket;
	} actions;
};

struct engine_options {
	/* What the command line asks for, which counts for more than the directives. */
	struct darkness darkness;
	/* A still picture does not turn, scroll or go dark, and runs no command. */
	enum {
		PLAY_LIVE,
		PLAY_FIRST_PAGE,	/* a still picture of the page that would be shown first */
		PLAY_EACH_PAGE,		/* a still picture of each page that qualifies */
	} play;
};

struct engine *engine_new(const struct engine_options *options);
void engine_load(struct engine *engine, const struct pages *pages, const struct moment *now);
void engine_step(struct engine *engine, const struct inputs *inputs);
const struct outputs *engine_outputs(const struct engine *engine);
void engine_free(struct engine *engine);

#endif
