/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_ENGINE_PRIVATE_H
#define LCDCTL_ENGINE_PRIVATE_H

#include "engine.h"

#define NO_PAGE			(-1)
#define MAX_WAITING_PRESSES	256
/* For so long after the glass has changed by itself, a key was meant for what was there before. */
#define REACTION_MS		300

#define LIST_HAS_CHANGED	"List changed, so nothing was run"
#define LIST_IS_UNREADABLE	"No list, so nothing was run"

/* What is known of a source. */
struct source_state {
	struct value latest;
	/* The text of a command that has not ended yet, or UNREAD. */
	struct value early;
	/* For {fresh:}: the last reading that did not fail, or UNREAD. */
	struct value last_good;
	/* For a {fresh:} that needs a number: the last reading that had one, or UNREAD. */
	struct value last_number;
	/*
	 * For a {lines:}: the last lines that were read, or NULL; and the latest
	 * reading had those.
	 */
	struct list *list;
	bool list_is_current;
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
	/* For a list: its lines, or NULL for dashes. */
	struct list *list;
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
	/* For an alarm: since when it has had only a history to go by, or 0. */
	long long history_only_ms;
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
	/* Its first page in the layout. */
	int first_page;
	/* For a ringing alarm that has given way to another: how many of its pages it had shown. */
	int pages_shown;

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
	/* When the pages were loaded, when this one came, and when its section did. */
	long long loaded_ms, page_ms, section_ms;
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
	/* The key that is down: its page, whether it is the open menu's instead, and since when. */
	int page;
	bool is_for_the_menu;
	long long down_ms;
	/* The ringing alarm on the glass, or NULL; and since when it has been seen, or 0. */
	const struct section *alarm;
	long long seen_ms;
	/* When the knob made its last step, and until when keys do nothing. */
	long long step_ms, deaf_until_ms;
	/* After a key, the page stays and the panel is lit until this time. */
	long long awake_until_ms;
};

/* The commands of keys and items that wait. */
struct orders {
	struct order ring[MAX_WAITING_PRESSES];
	int first, count;
	bool one_runs;
	/* Since when the first one has been waiting for a new reading of its list, or 0. */
	long long checking_ms;
};

/* An item of a menu. The item that leads back has the line after the last. */
struct place {
	int line;
	/* For a line of a list: its index there, and a hash by which it is found after a change. */
	int list_index;
	unsigned long long text_hash;
};

struct menu_state {
	/* The item that has the mark, and the one at which the menu will open again. */
	struct place mark, last_chosen;
	/* The position of the first item on the glass. */
	int top;
	/* While the menu is open: the one to which Back leads, or NULL for the pages. */
	const struct section *parent;
};

enum { ANSWER_NO, ANSWER_YES, ANSWERS };

struct menus {
	/* One for each section. */
	struct menu_state *all;
	/* The menu that is on top of the others, or NULL if all are closed. */
	const struct section *open;
	enum { BROWSING, EDITING, CONFIRMING } activity;
	struct editor editor;
	/* While CONFIRMING: the menu of No and Yes, and what Yes is to run. */
	struct menu question;
	struct order order;
	/* When there was last a key, not counting time under an alarm; and last a press. */
	long long key_ms, moved_ms;
	/* The time of the last step, if an alarm covered the menu then; or else 0. */
	long long covered_ms;
	/* A Select that went down before this time was meant for an item that has since moved. */
	long long doubt_until_ms;
	/* When the menu that is on top came there. */
	long long opened_ms;
	/* In the last step the mark was on the dashes of a list. */
	bool is_on_dashes;
};

struct notice {
	struct cells text;
	/* When the notice came, or 0 if there is none. */
	long long shown_ms;
	/* An alarm was above the notice in the last step. */
	bool was_covered;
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
	struct history **histories;

	/* The pages, and the lines that each term had as a list when those were laid out. */
	struct layout layout;
	int *list_rows;
	bool lists_have_changed;

	/* No step has been made with these pages yet. */
	bool is_just_loaded;
	/* The ticket of the last {then:}. */
	long ticket;

