/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_PAGES_PRIVATE_H
#define LCDCTL_PAGES_PRIVATE_H

/* A function that parses returns its fault as an allocated message, or NULL if there is none. */

#include <math.h>
#include <sys/stat.h>

#include "pages.h"

#define DASHES			"--"
#define NO_COLOUR		(-1)

/* value.c */

enum presence {
	ABSENT,
	PRESENT,
	REJECTED,	/* a comparison was false */
	UNDECIDED,	/* a comparison had no value to compare */
};

struct value {
	enum presence presence;
	/* Clean text. It is shown even if the value is not PRESENT, and is then mostly dashes. */
	char text[VALUE_BYTES + 1];
	/* In °C, per cent or bytes; or NAN. */
	double number;
	/* The share of a bar that the value fills, from 0 to 1; or NAN. */
	double level;
	/* When the value was read or, for a file, written. */
	long long read_ms;
	/* Why there is no value, if the user should know. */
	char fault[160];
};

void value_clear(struct value *value);
__printf(4, 5) void value_set(struct value *value, double number, double level,
			      const char *template, ...);
__printf(2, 3) void value_fail(struct value *value, const char *template, ...);
void value_set_line(struct value *value, const char *text);
void value_set_bytes(struct value *value, double bytes, double level);
void value_set_degrees(struct value *value, double degrees, const char *unit);
double without_minus_zero(double number, int decimals);

/* trust.c */

int open_trusted(const char *path, int flags);
const char *open_fault(int err);
char *open_pages(const char *path, bool may_be_pipe, int *fd);

/* job.c */

/* A child process that reads a field; all zero while there is none. */
struct job {
	pid_t pid;
	bool runs_command;
	/* The pipe from the child, or -1 once that is closed. */
	int output;
	struct input input;
	size_t bytes_read;
	/* When it began, and until when its pipe is left alone because it floods. */
	long long started_ms, paused_ms;
	/* It has had its time, and has been told to end. */
	bool is_late;
};

struct source;

pid_t spawn_shell(const char *command, bool quiet);
void job_start_command(struct job *job, const char *command, bool quiet);
void job_start_reader(struct job *job, struct source *source);
void job_close_output(struct job *job);
void job_cancel(const struct job *job);
bool job_reap(struct job *job, int ms, int *status);
void job_stop(struct job *job);

/* fields.c, temperature.c, disk.c and network.c */

enum shape { PLAIN, FILL, GLYPH, BAR, SCROLL, BIG };

enum {
	FIELD_ALONE = BIT(0),		/* it may have no argument */
	FIELD_NEWS = BIT(1),		/* a change is rare, so it wakes an idle panel */
	FIELD_SLOW = BIT(2),		/* with an argument, reading may block */
	FIELD_RATE = BIT(3),		/* it needs two readings */
	FIELD_COMMAND = BIT(4),		/* its argument is a command, whose first line is read */
	FIELD_FOLLOWS = BIT(5),		/* that command keeps running, and each line is read */
};

struct field {
	const char *name;
	/* What may follow its colon, for the help; or NULL if nothing may. */
	const char *argument;
	/* Set source->value, which is absent before. */
	void (*read)(struct source *source);
	unsigned int flags;
	/* Say what is wrong with an argument, or return NULL. This may be NULL. */
	const char *(*check)(const char *argument);
	/* Have the loop wake when the value changes. A field with this is read at each pass. */
	void (*watch)(const struct source *source, struct loop *loop);
	/* Other than PLAIN for a field that is only drawn, and has no value. */
	enum shape shape;
};

extern const struct field fields[];

void read_temperature(struct source *source);
void read_disk(struct source *source);
void read_free_space(struct source *source);
void read_address(struct source *source);
void read_received(struct source *source);
void read_sent(struct source *source);

/* source.c */

#define MAX_SOURCES		1024
#define MAX_SLOW_SOURCES	32

