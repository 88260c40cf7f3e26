/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_VALUES_H
#define LCDCTL_VALUES_H

/* The value of a field, which the sources make and the engine shows. */

#include <limits.h>
#include <math.h>

#include "../../cli/cli.h"

#define DASHES			"--"
#define MAX_LIST_LINES		200
/* For value.written_ms: the value does not grow old. */
#define AGELESS			LLONG_MAX

enum presence {
	UNREAD,		/* the field has not been read yet */
	ABSENT,		/* it has no value, as an empty text or a variable that is not set */
	FAILED,		/* it could not be read */
	PRESENT,
	REJECTED,	/* a comparison was false */
	UNDECIDED,	/* a comparison could not be made */
};

/* How a value is drawn. */
enum shape { PLAIN, FILL, GLYPH, BAR, SCROLL, BIG, GRAPH, LIST };

struct value {
	enum presence presence;
	/* Clean text. It is shown even if the value is not PRESENT, and is then mostly dashes. */
	char text[VALUE_BYTES + 1];
	/* In °C, per cent or bytes; or NAN. */
	double number;
	/* The share of a bar that the value fills, from 0 to 1; or NAN. */
	double level;
	/* When the value was read or, for a file, written. */
	long long written_ms;
	/* What the log is to say about this reading, or an empty string. */
	char remark[200];
};

/* list.c */

/* The memory of a list that is being read. A copy takes only what its lines need. */
#define LIST_BYTES		(sizeof(struct list) + MAX_LIST_LINES * (VALUE_BYTES + 1))

struct list {
	int count;
	/* Some of the input was past a limit, and is left out. */
	bool has_more_lines, has_cut_line;
	/* A line has a CR that ends nothing. */
	bool has_inner_cr;
	/* Where each line starts in @text, and then where the next one will. */
	u32 starts[MAX_LIST_LINES + 1];
	size_t length;
	char text[];
};

void list_clear(struct list *list);
void list_add(struct list *list, const char *bytes, size_t count);
void list_end(struct list *list);
void list_drop_unfinished_line(struct list *list);
const char *list_line(const struct list *list, int index);
bool list_keep(struct list **kept, const struct list *list);

/* number.c */

double number_in(const char *text);
bool text_is_a_number(const char *text);
bool text_has_word(const char *text, const char *word);
bool parse_amount(const char *text, double *amount);

/* value.c */

void value_clear(struct value *value, enum presence presence);
__printf(4, 5) void value_set(struct value *value, double number, double level,
			      const char *template, ...);
__printf(2, 3) void value_fail(struct value *value, const char *template, ...);
__printf(2, 3) void value_remark(struct value *value, const char *template, ...);
void value_set_line(struct value *value, const char *text);
void value_set_bytes(struct value *value, double bytes, double level);
void value_set_degrees(struct value *value, double degrees, const char *unit);
void value_set_duration(struct value *value, double seconds);
double without_minus_zero(double number, int decimals);

#endif
