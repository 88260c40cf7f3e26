// SPDX-License-Identifier: GPL-2.0-only
/* Keep what each term of the pages shows, and notice what is news. */

#include "private.h"

/* In the list_rows of old pages: a list of the new pages has taken this length over. */
#define ROWS_TAKEN	(-1)

void terms_free(struct engine *engine)
{
	for (int i = 0; engine->pages && i < engine->pages->term_count; i++) {
		free(engine->terms[i].text);
		free(engine->terms[i].news);
		free(engine->terms[i].list);
		cells_free(&engine->terms[i].cells);
	}
	free(engine->terms);
	free(engine->list_rows);
}

/* Returns whether *@kept, which may be NULL, was another text. */
static bool keep_text(char **kept, const char *text)
{
	if (*kept && !strcmp(*kept, text))
		return false;

	free(*kept);
	*kept = xstrdup(text);

	return true;
}

static void set_text(struct term_state *state, const char *text, const struct wh_rom *rom)
{
	if (!keep_text(&state->text, text))
		return;

	state->cells.count = 0;
	cells_add_text(&state->cells, text, rom);
}

/* A latched text outlasts an edit, in each term that its section had before. */
static void carry_frozen_terms(struct engine *engine, const struct section *section,
			       struct term_state *states)
{
	const struct section_state *state = &engine->sections[section->index];
	const struct section *former;

	if (state->former_index < 0 || !state->is_frozen)
		return;

	former = engine->pages->sections[state->former_index];
	for (const struct term *term = section->terms; term; term = term->next) {
		const struct term *old = former->terms;
		const struct term_state *kept;

		while (old && strcmp(old->spec, term->spec))
			old = old->next;
		if (!old || !engine->terms[old->index].is_current)
			continue;

		kept = &engine->terms[old->index];
		states[term->index] = (struct term_state) {
			.level = kept->level,
			.presence = kept->presence,
			.is_current = true,
		};
		set_text(&states[term->index], kept->text, engine->pages->size.rom);
		list_keep(&states[term->index].list, kept->list);
	}
}

/* A list in a menu makes no pages. */
static bool makes_pages(const struct section *section, const struct term *term)
{
	return term->shape == LIST && !section->menu_name;
}

/* Returns the rows of the first old list of that @source which no new list has taken, or 0. */
static int take_old_rows(struct engine *engine, const struct source_spec *source)
{
	for (int i = 0; source->former_index >= 0 && i < engine->pages->section_count; i++) {
		const struct section *section = engine->pages->sections[i];

		for (const struct term *old = section->terms; old; old = old->next) {
			int rows = engine->list_rows[old->index];

			if (!makes_pages(section, old) || rows == ROWS_TAKEN ||
			    old->source->index != source->former_index)
				continue;

			engine->list_rows[old->index] = ROWS_TAKEN;
			return rows;
		}
	}

	return 0;
}

/* A list keeps its length through an edit, so that the pages keep their numbers. */
static void carry_list_rows(struct engine *engine, const struct section *section, int *list_rows)
{
	for (const struct term *term = section->terms; term; term = term->next)
		if (makes_pages(section, term))
			list_rows[term->index] = take_old_rows(engine, term->source);
}

/* Call this after readings_load() and carry_alarms_over(). */
void terms_load(struct engine *engine, const struct pages *pages)
{
	struct term_state *states = xcalloc(pages->term_count, sizeof(*states));
	int *list_rows = xcalloc(pages->term_count, sizeof(*list_rows));

	for (int i = 0; i < pages->section_count; i++) {
		carry_frozen_terms(engine, pages->sections[i], states);
		carry_list_rows(engine, pages->sections[i], list_rows);
	}
	terms_free(engine);
	engine->terms = states;
	engine->list_rows = list_rows;
}

/* Only new words restart the scrolling: a number may change each second, before a row has ended. */
static void note_new_text(struct engine *engine, struct term_state *state)
{
	struct cells before = { };

	if (!strcmp(state->text, state->news ?: ""))
		return;

	cells_add_text(&before, state->news ?: "", engine->pages->size.rom);
	if (cells_differ_in_words(&state->cells, &before))
		state->reworded_ms = engine->now;
	cells_free(&before);
	keep_text(&state->news, state->text);
	engine->news_ms = engine->now;
}

static void note_new_bar(struct engine *engine, const struct part *line, const struct part *bar)
{
	char *dots __free(string) = NULL;
	struct term_state *state = &engine->terms[bar->term->index];

	if (isnan(state->level) || (state->news && state->level == state->news_level))
		return;

	state->news_level = state->level;
	dots = format("%d", bar_dots(state->level, columns_of_part(engine, line, bar), BAR_RIGHT));
	if (keep_text(&state->news, dots))
		engine->news_ms = engine->now;
}

/* News is a value that is drawn otherwise than before, from a field whose changes are rare. */
static void note_news(struct engine *engine, const struct part *line)
{
	for (const struct part *part = line; part; part = part->next) {
		const struct term *term = part->term;

		if (!term || !(term->source->field->flags & FIELD_NEWS) || part->shape == GRAPH ||
		    engine->terms[term->index].presence != PRESENT)
			continue;

		if (part->shape == BAR)
			note_new_bar(engine, line, part);
		else
			note_new_text(engine, &engine->terms[term->index]);
	}
}

static void update_list(struct engine *engine, const struct term *term, bool has_lines)
{
	const struct list *list = has_lines ? engine->sources[term->source->index].list : NULL;

	if (list_keep(&engine->terms[term->index].list, list) && list)
		engine->news_ms = engine->now;
}

/* The pages are laid out anew when a list has more lines, or fewer. */
static void count_rows(struct engine *engine, const struct term *term)
{
	const struct list *list = engine->terms[term->index].list;
	int rows = list ? list->count : 0;

	engine->lists_have_changed |= rows != engine->list_rows[term->index];
	engine->list_rows[term->index] = rows;
}

static void update_term(struct engine *engine, const struct term *term)
{
	struct term_state *state = &engine->terms[term->index];
	int source = term->source->index;
	struct value value;

	evaluate(engine, term, &value);
	set_text(state, value.text, engine->pages->size.rom);
	if (term->shape == LIST)
		update_list(engine, term, value.presence == PRESENT || value.presence == ABSENT);
	state->level = value.level;
	state->presence = value.presence;
	state->is_current = engine->out.requests[source].is_wanted &&
			    !engine->sources[source].is_outdated;
}

/* In a frozen section, a term goes on until it has had one reading, or it would stay dashes. */
static void update_section(struct engine *engine, const struct section *section)
{
	bool is_frozen = engine->sections[section->index].is_frozen;

	for (const struct term *term = section->terms; term; term = term->next) {
		if (!is_frozen || !engine->terms[term->index].is_current)
			update_term(engine, term);
		count_rows(engine, term);
	}
	for (int i = 0; i < section->line_count; i++)
		note_news(engine, section->lines[i]);
}

/* Bring the terms up to date in each section that takes its turn, is seen, or has a {then:} due. */
void terms_update(struct engine *engine)
{
	const struct section *shown = section_of(engine, engine->rotation.page);

	for (int i = 0; i < engine->pages->section_count; i++) {
		const struct section *section = engine->pages->sections[i];
		const struct section_state *state = &engine->sections[i];

		if (state->qualifies || state->then.waiting_ms || section == shown ||
		    section == engine->menus.open) {
			update_section(engine, section);
			continue;
		}

		for (const struct term *term = section->terms; term; term = term->next)
			engine->terms[term->index].is_current = false;
	}
}
