/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_PAGES_PRIVATE_H
#define LCDCTL_PAGES_PRIVATE_H

#include "pages.h"

#define DASHES		"--"

struct value {
	char text[VALUE_BYTES + 1];
	/* How full a bar of it is, from 0 to 1; or NAN if it is no number. */
	double level;
};

/* One use of a field on a page. */
struct source {
	const struct field *field;
	/* What follows the colon, or NULL. */
	char *argument;
	struct value value;
	/* It has been read often enough to have a value, if it ever will. */
	bool ready;
	/* The second of its last reading, and the time at which it last got other words. */
	long long second, changed_ms;
	/* For a rate: the counter at the last reading, and the time of that. */
	double counter;
	long long counted_ms;
	/* For a field that is read in the background: the process, and the socket from it. */
	pid_t reader;
	int socket;
};

/* fields.c */

enum {
	FIELD_ALONE = BIT(0),		/* it may have no argument */
	FIELD_ARGUMENT = BIT(1),	/* it may have one */
	FIELD_NEWS = BIT(2),		/* a change is rare, so it wakes an idle panel */
	FIELD_WATCHED = BIT(3),		/* it is read at each pass, not once a second */
	FIELD_SLOW = BIT(4),		/* with an argument, reading may block */
	FIELD_RATE = BIT(5),		/* it needs two readings */
};

struct field {
	const char *name;
	/* Set source->value, which holds dashes before. */
	void (*read)(struct source *source);
	unsigned int flags;
	/* Say what is wrong with an argument, or return NULL. This may be NULL. */
	const char *(*check)(const char *argument);
};

const struct field *field_find(const char *name);

/* value.c */

__printf(3, 4) void value_set(struct value *value, double level, const char *template, ...);
void value_set_line(struct value *value, const char *text);
bool value_read_file(struct value *value, const char *path, int flags);

/* network.c */

void read_address(struct source *source);
void read_received(struct source *source);
void read_sent(struct source *source);

/* background.c */

void read_command(struct source *source);
void background_update(struct source *source);
void background_stop(struct source *source);

/* source.c */

struct source *source_new(const char *spec, char **fault);
bool source_is_slow(const struct source *source);
bool source_update(struct source *source);
void source_free(struct source *source);

/* row.c */

/* A row is a list of parts. One of them may stretch over the columns that the others leave. */
struct part {
	enum { PLAIN, FILL, BAR, SCROLL } shape;
	/* Clean text, if it has no source. */
	char *text;
	struct source *source;
	struct part *next;
};

const char *closing_brace(const char *opening);
struct part *row_parse(const char *line, const struct wh_rom *rom, char **fault);
char *row_render(const struct part *row, const struct display *display, long long since,
		 long long *round_ms);
void row_free(struct part *row);

#endif