	struct rotation rotation;
	struct keys_state keys;
	struct orders orders;
	struct menus menus;
	struct notice notice;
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

/* Make *@earliest the earlier of two times, of which either may be 0 for never. */
static inline void keep_earliest(long long *earliest, long long ms)
{
	if (ms && (!*earliest || ms < *earliest))
		*earliest = ms;
}

/* Ask to be woken at @ms, unless that is 0. */
static inline void wake_at(struct engine *engine, long long ms)
{
	keep_earliest(&engine->out.wake_ms, ms);
}

/* Whether the time @ms has come. If it has not, the engine asks to be woken then. */
static inline bool has_come(struct engine *engine, long long ms)
{
	if (engine->now < ms)
		wake_at(engine, ms);

	return engine->now >= ms;
}

static inline void ignore_keys_for(struct engine *engine, int ms)
{
	engine->keys.deaf_until_ms = max(engine->keys.deaf_until_ms, engine->now + ms);
}

/* Whether a menu or a notice is above the pages. An alarm may be above that. */
static inline bool has_own_screen(const struct engine *engine)
{
	return engine->menus.open || engine->notice.shown_ms;
}

/* readings.c */

/* What is to be read besides the conditions. */
enum demand { DEMAND_NOTHING, DEMAND_NEWS, DEMAND_ALL };

void readings_load(struct engine *engine, const struct pages *pages);
void readings_take(struct engine *engine);
void readings_renew_source(struct engine *engine, const struct source_spec *source);
void readings_renew(struct engine *engine, const struct section *section);
bool readings_request(struct engine *engine, enum demand demand);
bool reading_has_failed(const struct value *value, bool needs_number);
void readings_free(struct engine *engine);

/* history.c */

struct history *history_new(long seconds, long long start_ms);
void history_note(struct history *history, const struct value *value, long long now);
long long history_recall(const struct history *history, enum recall recall, long long now,
			 struct value *value);
long long history_means(const struct history *history, long long now, double *means, int count);

/* evaluate.c */

void evaluate(struct engine *engine, const struct term *term, struct value *value);
bool lives_on_history(struct engine *engine, const struct term *term);
const struct source_spec *source_to_blame(const struct engine *engine, const struct term *term);
void histories_load(struct engine *engine, const struct pages *pages, const struct moment *now);
void histories_update(struct engine *engine);
void histories_free(struct engine *engine);

/* paging.c */

const struct section *section_of(const struct engine *engine, int page);
void paging_load(struct engine *engine);
void paging_update(struct engine *engine);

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

/* graph.c */

long long graph_add(struct cells *cells, const struct history *history, int columns, long long now);
void graph_finish(struct frame *frame, const struct glass_size *size);

/* row.c */

/* What a page needs while its text scrolls, or its graphs move. */
struct motion {
	/* How long the text takes to be read once, and when it next moves; or 0. */
	long long round_ms, next_ms;
	/* When a graph may look different, or 0 if there is none. A graph needs graph_finish(). */
	long long graph_ms;
};

/* Where and how the rows of a section are drawn. */
struct canvas {
	const struct engine *engine;
	const struct section *section;
	struct frame *frame;
	struct motion *motion;
	/* When the scrolling began; and a row that is too long is not to scroll at all. */
	long long since_ms;
	bool stands_still;
	/* A term that is being edited, or NULL; and what is shown in its place. */
	const struct term *edited_term;
	const char *edited_text;
};

int columns_of_part(const struct engine *engine, const struct part *line, const struct part *part);
void render_row(const struct canvas *canvas, const struct row *row, int columns,
		struct cells *visible);
void render_page(const struct engine *engine, struct frame *frame, struct motion *motion);

/* rotation.c */

bool takes_turn(const struct engine *engine, int page);
bool shows_alarm(const struct engine *engine);
void rotation_load(struct engine *engine);
void rotation_turn(struct engine *engine, int from, int by);
void rotation_update(struct engine *engine);
void rotation_play(struct engine *engine, bool is_running);

/* notice.c */

void notice_show(struct engine *engine, const char *text);
void notice_end(struct engine *engine);
void notice_update(struct engine *engine, bool is_under_alarm);
void notice_draw(const struct engine *engine, struct frame *frame);

/* orders.c */

void order_free(struct order *order);
void orders_add(struct engine *engine, struct order *order);
void orders_update(struct engine *engine);
void orders_free(struct engine *engine);

/* items.c */

const char *items_line_at(const struct engine *engine, const struct section *menu,
			  const struct place *place);
bool items_has_dashes(const struct engine *engine, const struct section *menu, int line);
int items_index(const struct engine *engine, const struct section *menu, const struct place *place);
int items_count(const struct engine *engine, const struct section *menu);
struct place items_place(const struct engine *engine, const struct section *menu, int index);
void items_follow(const struct engine *engine, const struct section *menu, struct place *place);

/* menus.c and menu-view.c */

void menus_load(struct engine *engine, const struct pages *pages);
void menus_open(struct engine *engine, const struct section *menu);
void menus_take_press(struct engine *engine, struct press press, long long down_ms);
void menus_update(struct engine *engine, bool is_under_alarm);
void menus_follow_lists(struct engine *engine);
void menus_draw(struct engine *engine, struct frame *frame);
void menus_free(struct engine *engine);

/* keys.c */

void keys_load(struct engine *engine);
void keys_take_event(struct engine *engine);
void keys_update(struct engine *engine);
void keys_note_glass(struct engine *engine);

/* cover.c */

void cover_take_back(struct engine *engine);
void cover_update(struct engine *engine);

/* still.c */

void still_step(struct engine *engine);

#endif