/* A field with its argument. All of its uses share one, so that a command runs once. */
struct source {
	const struct field *field;
	/* What follows the colon, or NULL. */
	char *argument;
	/* The seconds from one reading to the next, or 0 for each pass. */
	long period;

	struct value value;
	/* It has been read often enough to have a value, if it ever will. */
	bool ready;
	/* A condition uses it; a page needs it in this pass. */
	bool is_condition, is_wanted;
	/* The second of the wall clock in which it was last read, or 0. */
	long long second;
	/* It is to be read again as soon as it can be. */
	bool again;
	/* The last text that counted as news, when that came, and when it last got other words. */
	char *news;
	long long news_ms, changed_ms;
	/* The cause that was last logged, and how many have been. */
	char *logged;
	int log_count;
	/* For a rate: two counters at the last reading. The second is 0 if there was none. */
	double counted, counted_of;
	struct job job;
	/* The job has given a value, and has run before. */
	bool has_printed, has_run;
};

struct sources {
	struct source *all[MAX_SOURCES];
	int count, slow_count;
};

char *sources_add(struct sources *sources, const struct field *field, const char *argument,
		  long period, struct source **source);
void sources_free(struct sources *sources);
void source_update(struct source *source, bool wanted, long long second, struct loop *loop);
void source_make_due(struct source *source);

/* wrappers.c and term.c */

/* A field in its wrappers: the outermost term first. */
struct term {
	/* NULL for the innermost term, which is the field. */
	const struct wrapper *wrapper;
	/* The wrapper's argument, as text and as up to two numbers. */
	char *text;
	double low, high;
	struct term *inner;
	/* That of the field, in every term of the chain. */
	struct source *source;
};

struct wrapper {
	/* "%" stands for every format. */
	const char *name;
	/* What follows its name, for the help; or NULL. */
	const char *argument;
	/* Read term->text. This may be NULL. */
	char *(*parse)(struct term *term);
	/* Change the value of the inner term. This may be NULL. */
	void (*apply)(const struct term *term, struct value *value);
	enum shape shape;
	/* Its argument is how often the field is read. */
	bool sets_period;
};

extern const struct wrapper wrappers[];

bool spec_has_name(const char *spec, const char *name);
char *field_names(void);
char *wrapper_names(void);
const struct field *field_find(const char *spec);
char *field_check(const struct field *field, const char *spec);
char *term_parse(struct sources *sources, const char *spec, struct term **term);
enum shape term_shape(const struct term *term);
void term_evaluate(const struct term *term, struct value *value);
void term_free(struct term *term);

/* row.c */

/* A line is a list of parts. Those that stretch share the columns that the others leave. */
struct part {
	enum shape shape;
	/* Its text, if it has no term. */
	struct cells cells;
	struct term *term;
	u8 dots[WH_GLYPH_ROWS];
	struct part *next;
};

/* One row of a page. A line with large digits has several. */
struct row {
	/* NULL for an empty row. */
	const struct part *line;
	int index, height;
};

/* What a page needs while its text scrolls. */
struct motion {
	/* How long the text takes to be read once, and when it next moves; or 0. */
	long long round_ms, next_ms;
};

void row_render(const struct row *row, const struct wh_rom *rom, long long since,
		struct frame *frame, int frame_row, struct motion *motion);

/* directives.c, parse.c and layout.c */

#define MAX_LINES		128

struct condition {
	struct term *term;
	bool is_alarm, holds;
	struct condition *next;
};

/* All that is between two lines of "---". It fills one page or more. */
struct section {
	struct condition *conditions;
	/* The command for a press of each key, and for holding it; or NULL. */
	char *commands[2][PRESS_OTHER];
	long colour, stay_seconds;
	bool has_directives;
	/* It holds the default pages, for when no other qualifies. */
	bool is_default;
	struct part *lines[MAX_LINES];
	int line_count;

	/* Its conditions hold; it is an alarm that nobody has answered. */
	bool qualifies, rings;
	struct section *next;
};

struct page {
	struct section *section;
	struct row rows[WH_MAX_ROWS];
};

