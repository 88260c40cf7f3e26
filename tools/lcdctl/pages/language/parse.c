// SPDX-License-Identifier: GPL-2.0-only
/* Cut the text of a format or a file into sections, lines and parts. */

#include "private.h"

static char *parse_directive(struct parser *parser, const struct directive *directive,
			     const char *spec)
{
	const char *colon = strchr(spec, ':');

	parser->has_directives |= directive->scope == FOR_THE_SECTION;
	if (!directive->argument && colon)
		return format("{%s} takes nothing after a colon", directive->name);
	if (directive->argument && (!colon || !colon[1]))
		return format("write {%s:%s}", directive->name, directive->argument);

	return directive->parse(parser, colon ? colon + 1 : NULL);
}

static char *report_unknown_name(const char *spec)
{
	char *fault = report_unknown_field(spec);

	append(&fault, "; or a directive:");
	for (const struct directive *directive = directives; directive->name; directive++)
		append(&fault, " %s", directive->name);

	return fault;
}

/* Add the text, field or directive at the start of *@line, and step over it. */
static char *parse_part(struct parser *parser, const char **line, bool *has_directive)
{
	const char *start = *line;
	bool is_brace = !strncmp(start, "{{", 2), is_field = *start == '{' && !is_brace;
	const char *end = is_field ? closing_brace(start) : strchrnul(start + is_brace, '{');
	const struct directive *directive;
	char *text;

	if (!end)
		return format("'%s' has no closing }; write {{ for a brace", start);

	text = pages_copy(parser->pages, start + is_field, end - start - is_field);
	*line = end + (is_field || is_brace);
	if (!is_field) {
		add_text_part(parser, text);
		return NULL;
	}

	directive = directive_find(text);
	if (names_a_term(text))
		return add_field_part(parser, text);
	if (!directive && *text != '#')
		return report_unknown_name(text);

	*has_directive = true;

	return directive ? parse_directive(parser, directive, text) : NULL;
}

/* A line that has directives or comments, and otherwise only blanks, takes no row. */
static char *parse_line(struct parser *parser, const char *line)
{
	struct part **first = &parser->lines[parser->section->line_count];
	bool has_directive = false, has_text = false;
	char *fault = NULL;

	*first = NULL;
	parser->end_of_line = first;
	parser->items[parser->section->line_count] = (struct item) { };
	while (*line && !fault)
		fault = parse_part(parser, &line, &has_directive);

	for (const struct part *part = *first; part; part = part->next)
		has_text |= !part_is_blank(part);
	fault = fault ?: isolate_list(first) ?: check_line_of_menu(parser, has_text);
	parser->section->line_count += has_text || !has_directive;

	return fault;
}

static char *add_to_section(struct parser *parser, const char *line)
{
	int conditions_before = parser->pages->condition_count;
	char *fault = parse_line(parser, line);

	parser->section->text_hash = hash_text(hash_text(parser->section->text_hash, line), "\n");
	check_for_separator(parser, line, parser->pages->condition_count > conditions_before);

	return fault;
}

static char *add_line(struct parser *parser, char *line, const char *rest, bool in_file)
{
	char *fault;

	if (++parser->line_number > MAX_LINES)
		return format("there are more than %d lines", MAX_LINES);
	if (in_file && !text_is_utf8(line))
		return xstrdup("the line is not UTF-8: save the file in that encoding");
	if (in_file && strlen(line) > MAX_LINE_BYTES)
		return format("the line is longer than %d bytes", MAX_LINE_BYTES);

	/* An editor does not show the blanks at the end of a line, so they must change nothing. */
	if (in_file)
		trim(line);
	if (!is_separator(parser, line, rest))
		return add_to_section(parser, line);

	fault = end_section(parser, true);
	begin_section(parser, SECTION_USER);

	return fault;
}

/* Outside a field, a backslash and an n end a row of a format. They are easier to type. */
static void end_rows_of_format(char *text)
{
	for (char *next = text; *next; next++) {
		if (!strncmp(next, "{{", 2))
			next++;
		else if (*next == '{' && closing_brace(next))
			next += closing_brace(next) - next;
		else if (!strncmp(next, "\\n", 2))
			memcpy(next++, "\r\n", 2);
	}
}

static char *parse_text(struct parser *parser, const char *text, int kind, bool in_file)
{
	struct input input;
	char *fault = NULL;

	input_from_text(&input, text);
	if (!in_file)
		end_rows_of_format(input.rest);

	parser->line_number = 0;
	begin_section(parser, kind);
	for (char *line; !fault && (line = input_line(&input));)
		fault = add_line(parser, line, input.rest, in_file);
	input_close(&input);

	return fault ?: end_section(parser, false);
}

static const char *default_format(const struct glass_size *size)
{
	if (size->columns < 16)
		return "{host}\n{ip}\n{time}\n{temp}\nld {load}\n{bar:load}";
	if (size->columns >= 40 && size->rows < 4)
		return "{host} {fill}{ip}\n{time}  {temp}  load {load} {bar:load}";

	return "{host}\n{ip}\n{time} {fill}{temp}\nload {load} {bar:load}";
}

static char *parse_script(struct parser *parser, const struct script *script)
{
	const struct pages *pages = parser->pages;
	const struct darkness *darkness = &pages->darkness;
	char *fault;

	if (script->is_format)
		return parse_text(parser, *script->text ? script->text : " ", SECTION_USER, false);

	fault = parse_text(parser, script->text, SECTION_USER, true);
	if (fault || pages->section_count || parser->has_head || darkness->idle_seconds ||
	    darkness->dusk != darkness->dawn)
		return fault;

	parser->line_number = 0;

	return xstrdup("there is no text in it");
}

/* Returns the pages of @script, the default ones and the built-in alarms; or NULL, and a @fault. */
struct pages *pages_parse(const struct script *script, struct fault *fault)
{
	struct pages *pages = xcalloc(1, sizeof(*pages));
	struct parser parser = { .script = script, .pages = pages };

	pages->size = script->size;
	fault->cause = script->text ? parse_script(&parser, script) : NULL;
	fault->cause = fault->cause ?: link_menus(&parser);
	fault->line = parser.line_number;
	if (fault->cause) {
		pages_free(pages);
		return NULL;
	}

	parse_text(&parser, default_format(&pages->size), SECTION_DEFAULT, false);
	add_built_in_alarms(&parser);

	return pages;
}
