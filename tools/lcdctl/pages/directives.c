// SPDX-License-Identifier: GPL-2.0-only
/* The table of directives, which say when a page is shown and what its keys do. */

#include "private.h"

#include <time.h>

#define HOLD_PREFIX	"hold-"

static char *add_condition(struct pages *pages, struct section *section, const char *spec,
			   bool is_alarm)
{
	struct condition *condition = xcalloc(1, sizeof(*condition));
	char *fault;

	condition->is_alarm = is_alarm;
	condition->next = section->conditions;
	section->conditions = condition;

	fault = term_parse(&pages->sources, spec, &condition->term);
	if (!fault && term_shape(condition->term))
		fault = xstrdup("a condition is not drawn: leave out bar, big and scroll");

	return fault;
}

static char *parse_if(struct pages *pages, struct section *section, const char *spec)
{
	return add_condition(pages, section, spec, false);
}

static char *parse_alarm(struct pages *pages, struct section *section, const char *spec)
{
	return add_condition(pages, section, spec, true);
}

static char *report_unknown_key(const char *spec)
{
	char *fault = format("no key '%.*s': use", (int)strcspn(spec, ":"), spec);

	for (enum key key = PRESS_UP; key < PRESS_OTHER; key++)
		append(&fault, " %s", key_names[key]);
	append(&fault, ", or " HOLD_PREFIX " and one of those");

	return fault;
}

static char *parse_key(struct pages *pages, struct section *section, const char *spec)
{
	bool held = !strncmp(spec, HOLD_PREFIX, strlen(HOLD_PREFIX));
	const char *name = held ? spec + strlen(HOLD_PREFIX) : spec, *colon = strchr(spec, ':');
	enum key key = PRESS_UP;

	while (key < PRESS_OTHER && !spec_has_name(name, key_names[key]))
		key++;
	if (key == PRESS_OTHER)
		return report_unknown_key(spec);
	if (!colon || !colon[1])
		return xstrdup("write {key:KEY:COMMAND}");
	if (section->commands[held][key])
		return format("this page binds %.*s already", (int)(colon - spec), spec);

	section->commands[held][key] = xstrdup(colon + 1);

	return NULL;
}

static char *parse_light(struct pages *pages, struct section *section, const char *colour)
{
	section->colour = colour_parse(colour);
	if (section->colour >= 0)
		return NULL;

	return format("no colour '%s': use #rrggbb, " COLOUR_NAMES, colour);
}

static char *parse_seconds(const char *text, long *seconds)
{
	char *end;

	*seconds = strtol(text, &end, 10);
	if (!*end && *seconds >= 1 && *seconds <= MAX_SECONDS)
		return NULL;

	return format("'%s' is no time: give whole seconds, from 1 to %d", text, MAX_SECONDS);
}

static char *parse_stay(struct pages *pages, struct section *section, const char *text)
{
	return parse_seconds(text, &section->stay_seconds);
}

static char *parse_idle(struct pages *pages, struct section *section, const char *text)
{
	return parse_seconds(text, &pages->darkness.idle_seconds);
}

/* Returns false if @text is not as NIGHT_ADVICE says. */
bool parse_night(const char *text, struct darkness *darkness)
{
	struct tm dusk = { }, dawn = { };
	const char *rest = strptime(text, "%H:%M-", &dusk);

	rest = rest ? strptime(rest, "%H:%M", &dawn) : NULL;
	darkness->dusk = dusk.tm_hour * 60 + dusk.tm_min;
	darkness->dawn = dawn.tm_hour * 60 + dawn.tm_min;

	return rest && !*rest && darkness->dusk != darkness->dawn;
}

static char *parse_dark_hours(struct pages *pages, struct section *section, const char *text)
{
	if (parse_night(text, &pages->darkness))
		return NULL;

	return format("'%s' is no night: " NIGHT_ADVICE, text);
}

static const struct directive directives[] = {
	{ "if",		"FIELD",	parse_if },
	{ "alarm",	"FIELD",	parse_alarm },
	{ "key",	"KEY:COMMAND",	parse_key },
	{ "light",	"COLOUR",	parse_light },
	{ "stay",	"SECONDS",	parse_stay },
	{ "idle",	"SECONDS",	parse_idle, .is_for_the_file = true },
	{ "night",	"22:00-07:00",	parse_dark_hours, .is_for_the_file = true },
};

/* Returns whether @spec is a directive or a comment. If so, it is applied, and *@fault is set. */
bool directive_parse(struct pages *pages, struct section *section, const char *spec, char **fault)
{
	const struct directive *directive = directives, *end = directives + ARRAY_SIZE(directives);
	const char *colon = strchr(spec, ':');

	while (directive < end && !spec_has_name(spec, directive->name))
		directive++;
	if (directive == end)
		return *spec == '#';

	section->has_directives |= !directive->is_for_the_file;
	if (colon && colon[1])
		*fault = directive->parse(pages, section, colon + 1);
	else
		*fault = format("write {%s:%s}", directive->name, directive->argument);

	return true;
}

/* Print @names, which each follow a space, in lines of up to 80 columns; and free them. */
static void print_names(const char *title, char *names)
{
	int column = printf("\n%s:\n ", title) - strlen(title) - 3;

	for (char *rest = names + 1, *name; (name = strsep(&rest, " "));) {
		if (column + strlen(name) >= 80)
			column = printf("\n ") - 1;
		column += printf(" %s", name);
	}
	free(names);
}

void pages_print_names(void)
{
	char *names = xstrdup(" {#COMMENT}");

	for (size_t i = 0; i < ARRAY_SIZE(directives); i++)
		append(&names, " {%s:%s}", directives[i].name, directives[i].argument);
	print_names("Fields", field_names());
	print_names("Wrappers, which nest", wrapper_names());
	print_names("Directives, which take no room", names);
	putchar('\n');
}
