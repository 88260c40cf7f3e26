/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_LANGUAGE_PRIVATE_H
#define LCDCTL_LANGUAGE_PRIVATE_H

/* A function that parses returns its fault as an allocated message, or NULL if there is none. */

#include "language.h"

#define LIST_STANDS_ALONE	"only a {run:} or a {confirm:} may stand beside {lines:}"

struct parser {
	const struct script *script;
	struct pages *pages;
	/* The section that is being read, and its lines so far. */
	struct section *section;
	struct part *lines[MAX_LINES];
	struct item items[MAX_LINES];
	/* The link after the last part of the line that is being read. */
	struct part **end_of_line;
	/* That section has a directive of its own. */
	bool has_directives;
	/* The last row of that section that starts like a separator, or 0. */
	int doubtful_line;
	/* What the lines before the first "---" have set for all pages, if they have no row. */
	struct settings head;
	bool has_head, is_past_the_head;
	int line_number, slow_count;
};

/* A row of the table of wrappers. */
struct wrapper {
	/* "%" stands for every format. */
	const char *name;
	/* What follows its name, for the help; or NULL. */
	const char *argument;
	/* Read wrapping->text. This may be NULL. */
	char *(*parse)(struct parser *parser, struct term *term, struct wrapping *wrapping);
	/* Change the value that it wraps. This may be NULL. */
	void (*apply)(const struct wrapping *wrapping, struct value *value);
	enum shape shape;
	/* It works on the number of a value, and not on its text. */
	bool needs_number;
	enum recall recall;
};

/* A row of the table of directives. */
struct directive {
	/*
	 * As for a wrapper. An argument lasts as long as the pages, and is NULL if
	 * there is none.
	 */
	const char *name, *argument;
	char *(*parse)(struct parser *parser, const char *argument);
	/* What the directive applies to. */
	enum { FOR_THE_SECTION, FOR_THE_FILE, FOR_THE_ITEM } scope;
};

extern const struct wrapper wrappers[];
extern const struct directive directives[];

/* Have the log say something about a line, which is counted from 1. */
static inline void add_remark(struct parser *parser, int line_number, const char *remark)
{
	parser->pages->remarks[line_number - 1] = remark;
}

/* memory.c */
void *pages_allocate(struct pages *pages, size_t size);
char *pages_copy(struct pages *pages, const char *text, size_t length);

/* wrappers.c */
bool wrapper_changes_value(const struct wrapper *wrapper);
char *parse_seconds(const char *text, long least, long *seconds);

/* directives.c */
const struct directive *directive_find(const char *spec);

/* separators.c */
bool is_separator(struct parser *parser, const char *line, const char *rest);
void check_for_separator(struct parser *parser, const char *line, bool has_condition);

/* term.c */
const char *closing_brace(const char *opening);
bool names_a_term(const char *spec);
char *report_unknown_field(const char *spec);
char *field_check(const struct field *field, const char *spec);
char *term_parse(struct parser *parser, const char *spec, struct term *term);

/* specs.c */
bool spec_has_name(const char *spec, const char *name);
const struct field *field_find(const char *spec);
char *add_source(struct parser *parser, const struct field *field, const char *spec,
		 struct term *term);
char *add_variable(struct parser *parser, const char *name, const struct source_spec **variable);

/* histories.c */
char *add_history(struct parser *parser, const struct term *term, struct wrapping *wrapping);

/* parts.c */
void add_text_part(struct parser *parser, const char *text);
char *add_field_part(struct parser *parser, const char *spec);
bool part_is_blank(const struct part *part);
char *isolate_list(struct part **line);

/* menus.c */
char *parse_menu(struct parser *parser, const char *name);
char *parse_edit(struct parser *parser, const char *text);
char *parse_open(struct parser *parser, const char *name);
char *parse_run(struct parser *parser, const char *command);
char *parse_confirm(struct parser *parser, const char *command);
char *check_line_of_menu(struct parser *parser, bool has_text);
char *check_for_stray_items(struct parser *parser);
char *end_menu(struct parser *parser);
char *link_menus(struct parser *parser);

/* layout.c */
char *check_glyphs(const struct section *section, int rows);

/* section.c */
void begin_section(struct parser *parser, int kind);
struct condition *add_condition(struct parser *parser, int kind, const char *spec);
char *end_section(struct parser *parser, bool at_separator);

/* built-in.c */
void add_built_in_alarms(struct parser *parser);

#endif
