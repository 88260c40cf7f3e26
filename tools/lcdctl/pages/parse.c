// SPDX-License-Identifier: GPL-2.0-only
/* Read pages from a format or a file: cut the text into sections, lines and parts. */

#include "private.h"

#include <fcntl.h>

#define MAX_LINE_BYTES	4096

struct parser {
	struct pages *pages;
	struct section *section;
	bool in_file;
	int line_number;
};

static void line_free(struct part *line)
{
	for (struct part *next; line; line = next) {
		next = line->next;
		term_free(line->term);
		cells_free(&line->cells);
		free(line);
	}
}

static void section_free(struct section *section)
{
	for (struct condition *next; section->conditions; section->conditions = next) {
		next = section->conditions->next;
		term_free(section->conditions->term);
		free(section->conditions);
	}
	for (enum key key = PRESS_UP; key < PRESS_OTHER; key++) {
		free(section->commands[false][key]);
		free(section->commands[true][key]);
	}
	for (int i = 0; i < section->line_count; i++)
		line_free(section->lines[i]);
	free(section);
}

void pages_free(struct pages *pages)
{
	if (!pages)
		return;

	for (struct section *next; pages->sections; pages->sections = next) {
		next = pages->sections->next;
		section_free(pages->sections);
	}
	sources_free(&pages->sources);
	free(pages->all);
	free(pages);
}

/* Pairs of braces may nest, as in {cmd:awk '{print $1}'}. Returns NULL if there is no }. */
static const char *closing_brace(const char *opening)
{
	int depth = 0;

	for (const char *next = opening; *next; next++) {
		depth += (*next == '{') - (*next == '}');
		if (!depth)
			return next;
	}

	return strchr(opening, '}');
}

/* @spec is what stands between the braces. */
static char *parse_field(struct parser *parser, const char *spec, struct part *part)
{
	const struct field *field = field_find(spec);
	const char *dots = strchrnul(spec, ':');
	char *fault;

	if (!field || !field->shape) {
		fault = term_parse(&parser->pages->sources, spec, &part->term);
		part->shape = fault ? PLAIN : term_shape(part->term);
		return fault;
	}

	part->shape = field->shape;
	fault = field_check(field, spec);
	for (int row = 0; !fault && *dots && dots[1 + 2 * row]; row++)
		part->dots[row] = hex_to_bin(dots[1 + 2 * row]) << 4 |
				  hex_to_bin(dots[2 + 2 * row]);

	return fault;
}

static struct part *add_part(struct part ***last)
{
	struct part *part = xcalloc(1, sizeof(*part));

	**last = part;
	*last = &part->next;

	return part;
}

/* A line that has directives and otherwise only blanks takes no row. */
static char *parse_line(struct parser *parser, const char *line)
{
	struct section *section = parser->section;
	struct part **last = &section->lines[section->line_count++];
	bool has_directive = false, has_text = false;
	char *fault = NULL;

	while (*line && !fault) {
		bool is_brace = !strncmp(line, "{{", 2), is_field = *line == '{' && !is_brace;
		const char *end = is_field ? closing_brace(line) : strchrnul(line + is_brace, '{');
		char *text;

		if (!end)
			return format("'%s' has no closing }; write {{ for a brace", line);

		text = format("%.*s", (int)(end - line - is_field), line + is_field);
		line = end + (is_field || is_brace);
		if (!is_field) {
			has_text |= !!text[strspn(text, " \t")];
			cells_add_text(&add_part(&last)->cells, text, parser->pages->display->rom);
		} else if (directive_parse(parser->pages, section, text, &fault)) {
			has_directive = true;
		} else {
			has_text = true;
			fault = parse_field(parser, text, add_part(&last));
		}
		free(text);
	}

	if (has_directive && !has_text) {
		line_free(section->lines[--section->line_count]);
		section->lines[section->line_count] = NULL;
	}

	return fault;
}

static void begin_section(struct parser *parser)
{
	struct section *section = xcalloc(1, sizeof(*section));

	section->colour = NO_COLOUR;
	section->next = parser->pages->sections;
	parser->pages->sections = section;
	parser->section = section;
}

