/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TEST_WORLD_H
#define TEST_WORLD_H

/* All that is around the engine of the pages, in virtual time: sources, a display and commands. */

#include "../../../tools/lcdctl/pages/engine/engine.h"
#include "../../../tools/lcdctl/pages/sources/private.h"

/* The virtual clock starts here, since the engine takes a time of 0 for "never". */
#define START_MS	1000000
#define MAX_FEEDS	48

/* What a field gives when it is read. It is known by its name, and so outlasts an edit. */
struct feed {
	char *name;
	/*
	 * With no text, the field has no value; or it is a field of the machine, and is really
	 * read.
	 */
	char *text;
	bool fails, has_changed;
	long long written_ms;
	/* How long a reading takes. A command prints its text at the start. */
	long long takes_ms;

	/* When the reading that is under way began, or 0; it has given something already. */
	long long started_ms;
	bool has_printed;
	int reads;
	/* Its list is allocated for a field that {lines:} has used. */
	struct reader reader;
};

/* What another program has put on the display. */
enum other { OTHER_NONE, OTHER_TEXT, OTHER_LOCK, OTHER_NOTICE, OTHER_URGENT };

/* All zero at first, but for the first group of members. */
struct world {
	struct glass_size size;
	struct engine_options options;
	bool has_keys, has_lone_button, can_be_red;
	/* This is called after each step, unless it is NULL. */
	void (*after_step)(struct world *world, const struct inputs *inputs);

	struct engine *engine;
	const struct outputs *out;
	struct pages *pages;
	char *good_text;
	struct fault fault;

	long long now, wall_offset_ms;
	struct feed feeds[MAX_FEEDS];
	int feed_count;
	enum other other;
	long shared_writes;
	/* The alarm has gone above an urgent notice, or the menu above an ordinary one. */
	bool alarm_is_on_top, menu_is_on_top;
	/* What the engine was last told of the display. */
	struct screen_state screen;
};

struct feed *world_feed(struct world *world, const char *name);
void world_write(struct world *world, const char *name, const char *text, bool fails);
void world_cover(struct world *world, enum other other);
void world_save(struct world *world, const char *text);
void world_step(struct world *world, struct inputs inputs);
void world_settle(struct world *world);
long long world_next_event(struct world *world);
void world_run_until(struct world *world, long long ms);
char *world_glass(const struct world *world);
void world_free(struct world *world);

/* machine.c */

void machine_set(const char *name, const char *text);
void machine_reset(void);

#endif
