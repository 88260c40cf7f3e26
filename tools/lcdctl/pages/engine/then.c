// SPDX-License-Identifier: GPL-2.0-only
/* Run the command of {then:} as an alarm starts to ring, and again for as long as that fails. */

#include "private.h"

#define FIELDS_MS	10000
#define RETRY_MS	60000
/* The kernel limits the size of a variable of the environment, so later parts are left out. */
#define MAX_TEXT_BYTES	8192

static void add_part(const struct engine *engine, char **line, const struct part *part)
{
	if (part->shape == FILL)
		append(line, " ");
	else if (part->term && part->shape != BAR && part->shape != GRAPH)
		append(line, "%s", engine->terms[part->term->index].text);
	else
		append(line, "%s", part->text);
}

/* Add a @row to the @text, which is NULL before the first. */
static void add_row(char **text, const char *row)
{
	char *clean __free(string) = xstrdup(row);

	text_clean(clean);
	trim(clean);
	if (!*text || strlen(*text) < MAX_TEXT_BYTES)
		append(text, "%s%s", *text ? "\n" : "", clean);
}

static void add_line(const struct engine *engine, char **text, const struct part *line)
{
	char *row __free(string) = xstrdup("");
	const struct list *list = is_list(line) ? engine->terms[line->term->index].list : NULL;

	if (list && list->count) {
		for (int i = 0; i < list->count; i++)
			add_row(text, list_line(list, i));
		return;
	}

	for (; line && strlen(row) < MAX_TEXT_BYTES; line = line->next)
		add_part(engine, &row, line);
	add_row(text, row);
}

/* The whole text of a section, with a line for each row, and with no bars, graphs or glyphs. */
static char *text_of(const struct engine *engine, const struct section *section)
{
	char *text = NULL;

	for (int i = 0; i < section->line_count; i++)
		add_line(engine, &text, section->lines[i]);

	return text;
}

static bool has_its_fields(const struct engine *engine, const struct section *section)
{
	for (const struct term *term = section->terms; term; term = term->next)
		if (!engine->terms[term->index].is_current)
			return false;

	return true;
}

/* Note which commands are due, before the fields that they wait for are asked for. */
void then_update(struct engine *engine)
{
	for (int i = 0; i < engine->pages->section_count; i++) {
		struct section_state *section = &engine->sections[i];
		struct then_state *then = &section->then;
		long long waiting_ms = then->waiting_ms ?: engine->now;

		if (then->ticket && then->ticket == engine->in.failed_ticket)
			then->has_failed = true;
		then->has_failed &= section->qualifies;

		if (!engine->pages->sections[i]->settings.then)
			*then = (struct then_state) { };
		else if (section->has_begun ||
			 (then->has_failed && has_come(engine, then->started_ms + RETRY_MS)))
			*then = (struct then_state) { .waiting_ms = waiting_ms };
	}
}

/* Start a command that has its fields or has waited long enough. A step starts only one. */
void then_start(struct engine *engine)
{
	struct actions *actions = &engine->out.actions;

	for (int i = 0; i < engine->pages->section_count; i++) {
		const struct section *section = engine->pages->sections[i];
		struct then_state *then = &engine->sections[i].then;

		if (!then->waiting_ms || (!has_its_fields(engine, section) &&
					  !has_come(engine, then->waiting_ms + FIELDS_MS)))
			continue;
		if (actions->then) {
			wake_at(engine, engine->now);
			return;
		}

		*then = (struct then_state) { .started_ms = engine->now };
		then->ticket = ++engine->ticket;
		actions->then = section->settings.then;
		actions->then_text = text_of(engine, section);
		actions->then_ticket = then->ticket;
	}
}