static char *add_line(struct parser *parser, char *line)
{
	char *fault;

	if (++parser->line_number > MAX_LINES)
		return format("there are more than %d lines", MAX_LINES);
	if (!parser->in_file)
		return parse_line(parser, line);

	if (!text_is_utf8(line))
		return xstrdup("the line is not UTF-8: save the file in that encoding");
	if (strlen(line) > MAX_LINE_BYTES)
		return format("the line is longer than %d bytes", MAX_LINE_BYTES);

	/* An editor does not show the blanks at the end of a line, so they must change nothing. */
	trim(line);
	if (strcmp(line, "---"))
		return parse_line(parser, line);

	fault = lay_out_section(parser->pages, parser->section);
	begin_section(parser);

	return fault;
}

static char *parse_input(struct parser *parser, struct input *input)
{
	char *fault = NULL;

	begin_section(parser);
	while (!fault) {
		char *line = input_line(input);

		if (!line && input->ended)
			return lay_out_section(parser->pages, parser->section);

		if (line)
			fault = add_line(parser, line);
		else
			input_read(input);
	}

	return fault;
}

/* Outside a field, a row also ends at a backslash and an n, which is easier to type in a shell. */
static char *parse_format(struct pages *pages, const char *text)
{
	struct parser parser = { .pages = pages };
	struct input input;
	char *fault;

	input_from_text(&input, text);
	for (char *next = input.rest; *next; next++) {
		if (!strncmp(next, "{{", 2))
			next++;
		else if (*next == '{' && closing_brace(next))
			next += closing_brace(next) - next;
		else if (!strncmp(next, "\\n", 2))
			memcpy(next++, "\r\n", 2);
	}
	fault = parse_input(&parser, &input);
	input_close(&input);

	return fault;
}

static const char *default_format(const struct display *display)
{
	if (display->columns < 16)
		return "{host}\n{ip}\n{time}\n{temp}\nld {load}\n{bar:load}";
	if (display->columns >= 40 && display->rows < 4)
		return "{host} {fill}{ip}\n{time}  {temp}  load {load} {bar:load}";

	return "{host}\n{ip}\n{time} {fill}{temp}\nload {load} {bar:load}";
}

static struct pages *pages_new(const struct display *display)
{
	struct pages *pages = xcalloc(1, sizeof(*pages));

	pages->display = display;

	return pages;
}

/* Add the default pages, and set *@result; or free @pages after a fault. */
static char *finish(struct pages *pages, char *fault, struct pages **result)
{
	fault = fault ?: parse_format(pages, default_format(pages->display));
	if (fault) {
		pages_free(pages);
		return fault;
	}

	pages->sections->is_default = true;
	*result = pages;

	return NULL;
}

/* With NULL for @text, there are only the default pages. */
char *pages_from_format(const struct display *display, const char *text, struct pages **result)
{
	struct pages *pages = pages_new(display);
	char *fault = text ? parse_format(pages, *text ? text : " ") : NULL;

	return finish(pages, fault, result);
}

static char *parse_file(struct pages *pages, int fd, const char *path)
{
	struct parser parser = { .pages = pages, .in_file = true };
	const struct darkness *darkness = &pages->darkness;
	char *cause, *fault = NULL;
	struct input input;

	input_open(&input, fd, NULL);
	cause = parse_input(&parser, &input);
	if (input.error)
		fault = format("%s: %s", path, strerror(input.error));
	else if (cause)
		fault = format("%s:%d: %s", path, parser.line_number, cause);
	else if (!pages->count && !darkness->idle_seconds && darkness->dusk == darkness->dawn)
		fault = format("%s: there is no text in it", path);
	input_close(&input);
	free(cause);

	return fault;
}

/* For @may_be_pipe, see open_pages(). */
char *pages_from_file(const struct display *display, const char *path, bool may_be_pipe,
		      struct pages **result)
{
	struct pages *pages;
	char *refusal, *fault;
	int fd;

	refusal = open_pages(path, may_be_pipe, &fd);
	if (refusal) {
		fault = format("%s: %s", path, refusal);
		free(refusal);
		return fault;
	}

	pages = pages_new(display);
	fault = parse_file(pages, fd, path);
	close(fd);

	return finish(pages, fault, result);
}
