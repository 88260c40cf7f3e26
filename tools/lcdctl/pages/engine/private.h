/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_ENGINE_PRIVATE_H
#define LCDCTL_ENGINE_PRIVATE_H

#include "engine.h"

#define NO_PAGE			(-1)
#define MAX_WAITING_PRESSES	256

/* What is known of a source. */
struct source_state {
	struct value latest;
	/* The text of a command that has not ended yet, or UNREAD. */
	struct value early;
	/* For {fresh:}: the last reading that did not fail, or UNREAD. */
	struct value last_good;
	/* For a {fresh:} that needs a number: the last reading that had one, or UNREAD. */
	struct value last_number;
	/* How many readings in a row have failed. */
	int failures;
	/* When the source is to be read next, or 0 for only at a change. */
	long long due_ms;
	/* A key's command ended at this time, so a reading that began before is not enough. */
	long long renew_ms;
	/* The source is needed, and its value is from before that need. */
	bool is_outdated;
	/* In this step, a page needs the source. */
	bool is_needed;
	/* In this step and in the last, an alarm on the source has been unknown for too long. */
	bool lacks_reading, lacked_reading;
	/* In this step, an {alarm:missing:} on the source is true. */
	bool has_missing_alarm;
};

/* What a term in a row shows. */
struct term_state {
	/* NULL until the term has been evaluated; and the cells that this text takes. */
	char *text;
	struct cells cells;
	double level;
	enum presence presence;
	/* The text is from a reading that was made since its section has been needed. */
	bool is_current;
	/* The last text that counted as news, or NULL. */
	char *news;
	/* For a bar: the level at which it was last looked at for news. */
	double news_level;
	/* When the term last got other words, which restarts the scrolling of its row. */
	long long reworded_ms;
};

enum truth { TRUTH_UNREAD, TRUTH_UNKNOWN, TRUTH_FALSE, TRUTH_TRUE };

struct condition_state {
	enum truth truth;
	/* Since when the truth has been unknown, or 0. */
	long long unknown_ms;
	/* The last truth that was known, and since when it has been that. */
	bool last_known;
	long long changed_ms;
	/* The condition is in force. This follows @last_known after the delay of {after:}. */
	bool holds;
	/* The condition has come into force in this step. */
	bool has_started;
	/* For an alarm. */
	enum { QUIET, RINGING, ANSWERED } alarm;
};

struct section_state {
	/* The section's pages take their turn. */
	bool qualifies;
	/* The section has an alarm that nobody has answered. */
	bool rings;
	/* One of the section's alarms has started to ring in this step. */
	bool has_begun;
	/* The section has been on the glass for a second since an alarm of it last began. */
	bool was_seen;
	/* Its terms keep what they showed while an alarm of it was last true. */
	bool is_frozen;
	/* Its place before the last edit of the file, or -1. */
	int former_index;

	struct then_state {
		/* Since when the command has been waiting for the page's fields, or 0. */
		long long waiting_ms;
		/* The last run: when it started, its ticket, and whether it has failed. */
		long long started_ms;
		long ticket;
		bool has_failed;
	} then;
};

/* Which page is shown. */
struct rotation {
	/* The page, and the one from before an alarm; or NO_PAGE. */
	int page, before_alarm;
	/* When the pages were loaded, and when this one came. */
	long long loaded_ms, page_ms;
	/* The page that last left by itself, and when; or 0 if the page came in another way. */
	int left_page;
	long long left_ms;
	/* A key is down, so the page does not turn by itself until this time. */
	long long pinned_until_ms;
	/* Only ringing alarms take turns. */
	bool alarms_only;
	/* The page was on the glass, and lit, in the last step. */
	bool was_running;
};

