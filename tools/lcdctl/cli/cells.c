// SPDX-License-Identifier: GPL-2.0-only
/* Rows of any length. One that is too long rests, scrolls to its end, rests, and starts again. */

#include "cli.h"

/* A row rests for about this long at each of its ends, whatever its speed is. */
#define PAUSE_MS	(4 * STEP_MS)

/* Returns the end of the row, with room for @count more cells. */
static u32 *make_room(struct cells *cells, size_t count)
{
	if (cells->count + count >= cells->room) {
		cells->room = 2 * (cells->count + count) + WH_MAX_COLUMNS;
		cells->at = xrealloc(cells->at, cells->room, sizeof(*cells->at));
	}

	return cells->at + cells->count;
}

void cells_add(struct cells *cells, const u32 *more, size_t count)
{
	if (count)
		memcpy(make_room(cells, count), more, count * sizeof(*more));
	cells->count += count;
}

void cells_add_text(struct cells *cells, const char *text, const struct wh_rom *rom)
{
	size_t most = strlen(text);
	u32 *end = make_room(cells, most);

	cells->count += text_to_cells(text, rom, end, most);
}

void cells_add_blanks(struct cells *cells, int count)
{
	for (; count > 0; count--)
		cells_add(cells, &(u32) { ' ' }, 1);
}

/* Add one @row of @text in large digits, which are @height rows tall. */
void cells_add_big(struct cells *cells, const struct cells *text, int row, int height)
{
	for (size_t i = 0; i < text->count; i++) {
		u32 big[BIG_COLUMNS];

		cells_add(cells, big, big_cells(text->at[i], row, height, big));
	}
}

static int pause_steps(int step_ms)
{
	return DIV_ROUND_UP(PAUSE_MS, step_ms);
}

/* How long one round takes, or 0 if @text fits in @columns. */
long long marquee_ms(const struct cells *text, int columns, int step_ms)
{
	long long excess = (long long)text->count - columns;

	return excess > 0 ? (excess + 2 * pause_steps(step_ms)) * step_ms : 0;
}

long long marquee_next_step(int step_ms, long long since, long long now)
{
	return now + step_ms - (now - since) % step_ms;
}

/* The next step at which a row moves, whose round takes @round_ms. It does not move as it rests. */
long long marquee_next_move(long long round_ms, int step_ms, long long since, long long now)
{
	long long round_start = now - (now - since) % round_ms;
	long long next = marquee_next_step(step_ms, since, now);
	int pause_ms = pause_steps(step_ms) * step_ms;

	if (next > round_start + round_ms - pause_ms)
		return round_start + round_ms;

	return max(next, round_start + pause_ms + step_ms);
}

/* Add the @columns cells of @text that show when it has been there for @elapsed_ms. */
void cells_add_marquee(struct cells *cells, const struct cells *text, int columns, int step_ms,
		       long long elapsed_ms)
{
	long long steps = marquee_ms(text, columns, step_ms) / step_ms, start = 0;
	size_t count = min_t(size_t, text->count, columns);
	int pause = pause_steps(step_ms);

	if (steps)
		start = clamp(elapsed_ms / step_ms % steps - pause, 0, steps - 2 * pause);
	if (count)
		cells_add(cells, text->at + start, count);
	cells_add_blanks(cells, columns - count);
}

static size_t skip_number(const struct cells *text, size_t i)
{
	while (i < text->count && text->at[i] < 0x80 && strchr("0123456789.-", text->at[i]))
		i++;

	return i;
}

/* Whether two rows differ in more than their numbers. */
bool cells_differ_in_words(const struct cells *one, const struct cells *other)
{
	for (size_t i = 0, j = 0;; i++, j++) {
		i = skip_number(one, i);
		j = skip_number(other, j);
		if (i == one->count || j == other->count)
			return i != one->count || j != other->count;
		if (one->at[i] != other->at[j])
			return true;
	}
}

void cells_free(struct cells *cells)
{
	free(cells->at);
	*cells = (struct cells) { };
}
