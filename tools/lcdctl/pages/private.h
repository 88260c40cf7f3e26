/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_PAGES_PRIVATE_H
#define LCDCTL_PAGES_PRIVATE_H

#include <sys/stat.h>

#include "engine/engine.h"
#include "pages.h"

/* loader.c */

/* Keeps the pages up to date with their file. */
struct loader {
	const struct pages_options *options;
	struct glass_size size;
	char *path;
	/* The pages came from --format or from a pipe, so there is nothing to load again. */
	bool is_fixed;
	/* The text that was last parsed with no fault, or NULL for the default pages. */
	char *good_text;
	/* On the file, and on the last link that leads to it. */
	struct watch watches[2];
	/* The file at the last look, and the time of that look. */
	struct stat seen;
	long long looked_ms;
	/* When the file has been left alone for long enough after an edit, or 0. */
	long long settled_ms;
};

struct pages *loader_start(struct loader *loader, struct session *session,
			   const struct pages_options *options);
struct pages *loader_update(struct loader *loader, const struct pages *present, long long now,
			    struct loop *loop);
void loader_stop(struct loader *loader);

/* settings.c */

struct setting {
	char *name, *value;
	struct setting *next;
};

/* All zero at first. */
struct settings_store {
	/* The values that are yet to be kept, and the child that keeps the first. */
	struct setting *unkept;
	struct child keeper;
	/* The text for a notice that the engine has not had yet, or NULL. */
	const char *error;
};

void settings_set_first_values(const struct pages *pages);
void settings_store(struct settings_store *store, const struct actions *actions);
const char *settings_collect(struct settings_store *store);
void settings_stop(struct settings_store *store);

/* relay.c */

void __noreturn relay_errors(int fd, const struct child *command, char error[VALUE_BYTES + 1]);

/* commands.c */

/* A {then:} that is still running when so many later ones have started is killed. */
#define MAX_THENS	256

/* The commands that the engine has started; all zero at first. */
struct commands {
	struct child key_command;
	/* The engine takes a key's command to be running. */
	bool key_command_runs;
	/* The pipe of its standard error, until that is closed or the relay has it. */
	bool has_pipe;
	int pipe;
	struct child relay;
	/* The first error that it has printed, in memory that the relay shares; or NULL. */
	char *error;
	/*
	 * The last few runs of {then:}. A ticket is 0 once the end of its run has been
	 * dealt with.
	 */
	struct then_run {
		struct child child;
		long ticket;
	} thens[MAX_THENS];
	int running_thens;
};

void commands_prepare(const struct display *display);
void commands_start(struct commands *commands, const struct actions *actions);
bool commands_collect(struct commands *commands, struct inputs *inputs);
void commands_watch(const struct commands *commands, struct loop *loop);
void commands_stop(struct commands *commands);

/* colour.c */

/* The colour, and the level for the night, that the pages have laid over the user's light. */
struct colour {
	const struct display *display;
	/* 0xrrggbb, or NO_COLOUR. */
	long rgb;
	/* The light is no brighter than this. */
	int percent;
	struct lights lights;
	/* The last colour or level could not be set, as for lack of permission. */
	bool has_failed;
	/* While either is on, this child waits to take it off if the player is killed. */
	struct child guard;
};

void colour_open(struct colour *colour, const struct display *display);
void colour_set(struct colour *colour, long rgb, int percent);
bool colour_can_be_red(const struct colour *colour);
bool colour_can_be_dim(const struct colour *colour);

/* screen.c */

/* The screen of the pages on the display, and what covers it. */
struct screen {
	struct session *session;
	struct screen_state state;
	/* Another program holds flock() on the display. */
	bool is_locked;
	/* The flags that are to clear the shared screen with the next frame, or 0. */
	unsigned int clearing;
	/* The next frame must take a new screen, which goes on top of its layer. */
	bool must_enter;
	/* The layer had no room for the last new screen. */
	bool was_refused;
	/* For programs that open or close the display, and when one last did. */
	struct watch watch;
	long long opened_ms;

	/* What was last drawn. */
	enum mode mode;
	bool light_is_on;
	struct frame frame;
	struct colour colour;
};

void screen_open(struct screen *screen, struct session *session);
void screen_check(struct screen *screen, long long now);
void screen_act(struct screen *screen, const struct actions *actions);
void screen_show(struct screen *screen, const struct outputs *outputs, long long now);
void screen_close(struct screen *screen);

#endif