struct keys_state {
	struct key_timer timer;
	/* The page to which the key that is down belongs. */
	int page;
	/* The ringing alarm on the glass, or NULL; and since when it has been seen, or 0. */
	const struct section *alarm;
	long long seen_ms;
	/* When the knob made its last step, and until when keys do nothing after an alarm. */
	long long step_ms, deaf_until_ms;
	/* After a key, the page stays and the panel is lit until this time. */
	long long awake_until_ms;
	/* A ring of the commands that wait, and whether one runs. */
	char *queue[MAX_WAITING_PRESSES];
	int first, count;
	bool command_runs;
};

struct engine {
	struct engine_options options;
	const struct pages *pages;
	/* The inputs of this step, and its time. */
	struct inputs in;
	long long now;
	struct outputs out;

	/* One for each source, drawn term, condition and section of the pages. */
	struct source_state *sources;
	struct term_state *terms;
	struct condition_state *conditions;
	struct section_state *sections;

	/* No step has been made with these pages yet. */
	bool is_just_loaded;
	/* The ticket of the last {then:}. */
	long ticket;

	struct rotation rotation;
	struct keys_state keys;
	/* The options and the directives together. */
	struct darkness darkness;
	/* When there was last a key, or news on a page. */
	long long news_ms;
	/* When the blinking of an alarm began. */
	long long blink_ms;
	/* While text covers the pages: the count of its writes, and when that last changed. */
	long shared_writes;
	long long written_ms;
};

/* Ask to be woken at @ms, unless that is 0. */
static inline void wake_at(struct engine *engine, long long ms)
{
	if (ms && (!engine->out.wake_ms || ms < engine->out.wake_ms))
		engine->out.wake_ms = ms;
}

/* Whether the time @ms has come. If it has not, the engine asks to be woken then. */
static inline bool has_come(struct engine *engine, long long ms)
{
	if (engine->now < ms)
		wake_at(engine, ms);

	return engine->now >= ms;
}

/* readings.c */

/* What is to be read besides the conditions. */
enum demand { DEMAND_NOTHING, DEMAND_NEWS, DEMAND_ALL };

void readings_load(struct engine *engine, const struct pages *pages);
void readings_take(struct engine *engine);
void readings_renew(struct engine *engine, const struct section *section);
bool readings_request(struct engine *engine, enum demand demand);
void evaluate(struct engine *engine, const struct term *term, struct value *value);

/* terms.c */

void terms_load(struct engine *engine, const struct pages *pages);
void terms_update(struct engine *engine);
void terms_free(struct engine *engine);

/* conditions.c */

void condition_update(struct engine *engine, const struct condition *condition, enum truth truth);
enum truth judge(struct engine *engine, const struct term *term);
bool conditions_are_read(const struct engine *engine);

/* reload.c */

void carry_alarms_over(struct engine *engine, const struct pages *pages);

/* then.c */

void then_update(struct engine *engine);
void then_start(struct engine *engine);

/* alarms.c */

void alarms_update(struct engine *engine);
void alarms_answer(struct engine *engine, const struct section *section);
bool any_alarm_rings(const struct engine *engine);

/* row.c */

/* What a page needs while its text scrolls. */
struct motion {
	/* How long the text takes to be read once, and when it next moves; or 0. */
	long long round_ms, next_ms;
};

int columns_of_part(const struct engine *engine, const struct part *line, const struct part *part);
void render_page(const struct engine *engine, struct frame *frame, struct motion *motion);

/* rotation.c */

const struct section *section_of(const struct engine *engine, int page);
bool takes_turn(const struct engine *engine, int page);
bool shows_alarm(const struct engine *engine);
void rotation_load(struct engine *engine);
void rotation_turn(struct engine *engine, int from, int by);
void rotation_update(struct engine *engine);
void rotation_play(struct engine *engine, bool is_running);

/* keys.c */

void keys_load(struct engine *engine);
void keys_take_event(struct engine *engine);
void keys_update(struct engine *engine);
void keys_note_glass(struct engine *engine);
void keys_free(struct engine *engine);

/* cover.c */

void cover_take_back(struct engine *engine);
void cover_update(struct engine *engine);

/* still.c */

void still_step(struct engine *engine);

#endif
