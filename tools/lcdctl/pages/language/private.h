/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_LANGUAGE_PRIVATE_H
#define LCDCTL_LANGUAGE_PRIVATE_H

/* A function that parses returns its fault as an allocated message, or NULL if there is none. */

#include "language.h"

struct parser {
	const struct script *script;
	struct pages *pages;
	/* The section that is being read, and its lines so far. */
	struct section *section;
	struct part *lines[MAX_LINES];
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
	char *(*parse)(struct term *term, struct wrapping *wrapping);
	/* Change the value that it wraps. This may be NULL. */
	void (*apply)(const struct wrapping *wrapping, struct value *value);
	enum shape shape;
	/* It works on the number of a value, and not on its text. */
	bool needs_number;
};

/* A row of the table of directives. */
struct directive {
	/* As for a wrapper. One with no argument gets NULL. */
	const char *name, *argument;
	char *(*parse)(struct parser *parser, const char *argument);
	/* It applies to all pages, and not to its section. */
	bool is_for_the_file;
};

extern const struct wrapper wrappers[];
extern const struct directive directives[];

/* memory.c */
void *pages_allocate(struct pages *pages, size_t size);
char *pages_copy(struct pages *pages, const char *text, size_t length);

/* wrappers.c */
char *parse_seconds(const char *text, long least, long *seconds);

/* directives.c */
const struct directive *directive_find(const char *spec);

/* separators.c */
bool is_separator(struct parser *parser, const char *line, const char *rest);
void check_for_separator(struct parser *parser, const char *line, bool has_condition);

/* term.c */
const char *closing_brace(const char *opening);
bool spec_has_name(const char *spec, const char *name);
const struct field *field_find(const char *spec);
char *field_check(const struct field *field, const char *spec);
char *term_parse(struct parser *parser, const char *spec, struct term *term);

/* specs.c */
char *add_source(struct parser *parser, const struct field *field, const char *spec,
		 struct term *term);

/* layout.c */
char *lay_out_section(struct pages *pages, struct section *section);

/* section.c */
void begin_section(struct parser *parser, int kind);
struct condition *add_condition(struct parser *parser, int kind, const char *spec);
char *end_section(struct parser *parser, bool at_separator);

/* built-in.c */
void add_built_in_alarms(struct parser *parser);

#endif
