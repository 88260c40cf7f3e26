// SPDX-License-Identifier: GPL-2.0-only
/* A field on a page: when it is read, and whether it has changed. */

#include "private.h"

#include <math.h>

static char *check_use(const struct field *field, const char *name, const char *argument)
{
	const char *fault;

	if (!field)
		return format("no field '%s': 'lcdctl status --help' lists them", name);
	if (argument && !(field->flags & FIELD_ARGUMENT))
		return format("{%s} takes nothing after a colon", name);
	if (argument ? !*argument : !(field->flags & FIELD_ALONE))
		return format("{%s:} needs something after its colon", name);

	fault = argument && field->check ? field->check(argument) : NULL;

	return fault ? format("'%s' %s", argument, fault) : NULL;
}

/* @spec is NAME or NAME:ARGUMENT. Returns NULL after a fault. */
struct source *source_new(const char *spec, char **fault)
{
	char *argument = xstrdup(spec), *name = strsep(&argument, ":");
	struct source *source = NULL;

	*fault = check_use(field_find(name), name, argument);
	if (!*fault) {
		source = xcalloc(1, sizeof(*source));
		source->field = field_find(name);
		source->argument = argument ? xstrdup(argument) : NULL;
		source->second = -1;
		value_set(&source->value, NAN, DASHES);
	}
	free(name);

	return source;
}

bool source_is_slow(const struct source *source)
{
	return source->field->flags & FIELD_SLOW && source->argument;
}

/* Whether two texts differ in more than their numbers. */
static bool differ_in_words(const char *one, const char *other)
{
	static const char numerals[] = "0123456789.-";

	for (;; one++, other++) {
		one += strspn(one, numerals);
		other += strspn(other, numerals);
		if (!*one || *one != *other)
			return *one != *other;
	}
}

/* Read the field again if that is due. Returns whether it has news; see FIELD_NEWS. */
bool source_update(struct source *source)
{
	unsigned int flags = source->field->flags;
	struct value before = source->value;
	long long second = loop_second();

	if (source_is_slow(source)) {
		background_update(source);
	} else if (flags & FIELD_WATCHED || source->second != second) {
		source->ready = !(flags & FIELD_RATE) || source->second >= 0;
		source->second = second;
		value_set(&source->value, NAN, DASHES);
		source->field->read(source);
	}

	if (!(flags & FIELD_NEWS) || !strcmp(before.text, source->value.text))
		return false;

	/* A reading may change every second, and its row would then never scroll to its end. */
	if (differ_in_words(before.text, source->value.text))
		source->changed_ms = now_ms();

	return true;
}

void source_free(struct source *source)
{
	background_stop(source);
	free(source->argument);
	free(source);
}
