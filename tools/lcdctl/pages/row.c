// SPDX-License-Identifier: GPL-2.0-only
/* One row of a page: parse its text and fields once, and lay their values out at each pass. */

#include "private.h"

#include <math.h>

#define DOTS_A_CELL	5

/* Pairs of braces may nest, as in {cmd:awk '{print $1}'}. Returns NULL if there is no }. */
const char *closing_brace(const char *opening)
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
static void parse_field(struct part *part, const char *spec, char **fault)
{
	static const char *const prefixes[] = { [BAR] = "bar:", [SCROLL] = "scroll:" };

	if (!strcmp(spec, "fill")) {
		part->shape = FILL;
		return;
	}

	for (int shape = BAR; shape <= SCROLL && !part->shape; shape++)
		if (!strncmp(spec, prefixes[shape], strlen(prefixes[shape]))) {
			part->shape = shape;
			spec += strlen(prefixes[shape]);
		}
	part->source = source_new(spec, fault);
}

/* Fill in the part that @line starts with. Returns the rest of the line. */
static const char *parse_part(struct part *part, const char *line, const struct wh_rom *rom,
			      char **fault)
{
	bool brace = !strncmp(line, "{{", 2), field = *line == '{' && !brace;
	const char *end = field ? closing_brace(line) : brace ? line + 1 : strchrnul(line, '{');
	char *text;

	if (!end) {
		*fault = format("'%s' has no closing }; write {{ for a brace", line);
		return line;
	}

	text = format("%.*s", (int)(end - line - field), line + field);
	if (field)
		parse_field(part, text, fault);
	else
		part->text = text_clean(text, rom);
	free(text);

	return end + (field || brace);
}

/* Returns the parts, which for an empty line are NULL. Free them also after a fault. */
struct part *row_parse(const char *line, const struct wh_rom *rom, char **fault)
{
	struct part *row = NULL, **last = &row;
	int stretching = 0;

	for (; *line && !*fault; last = &(*last)->next) {
		*last = xcalloc(1, sizeof(**last));
		line = parse_part(*last, line, rom, fault);
		stretching += (*last)->shape != PLAIN;
		if (stretching > 1 && !*fault)
			*fault = xstrdup("a row has room for only one bar, {scroll:} or {fill}");
	}

	return row;
}

void row_free(struct part *row)
{
	for (struct part *next; row; row = next) {
		next = row->next;
		if (row->source)
			source_free(row->source);
		free(row->text);
		free(row);
	}
}

static char *bar(double level, int cells)
{
	static const char *const filled[] = { " ", "▏", "▍", "▌", "▊", "█" };
	int dots = level > 0 ? min(level, 1) * cells * DOTS_A_CELL + 0.5 : 0;
	char *text = xstrdup("");

	for (; cells > 0; cells--, dots = max(dots - DOTS_A_CELL, 0))
		append(&text, "%s", isnan(level) ? "-" : filled[min(dots, DOTS_A_CELL)]);

	return text;
}

static char *clean_text(const struct part *part, const struct wh_rom *rom)
{
	return part->source ? text_clean(part->source->value.text, rom) : xstrdup(part->text);
}

/* Scroll @text, and raise *@round_ms to the time that it needs to be read. Frees @text. */
static char *scroll(char *text, int columns, long long since, long long *round_ms)
{
	char *visible = marquee(text, columns, since);

	*round_ms = max(*round_ms, marquee_ms(text, columns));
	free(text);

	return visible;
}

static char *stretch(const struct part *part, const struct wh_rom *rom, int columns,
		     long long since, long long *round_ms)
{
	if (part->shape != SCROLL)
		return bar(part->source ? part->source->value.level : 0, columns);

	/* With no columns left, the text takes its full length and the whole row scrolls. */
	if (columns < 1)
		return clean_text(part, rom);

	return scroll(clean_text(part, rom), columns, max(since, part->source->changed_ms),
		      round_ms);
}

/*
 * The row as it looks now, if its page has been shown @since that time. Text that scrolls starts
 * again when a field in it has new words. *@round_ms is raised to the time needed to read it.
 */
char *row_render(const struct part *row, const struct display *display, long long since,
		 long long *round_ms)
{
	char *left = xstrdup(""), *right = xstrdup(""), *text;
	const struct part *stretching = NULL;
	long long changed_ms = since;

	for (const struct part *part = row; part; part = part->next) {
		if (part->shape != PLAIN) {
			stretching = part;
			continue;
		}

		text = clean_text(part, display->rom);
		append(stretching ? &right : &left, "%s", text);
		free(text);
		if (part->source)
			changed_ms = max(changed_ms, part->source->changed_ms);
	}

	if (stretching) {
		text = stretch(stretching, display->rom,
			       display->columns - text_width(left) - text_width(right), since,
			       round_ms);
		append(&left, "%s%s", text, right);
		free(text);
	}
	free(right);

	return scroll(left, display->columns, changed_ms, round_ms);
}
