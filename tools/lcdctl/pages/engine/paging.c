// SPDX-License-Identifier: GPL-2.0-only
/* Keep the list of all pages, which changes as the {lines:} of a section grow and shrink. */

#include "private.h"

/* Returns NULL for NO_PAGE. */
const struct section *section_of(const struct engine *engine, int page)
{
	return page == NO_PAGE ? NULL : engine->layout.all[page].section;
}

static void lay_out(struct engine *engine)
{
	const struct pages *pages = engine->pages;

	engine->layout = (struct layout) { .rows = pages->size.rows };
	for (int i = 0; i < pages->section_count; i++) {
		engine->sections[i].first_page = engine->layout.count;
		if (!pages->sections[i]->menu_name)
			layout_add_section(&engine->layout, pages->sections[i], engine->list_rows);
	}
	engine->lists_have_changed = false;
}

void paging_load(struct engine *engine)
{
	free(engine->layout.all);
	lay_out(engine);
}

/* Turn the number of a page in the @old layout into that of the same page of the same section. */
static void renumber(const struct engine *engine, const struct layout *old, int *page)
{
	const struct section *section;
	int earlier;

	if (*page == NO_PAGE)
		return;

	section = old->all[*page].section;
	earlier = *page - 1;
	*page = engine->sections[section->index].first_page;
	for (; earlier >= 0 && old->all[earlier].section == section; earlier--)
		if (*page + 1 < engine->layout.count && section_of(engine, *page + 1) == section)
			++*page;
}

/* Call this after terms_update(). A page that has gone gives way to the last of its section. */
void paging_update(struct engine *engine)
{
	struct layout old = engine->layout;

	if (!engine->lists_have_changed)
		return;

	lay_out(engine);
	renumber(engine, &old, &engine->rotation.page);
	renumber(engine, &old, &engine->rotation.before_alarm);
	renumber(engine, &old, &engine->rotation.left_page);
	renumber(engine, &old, &engine->keys.page);
	free(old.all);
}
