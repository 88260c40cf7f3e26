// SPDX-License-Identifier: GPL-2.0-only
/* The promises of the menus, checked from the keys that go in and the glass that comes out. */

#include "checker.h"

#define TEXT_BYTES	64
#define MAX_WISHES	1024
/* An edit or a question, in a menu that another has opened. */
#define DEEPEST		3

const char *const menus_text = "---\n{menu:A}\n"
	"Run{run:m Run}\nSet {edit:e=1:0..9:1}\nMore{open:B}\nAsk{confirm:m Ask}\n"
	"---\n{menu:B}\n"
	"{lines:cmd:l}{run:m}\n{lines:cmd:k}{confirm:m}\nTop{open:A}\n";

/* What a person sees after a step. */
struct sight {
	enum { SEES_PAGE, SEES_MENU, SEES_NO_PAGE, SEES_SOMETHING_ABOVE } kind;
	/* For a menu: the item that has the mark, and the first row. */
	char marked[TEXT_BYTES], top[TEXT_BYTES];
};

static struct menu_account {
	struct sight sight;
	/* Since when a menu has been on the glass. */
	long long seen_ms;
	/*
	 * The marked item when a menu was last seen, and when a key moved it; empty once it has
	 * closed.
	 */
	char item[TEXT_BYTES];
	long long changed_ms;
	/* A key is down that went down at a menu or at a lit page; and one such has acted since. */
	bool key_counts, was_touched;
	int backs_in_a_row;

	/* What each Select has asked for, until that is done or no command waits any more. */
	char wishes[MAX_WISHES][TEXT_BYTES];
	int wish_count;
} account;

void menu_checker_begin(void)
{
	account = (struct menu_account) { .sight.kind = SEES_NO_PAGE };
}

static struct sight look(const struct world *world)
{
	char *glass __free(string) = world_glass(world);
	const char *mark = strchr(glass, '>');
	enum mode mode = world->out->mode;
	struct sight sight = { .kind = mode == MODE_PAGE ? SEES_PAGE : SEES_NO_PAGE };

	if (mode == MODE_ALARM || (mode == MODE_OWN && !mark)) {
		sight.kind = SEES_SOMETHING_ABOVE;
	} else if (mode == MODE_OWN) {
		sight.kind = SEES_MENU;
		snprintf(sight.marked, TEXT_BYTES, "%.*s", (int)strcspn(mark + 1, "|"), mark + 1);
		snprintf(sight.top, TEXT_BYTES, "%.*s", (int)strcspn(glass, "|"), glass);
	}
	/* A variable changes a step after its key, so only a value that is being edited counts. */
	if (!strncmp(sight.marked, "Set ", 4) && !strchr(sight.marked, '['))
		sight.marked[strlen("Set")] = '\0';

	return sight;
}

/* The command of an item is "m" and its text. An item that confirms is run only by its Yes. */
static void note_wish(const struct sight *sight)
{
	const char *text = strcmp(sight->marked, "Yes") ? sight->marked : sight->top;
	bool must_confirm = !strcmp(sight->marked, "Ask") || sight->marked[0] == 'k';

	assert(account.wish_count < MAX_WISHES);
	if (!must_confirm)
		snprintf(account.wishes[account.wish_count++], TEXT_BYTES, "%s", text);
}

static bool take_wish(const char *text)
{
	for (int i = 0; i < account.wish_count; i++) {
		if (strcmp(account.wishes[i], text))
			continue;

		memmove(account.wishes[i], account.wishes[--account.wish_count], TEXT_BYTES);
		return true;
	}

	return false;
}

static void note_key(const struct inputs *inputs)
{
	const struct key_event *key = &inputs->key;
	bool is_new = key->action == KEY_WENT_DOWN || key->action == KNOB_TURNED;
	bool counts = account.sight.kind <= SEES_MENU && inputs->screen.cover == UNCOVERED;

	if (key->action == KEY_WENT_DOWN)
		account.key_counts = counts;
	account.was_touched |= account.key_counts || (is_new && counts);
	if (key->action && !is_new)
		account.key_counts = false;

	tally.kept_from_menu += is_new && !counts && *account.item;
	if (is_new && key->key != PRESS_BACK)
		account.backs_in_a_row = 0;
	if (is_new && counts && account.sight.kind == SEES_MENU && key->key == PRESS_SELECT)
		note_wish(&account.sight);
}

/* Whether the list whose lines start like @line has that line at that @number now. */
static bool list_has(struct world *world, const char *line, int number)
{
	char *field __free(string) = format("cmd:%c", *line);
	const struct feed *feed = world_feed(world, field);
	size_t start = (number - 1) * strlen("l1\n");

	return !feed->fails && feed->text && start < strlen(feed->text) &&
	       !strncmp(feed->text + start, line, strlen(line));
}

static void check_actions(struct world *world)
{
	const struct actions *actions = &world->out->actions;
	const struct order *order = &actions->order;

	if (actions->variable) {
		char *edited __free(string) = format("Set [%s]", actions->value);

		require(world, take_wish(edited), "a value was kept that nobody has chosen");
		tally.kept_values++;
	}
	if (!order->command || *order->command != 'm')
		return;

	require(world, take_wish(order->line ?: order->command + strlen("m ")),
		"an item has run that was not chosen, or not confirmed");
	require(world, !order->line || list_has(world, order->line, order->line_number),
		"a line has run under a number that it does not have");
	tally.confirmed += !strcmp(order->command, "m Ask");
	tally.lines_run += !!order->line;
}

/* With no key that was meant for it, a menu only closes in time, or follows its list. */
static void check_untouched(const struct world *world, const struct sight *sight)
{
	bool was_on_a_list = *account.item && strchr("lk-", *account.item);

	if (sight->kind == SEES_MENU)
		require(world, was_on_a_list || !strcmp(sight->marked, account.item),
			"a key has reached a menu that was not seen");
	else
		require(world, !*account.item || world->now - account.changed_ms >= 60000,
			"a menu has closed with no key");
}

static void check_way_back(const struct world *world, const struct inputs *inputs,
			   const struct sight *sight)
{
	const struct key_event *key = &inputs->key;

	if (key->action == KEY_WENT_DOWN && key->key == PRESS_BACK && account.key_counts &&
	    account.sight.kind == SEES_MENU && key->ms - account.seen_ms >= 500)
		account.backs_in_a_row++;

	require(world, sight->kind != SEES_MENU || account.backs_in_a_row < DEEPEST,
		"Back does not lead to the pages");
	if (sight->kind == SEES_PAGE || sight->kind == SEES_NO_PAGE) {
		tally.ways_back += account.backs_in_a_row > 1;
		account.backs_in_a_row = 0;
	}
}

void menu_checker_check_step(struct world *world, const struct inputs *inputs, bool is_idle)
{
	struct sight sight = look(world);

	note_key(inputs);
	check_actions(world);
	check_way_back(world, inputs, &sight);
	if (is_idle && !account.key_counts)
		account.wish_count = 0;

	if (sight.kind != SEES_SOMETHING_ABOVE) {
		if (!account.was_touched)
			check_untouched(world, &sight);
		if (strcmp(sight.marked, account.item) && inputs->key.action &&
		    account.sight.kind <= SEES_MENU)
			account.changed_ms = world->now;
		memcpy(account.item, sight.marked, sizeof(account.item));
		account.was_touched = false;
	}
	if (account.sight.kind != SEES_MENU)
		account.seen_ms = world->now;
	account.sight = sight;
}
