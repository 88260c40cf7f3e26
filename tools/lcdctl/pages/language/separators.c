// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the lines that start a section. A mistyped "---" would join an alarm to the page above,
 * whose {if:} could then hide that alarm. So near misses start a section too, or are logged.
 */

#include "private.h"

#define NO_BREAK_SPACE	"\xc2\xa0"

/* A file that was joined from two may have a byte-order mark in its middle. */
static const char *skip_blanks(const char *text)
{
	for (;;) {
		size_t length = strspn(text, " \t") ?: text_mark_length(text);

		if (!length && !strncmp(text, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE)))
			length = strlen(NO_BREAK_SPACE);
		if (!length)
			return text;
		text += length;
	}
}

/* Whether @line has dashes of any kind, and otherwise only blanks. */
static bool has_only_dashes(const char *line)
{
	bool has_dash = false;

	for (line = skip_blanks(line); text_dash_length(line); line = skip_blanks(line)) {
		line += text_dash_length(line);
		has_dash = true;
	}

	return has_dash && !*line;
}

/* Whether a line has only directives, comments and blanks. */
static bool has_no_row(const char *line)
{
	for (line = skip_blanks(line); *line == '{'; line = skip_blanks(closing_brace(line) + 1)) {
		char *name __free(string) = format("%.*s", (int)strcspn(line + 1, ":}"), line + 1);

		if (!closing_brace(line) || (*name != '#' && !directive_find(name)))
			return false;
	}

	return !*line;
}

/* Whether an {alarm:} comes in the lines of @text before any row, or in the first row. */
static bool starts_with_alarm(const char *text)
{
	for (int count = 0; *text && count < MAX_LINES; count++) {
		char *line __free(string) = format("%.*s", (int)strcspn(text, "\r\n"), text);
		const char *alarm = strstr(line, "{alarm:");

		if (alarm && (alarm == line || alarm[-1] != '{'))
			return true;
		if (!has_no_row(line))
			return false;

		text += strlen(line);
		text += strspn(text, "\r\n");
	}

	return false;
}

/* @rest is the text that follows @line. */
bool is_separator(struct parser *parser, const char *line, const char *rest)
{
	const char *start = skip_blanks(line);

	if (!strncmp(start, "---", 3) && !*skip_blanks(start + 3))
		return true;
	if (!has_only_dashes(line) || !starts_with_alarm(rest))
		return false;

	parser->pages->remarks[parser->line_number - 1] =
		"these dashes above an {alarm:} start a page: write ---";

	return true;
}

/* Log a row that starts like a separator, if a later line of an alarm's section @has_condition. */
void check_for_separator(struct parser *parser, const char *line, bool has_condition)
{
	static const char *const starts[] = { "--", "==", "__", "─", "—", "–" };

	if (has_condition && parser->doubtful_line && parser->section->is_alarm)
		parser->pages->remarks[parser->doubtful_line - 1] =
			"this is a row, and starts no page for the conditions below: write ---";

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++)
		if (!strncmp(skip_blanks(line), starts[i], strlen(starts[i])))
			parser->doubtful_line = parser->line_number;
}
