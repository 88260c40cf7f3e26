// SPDX-License-Identifier: GPL-2.0-only
/*
 * Store the variables of {edit:}. A new value holds at once. A child then keeps it for later boots,
 * since a card may take seconds to sync, and no alarm must wait for that.
 */

#include "private.h"

#define NOT_STORED	"Not changed: see the log"
#define NOT_KEPT	"Not kept after a reboot"

/* Returns false, and says why, if the variable has its old value. */
static bool set_running(const char *name, const char *value)
{
	int err = store_write(STORE_RUNNING, name, value);
	char *fault = err ? store_fault(STORE_RUNNING, err) : NULL;

	if (fault)
		warnx("%s cannot be set: %s", name, fault);
	free(fault);

	return !err;
}

static bool has_no_value(const char *name)
{
	char text[VALUE_BYTES + 1];
	int err = store_read(name, text);
	struct value value;

	value_set_line(&value, text);

	return err == -ENOENT || (!err && value.presence == ABSENT);
}

/* A first value is not kept, so it never takes the place of one that a person has chosen. */
void settings_set_first_values(const struct pages *pages)
{
	for (int i = 0; i < pages->section_count; i++) {
		const struct section *section = pages->sections[i];

		for (int line = 0; section->items && line < section->line_count; line++) {
			const struct item *item = &section->items[line];

			if (item->action == ITEM_EDITS && has_no_value(item->argument))
				set_running(item->argument, item->first_value);
		}
	}
}

static bool keep(const struct setting *setting)
{
	tidy_store(STORE_KEPT);

	return keep_variable(setting->name, setting->value);
}

static void drop_first(struct settings_store *store)
{
	struct setting *first = store->unkept;

	store->unkept = first->next;
	free(first->name);
	free(first->value);
	free(first);
}

/* One child at a time keeps the values in their order, so the last one wins. */
static void start_keeping(struct settings_store *store)
{
	if (!store->unkept || store->keeper.pid)
		return;

	store->keeper.status = EXIT_FAILURE;
	if (child_fork(&store->keeper))
		return;

	child_let_go();
	_exit(keep(store->unkept) ? EXIT_SUCCESS : EXIT_FAILURE);
}

/* Do what a step asks for. */
void settings_store(struct settings_store *store, const struct actions *actions)
{
	struct setting **end = &store->unkept;

	if (!actions->variable)
		return;
	if (!set_running(actions->variable, actions->value)) {
		store->error = NOT_STORED;
		return;
	}

	while (*end)
		end = &(*end)->next;
	*end = xcalloc(1, sizeof(**end));
	(*end)->name = xstrdup(actions->variable);
	(*end)->value = xstrdup(actions->value);
	start_keeping(store);
}

/* Returns the text for a notice about a value that was not stored, or NULL. */
const char *settings_collect(struct settings_store *store)
{
	const char *error = store->error;

	store->error = NULL;
	while (store->unkept && child_reap(&store->keeper)) {
		if (store->keeper.status)
			error = error ?: NOT_KEPT;
		drop_first(store);
		start_keeping(store);
	}

	return error;
}

/* Wait until each value has been kept. */
void settings_stop(struct settings_store *store)
{
	while (store->unkept) {
		child_wait(&store->keeper, -1);
		settings_collect(store);
	}
}
