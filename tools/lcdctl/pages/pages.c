// SPDX-License-Identifier: GPL-2.0-only
/* Rows, from a format or a file, and how they are divided into pages. */

#include "private.h"

#include <fcntl.h>

#define MAX_LINES	128
#define MAX_LINE_BYTES	4096
/* No text within those limits is this large, even in UTF-16, but a stream of NUL bytes is. */
#define MAX_FILE_BYTES	(4 * MAX_LINES * MAX_LINE_BYTES)
#define MAX_SLOW_FIELDS	32
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

struct pages {
	const struct display *display;
	/* A page that its lines do not fill has NULL for the rest, as it has for an empty line. */
	struct part *rows[MAX_LINES * WH_MAX_ROWS];
	int row_count;
	int line_count, slow_fields;
};

int pages_count(const struct pages *pages)
{
	return DIV_ROUND_UP(pages->row_count, pages->display->rows);
}

void pages_free(struct pages *pages)
{
	for (int i = 0; pages && i < pages->row_count; i++)
		row_free(pages->rows[i]);
	free(pages);
}

/* Empty lines at the end of a page are left out, so that they make no blank page. */
static void end_page(struct pages *pages)
{
	while (pages->row_count && !pages->rows[pages->row_count - 1])
		pages->row_count--;
	pages->row_count = pages_count(pages) * pages->display->rows;
}

/* An editor does not show the blanks at the end of a line, so they must change nothing. */
static void cut_trailing_blanks(char *line)
{
	for (size_t end = strlen(line); end && strchr(" \t", line[end - 1]); end--)
		line[end - 1] = '\0';
}

/* Returns a fault, or NULL. */
static char *add_line(struct pages *pages, const char *line, bool in_file)
{
	char *fault = NULL;
	struct part *row;

	if (++pages->line_count > MAX_LINES)
		return format("there are more than %d lines", MAX_LINES);
	if (in_file && strlen(line) > MAX_LINE_BYTES)
		return format("the line is longer than %d bytes", MAX_LINE_BYTES);
	if (in_file && !text_is_utf8(line))
		return xstrdup("the line is not UTF-8: save the file in that encoding");
	if (in_file && !strcmp(line, "---")) {
		end_page(pages);
		return NULL;
	}

	row = row_parse(line, pages->display->rom, &fault);
	pages->rows[pages->row_count++] = row;
	for (; row && !fault; row = row->next)
		if (row->source && source_is_slow(row->source) &&
		    ++pages->slow_fields > MAX_SLOW_FIELDS)
			fault = format("there are more than %d of {cmd:}, {disk:} and {temp:}",
				       MAX_SLOW_FIELDS);

	return fault;
}

/* Read and close @input, which is the file @path or, if that is NULL, a format. */
static struct pages *parse(const struct display *display, struct input *input, const char *path,
			   char **fault)
{
	struct pages *pages = xcalloc(1, sizeof(*pages));
	char *cause = NULL;

	pages->display = display;
	while (!cause) {
		char *line = input_line(input);

		if (line && !pages->line_count && !strncmp(line, BYTE_ORDER_MARK, 3))
			line += 3;
		if (!line && input->ended)
			break;
		if (line && path)
			cut_trailing_blanks(line);
		if (line)
			cause = add_line(pages, line, path);
		else if (input->bytes_read > MAX_FILE_BYTES)
			cause = format("the file is larger than %d bytes", MAX_FILE_BYTES);
		else
			input_read(input);
	}
	end_page(pages);

	*fault = NULL;
	if (input->error)
		*fault = format("%s: %s", path, strerror(input->error));
	else if (cause && path)
		*fault = format("%s:%d: %s", path, pages->line_count, cause);
	else if (cause)
		*fault = xstrdup(cause);
	else if (path && !pages->row_count)
		*fault = format("%s: there is no text in it", path);
	pages->row_count = max(pages->row_count, display->rows);
	input_close(input);
	free(cause);
	if (!*fault)
		return pages;

	pages_free(pages);

	return NULL;
}

/* Outside a field, a row also ends at a backslash and an n, which is easier to type in a shell. */
struct pages *pages_from_format(const struct display *display, const char *text, char **fault)
{
	struct input input;

	input_from_text(&input, text);
	for (char *next = input.rest; *next; next++) {
		if (!strncmp(next, "{{", 2)) {
			next++;
		} else if (*next == '{' && closing_brace(next)) {
			next += closing_brace(next) - next;
		} else if (!strncmp(next, "\\n", 2)) {
			*next = '\n';
			memmove(next + 1, next + 2, strlen(next + 1));
		}
	}

	return parse(display, &input, NULL, fault);
}

struct pages *pages_from_file(const struct display *display, const char *path, char **fault)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	struct pages *pages;
	struct input input;

	if (fd < 0) {
		*fault = format("%s: %s", path, strerror(errno));
		return NULL;
	}

	input_open(&input, fd, NULL);
	pages = parse(display, &input, path, fault);
	close(fd);

	return pages;
}

/* Read the fields that are due, on every page. Returns whether any has news. */
bool pages_update(struct pages *pages)
{
	bool news = false;

	for (int i = 0; i < pages->row_count; i++)
		for (struct part *part = pages->rows[i]; part; part = part->next)
			news |= part->source && source_update(part->source);

	return news;
}

/* Whether each field of the first page has its value, or is known to have none. */
bool pages_are_ready(const struct pages *pages)
{
	for (int i = 0; i < pages->display->rows; i++)
		for (struct part *part = pages->rows[i]; part; part = part->next)
			if (part->source && !part->source->ready)
				return false;

	return true;
}

/* Fill @rows with a page that has been shown @since then. Returns how long its text scrolls. */
long long pages_render(const struct pages *pages, int page, long long since, char **rows)
{
	const struct display *display = pages->display;
	long long round_ms = 0;

	for (int row = 0; row < display->rows; row++)
		rows[row] = row_render(pages->rows[page * display->rows + row], display, since,
				       &round_ms);

	return round_ms;
}