struct pages {
	const struct display *display;
	struct sources sources;
	/* The last one first. */
	struct section *sections;
	struct page *all;
	int count;
	/* What {idle:} and {night:} ask for. */
	struct darkness darkness;
};

struct directive {
	const char *name, *argument;
	char *(*parse)(struct pages *pages, struct section *section, const char *argument);
	/* It applies to all pages, and not to its section. */
	bool is_for_the_file;
};

bool directive_parse(struct pages *pages, struct section *section, const char *spec, char **fault);
char *lay_out_section(struct pages *pages, struct section *section);
char *pages_from_format(const struct display *display, const char *text, struct pages **pages);
char *pages_from_file(const struct display *display, const char *path, bool may_be_pipe,
		      struct pages **pages);
void pages_free(struct pages *pages);

/* loader.c */

/* Keeps the pages of a file up to date with it; all zero at first. */
struct loader {
	char *path;
	struct stat seen;
	long long settled_ms;
	/* The pages came from --format or from a pipe, so there is nothing to load again. */
	bool is_fixed;
};

struct pages *loader_start(struct loader *loader, struct session *session,
			   const struct pages_options *options);
struct pages *loader_update(struct loader *loader, struct session *session,
			    const struct pages_options *options);

/* rotation.c */

#define NO_PAGE			(-1)

/* Which page is shown. */
struct rotation {
	struct pages *pages;
	/* The page, and the one from before an alarm; or NO_PAGE. */
	int page, before;
	/* When the page came. */
	long long page_ms;
	/* Some section rings. */
	bool rings;
};

bool conditions_are_ready(const struct pages *pages);
void rotation_check(struct rotation *rotation);
bool rotation_has(const struct rotation *rotation, int page);
struct section *rotation_section(const struct rotation *rotation);
void rotation_turn(struct rotation *rotation, int by);
void rotation_answer(struct rotation *rotation);
void rotation_render(const struct rotation *rotation, struct frame *frame, struct motion *motion);

/* demand.c */

/* What is to be read besides the conditions. */
enum demand { DEMAND_NOTHING, DEMAND_NEWS, DEMAND_ALL };

void read_conditions(struct pages *pages, long long second, struct loop *loop);
long long read_pages(struct pages *pages, enum demand demand, long long second, struct loop *loop);
bool page_is_ready(const struct page *page);
void section_make_due(const struct section *section);

/* actions.c */

#define MAX_ACTIONS		256

/* The commands of the keys, which run one after another; all zero at first. */
struct actions {
	char *queue[MAX_ACTIONS];
	int first, count;
	/* The command that is running, or 0; and its pidfd. */
	pid_t pid;
	int process;
};

void actions_add(struct actions *actions, const char *command);
bool actions_update(struct actions *actions, struct loop *loop);
void actions_stop(struct actions *actions);

/* stage.c */

enum look { HIDDEN, LIT, DARK, ALARM };
enum cover { UNCOVERED, UNDER_TEXT, UNDER_LOCK, UNDER_SCREEN };

/* The screen of the pages, and what covers it. */
struct stage {
	struct session *session;
	enum cover cover;
	bool alarm_is_seen;
	/* The flags that are to clear the shared screen with the next frame, or 0. */
	unsigned int clearing;
	/* While under text: the count of writes to that screen, and when that last changed. */
	long writes;
	long long written_ms;

	/* What was last drawn, and since when it has had that look. */
	enum look look;
	long long look_ms;
	bool light_is_on;
	struct frame frame;

	/* The colour that a page has given the light, or NO_COLOUR; and the levels from before. */
	long colour, usual_levels[LIGHTS];
	struct lights lights;
};

void stage_open(struct stage *stage, struct session *session);
void stage_check(struct stage *stage);
void stage_take_back(struct stage *stage);
void stage_show(struct stage *stage, enum look look, const struct frame *frame, long colour);
void stage_close(struct stage *stage);

#endif
