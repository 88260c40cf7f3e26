/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_LANGUAGE_H
#define LCDCTL_LANGUAGE_H

/* Turn the text of a pages file into pages, which never change once they are parsed. */

#include "../../widgets/widgets.h"
#include "../sources/sources.h"

#define MAX_LINES		128
#define MAX_LINE_BYTES		4096
#define NO_COLOUR		(-1)
#define NO_DELAY		(-1)
/* A graph that is short of glyphs is drawn with fewer heights, but with no fewer than these. */
#define FEWEST_HEIGHTS		3
/* A format for printf(). */
#define NIGHT_ADVICE \
	"give two different times, and any level up to 100%%, as in 22:00-07:00:10%%"

/* What a wrapper takes from the history of its field. */
enum recall { RECALLS_NOTHING, RECALLS_MEANS, RECALLS_LOWEST, RECALLS_HIGHEST };

/* One use of a wrapper. */
struct wrapping {
	const struct wrapper *wrapper;
	/* The wrapper's argument, as text and as up to two numbers. */
	const char *text;
	double low, high;
	/* For a $NAME: the variable whose number takes the place of @low or of @high; or NULL. */
	const struct source_spec *low_variable, *high_variable;
	/* For a wrapper that looks back: over how long, and where the past values are. */
	enum recall recall;
	long seconds;
	const struct history_spec *history;
	/* For a format. The precision is -1 if the format has none. */
	int width, precision;
	/* All that stands inside the wrapper. */
	const char *inner_spec;
	/* The wrapper around this one, or NULL. */
	const struct wrapping *outer;
};

/* A field in its wrappers, as in {%.0f:fahrenheit:temp}. */
struct term {
	/* What stands between the braces. */
	const char *spec;
	const struct source_spec *source;
	/* The innermost wrapper, or NULL. */
	const struct wrapping *wrappings;
	enum shape shape;
	/* The seconds of its {fresh:} and of its {every:}, or 0. */
	long fresh_seconds, every_seconds;
	/* One of the term's wrappers works on the field's number. */
	bool needs_number;
	/* The term has {missing:}, and no wrapper around that changes the value. */
	bool is_missing_test;
	/* For a term that is drawn: its place among all of those, and the next in its section. */
	int index;
	const struct term *next;
};

/* The past values of what stands inside a wrapper of a term. */
struct history_spec {
	const struct term *term;
	const struct wrapping *wrapping;
	long seconds;
	/* Its place among the histories; and that before the last edit of the file, or -1. */
	int index, former_index;
};

/* A line is a list of parts. Those that stretch share the columns that the others leave. */
struct part {
	enum shape shape;
	/* A part has a term, or else text, which may be empty. */
	const struct term *term;
	const char *text;
	u8 dots[WH_GLYPH_ROWS];
	struct part *next;
};

/* A list is the only part of its line. */
static inline bool is_list(const struct part *line)
{
	return line && line->shape == LIST;
}

/* What Select does on a line of a menu. */
struct item {
	enum item_action { ITEM_RESTS, ITEM_EDITS, ITEM_OPENS, ITEM_RUNS, ITEM_CONFIRMS } action;
	/* The name of the variable or of the menu, or the command. */
	const char *argument;
	/* For ITEM_OPENS. */
	const struct section *menu;
	/* For ITEM_EDITS: the term that shows the variable, and what that may be. */
	const struct term *term;
	const char *first_value;
	struct scale scale;
	/* Where the item stands in the file. */
	int line_number;
};

struct condition {
	enum {
		CONDITION_IF,
		CONDITION_ALARM,
		/* The built-in alarms, which have no term. */
		CONDITION_NO_READING,
		CONDITION_FAULT,
	} kind;
	/*
	 * What stands in its braces, or names a built-in alarm. An edit that keeps this keeps its
	 * state.
	 */
	const char *spec;
	const struct term *term;
	/* That of its term, or the one that has no reading; or NULL. */
	const struct source_spec *source;
	const struct section *section;
	/* Its place among all conditions, and the next in its section. */
	int index;
	const struct condition *next;
};

