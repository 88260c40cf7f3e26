// SPDX-License-Identifier: GPL-2.0-only
/* The commands that keys and items have ordered. They run one after another. */

#include "private.h"

/* The list may be in the middle of a reading of ten seconds, and must then be read once more. */
#define CHECK_MS	20000

/* What a new reading of its list says about an order. */
enum check { MUST_WAIT, MAY_RUN, HAS_CHANGED, UNREADABLE };

void order_free(struct order *order)
{
	free(order->command);
	free(order->list_name);
	free(order->line);
	*order = (struct order) { };
}

/* The queue takes over the strings of the @order, which is left empty. */
void orders_add(struct engine *engine, struct order *order)
{
	struct orders *orders = &engine->orders;

	if (orders->count == MAX_WAITING_PRESSES) {
		engine->out.actions.dropped_press = true;
		order_free(order);
		return;
	}

	orders->ring[(orders->first + orders->count++) % MAX_WAITING_PRESSES] = *order;
	*order = (struct order) { };
}

static struct order take_first(struct orders *orders)
{
	struct order order = orders->ring[orders->first];

	orders->first = (orders->first + 1) % MAX_WAITING_PRESSES;
	orders->count--;
	orders->checking_ms = 0;

	return order;
}

/* Returns NULL if an edit of the file has removed that list. */
static const struct source_spec *find_list(const struct pages *pages, const char *name)
{
	for (int i = 0; i < pages->source_count; i++)
		if (pages->sources[i]->has_list && !strcmp(pages->sources[i]->name, name))
			return pages->sources[i];

	return NULL;
}

/*
 * Whether the line of an order still has its number. The glass may be seconds behind the list, and
 * an earlier command may have changed the list, so only a new reading can tell.
 */
static enum check check_line(struct engine *engine, const struct order *order)
{
	const struct source_spec *source = find_list(engine->pages, order->list_name);
	struct orders *orders = &engine->orders;
	struct source_state *state;
	const char *line;

	if (!source)
		return HAS_CHANGED;

	state = &engine->sources[source->index];
	if (!orders->checking_ms) {
		orders->checking_ms = engine->now;
		readings_renew_source(engine, source);
	}
	if (!state->is_outdated && state->latest.presence == FAILED)
		return UNREADABLE;
	if (state->is_outdated || !state->list_is_current) {
		state->is_needed = true;
		return has_come(engine, orders->checking_ms + CHECK_MS) ? UNREADABLE : MUST_WAIT;
	}

	line = list_line(state->list, order->line_number - 1);

	return line && !strcmp(line, order->line) ? MAY_RUN : HAS_CHANGED;
}

/* Start the next command if none runs. */
void orders_update(struct engine *engine)
{
	struct orders *orders = &engine->orders;

	orders->one_runs &= !engine->in.command_has_ended;
	while (!orders->one_runs && orders->count) {
		const struct order *first = &orders->ring[orders->first];
		enum check check = first->line ? check_line(engine, first) : MAY_RUN;
		struct order order;

		if (check == MUST_WAIT)
			return;

		order = take_first(orders);
		orders->one_runs = check == MAY_RUN;
		if (orders->one_runs) {
			engine->out.actions.order = order;
			return;
		}

		notice_show(engine, check == HAS_CHANGED ? LIST_HAS_CHANGED : LIST_IS_UNREADABLE);
		order_free(&order);
	}
}

void orders_free(struct engine *engine)
{
	while (engine->orders.count) {
		struct order order = take_first(&engine->orders);

		order_free(&order);
	}
}
