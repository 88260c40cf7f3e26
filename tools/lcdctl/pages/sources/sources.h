/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_SOURCES_H
#define LCDCTL_SOURCES_H

/* Read the fields of the pages. The engine says when, and gets the readings. */

#include "../values/values.h"

enum {
	FIELD_ALONE = BIT(0),		/* it may have no argument */
	FIELD_NEWS = BIT(1),		/* a change is rare, so it wakes an idle panel */
	FIELD_SLOW = BIT(2),		/* with an argument, it is read only each few seconds */
	FIELD_RATE = BIT(3),		/* it needs two readings */
	FIELD_COMMAND = BIT(4),		/* its argument is a command, whose first line is read */
	FIELD_FOLLOWS = BIT(5),		/* that command keeps running, and each line is read */
	FIELD_FILE = BIT(6),		/* its argument leads to a file, which a child reads */
	FIELD_VARIABLE = BIT(7),	/* it is read only as it changes */
	FIELD_LINES = BIT(8),		/* all of its lines can be read, for {lines:} */
};

struct reader;

/* A row of the table of fields. */
struct field {
	const char *name;
	/* What may follow its colon, for the help; or NULL if nothing may. */
	const char *argument;
	/* Set reader->value, which is ABSENT before. */
	void (*read)(struct reader *reader);
	unsigned int flags;
	/* Say what is wrong with an argument, or return NULL. This may be NULL. */
	const char *(*check)(const char *argument);
	/* Other than PLAIN for a field that is only drawn, and has no value. */
	enum shape shape;
};

extern const struct field fields[];

/* A field with its argument. All of its uses share one source, so that a command runs once. */
struct source_spec {
	/* As it is written, such as "var:goal". */
	const char *name;
	const struct field *field;
	/* What follows the colon, or NULL. */
	const char *argument;
	/* The seconds from one reading to the next, or 0 if only a change causes a reading. */
	long period;
	/* Its place among the sources of the pages. */
	int index;
	/* Its place before the last edit of the file, or -1 if it is new. */
	int former_index;
	/* It is a command, a named sensor or a named disk. */
	bool is_slow;
	/* It is also read as soon as its file or variable changes. */
	bool is_watched;
	/* A condition, a history or a $NAME uses the source, which is thus read all the time. */
	bool is_monitored;
	/* Some use of the source has an {every:}. */
	bool has_every;
	/* Some use of the source needs a number, so a reading with no number has failed. */
	bool needs_number;
	/* Some use of the source is a {lines:}, so a reading has all of its lines. */
	bool has_list;
};

/* What the engine asks of a source. */
struct request {
	/* The source is needed now. */
	bool is_wanted;
	/* When to read the source, or 0 if only a change is to cause that. */
	long long read_ms;
	/* The reading is wanted at once. A routine one may wait for the next whole second. */
	bool is_awaited;
};

struct reading {
	int source;
	enum {
		READING_WHOLE,
		/* A line of a {follow:}, which goes on running. */
		READING_LINE,
		/* The text of a {cmd:} that has not ended, and whose number does not count yet. */
		READING_EARLY,
	} kind;
	long long started_ms;
	struct value value;
	/* The lines, until the next reading starts; or NULL if this reading has no news of them. */
	const struct list *list;
};

/* The time of one pass of the loop. */
struct moment {
	/* On the clock of now_ms(), which never jumps. */
	long long ms;
	/* The wall clock, in milliseconds since 1970 began in UTC, and in the local time zone. */
	long long utc_ms, local_ms;
};

/* source.c */

/* All zero at first. */
struct sources {
	struct source **all;
	int count;
	/* Those that an edit has removed, until their children have ended. */
	struct source *retired;
	/* The inotify that tells whether a file is being written, or 0 until it is needed. */
	int quiet_inotify;
	/* How many children have been started for files in this pass. */
	int files_started;
	/* What sources_read() has returned last. */
	struct reading *readings;
};

void sources_load(struct sources *sources, struct source_spec *const *specs, int count,
		  struct loop *loop);
void sources_check(struct sources *sources, const struct moment *now, struct loop *loop);
int sources_read(struct sources *sources, const struct request *requests, const struct moment *now,
		 struct loop *loop);
void sources_watch(const struct sources *sources, const struct request *requests,
		   const struct moment *now, struct loop *loop);
void sources_stop(struct sources *sources, struct loop *loop);

/* shell.c and trust.c */

void __noreturn become_shell(const char *command);
char *open_pages(const char *path, bool may_be_pipe, int *fd);

#endif