/* What the directives of a section have set. */
struct settings {
	/* The command for a press of each key, and for holding it; or NULL. */
	const char *commands[2][PRESS_OTHER];
	bool binds_keys;
	long colour;
	/* 0 if the section does not say. */
	long stay_seconds;
	/*
	 * The time from one step of a scrolling row to the next, or 0 if the section
	 * does not say.
	 */
	int step_ms;
	/* NO_DELAY if the section does not say. */
	long after_seconds;
	/* The command of {then:}, or NULL. */
	const char *then;
};

/* All that is between two lines of "---". It is a menu, or it fills one page or more. */
struct section {
	/* The default pages are for when no page of the user's qualifies. */
	enum { SECTION_USER, SECTION_DEFAULT, SECTION_BUILT_IN } kind;
	int index;
	const struct condition *conditions;
	struct settings settings;
	bool is_alarm, latches;
	/*
	 * Hashes by which the section is found again after an edit: of all its lines; of its
	 * conditions, its latch and its delay; and of what its rows show.
	 */
	unsigned long long text_hash, rules_hash, rows_hash;
	/* An empty line is NULL. */
	struct part **lines;
	int line_count;
	/* The terms in its lines. */
	const struct term *terms;
	/* Both are NULL unless the section is a menu. There is an item for each line. */
	const char *menu_name;
	struct item *items;
	/* Where its {menu:} stands in the file. */
	int menu_line;
};

/* One row of a page. A line with large digits has several. */
struct row {
	/* NULL for an empty row. */
	const struct part *line;
	int index, height;
	/* If the line is a list: which of its lines this row shows, counted from 0. */
	int list_index;
};

struct page {
	const struct section *section;
	struct row rows[WH_MAX_ROWS];
};

/* The pages of some sections; all zero at first, but for @rows. The caller frees @all. */
struct layout {
	int rows;
	struct page *all;
	int count;
};

/* When the panel goes dark. */
struct darkness {
	/* After so long with no news, or 0 for never. */
	long idle_seconds;
	/* Between these times, in minutes from midnight. They are equal for no night. */
	int dusk, dawn;
	/* At night the text stays, and the light is only lowered to @night_percent. */
	bool night_has_level;
	int night_percent;
};

/* The panel for which pages are laid out. */
struct glass_size {
	int columns, rows;
	const struct wh_rom *rom;
	/* How many different characters it can show at once that its ROM lacks. */
	int glyph_count;
};

struct pages {
	struct glass_size size;
	/* Only the sections that have a row. */
	struct section **sections;
	int section_count;
	/* The menu that Select opens, or NULL. */
	const struct section *first_menu;
	struct source_spec **sources;
	int source_count;
	const struct condition **conditions;
	int condition_count, term_count;
	const struct history_spec **histories;
	int history_count;
	/* What {idle:} and {night:} ask for. */
	struct darkness darkness;
	/* What the log is to say about each line, counted from 0; or NULL. */
	const char *remarks[MAX_LINES];

	/* Private: the sources by name, for tsearch(); and the memory of all the rest. */
	void *sources_by_name;
	struct block *blocks;
};

/* What pages are made from. */
struct script {
	struct glass_size size;
	/* NULL for only the default pages. */
	const char *text;
	/* The text is that of --format, and not of a file. */
	bool is_format;
	/* The pages that these are to replace, or NULL. */
	const struct pages *former;
	/* The two rows of the built-in alarm about a fault in a later text, or NULL. */
	const char *fault_place, *fault_cause;
};

/* Why there are no pages. */
struct fault {
	/* Counted from 1, or 0 for the text as a whole. */
	int line;
	/* Allocated. */
	char *cause;
};

struct pages *pages_parse(const struct script *script, struct fault *fault);
void pages_free(struct pages *pages);
void layout_add_section(struct layout *layout, const struct section *section, const int *list_rows);
void wrapping_apply(const struct wrapping *wrapping, struct value *value);
bool parse_night(const char *text, struct darkness *darkness);
char *language_help(void);

#endif
