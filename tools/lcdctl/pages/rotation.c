// SPDX-License-Identifier: GPL-2.0-only
/* Decide which page is shown, from the values that the conditions have. This reads no source. */

#include "private.h"

/* An alarm whose comparison has lost its value goes on, so that a dead sensor does not end it. */
static void check_condition(struct condition *condition)
{
	struct value value;

	term_evaluate(condition->term, &value);
	if (!condition->is_alarm || (value.presence != UNDECIDED && condition->term->source->ready))
		condition->holds = value.presence == PRESENT && *trim(value.text);
}

static void check_section(struct section *section)
{
	bool holds = true, is_alarm = false;

	for (struct condition *each = section->conditions; each; each = each->next) {
		check_condition(each);
		holds &= each->holds;
		is_alarm |= each->is_alarm;
	}
	if (holds != section->qualifies)
		section->rings = holds && is_alarm;
	section->qualifies = holds;
}

bool conditions_are_ready(const struct pages *pages)
{
	for (const struct section *section = pages->sections; section; section = section->next)
		for (const struct condition *each = section->conditions; each; each = each->next)
			if (!each->term->source->ready)
				return false;

	return true;
}

/* Whether a page takes its turn now. While any alarm rings, only such pages do. */
bool rotation_has(const struct rotation *rotation, int page)
{
	const struct section *section = rotation->pages->all[page].section;

	return rotation->rings ? section->rings : section->qualifies;
}

/* That of the page which is shown, or NULL. */
struct section *rotation_section(const struct rotation *rotation)
{
	return rotation->page == NO_PAGE ? NULL : rotation->pages->all[rotation->page].section;
}

static void go_to(struct rotation *rotation, int page)
{
	if (page != rotation->page)
		rotation->page_ms = now_ms();
	rotation->page = page;
}

/* Go to the next page that takes its turn, or with -1 to the one before. */
void rotation_turn(struct rotation *rotation, int by)
{
	int count = rotation->pages->count, page = rotation->page;

	for (int tried = 0; tried < count; tried++) {
		page = (page + by + count) % count;
		if (rotation_has(rotation, page)) {
			go_to(rotation, page);
			return;
		}
	}
	go_to(rotation, NO_PAGE);
}

/* Work out which pages take their turn, and leave a page that does not. */
void rotation_check(struct rotation *rotation)
{
	struct pages *pages = rotation->pages;
	bool rang = rotation->rings, any = false;

	rotation->rings = false;
	for (struct section *section = pages->sections; section; section = section->next) {
		if (section->is_default || !section->line_count)
			continue;
		check_section(section);
		any |= section->qualifies;
		rotation->rings |= section->rings;
	}
	/*
	 * The default pages were parsed last. They wait until it is known that no other qualifies.
	 */
	pages->sections->qualifies = !any && conditions_are_ready(pages);

	if (rotation->rings && !rang)
		rotation->before = rotation->page;
	if (rang && !rotation->rings)
		go_to(rotation, rotation->before);
	if (rotation->page == NO_PAGE || !rotation_has(rotation, rotation->page))
		rotation_turn(rotation, 1);
}

/* A key has answered the alarm that is shown. Its page now takes its turn like any other. */
void rotation_answer(struct rotation *rotation)
{
	rotation_section(rotation)->rings = false;
	rotation_check(rotation);
}

void rotation_render(const struct rotation *rotation, struct frame *frame, struct motion *motion)
{
	const struct display *display = rotation->pages->display;

	frame_init(frame, display->columns, display->rows);
	*motion = (struct motion) { };
	for (int row = 0; row < display->rows && rotation->page != NO_PAGE; row++)
		row_render(&rotation->pages->all[rotation->page].rows[row], display->rom,
			   rotation->page_ms, frame, row, motion);
}
