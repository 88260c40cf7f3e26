// SPDX-License-Identifier: GPL-2.0-only
/* The table of directives, which say when a page is shown and what its keys do. */

#include "private.h"

#include <time.h>

#define HOLD_PREFIX	"hold-"
#define MAX_CONDITIONS	1024
#define LOWEST_SPEED	0.5
#define HIGHEST_SPEED	30

static char *parse_condition(struct parser *parser, const char *spec, int kind)
{
	struct term *term = pages_allocate(parser->pages, sizeof(*term));
	char *fault = term_parse(parser, spec, term);
	struct condition *condition = add_condition(parser, kind, term->spec);

	condition->term = term;
	condition->source = term->source;
	if (term->source)
		parser->pages->sources[term->source->index]->is_monitored = true;
	if (!fault && term->shape)
		return xstrdup("a condition is not drawn: leave out the wrapper that draws");
	if (!fault && parser->pages->condition_count > MAX_CONDITIONS)
		return format("there are more than %d conditions", MAX_CONDITIONS);

	return fault;
}

static char *parse_if(struct parser *parser, const char *spec)
{
	return parse_condition(parser, spec, CONDITION_IF);
}

static char *parse_alarm(struct parser *parser, const char *spec)
{
	return parse_condition(parser, spec, CONDITION_ALARM);
}

/* {after:0} undoes the delay of the head. */
static char *parse_after(struct parser *parser, const char *text)
{
	return parse_seconds(text, 0, &parser->section->settings.after_seconds);
}

static char *parse_latch(struct parser *parser, const char *unused)
{
	parser->section->latches = true;

	return NULL;
}

static char *parse_then(struct parser *parser, const char *command)
{
	if (parser->section->settings.then)
		return xstrdup("this page has a {then:} already: join the commands with ;");

	parser->section->settings.then = command;

	return NULL;
}

static char *report_unknown_key(const char *spec)
{
	char *fault = format("no key '%.*s': use", (int)strcspn(spec, ":"), spec);

	for (enum key key = PRESS_UP; key < PRESS_OTHER; key++)
		append(&fault, " %s", key_names[key]);
	append(&fault, ", or " HOLD_PREFIX " and one of those");

	return fault;
}

static char *parse_key(struct parser *parser, const char *spec)
{
	bool held = !strncmp(spec, HOLD_PREFIX, strlen(HOLD_PREFIX));
	const char *name = held ? spec + strlen(HOLD_PREFIX) : spec, *colon = strchr(spec, ':');
	struct settings *settings = &parser->section->settings;
	enum key key = PRESS_UP;

	while (key < PRESS_OTHER && !spec_has_name(name, key_names[key]))
		key++;
	if (key == PRESS_OTHER)
		return report_unknown_key(spec);
	if (!colon || !colon[1])
		return xstrdup("write {key:KEY:COMMAND}");
	if (held && (key == PRESS_CLOCKWISE || key == PRESS_ANTICLOCKWISE))
		return format("a step of the knob cannot be held: use %s", key_names[key]);
	if (settings->commands[held][key])
		return format("this page binds %.*s already", (int)(colon - spec), spec);

	settings->commands[held][key] = colon + 1;
	settings->binds_keys = true;

	return NULL;
}

static char *parse_light(struct parser *parser, const char *colour)
{
	parser->section->settings.colour = colour_parse(colour);
	if (parser->section->settings.colour >= 0)
		return NULL;

	return format("no colour '%s': use #rrggbb, " COLOUR_NAMES, colour);
}

static char *parse_stay(struct parser *parser, const char *text)
{
	return parse_seconds(text, 1, &parser->section->settings.stay_seconds);
}

static char *parse_speed(struct parser *parser, const char *text)
{
	double speed;

	if (!parse_amount(text, &speed) || speed < LOWEST_SPEED || speed > HIGHEST_SPEED)
		return format("'%s' is no speed: give the cells in a second, from %g to %d", text,
			      LOWEST_SPEED, HIGHEST_SPEED);

	parser->section->settings.step_ms = 1000 / speed;

	return NULL;
}

static char *parse_idle(struct parser *parser, const char *text)
{
	return parse_seconds(text, 1, &parser->pages->darkness.idle_seconds);
}

/* Returns false if @text is not as NIGHT_ADVICE says. */
bool parse_night(const char *text, struct darkness *darkness)
{
	struct tm dusk = { }, dawn = { };
	const char *rest = strptime(text, "%H:%M-", &dusk);

	rest = rest ? strptime(rest, "%H:%M", &dawn) : NULL;
	darkness->dusk = dusk.tm_hour * 60 + dusk.tm_min;
	darkness->dawn = dawn.tm_hour * 60 + dawn.tm_min;
	if (!rest || darkness->dusk == darkness->dawn)
		return false;

	darkness->night_has_level = *rest == ':';
	darkness->night_percent = darkness->night_has_level ? parse_percent(rest + 1) : 0;

	return darkness->night_has_level ? darkness->night_percent >= 0 : !*rest;
}

static char *parse_dark_hours(struct parser *parser, const char *text)
{
	if (parse_night(text, &parser->pages->darkness))
		return NULL;

	return format("'%s' is no night: " NIGHT_ADVICE, text);
}

const struct directive directives[] = {
	{ "if",		"FIELD",	parse_if },
	{ "alarm",	"FIELD",	parse_alarm },
	{ "after",	"SECONDS",	parse_after },
	{ "latch",	NULL,		parse_latch },
	{ "then",	"COMMAND",	parse_then },
	{ "key",	"KEY:COMMAND",	parse_key },
	{ "light",	"COLOUR",	parse_light },
	{ "stay",	"SECONDS",	parse_stay },
	{ "speed",	"CELLS",	parse_speed },
	{ "menu",	"NAME",		parse_menu },
	{ "idle",	"SECONDS",	parse_idle,	  FOR_THE_FILE },
	{ "night",	"22:00-07:00",	parse_dark_hours, FOR_THE_FILE },
	{ "edit",	"NAME=FIRST:LOW..HIGH:STEP", parse_edit, FOR_THE_ITEM },
	{ "open",	"NAME",		parse_open,	  FOR_THE_ITEM },
	{ "run",	"COMMAND",	parse_run,	  FOR_THE_ITEM },
	{ "confirm",	"COMMAND",	parse_confirm,	  FOR_THE_ITEM },
	{ }
};

const struct directive *directive_find(const char *spec)
{
	for (const struct directive *directive = directives; directive->name; directive++)
		if (spec_has_name(spec, directive->name))
			return directive;

	return NULL;
}
