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
	else if (part->term && part->shape != BAR)
		append(line, "%s", engine->terms[part->term->index].text);
	else
		append(line, "%s", part->text);
}

/* The whole text of a section, with a line for each row, and with no bars or glyphs. */
static char *text_of(const struct engine *engine, const struct section *section)
{
	char *text = xstrdup("");

	for (int i = 0; i < section->line_count && strlen(text) < MAX_TEXT_BYTES; i++) {
		char *line __free(string) = xstrdup("");

		for (const struct part *part = section->lines[i];
		     part && strlen(line) < MAX_TEXT_BYTES; part = part->next)
			add_part(engine, &line, part);
		text_clean(line);
		trim(line);
		append(&text, "%s%s", i ? "\n" : "", line);
	}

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
