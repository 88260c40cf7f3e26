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

static bool is_three_dashes(const char *line)
{
	const char *start = skip_blanks(line);

	return !strncmp(start, "---", 3) && !*skip_blanks(start + 3);
}

/* Note whether a line has the directive @name. Returns whether it takes a row that is not blank. */
static bool scan_line(const char *line, const char *name, bool *has_it)
{
	bool has_row = false;

	for (line = skip_blanks(line); *line; line = skip_blanks(line)) {
		char *spec __free(string) = NULL;
		bool is_brace = !strncmp(line, "{{", 2);
		const char *end = *line == '{' && !is_brace ? closing_brace(line) : NULL;

		if (end)
			spec = format("%.*s", (int)(end - line - 1), line + 1);
		*has_it |= spec && spec_has_name(spec, name);
		has_row |= !spec || (*spec != '#' && !directive_find(spec));
		line = end ? end + 1 : line + 1 + is_brace;
	}

	return has_row;
}

/* Whether @text starts with a section that has the directive @name by its first row. */
static bool starts_with(const char *text, const char *name)
{
	bool has_it = false;

	for (int count = 0; *text && count < MAX_LINES; count++) {
		char *line __free(string) = format("%.*s", (int)strcspn(text, "\r\n"), text);

		if (strlen(line) > MAX_LINE_BYTES || is_three_dashes(line))
			return false;
		if (scan_line(line, name, &has_it))
			return has_it;

		text += strlen(line);
		text += strspn(text, "\r\n");
	}

	return false;
}

/* @rest is the text that follows @line. */
bool is_separator(struct parser *parser, const char *line, const char *rest)
{
	if (is_three_dashes(line))
		return true;
	if (!has_only_dashes(line))
		return false;

	if (starts_with(rest, "alarm"))
		add_remark(parser, parser->line_number,
			   "these dashes above an {alarm:} start a page: write ---");
	else if (starts_with(rest, "menu"))
		add_remark(parser, parser->line_number,
			   "these dashes above a {menu:} start a section: write ---");
	else
		return false;

	return true;
}

/* Log a row that starts like a separator, if a later line of an alarm's section @has_condition. */
void check_for_separator(struct parser *parser, const char *line, bool has_condition)
{
	static const char *const starts[] = { "--", "==", "__", "─", "—", "–" };

	if (has_condition && parser->doubtful_line && parser->section->is_alarm)
		add_remark(parser, parser->doubtful_line,
			   "this is a row, and starts no page for the conditions below: write ---");

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++)
		if (!strncmp(skip_blanks(line), starts[i], strlen(starts[i])))
			parser->doubtful_line = parser->line_number;
}
