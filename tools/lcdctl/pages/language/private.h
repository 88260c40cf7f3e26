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
	/* As for a wrapper. */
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
char *parse_seconds(const char *text, long *seconds);

/* term.c */
bool spec_has_name(const char *spec, const char *name);
const struct field *field_find(const char *spec);
char *field_check(const struct field *field, const char *spec);
char *term_parse(struct parser *parser, const char *spec, struct term *term);

/* specs.c */
char *add_source(struct parser *parser, const struct field *field, const char *spec,
		 struct term *term);

/* layout.c */
void begin_section(struct parser *parser, int kind);
char *end_section(struct parser *parser);

#endif
